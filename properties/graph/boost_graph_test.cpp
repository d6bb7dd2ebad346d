// Boost's own algorithms on versions of a Graph, against the same on an `adjacency_list`.
#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/copy.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/graph/filtered_graph.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <boost/graph/graphviz.hpp>
#include <boost/graph/kruskal_min_spanning_tree.hpp>
#include <boost/property_map/function_property_map.hpp>
#include <funseqset/boost_graph.hpp>
#include <unordered_set>

#include "harness/generate/random.hpp"

namespace funseqset::properties::boost_graph_test {
namespace {

using List = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS>;

template <std::copy_constructible G>
struct Models {
  BOOST_CONCEPT_ASSERT((boost::VertexAndEdgeListGraphConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::BidirectionalGraphConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::AdjacencyMatrixConcept<G>));
  BOOST_CONCEPT_ASSERT((boost::ReadablePropertyGraphConcept<G, Vertex, boost::vertex_index_t>));
  BOOST_CONCEPT_ASSERT((boost::VertexIndexGraphConcept<G>));
};
template struct Models<Graph>;
template struct Models<const Graph>;
template struct Models<const BasicGraph<Sum<int>, SmallestGeometry, ConfirmZeros>>;

template <std::copy_constructible G>
std::vector<int> steps_from(Vertex start, const G& graph) {
  std::vector<int> steps(num_vertices(graph));
  boost::breadth_first_search(graph, start,
                              boost::visitor(boost::make_bfs_visitor(
                                  boost::record_distances(steps.data(), boost::on_tree_edge()))));
  return steps;
}

TEST(BoostGraph, SearchesAnyVersion) {
  const Graph ring = Graph::from_edges(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}}, Seed{1});
  EXPECT_EQ(steps_from(0, ring), (std::vector{0, 1, 2, 2, 1, 0}));
  EXPECT_EQ(steps_from(0, ring.remove_edge(0, 4)), (std::vector{0, 1, 2, 3, 4, 0}));
  std::vector<int> label(6);
  EXPECT_EQ(boost::connected_components(ring.remove_edge(0, 4).remove_edge(2, 1), label.data()), 3);
  EXPECT_EQ(label, (std::vector{0, 0, 1, 1, 1, 2}));
}

TEST(BoostGraph, ListsEachCopyOnceAndComesBackEqual) {
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> theirs(6);
  const std::vector<Edge> list{{1, 2}, {2, 1}, {2, 2}, {4, 1}};
  for (const auto& [u, v] : list) add_edge(u, v, theirs);
  const Graph graph = from_boost_graph(theirs, Seed{1});
  EXPECT_EQ(graph, Graph::from_edges(6, list, Seed{1}));
  EXPECT_EQ(from_boost_graph(graph), graph);
  const auto [first, last] = boost::edges(graph);
  EXPECT_EQ(std::set(first, last).size(), boost::num_edges(graph));
  EXPECT_EQ(std::unordered_set(first, last).size(), 4);
  EXPECT_EQ(std::hash<BoostEdge>()({1, 2, 0}), hash_value(BoostEdge{2, 1, 0}));
  EXPECT_NE(std::hash<BoostEdge>()({1, 2, 0}), std::hash<BoostEdge>()({1, 2, 1}));
  EXPECT_EQ(boost::out_degree(2, graph), 4);
  EXPECT_EQ(*out_edges(4, graph).first, (BoostEdge{1, 4, 0}));
  EXPECT_EQ(target(*in_edges(4, graph).first, graph), 4);
  EXPECT_EQ(*adjacent_vertices(4, graph).first, boost::get(boost::vertex_index, graph, 1));
  EXPECT_FALSE(graph.contains(boost::graph_traits<Graph>::null_vertex()));
  EXPECT_THROW(out_edges(6, graph), UnknownVertex);
  EXPECT_EQ(from_boost_graph(Graph()).vertex_count(), 0);
}

/// By the algorithm, whatever of its result does not depend on the order of the edges.
using Results = std::map<std::string, std::vector<std::size_t>>;

template <std::copy_constructible G>
Results results_on(const G& graph) {
  using Line = boost::graph_traits<G>::edge_descriptor;
  using Point = boost::graph_traits<G>::vertex_descriptor;
  const std::size_t n = num_vertices(graph);
  const auto weigh = [&](const Line& line) -> std::size_t {
    return ((source(line, graph) + 2) * (target(line, graph) + 2) % 11) + 1;
  };
  const auto weights = boost::make_function_property_map<Line, std::size_t>(weigh);
  Results results{{"dijkstra", {}}, {"filtered", {}}, {"kruskal", {}}};
  for (auto& [name, result] : results) result.resize(name == "kruskal" ? 0 : n);

  boost::dijkstra_shortest_paths(
      graph, vertex(0, graph),
      boost::weight_map(weights).distance_map(boost::make_iterator_property_map(
          results["dijkstra"].begin(), get(boost::vertex_index, graph))));
  std::vector<Line> tree;
  boost::kruskal_minimum_spanning_tree(graph, std::back_inserter(tree), boost::weight_map(weights));
  std::ranges::transform(tree, std::back_inserter(results["kruskal"]), weigh);

  std::map<Line, std::size_t> blocks;
  std::vector<std::size_t>& joints = results["biconnected"];
  joints.push_back(n + boost::biconnected_components(graph, boost::make_assoc_property_map(blocks),
                                                     std::back_inserter(joints))
                           .first);
  std::ranges::sort(joints);

  const std::function<bool(const Line&)> light = [&](const Line& line) { return weigh(line) < 7; };
  boost::connected_components(boost::make_filtered_graph(graph, light), results["filtered"].data());

  List copy;
  boost::copy_graph(graph, copy);
  std::stringstream dot;
  boost::write_graphviz(dot, graph);
  for (std::string line; std::getline(dot, line);) {
    std::ranges::sort(line);  // since either end may come first
    results["graphviz"].push_back(std::hash<std::string>()(line));
  }
  std::ranges::sort(results["graphviz"]);
  for (Point u = 0; u < n; ++u) {
    results["degrees"].insert(results["degrees"].end(), {degree(u, graph), in_degree(u, graph)});
    for (Point v = 0; v < n; ++v) results["edge"].push_back(edge(u, v, graph).second ? 1 : 0);
    const auto [first, last] = adjacent_vertices(u, copy);
    for (const std::size_t v : std::multiset(first, last)) results["copy"].push_back((u * n) + v);
  }
  return results;
}

TEST(BoostGraph, GivesWhatAnAdjacencyListGives) {
  harness::Random random(1);
  for (int i = 0; i < 400; ++i) {
    const std::size_t n = 1 + random.below(9U);
    List list(n);
    for (std::size_t m = random.below(16U); m > 0; --m) {
      const std::size_t u = random.below(n);
      add_edge(u, random.below(n), list);
    }
    ASSERT_EQ(results_on(from_boost_graph(list, Seed{1})), results_on(list)) << "graph " << i;
  }
}

}  // namespace
}  // namespace funseqset::properties::boost_graph_test
