// Forest's interface, by example.
#include <gtest/gtest.h>

#include <funseqset/forest.hpp>

#include "oracle/tour.hpp"

namespace funseqset::properties::forest_test {
namespace {

using Least = BasicForest<Min<int>, SmallestGeometry>;

static_assert(std::ranges::forward_range<Forest::TourRange> &&
              std::ranges::sized_range<Forest::EdgeRange>);
static_assert(std::ranges::view<Forest::VertexRange>);
static_assert(std::is_nothrow_copy_constructible_v<Forest> &&
              std::is_nothrow_move_assignable_v<Forest>);
static_assert(sizeof(Forest::measure_type) == sizeof(std::uint32_t), "no values, no space");

std::string tour(const Forest& forest, Vertex v) {
  const Forest::TourRange pairs = forest.tour(v);
  return oracle::to_text(oracle::Tour(pairs.begin(), pairs.end()));
}

TEST(Forest, KeepsOldVersions) {
  const Forest a(6);
  auto b = a.link(0, 1).link(1, 2);
  const Forest c = b;
  b = std::move(b).cut(1, 0);
  EXPECT_TRUE(b.connected(1, 2));
  EXPECT_FALSE(b.connected(0, 1) || a.connected(1, 2));
  EXPECT_EQ(tour(c, 0), "2-2 2-1 1-1 1-0 0-0 0-1 1-2");
  EXPECT_EQ(tour(c.reroot(0), 0), "0-0 0-1 1-2 2-2 2-1 1-1 1-0");
  EXPECT_EQ(c.cut(2, 1).tree_count(), 5);
  EXPECT_EQ(c.edge_count(), 2);
}

TEST(Forest, SaysWhyItChangedNothing) {
  const Forest forest = Forest(4).link(0, 1).link(1, 2);
  const auto refusal = [&](const Attempt<Forest>& attempt) {
    EXPECT_EQ(attempt.forest == forest, !attempt);
    return attempt.status;
  };
  EXPECT_EQ(refusal(forest.try_link(0, 3)), Status::ok);
  EXPECT_EQ(refusal(forest.try_link(3, 3)), Status::same_vertex);
  EXPECT_EQ(refusal(forest.try_link(0, 4)), Status::unknown_vertex);
  EXPECT_EQ(refusal(forest.try_link(0xFFFF'FFFF, 0)), Status::unknown_vertex);
  EXPECT_EQ(refusal(forest.try_link(0, 2)), Status::would_cycle);
  EXPECT_EQ(refusal(forest.try_cut(1, 0)), Status::ok);
  EXPECT_EQ(refusal(forest.try_cut(1, 1)), Status::same_vertex);
  EXPECT_EQ(refusal(forest.try_cut(4, 1)), Status::unknown_vertex);
  EXPECT_EQ(refusal(forest.try_cut(0, 2)), Status::missing_edge);
  EXPECT_EQ(forest.reroot(4), forest);
}

TEST(Forest, HasOneRuleForWhatIsUnknown) {
  for (const Least& forest : {Least(), Least(0), Least(3).link(0, 1)}) {
    EXPECT_FALSE(forest.contains(3) || forest.connected(3, 3) || forest.connected(0, 3));
    EXPECT_FALSE(forest.has_edge(3, 0) || forest.has_edge(2, 0xFFFF'FFFF));
    EXPECT_FALSE(forest.in_subtree(0, 1, 3) || forest.in_subtree(0, 2, 0));
    EXPECT_EQ(forest.connected(std::vector<Edge>{{0, 3}, {3, 3}, {9, 0}}), std::vector<bool>(3));
    EXPECT_THROW(std::ignore = forest.root(3), UnknownVertex);
    EXPECT_THROW(std::ignore = forest.value(3), UnknownVertex);
    EXPECT_THROW(std::ignore = forest.set_value(3, 0), UnknownVertex);
    EXPECT_THROW(std::ignore = forest.tree_fold(3), UnknownVertex);
    EXPECT_THROW(std::ignore = forest.tour(3), UnknownVertex);
    EXPECT_THROW(std::ignore = forest.subtree_size(0, 3), UnknownVertex);
  }
  EXPECT_THROW(std::ignore = Least(3).subtree_fold(0, 1), UnknownEdge);
  EXPECT_THROW(std::ignore = Least(3).subtree_size(1, 1), UnknownEdge);
  EXPECT_THROW(std::ignore = Least(3).subtree_vertices(0, 1), UnknownEdge);
  EXPECT_THROW(std::ignore = Least().subtree_vertices(0, 1), UnknownVertex);
  EXPECT_TRUE(Least().roots().empty());
}

TEST(Forest, RefusesTooManyVerticesAtOnce) {
  EXPECT_THROW(Forest(std::size_t{max_vertices} + 1), std::length_error);
  EXPECT_THROW(std::ignore = Forest::from_rose_trees(~std::size_t{0}, {}), std::length_error);
  // The limit itself is allowed, so this gets as far as the vertex.
  EXPECT_THROW(std::ignore = Forest::from_rose_trees(max_vertices, {{max_vertices}}),
               UnknownVertex);
}

TEST(Forest, AMovedFromForestIsEmptyAndUsable) {
  Forest source = Forest(3).link(0, 1);
  const Forest target = std::move(source).link(1, 2);
  // NOLINTBEGIN(*-use-after-move, *-access-moved)
  EXPECT_EQ(source.vertex_count() + source.edge_count(), 0);
  EXPECT_EQ(source, Forest(0));
  EXPECT_EQ(source.add_vertex().add_vertex().link(0, 1), Forest(2).link(0, 1));
  // NOLINTEND(*-use-after-move, *-access-moved)
  EXPECT_EQ(target.tree_size(0), 3);
}

TEST(Forest, FoldsValuesWithoutAnInverse) {
  Least forest = Least(2).add_vertex(7).add_vertex(3).set_value(0, 5);
  forest = std::move(forest).link(0, 1).link(1, 2).link(2, 3);
  EXPECT_EQ(forest.value(1), std::numeric_limits<int>::max());
  EXPECT_EQ(forest.tree_fold(0), 3);
  EXPECT_EQ(forest.subtree_fold(2, 3), 5);
  EXPECT_EQ(forest.set_value(3, 9).tree_fold(0), 5);
  EXPECT_EQ(forest.find_vertex(0, [](const auto& seen) { return seen.value <= 3; }), 3);
  EXPECT_EQ(forest.find_vertex(0, [](const auto& seen) { return seen.value < 3; }), std::nullopt);
}

TEST(Monoids, HaveTheirIdentities) {
  EXPECT_EQ(Summary<int>().size, 0);
  EXPECT_EQ(Min<double>::identity(), std::numeric_limits<double>::infinity());
  EXPECT_EQ(Max<double>::identity(), -std::numeric_limits<double>::infinity());
  EXPECT_EQ(Max<int>::identity(), std::numeric_limits<int>::min());
  EXPECT_EQ(Max<int>::combine(Max<int>::combine(2, 5), 3), 5);
  EXPECT_EQ(Sum<int>::combine(Sum<int>::identity(), 4), 4);
}

TEST(Forest, EqualityComparesToursAndValues) {
  const Least forest = Least(4).link(0, 1).link(2, 1);
  EXPECT_EQ(forest, Least(4).link(3, 0).cut(0, 3).link(0, 1).link(2, 1));
  EXPECT_NE(forest, forest.reroot(0));
  EXPECT_NE(forest, forest.set_value(3, 1));
  EXPECT_NE(forest, forest.add_vertex());
  EXPECT_NE(forest, forest.link(3, 0));
  EXPECT_TRUE(forest.same_edges(forest.reroot(0).set_value(3, 1)));
  EXPECT_FALSE(forest.same_edges(forest.link(3, 0)));
  EXPECT_FALSE(forest.same_edges(forest.cut(1, 2).link(0, 2)));
  EXPECT_FALSE(Least(2).link(0, 1).add_vertex().same_edges(Least(3).link(0, 2)));
}

TEST(Forest, ARangeKeepsItsVersion) {
  Forest forest = Forest(3).link(0, 1).link(2, 1);
  const Forest::VertexRange vertices = forest.vertices(0);
  forest = std::move(forest).cut(0, 1);
  forest = {};
  EXPECT_EQ(std::vector(vertices.begin(), vertices.end()), (std::vector<Vertex>{1, 2, 0}));
  auto at = vertices.begin();
  EXPECT_EQ(*at++, 1);
  EXPECT_EQ(*at, 2);
  EXPECT_TRUE(Forest(1).edges(0).empty());
}

TEST(Forest, BuildsFromRoseTrees) {
  const Forest forest = Forest::from_rose_trees(7, {{3, {{1, {{0}}}, {4}}}, {5, {{2}}}});
  EXPECT_EQ(tour(forest, 0), "3-3 3-1 1-1 1-0 0-0 0-1 1-3 3-4 4-4 4-3");
  EXPECT_EQ(forest.tree_count(), 3);
  EXPECT_THROW(std::ignore = Forest::from_rose_trees(2, {{2}}), UnknownVertex);
  EXPECT_THROW(std::ignore = Forest::from_rose_trees(2, {{0, {{1}}}, {1}}), DuplicateVertex);
}

TEST(Forest, BuildingNamesTheEdgeThatClosesACycle) {
  try {
    std::ignore = Forest::from_edges(5, {{0, 1}, {3, 4}, {1, 2}, {2, 0}, {4, 3}});
    FAIL();
  } catch (const CycleError& error) {
    EXPECT_EQ(std::tuple(error.index, error.u, error.v), std::tuple(3U, 2U, 0U));
    EXPECT_STREQ(error.what(), "funseqset: edge 3, {2, 0}, closes a cycle");
  }
  EXPECT_THROW(std::ignore = Forest::from_edges(2, {{1, 1}}), CycleError);
  EXPECT_THROW(std::ignore = Forest::from_edges(2, {{0, 2}}), UnknownVertex);
  EXPECT_THROW(std::ignore = Forest::from_edges(2, {{2, 0}}), UnknownVertex);
  const std::vector<std::pair<long long, int>> wide{{1LL << 32U, 1}};
  EXPECT_THROW(std::ignore = Forest::from_edges(2, wide), UnknownVertex);
}

TEST(ForestDeathTest, AReleasedRecordIsPoisonedUnderAddressSanitizer) {
  const auto poisons = [](auto record) {
    const bool fresh = !record.poisoned();
    record.poison();
    return fresh && record.poisoned();
  };
  using Store = detail::Store<detail::PlainPolicy<NoValues, DefaultGeometry>>;
  EXPECT_TRUE(poisons(Store::Leaf()) && poisons(Store::Spine()) && poisons(detail::SpillRecord()));
#ifdef FUNSEQSET_POISON_POOLS
  detail::Pool<Store::Leaf, DefaultGeometry> pool;
  const std::uint32_t id = pool.allocate(detail::Sharing::none);
  pool.release(id, detail::Sharing::none);
  EXPECT_DEATH(std::ignore = pool[id], "use of a released record");
#endif
}

}  // namespace
}  // namespace funseqset::properties::forest_test
