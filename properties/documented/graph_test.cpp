// Each call of docs/graphs.md, made as a user would.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/copy.hpp>
#include <cstddef>
#include <funseqset/boost_graph.hpp>
#include <funseqset/graph.hpp>
#include <funseqset/screening.hpp>
#include <set>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <unordered_set>
#include <utility>
#include <vector>

namespace documented::graph_test {

using namespace funseqset;

/// Its labels are so short that they often cancel, and only confirming keeps it right.
struct OwnChance {
  static constexpr bool confirms = true;
  static constexpr unsigned name_bits = 4;
  static constexpr unsigned random_bits = 2;
};

namespace {

using Edges = std::vector<Edge>;
using Vertices = std::vector<Vertex>;
using Undirected = std::multiset<Edge>;

// These two differ only in chance, so that the tours beneath them are compiled once.
using Sure = BasicGraph<Sum<int>, SmallestGeometry, ConfirmZeros>;
using Unlucky = BasicGraph<Sum<int>, SmallestGeometry, OwnChance>;

static_assert(ChancePolicy<TrustZeros> && ChancePolicy<ConfirmZeros> && ChancePolicy<OwnChance>);
static_assert(std::is_same_v<Graph, BasicGraph<NoValues, DefaultGeometry, TrustZeros>>);
static_assert(std::is_same_v<Sure::value_type, int> && max_edges == 1U << 31U);
static_assert(std::is_nothrow_copy_constructible_v<Graph>);
static_assert(std::is_nothrow_move_assignable_v<Graph>);

// Users' own templates take it apart.
template <class M, class G, class C>
std::size_t edges_of(const BasicGraph<M, G, C>& graph) {
  return graph.edge_count();
}

template <class Range>
Vertices sorted(const Range& range) {
  const std::multiset<Vertex> all(range.begin(), range.end());
  return {all.begin(), all.end()};
}

Undirected undirected(const Edges& edges) {
  Undirected all;
  for (const auto& [u, v] : edges) all.insert(std::minmax(u, v));
  return all;
}

/// A triangle, a bridge and a double line. In a graph of six, vertex 5 is alone.
Edges lines() { return {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {3, 4}}; }
Sure network() { return Sure::from_edges(6, lines(), Seed{1}).set_value(4, 7); }

TEST(Documented, ARingThatFeedsAVertex) {
  const auto grid = Graph::from_edges(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}});
  EXPECT_FALSE(grid.is_bridge(0, 1));
  EXPECT_TRUE(grid.is_bridge(2, 3));
  EXPECT_TRUE(grid.would_disconnect({{0, 1}, {0, 2}}));
  EXPECT_FALSE(grid.remove_edge(2, 3).connected(0, 3));
  EXPECT_TRUE(grid.connected(0, 3));
  const std::vector<Graph::Island> islands = grid.islands({{2, 3}, {0, 1}});
  ASSERT_EQ(islands.size(), 2U);
  EXPECT_EQ(islands[1].vertex, 3U);
}

TEST(Documented, MakingAGraph) {
  EXPECT_EQ(Graph().vertex_count(), 0U);
  EXPECT_EQ(Graph(3).component_count(), 3U);
  EXPECT_TRUE(Graph(3, Seed{1}).contains(2) && !Graph(3, Seed{1}).contains(3));
  EXPECT_THROW(std::ignore = Graph::from_edges(1, {{0, 1}}), UnknownVertex);
}

TEST(Documented, GraphUpdatesAndQueries) {
  const Sure a = Sure::from_edges(5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 3}}, Seed{7});
  Sure b = a.add_vertex(4).add_vertex().add_edge(5, 3).add_edge(3, 5).set_value(0, 1);
  b = std::move(b).set_value(1, 2).remove_edge(0, 4);
  EXPECT_EQ(edges_of(b), 7U);
  EXPECT_EQ(b.component_count(), 3U);
  EXPECT_EQ(b.component_size(5), 5U);
  EXPECT_EQ(b.component_fold(0), 7);
  EXPECT_EQ(b.value(5), 4);
  EXPECT_TRUE(b.connected(0, 5) && b.has_edge(5, 3) && !b.has_edge(0, 5));
  EXPECT_EQ(b.multiplicity(3, 5), 2U);
  EXPECT_TRUE(b.is_bridge(2, 3) && !b.is_bridge(3, 5));
  EXPECT_TRUE(b.would_disconnect({{3, 5}, {5, 3}}));
  EXPECT_FALSE(b.would_disconnect(Edges{{0, 1}, {0, 4}}));
  const Sure::VertexRange vertices = b.vertices(0);
  const Sure::NeighbourRange neighbours = b.neighbours(3);
  EXPECT_EQ(vertices.size(), 5U);
  EXPECT_EQ(sorted(vertices), (Vertices{0, 1, 2, 3, 5}));
  EXPECT_EQ(sorted(neighbours), (Vertices{2, 3, 5, 5}));
  EXPECT_THROW(std::ignore = a.neighbours(9), UnknownVertex);
  EXPECT_TRUE(a.remove_edge(0, 0) == a && a.remove_edge(0, 1) != a);
  EXPECT_THROW(std::ignore = a.add_edge(0, 99), UnknownVertex);
}

TEST(Documented, GraphAttemptsSayWhatHappened) {
  const Sure g = network();
  const Addition<Sure> added = g.try_add_edge(0, 5);
  EXPECT_TRUE(added && added.graph.connected(4, 5));
  const auto [same, refusal] = Sure(g).try_add_edge(0, 6);
  EXPECT_EQ(refusal, Status::unknown_vertex);
  EXPECT_TRUE(same == g);

  const Removal<Sure> split = g.try_remove_edge(2, 3);
  EXPECT_TRUE(split && !split.graph.connected(0, 3));
  EXPECT_EQ(split.cut_off, 3U);
  const auto [rest, status, cut_off] = Sure(g).try_remove_edge(0, 1);
  EXPECT_EQ(status, Status::ok);
  EXPECT_TRUE(!cut_off && rest.connected(0, 1));
  EXPECT_EQ(g.try_remove_edge(0, 3).status, Status::missing_edge);
  EXPECT_EQ(g.try_remove_edge(0, 9).status, Status::unknown_vertex);
}

TEST(Documented, IsolatingAVertex) {
  const Sure g = network();
  EXPECT_EQ(undirected(g.isolate(3).edges()), (Undirected{{0, 1}, {0, 2}, {1, 2}}));
  EXPECT_TRUE(Sure(g).isolate(5) == g);
  EXPECT_THROW(std::ignore = g.isolate(6), UnknownVertex);
}

TEST(Documented, ListingAGraphAndItsWeakPoints) {
  const Sure g = network();
  EXPECT_EQ(undirected(g.edges()), undirected(lines()));
  const Vertices components = g.components();
  ASSERT_EQ(components.size(), 2U);
  EXPECT_TRUE(g.connected(components[0], 0));
  EXPECT_EQ(components[1], 5U);
  EXPECT_EQ(undirected(g.bridges()), (Undirected{{2, 3}}));
  EXPECT_EQ(g.articulation_points(), (Vertices{2, 3}));
  std::set<Undirected> classes;
  for (const Edges& same : g.cut_pairs()) classes.insert(undirected(same));
  EXPECT_EQ(classes,
            (std::set{undirected({{0, 1}, {1, 2}, {2, 0}}), undirected({{3, 4}, {3, 4}})}));
}

TEST(Documented, IslandsKeepTheirVersion) {
  EXPECT_TRUE(network().islands(Edges{{3, 4}}).empty());
  const std::vector<Sure::Island> islands = network().islands({{2, 3}});
  ASSERT_EQ(islands.size(), 2U);
  EXPECT_EQ(islands[0].size, 3U);
  const Sure::Island& lost = islands[1];
  EXPECT_EQ(lost.size, 2U);
  EXPECT_EQ(lost.vertex, 3U);
  EXPECT_EQ(lost.component, 0U);
  EXPECT_EQ(lost.fold, 7);
  const Sure::Island::VertexRange members = lost.vertices();
  EXPECT_EQ(members.size(), 2U);
  EXPECT_EQ(sorted(members), (Vertices{3, 4}));
  EXPECT_TRUE(lost.contains(4) && !lost.contains(0));
}

TEST(Documented, AChancePolicyOfOnesOwn) {
  const Unlucky g = Unlucky::from_edges(6, lines(), Seed{1});
  for (const auto& [u, v] : lines()) {
    const bool bridge = Edge(u, v) == Edge(2, 3);
    EXPECT_EQ(g.is_bridge(u, v), bridge);
    EXPECT_EQ(g.remove_edge(u, v).connected(u, v), !bridge);
  }
}

TEST(Documented, ScreeningManyOutages) {
  // Scenario 0 loses the bridge, 1 loses vertex 1, and 2 loses one copy of the double line.
  const std::vector<Screening::Word> failed_edges{0, 0, 0, 0b001, 0b100, 0};
  const std::vector<Screening::Word> failed_vertices{0, 0b010, 0, 0, 0};
  const std::vector<double> loads{0, 0, 1, 10, 2, 20, 4, 40, 8, 80};
  using Sources = std::vector<Screening::Source>;
  std::vector<double> lost(6);

  const Screening unlimited(5, lines(), Sources{{.vertex = 0}}, loads, 2);
  unlimited.losses(failed_edges, failed_vertices, lost);
  EXPECT_EQ(lost, (std::vector<double>{12, 120, 1, 10, 0, 0}));

  const Screening limited(5, lines(), Sources{{0, 100}, {4, 5}}, loads, 2);
  limited.losses(failed_edges, {}, lost);
  EXPECT_EQ(lost, (std::vector<double>{7, 115, 0, 45, 0, 45}));
  EXPECT_THROW(limited.losses({}, {}, lost), std::invalid_argument);
}

TEST(Documented, BoostSeesVerticesAndEdges) {
  const Graph g = Graph::from_edges(3, {{0, 1}, {1, 1}}, Seed{1});
  EXPECT_TRUE(num_vertices(g) == 3 && boost::num_vertices(g) == 3);
  EXPECT_TRUE(funseqset::num_edges(g) == 2 && boost::num_edges(g) == 2);
  EXPECT_TRUE(*vertices(g).first == 0 && *boost::vertices(g).first == 0);
  EXPECT_EQ(boost::vertex(2, g), 2U);
  EXPECT_FALSE(g.contains(boost::graph_traits<Graph>::null_vertex()));
  EXPECT_TRUE(degree(1, g) == 3 && out_degree(1, g) == 3 && boost::in_degree(1, g) == 3);
  EXPECT_EQ(boost::out_degree(0, g), 1U);
  EXPECT_TRUE(*adjacent_vertices(0, g).first == 1 && *boost::adjacent_vertices(0, g).first == 1);
  const boost::graph_traits<const Graph>::in_edge_iterator none = in_edges(2, g).first;
  EXPECT_TRUE(none == in_edges(2, g).second);
  renumber_vertex_indices(g);
  EXPECT_EQ(get(get(boost::vertex_index, g), 2), 2U);
  EXPECT_TRUE(get(boost::vertex_index, g, 1) == 1 && boost::get(boost::vertex_index, g, 2) == 2);
}

TEST(Documented, ABoostEdgeIsOrderedAndHashed) {
  const Graph g = Graph::from_edges(3, {{0, 1}, {1, 2}, {2, 1}}, Seed{1});
  const BoostEdge in = *boost::in_edges(0, g).first;
  const auto [from, to, copy] = in;
  EXPECT_TRUE(from == 1 && to == 0 && copy == 0 && in == (BoostEdge{0, 1, 0}));
  EXPECT_EQ(in.name(), (std::array<Vertex, 3>{0, 1, 0}));
  EXPECT_TRUE(source(in, g) == 1 && boost::source(in, g) == 1);
  EXPECT_TRUE(target(in, g) == 0 && boost::target(in, g) == 0);
  EXPECT_TRUE(*funseqset::out_edges(0, g).first == in && *boost::out_edges(0, g).first == in);
  EXPECT_TRUE(boost::edge(0, 1, g) == std::pair(in, true) && !edge(0, 2, g).second);
  EXPECT_EQ(std::set<BoostEdge>(edges(g).first, edges(g).second).size(), 3U);
  const auto [first, last] = boost::edges(g);
  EXPECT_EQ(std::unordered_set<BoostEdge>(first, last).size(), 3U);
  EXPECT_EQ(hash_value(in), std::hash<BoostEdge>()(in));
}

TEST(Documented, BoostAlgorithmsRunOnAGraph) {
  const Graph g = Graph::from_edges(6, lines(), Seed{1});
  std::vector<int> component(g.vertex_count());
  EXPECT_EQ(boost::connected_components(g, component.data()), 2);
  std::vector<int> steps(g.vertex_count());
  const auto record = boost::record_distances(steps.data(), boost::on_tree_edge());
  boost::breadth_first_search(g, Vertex{0}, boost::visitor(boost::make_bfs_visitor(record)));
  EXPECT_EQ(steps, (std::vector{0, 1, 1, 2, 3, 0}));
}

TEST(Documented, GraphsAreCopiedToAndFromBoost) {
  const Graph g = Graph::from_edges(3, {{0, 1}, {1, 1}}, Seed{1});
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> copy;
  boost::copy_graph(g, copy);
  EXPECT_TRUE(from_boost_graph(copy, Seed{1}) == g);
  EXPECT_EQ(from_boost_graph<Sure>(g).edge_count(), 2U);

  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> arcs(2);
  add_edge(0, 1, arcs);
  add_edge(1, 0, arcs);
  EXPECT_EQ(from_boost_graph(arcs).multiplicity(0, 1), 2U);
}

}  // namespace
}  // namespace documented::graph_test
