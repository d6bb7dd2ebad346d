// Boost's own algorithms on versions of a Graph.
#include <gtest/gtest.h>

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/graph_concepts.hpp>
#include <funseqset/boost_graph.hpp>

namespace funseqset::properties {
namespace {

BOOST_CONCEPT_ASSERT((boost::VertexListGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::IncidenceGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::AdjacencyGraphConcept<Graph>));
BOOST_CONCEPT_ASSERT((boost::EdgeListGraphConcept<Graph>));

std::vector<int> steps_from(Vertex start, const Graph& graph) {
  std::vector<int> steps(num_vertices(graph));
  boost::breadth_first_search(graph, start,
                              boost::visitor(boost::make_bfs_visitor(
                                  boost::record_distances(steps.data(), boost::on_tree_edge()))));
  return steps;
}

TEST(BoostGraph, SearchesAnyVersion) {
  const Graph ring = Graph::from_edges(6, {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}});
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
  const Graph graph = from_boost_graph(theirs);
  EXPECT_EQ(graph, Graph::from_edges(6, list));
  EXPECT_EQ(from_boost_graph(graph), graph);
  const auto [first, last] = edges(graph);
  EXPECT_EQ(std::set(first, last).size(), num_edges(graph));
  EXPECT_EQ(out_degree(2, graph), 3);
  EXPECT_EQ(*out_edges(4, graph).first, (BoostEdge{1, 4, 0}));
  EXPECT_EQ(*adjacent_vertices(4, graph).first, get(boost::vertex_index, graph, 1));
  EXPECT_FALSE(graph.contains(boost::graph_traits<Graph>::null_vertex()));
  EXPECT_EQ(from_boost_graph(Graph()).vertex_count(), 0);
}

}  // namespace
}  // namespace funseqset::properties
