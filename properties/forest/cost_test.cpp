// Forest's bounds, in counted node visits and bytes.
#include <gtest/gtest.h>

#include <funseqset/forest.hpp>

#include "properties/support/allocations.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::cost_test {
namespace {

using harness::Shape;

/// The most visits of any one cut, link or query. With `reuse`, all start from the same version.
template <ForestGeometry G>
std::size_t worst_visits(Shape shape, Vertex n, bool reuse) {
  using Counted = BasicForest<Sum<int>, Hooked<G>>;
  const std::vector<Edge> edges = tree_edges(shape, n);
  const Counted base = Counted::from_edges(n, edges);
  Counted forest = base;
  std::size_t worst = 0;
  const auto count = [&](std::invocable auto operation) {
    visits = 0;
    operation();
    worst = std::max(worst, visits);
  };
  for (std::size_t i = 0; i < 500; ++i) {
    const Vertex u = edges[i % edges.size()].first;
    const Vertex v = edges[i % edges.size()].second;
    if (reuse) forest = base;
    count([&] { EXPECT_TRUE(forest.connected(0, n - 1) && forest.has_edge(v, u)); });
    count([&] { EXPECT_LT(forest.subtree_size(u, v), n); });
    count([&] {
      EXPECT_TRUE(forest.find_vertex(u, [&](const auto& seen) { return seen.size > u; }));
    });
    count([&] { forest = std::move(forest).reroot(u).set_value(v, 1); });
    count([&] { forest = std::move(forest).cut(u, v); });
    count([&] { forest = std::move(forest).link(v, u); });
  }
  return worst;
}

// From 2^8 to 2^16 vertices a logarithm doubles, and a square root grows sixteenfold.
template <ForestGeometry G>
void expect_logarithmic(std::size_t visits_per_bit) {
  for (const Shape shape : {Shape::path, Shape::star, Shape::random}) {
    for (const bool reuse : {false, true}) {
      const std::size_t small = worst_visits<G>(shape, 1U << 8U, reuse);
      const std::size_t large = worst_visits<G>(shape, 1U << 16U, reuse);
      EXPECT_LE(large, 3 * small);
      EXPECT_LE(large, 16 * visits_per_bit);
    }
  }
}

TEST(Cost, VisitsGrowLogarithmically) { expect_logarithmic<DefaultGeometry>(50); }
TEST(Cost, VisitsGrowLogarithmicallyInTheSmallestGeometry) {
  expect_logarithmic<SmallestGeometry>(50);
}

TEST(Cost, LinkMovesTheSmallerTreeWhicheverIsNamedFirst) {
  constexpr Vertex n = 20;  // one leaf holds its tour
  using Counted = BasicForest<NoValues, Hooked<>>;
  const Counted forest = Counted::from_edges(n + 1, tree_edges(Shape::path, n));
  for (const auto& [u, v] : {Edge{0, n}, Edge{n, 0}}) {
    visits = 0;
    EXPECT_EQ(forest.link(u, v).edge_count(), n);
    EXPECT_LT(visits, 2 * n);
  }
}

// The other tests take a visit as the unit, so it must be counted, and be cheap.
TEST(Cost, AVisitIsOneWalkDownAShallowTrie) {
  using detail::Sharing;
  detail::Table<int, Hooked<SmallestGeometry>> table;
  for (std::uint32_t i = 0; i < 100; ++i) {
    table.push_back(0, Sharing::none);
    ASSERT_EQ(table.depth(), std::bit_width(i));
  }
  visits = 0;
  table.edit(1, Sharing::none) = 5;
  table.edit(2, Sharing::possible) = 6;
  const int sum = table[1] + table[2];
  EXPECT_EQ(std::pair(sum, visits), std::pair(11, std::size_t{4}));
}

TEST(Cost, BuildingAndComparingAreLinear) {
  using Counted = BasicForest<Sum<int>, Hooked<>>;
  for (const Vertex n : {1U << 8U, 1U << 15U}) {
    visits = 0;
    const auto forest = Counted::from_edges(n, tree_edges(Shape::random, n));
    EXPECT_LE(visits, 14 * n);
    const Counted twin = forest.reroot(forest.root(0));
    visits = 0;
    EXPECT_TRUE(forest == twin && forest.same_edges(twin));
    ASSERT_LE(visits, 50 * n);
  }
}

TEST(Cost, ACopyAllocatesNothingAndAnUpdateInPlaceAlmostNothing) {
  constexpr Vertex n = 20'000;
  const std::vector<Edge> edges = tree_edges(Shape::random, n);
  Forest forest = Forest::from_edges(n, edges);
  const std::size_t before = allocations().made;
  EXPECT_TRUE(Forest(forest).link(0, 1).connected(0, 1));
  EXPECT_EQ(allocations().made, before);
  for (const auto& [u, v] : edges) forest = std::move(forest).cut(u, v).link(u, v);
  EXPECT_LT(allocations().made - before, n / 10);
}

TEST(Cost, AKeptVersionCopiesLittle) {
  constexpr Vertex n = 100'000;
  const std::vector<Edge> edges = tree_edges(Shape::path, n);
  const std::size_t empty = allocations().live_bytes;
  std::vector<Forest> versions{Forest::from_edges(n, edges)};
  const std::size_t one = allocations().live_bytes;
  EXPECT_LE(one - empty, 120 * n);
  for (const auto& [u, v] : std::span(edges).first(100)) {
    versions.push_back(versions.back().cut(u, v));
    versions.push_back(versions.back().link(u, v));
  }
  EXPECT_LE((allocations().live_bytes - one) / 200, 20'000);
  versions = std::vector<Forest>();
  EXPECT_EQ(allocations().live_bytes, empty);
}

}  // namespace
}  // namespace funseqset::properties::cost_test
