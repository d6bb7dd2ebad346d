// Outages in networks: Graph, beside a bare Forest, Boost and a mutable graph.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <funseqset/graph.hpp>

#include "bench/search_graph.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"
#include "harness/generate/network.hpp"

namespace funseqset::bench {
namespace {

struct Network {
  Vertex n = 0;
  std::vector<Edge> edges;
  std::size_t failing = 0;  // if not 0, only that many of the last edges ever fail
};

Network read_network(const std::filesystem::path& path) {
  std::ifstream file(path);
  Network network;
  std::size_t count = 0;
  file >> network.n >> count;
  for (Edge edge; file >> edge.first >> edge.second;) network.edges.push_back(edge);
  if (count == 0 || count != network.edges.size())
    throw std::runtime_error(path.string() + " is not 'N M' and then M pairs");
  return network;
}

double time_unit(const Network& network, harness::Random& random) {
  Forest forest(network.n);
  std::vector<Edge> spanning;
  for (const Edge& edge : network.edges) {
    if (!forest.connected(edge.first, edge.second)) spanning.push_back(edge);
    link(forest, edge);
  }
  const std::vector<Edge> chosen = sample(spanning, 50'000, random);
  return time_each(chosen.size(), [&] {
    for (const Edge& edge : chosen) {
      cut(forest, edge);
      require(!forest.connected(edge.first, edge.second));
      link(forest, edge);
    }
  });
}

/// Nanoseconds for each edge. `parts` says whether its loss parts its ends, and must be right.
double time_outages(std::span<const Edge> edges, const Graph& truth,
                    std::predicate<Vertex, Vertex> auto parts) {
  std::ptrdiff_t parted = 0;
  const double time = time_each(edges.size(), [&] {
    for (const auto& [u, v] : edges) parted += parts(u, v) ? 1 : 0;
  });
  require(parted == std::ranges::count_if(
                        edges, [&](const Edge& e) { return truth.is_bridge(e.first, e.second); }));
  return time;
}

void time_peers(const Network& network, std::span<const Edge> edges, const Graph& truth,
                Figures& figures) {
  SearchGraph lists(network.n);
  for (const auto& [u, v] : network.edges) lists.add_edge(u, v);
  figures["search"] = time_outages(edges.first(std::min<std::size_t>(edges.size(), 500)), truth,
                                   [&](Vertex u, Vertex v) {
                                     lists.remove_edge(u, v);
                                     const bool parted = !lists.connected(u, v);
                                     lists.add_edge(u, v);
                                     return parted;
                                   });
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> theirs(
      network.edges.begin(), network.edges.end(), network.n);
  std::vector<int> component(network.n);
  figures["boost"] = time_outages(edges.first(20), truth, [&](Vertex u, Vertex v) {
    remove_edge(edge(u, v, theirs).first, theirs);
    connected_components(theirs, component.data());
    add_edge(u, v, theirs);
    return component[u] != component[v];
  });
}

Figures outages(const Network& network) {
  harness::Random random(network.n);
  const std::span<const Edge> all = network.edges;
  const std::vector<Edge> chosen = network.failing > 0
                                       ? sample(all.last(network.failing), 40, random)
                                       : sample(all, 50'000, random);
  const std::span<const Edge> edges = chosen;
  Figures figures{{"unit", time_unit(network, random)}, {"vertices", network.n}};
  const Graph truth = Graph::from_edges(network.n, all, Seed{1});
  double before = heap_bytes();
  Graph graph;
  figures["build"] =
      time_each(all.size(), [&] { graph = Graph::from_edges(network.n, all, Seed{2}); });
  figures["bytes"] = (heap_bytes() - before) / double(all.size());
  figures["is_bridge"] =
      time_outages(edges, truth, [&](Vertex u, Vertex v) { return graph.is_bridge(u, v); });
  const auto what_if = [&](Vertex u, Vertex v) { return !graph.remove_edge(u, v).connected(u, v); };
  figures["what_if"] = time_outages(edges, truth, what_if);
  figures["two_threads"] = speed_up(edges, [&](std::span<const Edge> part) {
    for (const auto& [u, v] : part) benchmark::DoNotOptimize(what_if(u, v));
  });
  {
    std::vector<Graph> kept;
    kept.reserve(2000);
    before = heap_bytes();
    for (const auto& [u, v] : edges.first(std::min(edges.size(), kept.capacity())))
      kept.push_back(graph.remove_edge(u, v));
    figures["kb"] = (heap_bytes() - before) / double(kept.size()) / 1000;
  }
  figures["undo"] = time_outages(edges, truth, [&](Vertex u, Vertex v) {
    graph = std::move(graph).remove_edge(u, v);
    const bool parted = !graph.connected(u, v);
    graph = std::move(graph).add_edge(u, v);
    return parted;
  });
  time_peers(network, edges, truth, figures);
  return figures;
}

void add_network(const std::string& name, const std::function<Network()>& make) {
  add("graph/fast/" + name + "/0", 1, [=] { return outages(make()); });
}

}  // namespace

void add_graph_workloads() {
  constexpr Vertex n = 100'000;
  if (const char* folder = std::getenv("FUNSEQSET_GRAPHS")) {  // NOLINT(concurrency-mt-unsafe)
    for (const auto& file : std::filesystem::directory_iterator(folder)) {
      if (file.path().extension() == ".edges")
        add_network(file.path().stem(), [=] { return read_network(file); });
    }
  }
  for (const harness::Shape shape : {harness::Shape::ring, harness::Shape::ladder}) {
    add_network(std::string(name_of(shape)), [=] {
      harness::Random random(1);
      return Network{n, network_edges(shape, n, random)};
    });
  }
  add_network("worst-case", [] {
    harness::Random random(1);
    return Network{n, two_halves(n, 4, random), 4};
  });
}

}  // namespace funseqset::bench
