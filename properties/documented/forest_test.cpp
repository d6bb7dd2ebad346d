// Each call of docs/library.md from "Forest" to "Memory and geometry", made as a user would.
// Every instantiation of a forest takes seconds to compile, so each serves several features.
#include <gtest/gtest.h>

#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <funseqset/forest.hpp>
#include <limits>
#include <set>
#include <stdexcept>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace documented::forest_test {

using namespace funseqset;

/// Not derived from any of the library's, and without the optional figures.
struct OwnGeometry {
  static constexpr std::uint32_t leaf_capacity = 9;
  static constexpr std::uint32_t branch_capacity = 70;
  static constexpr TableShape vertex_table{100, 2};
  static constexpr TableShape leaf_table{0, 12};
  static constexpr TableShape parent_table{64, 7};
  static constexpr TableShape other_table{4096, 1};
  static void on_visit() {}
};

struct Derived : DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = 15;
  static constexpr TableShape vertex_table{2 * DefaultGeometry::vertex_table.page_bytes, 3};
};

/// No equality, no inverse, not trivial to copy, large enough for the heap, and it may throw.
struct Letters {
  struct value_type {
    std::string most;
    std::array<char, 256> padding{};
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    if (a.most == "!" || b.most == "!") throw std::domain_error("not a letter");
    return a.most < b.most ? b : a;
  }
};

namespace {

using Edges = std::vector<Edge>;
using Vertices = std::vector<Vertex>;
using Sums = BasicForest<Sum<int>, OwnGeometry>;
using Words = BasicForest<Letters, Derived>;

static_assert(ForestGeometry<OwnGeometry> && VertexMonoid<Letters> && Monoid<Max<double>>);
static_assert(Bounded<int> && Bounded<std::chrono::seconds> && !Bounded<std::string>);
static_assert(std::is_same_v<Forest, BasicForest<>>);
static_assert(std::is_same_v<Forest, BasicForest<NoValues, DefaultGeometry>>);
static_assert(std::is_same_v<Edge, std::pair<Vertex, Vertex>> && max_vertices == 1U << 28U);
static_assert(std::is_same_v<Sums::measure_type, Summary<int>>);
static_assert(std::is_nothrow_copy_constructible_v<Forest>);
static_assert(std::is_nothrow_copy_assignable_v<Forest>);

// Users' own templates take a forest apart in these ways.
template <class M, class G>
std::size_t vertices_of(const BasicForest<M, G>& forest) {
  return forest.vertex_count();
}
template <template <class, class> class F>
using Summing = F<Sum<int>, OwnGeometry>;
static_assert(std::is_same_v<Summing<BasicForest>, Sums>);

template <class Range>
auto listed(const Range& range) {
  return std::vector<std::ranges::range_value_t<Range>>(range.begin(), range.end());
}

/// The path 0 - 1 - 2 - 5 from its root 0, with the values 5, 1, 0 and 7; and three lone vertices.
Sums valued() {
  const Sums start = Sums::from_edges(5, {{0, 1}, {1, 2}});
  Sums made = start.set_value(0, 5).add_vertex(7).add_vertex().reroot(0).link(5, 2);
  return std::move(made).set_value(1, 1);
}

TEST(Documented, AnUpdateLeavesTheOldForest) {
  const auto river = Forest::from_edges(4, {{0, 1}, {1, 2}, {2, 3}});
  const auto dammed = river.cut(1, 2);
  EXPECT_FALSE(dammed.connected(0, 3));
  EXPECT_EQ(dammed.tree_size(3), 2U);
  EXPECT_TRUE(river.connected(0, 3));

  Forest copy = river;
  copy = std::move(copy).cut(2, 1);
  EXPECT_TRUE(copy.same_edges(dammed));
  EXPECT_TRUE(river.has_edge(1, 2));
}

TEST(Documented, MakingAForest) {
  EXPECT_EQ(Forest().vertex_count(), 0U);
  EXPECT_EQ(vertices_of(Forest(3)), 3U);
  const Sums a = Sums::from_edges(5, {{0, 1}, {1, 2}});
  EXPECT_TRUE(a == Sums(5).link(0, 1).link(1, 2));
  EXPECT_TRUE(a == Sums::from_edges(5, std::vector<std::pair<int, long>>{{0, 1}, {1, 2}}));

  const RoseTree<Vertex> rose(1, {0U, 2U});
  EXPECT_EQ(rose.label, 1U);
  EXPECT_EQ(rose.children.size(), 2U);
  const Sums b = Sums::from_rose_trees(5, {rose});
  EXPECT_EQ(listed(b.tour(0)), (Edges{{1, 1}, {1, 0}, {0, 0}, {0, 1}, {1, 2}, {2, 2}, {2, 1}}));
  EXPECT_TRUE(b == Sums::from_rose_trees(5, {{1, {{0}, {2}}}}));
  EXPECT_TRUE(a.same_edges(b));
  EXPECT_FALSE(a == b);
}

TEST(Documented, ForestUpdates) {
  const Sums a = Sums(3).link(0, 1);
  EXPECT_EQ(a.root(0), 1U);
  EXPECT_EQ(a.link(2, 0).root(2), 1U);
  EXPECT_EQ(a.reroot(0).root(1), 0U);
  EXPECT_EQ(a.cut(1, 0).edge_count(), 0U);
  EXPECT_EQ(a.add_vertex(7).value(3), 7);
  EXPECT_EQ(a.add_vertex().value(3), 0);
  EXPECT_EQ(a.set_value(1, 4).set_value(1, 6).value(1), 6);
}

TEST(Documented, ForestAttemptsSayWhyNot) {
  const Sums a = Sums::from_edges(5, {{0, 1}, {1, 2}});
  const Attempt<Sums> linked = a.try_link(3, 4);
  EXPECT_TRUE(linked && linked.forest.has_edge(4, 3));
  const auto [rest, status] = Sums(a).try_cut(1, 0);
  EXPECT_EQ(status, Status::ok);
  EXPECT_FALSE(rest.has_edge(0, 1));
  EXPECT_EQ(a.try_link(0, 2).status, Status::would_cycle);
  EXPECT_EQ(a.try_cut(0, 9).status, Status::unknown_vertex);
  EXPECT_EQ(a.try_cut(0, 2).status, Status::missing_edge);

  const auto refused = Sums(a).try_link(1, 1);
  EXPECT_FALSE(refused);
  EXPECT_EQ(refused.status, Status::same_vertex);
  EXPECT_TRUE(refused.forest == a);
}

TEST(Documented, ForestQueries) {
  const Sums f = valued();
  EXPECT_EQ(f.vertex_count(), 7U);
  EXPECT_EQ(f.edge_count(), 3U);
  EXPECT_EQ(f.tree_count(), 4U);
  EXPECT_TRUE(f.contains(6) && !f.contains(7));
  EXPECT_TRUE(f.connected(0, 5) && f.has_edge(2, 5) && !f.has_edge(0, 5));
  EXPECT_EQ(f.connected(Edges{{0, 5}, {0, 6}}), (std::vector<bool>{true, false}));
  EXPECT_EQ(f.root(5), 0U);
  EXPECT_EQ(f.roots(), (Vertices{0, 3, 4, 6}));
  EXPECT_EQ(f.tree_size(0), 4U);
  EXPECT_EQ(f.tree_fold(0), 13);
  EXPECT_EQ(f.subtree_size(2, 1), 2U);
  EXPECT_EQ(f.subtree_fold(1, 2), 6);
  EXPECT_TRUE(f.in_subtree(2, 1, 5) && !f.in_subtree(2, 1, 0));
}

TEST(Documented, ForestRangesKeepTheirVersion) {
  const Sums::TourRange tour = valued().tour(0);
  const Sums::VertexRange vertices = valued().vertices(0);
  const Sums::EdgeRange edges = valued().edges(0);
  static_assert(std::ranges::forward_range<Sums::TourRange>);
  EXPECT_EQ(tour.size(), 10U);
  EXPECT_EQ(*tour.begin(), Edge(0, 0));
  EXPECT_EQ(vertices.front(), 0U);
  Vertices visited;
  for (const auto [u, v] : tour) {
    if (u == v) visited.push_back(v);
  }
  EXPECT_EQ(listed(vertices), visited);
  EXPECT_EQ(edges.size(), 3U);
  std::set<Edge> undirected;
  for (const auto [u, v] : edges) undirected.insert(std::minmax(u, v));
  EXPECT_EQ(undirected, (std::set<Edge>{{0, 1}, {1, 2}, {2, 5}}));
  const auto side = valued().subtree_vertices(2, 1);
  EXPECT_EQ(std::set<Vertex>(side.begin(), side.end()), (std::set<Vertex>{2, 5}));
}

TEST(Documented, FindingAVertexByItsPrefix) {
  const Sums f = valued();
  EXPECT_EQ(f.find_vertex(0, [](const Summary<int>& seen) { return seen.size > 3; }),
            listed(f.vertices(0)).back());
  EXPECT_EQ(f.find_vertex(2, [](const auto& seen) { return seen.value >= 5; }), 0U);
  EXPECT_FALSE(f.find_vertex(2, [](const auto& seen) { return seen.value > 13; }));
}

TEST(Documented, TheProvidedMonoids) {
  using std::chrono::seconds;
  using Time = std::chrono::system_clock::time_point;
  using Limits = std::numeric_limits<int>;
  EXPECT_THROW(Sum<int>::combine(Limits::max(), 1), std::overflow_error);
  EXPECT_THROW(std::ignore = BasicForest<Min<double>>().add_vertex(std::nan("")),
               std::invalid_argument);
  EXPECT_EQ(Sum<seconds>::combine(seconds(1), seconds(2)).count(), 3);
  EXPECT_EQ(Min<int>::combine(Min<int>::identity(), 3), 3);
  EXPECT_EQ(Max<int>::combine(Max<int>::identity(), -3), -3);
  EXPECT_TRUE(Min<seconds>::identity() == seconds::max());
  EXPECT_TRUE(Max<seconds>::identity() == seconds::min());
  EXPECT_TRUE(Min<Time>::identity() == Time::max());
}

TEST(Documented, AMonoidOfOnesOwnThatThrows) {
  // A tree that fits in one leaf need not combine anything when a value is set.
  Edges path;
  for (Vertex v = 1; v < 40; ++v) path.emplace_back(v, v - 1);
  Words f = Words::from_edges(40, path).set_value(1, {"b"});
  EXPECT_THROW(std::ignore = f.set_value(0, {"!"}), std::domain_error);
  EXPECT_EQ(f.tree_fold(0).most, "b");

  // NOLINTBEGIN(bugprone-use-after-move): the manual says what such a forest holds
  EXPECT_THROW(std::ignore = std::move(f).set_value(40, {"a"}), UnknownVertex);
  EXPECT_EQ(f.vertex_count(), 40U);
  EXPECT_THROW(std::ignore = std::move(f).set_value(0, {"!"}), std::domain_error);
  EXPECT_EQ(f.vertex_count(), 0U);
  EXPECT_EQ(f.add_vertex({"c"}).value(0).most, "c");
  // NOLINTEND(bugprone-use-after-move)
}

TEST(Documented, ForestErrors) {
  const Sums a = Sums::from_edges(5, {{0, 1}, {1, 2}});
  EXPECT_FALSE(a.connected(0, 9) || a.has_edge(0, 9) || a.in_subtree(0, 2, 1));
  EXPECT_TRUE(a.link(0, 2).cut(3, 4).reroot(9) == a);
  EXPECT_THROW(std::ignore = a.root(9), UnknownVertex);
  EXPECT_THROW(std::ignore = a.subtree_size(0, 2), UnknownEdge);
  EXPECT_THROW(std::ignore = Sums::from_rose_trees(2, {{1, {{1}}}}), DuplicateVertex);
  EXPECT_THROW(std::ignore = Sums(std::size_t{max_vertices} + 1), std::length_error);
  try {
    std::ignore = Sums::from_edges(2, {{0, 1}, {1, 0}});
    ADD_FAILURE() << "the cycle was accepted";
  } catch (const CycleError& error) {
    EXPECT_EQ(error.index, 1U);
    EXPECT_EQ(Edge(error.u, error.v), Edge(1, 0));
  }
}

TEST(Documented, AGeometryOfOnesOwnHoldsALongPath) {
  Sums path(3000);
  for (Vertex v = 1; v < 3000; ++v) path = path.link(v, v - 1).set_value(v, 1);
  EXPECT_EQ(path.cut(999, 1000).tree_fold(0), 999);
  EXPECT_EQ(path.tree_fold(0), 2999);
}

}  // namespace
}  // namespace documented::forest_test
