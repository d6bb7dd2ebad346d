#include "oracle.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <iterator>

namespace funseqset::oracle {
namespace {

using BoostGraph =
    boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                          boost::property<boost::edge_index_t, std::size_t>>;

/// Boost's search for blocks takes no loops or parallel edges, and they connect nothing more.
BoostGraph simple_graph(Vertex vertex_count, std::vector<Pair> edges) {
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  std::erase_if(edges, [](const Pair& edge) { return edge.first == edge.second; });
  return {edges.begin(), edges.end(), vertex_count};
}

}  // namespace

std::vector<Pair> in_order(std::vector<Pair> edges) {
  for (auto& [u, v] : edges) {
    if (u > v) std::swap(u, v);
  }
  if (!std::ranges::is_sorted(edges)) std::ranges::sort(edges);
  return edges;
}

Oracle::Oracle(Vertex vertex_count, std::vector<Pair> edges)
    : edges_(in_order(std::move(edges))), labels_(vertex_count) {
  const BoostGraph graph(edges_.begin(), edges_.end(), vertex_count);
  component_count_ = boost::connected_components(graph, labels_.data());
}

Oracle Oracle::with(const Pair& edge) const {
  std::vector<Pair> more = edges_;
  more.push_back(edge);
  return Oracle(vertex_count(), std::move(more));
}

Oracle Oracle::without(std::span<const Pair> lost) const {
  std::vector<Pair> rest;
  std::ranges::set_difference(edges_, in_order({lost.begin(), lost.end()}),
                              std::back_inserter(rest));
  return Oracle(vertex_count(), std::move(rest));
}

std::size_t Oracle::copies(Vertex u, Vertex v) const {
  const auto [first, last] =
      std::equal_range(edges_.begin(), edges_.end(), Pair(std::minmax(u, v)));
  return std::size_t(last - first);
}

Vertices Oracle::component(Vertex v) const {
  Vertices members;
  for (Vertex other = 0; other < vertex_count(); ++other) {
    if (connected(v, other)) members.push_back(other);
  }
  return members;
}

Vertices Oracle::side(Vertex v, Vertex p) const {
  return without(std::vector{Pair(v, p)}).component(v);
}

Vertices Oracle::path(Vertex u, Vertex v) const {
  std::vector<std::size_t> next(vertex_count());
  const auto towards_v = boost::record_predecessors(next.data(), boost::on_tree_edge());
  boost::breadth_first_search(simple_graph(vertex_count(), edges_), v,
                              boost::visitor(boost::make_bfs_visitor(towards_v)));
  Vertices way{u};
  while (way.back() != v) way.push_back(Vertex(next[way.back()]));
  return way;
}

bool Oracle::is_bridge(Vertex u, Vertex v) const {
  return without(std::vector{Pair(u, v)}).component_count() > component_count();
}

// A bridge is alone in its block, and has no second copy.
std::vector<Pair> Oracle::bridges() const {
  BoostGraph graph = simple_graph(vertex_count(), edges_);
  const auto block = get(boost::edge_index, graph);
  std::vector<std::vector<Pair>> blocks(boost::biconnected_components(graph, block));
  for (const auto& edge : boost::make_iterator_range(boost::edges(graph)))
    blocks[block[edge]].emplace_back(source(edge, graph), target(edge, graph));
  std::vector<Pair> found;
  for (const std::vector<Pair>& each : blocks) {
    if (each.size() == 1 && copies(each[0].first, each[0].second) == 1) found.push_back(each[0]);
  }
  return in_order(std::move(found));
}

Vertices Oracle::articulation_points() const {
  Vertices found;
  boost::articulation_points(simple_graph(vertex_count(), edges_), std::back_inserter(found));
  std::ranges::sort(found);
  return found;
}

}  // namespace funseqset::oracle
