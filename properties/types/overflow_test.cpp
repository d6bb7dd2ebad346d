// A signed sum is exact or refused, and NaN has no place under Min or Max. The matrix of types has
// the generated histories, and these are the other ways to a fold.
#include <gtest/gtest.h>

#include <cmath>
#include <funseqset/finger_tree.hpp>
#include <funseqset/graph.hpp>
#include <funseqset/path_fold_forest.hpp>
#include <funseqset/path_forest.hpp>

#include "properties/support/types.hpp"

namespace funseqset::properties::overflow_test {
namespace {

constexpr int large = 2'000'000'000;

/// The first half of the numbers are large, and the rest take that back.
std::vector<std::tuple<Vertex, Vertex, int>> up_and_down(Vertex edges) {
  std::vector<std::tuple<Vertex, Vertex, int>> all;
  all.reserve(edges);
  for (Vertex v = 0; v < edges; ++v) all.emplace_back(v, v + 1, v < edges / 2 ? large : -large);
  return all;
}

TEST(Overflow, OnlyTheResultMustFitOnAHundredThousandVertices) {
  constexpr Vertex n = 100'000;
  const auto edges = up_and_down(n);
  auto forest = WeightedForest<int, Sum<int>>::from_edges(n + 1, edges);
  for (const auto& [u, v, x] : edges) forest = std::move(forest).set_value(u, x);
  EXPECT_EQ(forest.path_weight(1, n), -large);
  EXPECT_EQ(forest.tree_fold(0), 0);
  EXPECT_EQ(forest.subtree_fold(1, 0), -large);
  EXPECT_THROW(std::ignore = forest.path_weight(2, n), std::overflow_error);
  EXPECT_THROW(std::ignore = forest.subtree_fold(2, 1), std::overflow_error);
  EXPECT_EQ(forest.subtree_size(2, 1), n - 1);

  const auto folded = PathFoldForest<CountedSum<int>>::from_edges(n + 1, edges);
  EXPECT_EQ(folded.path_fold(n, 1), CountedSum<int>::value_type(-large, n - 1));
  EXPECT_THROW(std::ignore = folded.path_fold(n, 2), std::overflow_error);
}

TEST(Overflow, ASearchFailsOnlyIfASumUpToItsAnswerDoes) {
  const auto edges = up_and_down(400);
  auto forest = WeightedForest<int, Sum<int>>::from_edges(401, edges).reroot(0);
  for (Vertex v = 0; v <= 400; ++v) forest = std::move(forest).set_value(v, large);
  EXPECT_EQ(forest.find_vertex(0, [](const auto& seen) { return seen.value > 0; }), 0);
  EXPECT_THROW(std::ignore = forest.find_vertex(0, [](const auto& seen) { return seen.size > 1; }),
               std::overflow_error);

  const auto folded = PathFoldForest<CountedSum<int>>::from_edges(401, edges);
  EXPECT_EQ(folded.find_on_path(0, 400, [](const auto& seen) { return seen.sum > 0; }), Edge(0, 1));
  const auto second = [](const auto& seen) { return seen.count > 1; };
  EXPECT_THROW(std::ignore = folded.find_on_path(0, 400, second), std::overflow_error);
}

TEST(Overflow, AnIslandsFoldIsExactOrRefusedByLabelsAndByOnePass) {
  constexpr Vertex n = 400;
  BasicGraph<Sum<int>> ring(n);
  for (const auto& [u, v, x] : up_and_down(n)) ring = ring.add_edge(u, v % n).set_value(u, x);
  const auto& nodes = detail::Inspect::nodes(ring);
  for (const auto way : {detail::Way::labels, detail::Way::one_pass}) {
    const auto islands = [&](const std::vector<Edge>& outage) {
      return detail::find_islands<TrustZeros, true>(nodes, outage, way);
    };
    EXPECT_EQ(islands({{n - 1, 0}, {0, 1}}).at(0).fold, -large);
    EXPECT_THROW(islands({{n - 1, 0}, {1, 2}}), std::overflow_error);
  }
  EXPECT_TRUE(ring.would_disconnect({{n - 1, 0}, {1, 2}}));
  EXPECT_TRUE(ring.set_value(n - 1, large).islands({{0, 1}}).empty());
}

struct Own : Sum<int> {
  static auto measure(auto element) { return element; }
};
struct Otherwise : Sum<int> {
  static int combine(int a, int b) { return std::max(a, b); }
};

TEST(Overflow, AMonoidThatDerivesFromSumIsOneUnlessItCombinesOtherwise) {
  const FingerTree<int, Own> tree{large, large, large, -large, -large};
  EXPECT_EQ(tree.measure(), large);
  EXPECT_THROW(std::ignore = tree.push_back(large).measure(), std::overflow_error);
  const auto twice = tree.concat(tree);
  EXPECT_EQ(twice.find([](int sum) { return sum > 0; }), twice.front());
  EXPECT_TRUE(twice.take_until([](int sum) { return sum > 0; }).empty());
  EXPECT_THROW(std::ignore = twice.split([](int sum) { return sum > large; }), std::overflow_error);
  EXPECT_THROW((FingerTree<double, Own>{0.5}), WeightOutOfRange);
  EXPECT_EQ(BasicForest<Otherwise>(2).link(0, 1).set_value(0, large).set_value(1, 5).tree_fold(0),
            large);
}

TEST(Overflow, OneSumIsCheckedAtBothEndsOfEachType) {
  const auto check = []<std::regular T>(T /*zero*/) {
    constexpr T most = std::numeric_limits<T>::max();
    constexpr T least = std::numeric_limits<T>::min();
    EXPECT_TRUE(Sum<T>::combine(most - 1, 1) == most && Sum<T>::combine(least + 1, -1) == least);
    EXPECT_THROW(Sum<T>::combine(most, 1), std::overflow_error);
    EXPECT_THROW(Sum<T>::combine(-1, least), std::overflow_error);
    using Roomy = detail::Wide<T>;
    const Roomy both = Roomy::of(most).times(~0U) + Roomy::of(least).times(~0U);
    EXPECT_TRUE(detail::checked(both + Roomy::of(1).times(~0U - 5)) == -5);
    EXPECT_FALSE((Roomy::of(most) + Roomy::of(1)).fits() ||
                 Roomy::of(least).times(1U << 31U).fits());
  };
  check(std::int8_t());
  check(0);
  check(std::int64_t());
  check(Wide());
  EXPECT_THROW(Inverse<Sum<int>>::of(std::numeric_limits<int>::min()), std::overflow_error);
  EXPECT_EQ(Sum<std::uint8_t>::combine(200, 100), 44);
}

struct Greatest : Max<double> {
  static double measure(double element) { return element; }
};

TEST(NotANumber, IsRefusedUnderMinAndMaxBeforeAnythingIsMoved) {
  const double nan = std::nan("");
  const auto expect_refused = [&](auto f) {
    // NOLINTBEGIN(bugprone-use-after-move)
    EXPECT_THROW(std::ignore = std::move(f).set_value(0, nan), std::invalid_argument);
    EXPECT_THROW(std::ignore = std::move(f).add_vertex(nan), std::invalid_argument);
    EXPECT_EQ(f.vertex_count(), 1);
    // NOLINTEND(bugprone-use-after-move)
  };
  expect_refused(BasicForest<Min<double>>(1));
  expect_refused(BasicGraph<Greatest>(1));
  expect_refused(PathFoldForest<Max<double>>(1));
  EXPECT_THROW((FingerTree<double, Greatest>{1, nan}), std::invalid_argument);
  for (const auto combine : {Min<double>::combine, Max<double>::combine})
    EXPECT_TRUE(std::isnan(combine(nan, 1)) && std::isnan(combine(1, nan)));
}

}  // namespace
}  // namespace funseqset::properties::overflow_test
