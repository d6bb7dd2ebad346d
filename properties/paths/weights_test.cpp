// Weights and values that round, at the sizes and over the histories at which that shows.
#include <gtest/gtest.h>

#include <chrono>
#include <cmath>
#include <complex>
#include <funseqset/path_forest.hpp>

#include "oracle/numbers.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::weights_test {
namespace {

using harness::Random;
using oracle::Wide;

constexpr double infinity = std::numeric_limits<double>::infinity();

template <EdgeWeight W, ForestGeometry G = DefaultGeometry>
WeightedForest<W, NoValues, G> line(const std::vector<W>& weights) {
  std::vector<std::tuple<Vertex, Vertex, W>> edges;
  edges.reserve(weights.size());
  for (Vertex v = 0; v < weights.size(); ++v) edges.emplace_back(v, v + 1, weights[v]);
  return WeightedForest<W, NoValues, G>::from_edges(weights.size() + 1, edges);
}

template <EdgeWeight W>
W total(const std::vector<W>& weights) {
  return line(weights).path_weight(0, Vertex(weights.size()));
}

/// Each move cuts an edge, and hangs one part from anywhere in the other. All weights are multiples
/// of 2^-100, so 128 bits hold the right sums.
void expect_exact_after_moves(Vertex n, Vertex moves) {
  Random random(n);
  std::vector<std::tuple<Vertex, Vertex, double>> edges;
  for (Vertex v = 1; v < n; ++v) {
    const std::int64_t mantissa = std::int64_t(random.next()) / 2048;
    edges.emplace_back(random.below(v), v,
                       std::ldexp(double(mantissa), int(random.below(55U)) - 100));
  }
  auto forest = WeightedForest<double>::from_edges(n, edges);
  for (Vertex move = 1; move <= moves; ++move) {
    auto& [u, v, weight] = edges[random.below(edges.size())];
    forest = std::move(forest).cut(u, v);
    const Vertex anywhere = random.below(n);
    (forest.connected(anywhere, u) ? u : v) = anywhere;
    forest = std::move(forest).link(u, v, weight);
    if (move % 100 != 0) continue;
    const std::vector<Vertex> path = forest.path(anywhere, random.below(n));
    Wide sum = 0;
    for (std::size_t i = 1; i < path.size(); ++i)
      sum += Wide(std::ldexp(forest.weight(path[i - 1], path[i]), 100));
    ASSERT_EQ(forest.path_weight(anywhere, path.back()), std::ldexp(double(sum), -100)) << move;
  }
}

TEST(Weights, AreExactAfterManyMoves) { expect_exact_after_moves(3000, 5000); }
TEST(HeavyWeights, AreExactAfterManyMovesInALargeTree) {
  expect_exact_after_moves(100'000, 200'000);
}

/// The processor rounds the sum of two correctly, so it is the oracle.
template <std::floating_point F>
void expect_pairs_to_round_as_the_processor_does() {
  using Limits = std::numeric_limits<F>;
  Random random(1);
  const auto any = [&](int exponent) {
    const std::uint64_t sparse = random.next() << random.below(64U) | random.below(2U);
    return std::ldexp(F(sparse), std::min(exponent, Limits::max_exponent - 65)) *
           (random.one_in(2) ? 1 : -1);
  };
  auto forest = line<F>({0, 0});
  constexpr int least = Limits::min_exponent - Limits::digits - 64;
  for (int i = 0; i < 6000; ++i) {
    const int exponent = i % 2 == 0
                             ? int(random.below(260U)) - 170
                             : least + int(random.below(unsigned(Limits::max_exponent - least)));
    const F a = any(exponent);
    const F b = any(exponent - int(random.below(130U)));
    forest = std::move(forest).set_weight(0, 1, a).set_weight(1, 2, b);
    ASSERT_EQ(forest.path_weight(0, 2), a + b) << std::hexfloat << a << " + " << b;
  }
  const F most = (Limits::max)();
  EXPECT_EQ(total<F>({most, most}), Limits::infinity());
  EXPECT_EQ(total<F>({-most, -most, Limits::denorm_min(), most, most}), Limits::denorm_min());
}

TEST(Weights, AreRoundedOnceToTheNearest) {
  expect_pairs_to_round_as_the_processor_does<float>();
  expect_pairs_to_round_as_the_processor_does<double>();
  expect_pairs_to_round_as_the_processor_does<long double>();
}

TEST(Weights, AnInfinityOrANaNAffectsOnlyThePathsThatHoldIt) {
  std::vector<double> weights(3000, 0.5);
  weights[500] = infinity;
  weights[1000] = -infinity;
  weights[1500] = std::nan("");
  weights[2000] = 1e300;
  weights[2500] = -1e300;
  const auto forest = line(weights).cut(700, 701).link(701, 700, 0.5);
  EXPECT_EQ(forest.path_weight(0, 500), 250);
  EXPECT_EQ(forest.path_weight(0, 1000), infinity);
  EXPECT_EQ(forest.path_weight(1500, 501), -infinity);
  EXPECT_TRUE(std::isnan(forest.path_weight(0, 1001)) &&
              std::isnan(forest.path_weight(3000, 1500)));
  EXPECT_EQ(forest.path_weight(1501, 2500), 1e300);
  EXPECT_EQ(forest.path_weight(1501, 3000), 748.5);
  EXPECT_EQ(forest.set_weight(1500, 1501, 1).path_weight(1001, 2000), 500);
}

TEST(Weights, MayBeComplexOrDurations) {
  using Impedance = std::complex<double>;
  EXPECT_EQ(total<Impedance>({{1e20, 1e-300}, {1, 1e20}, {-1e20, -1e20}}), Impedance(1, 1e-300));
  using Time = std::chrono::duration<double, std::milli>;
  EXPECT_EQ(total<Time>({Time(1e99), Time(3), Time(-1e99)}), Time(3));
}

struct Trip {
  int changes = 0;
  std::array<double, 2> km_and_fare{};
  friend Trip operator+(const Trip& a, const Trip& b) {
    return {a.changes + b.changes,
            {a.km_and_fare[0] + b.km_and_fare[0], a.km_and_fare[1] + b.km_and_fare[1]}};
  }
  [[maybe_unused]] friend Trip operator-(const Trip& a, const Trip& b) {
    return a + Trip{-b.changes, {-b.km_and_fare[0], -b.km_and_fare[1]}};
  }
  friend bool operator==(const Trip&, const Trip&) = default;
};
static_assert(!exact_weight<Trip> && exact_weight<std::chrono::seconds>);

TEST(Weights, AStructOfDoublesFeelsNoEdgeOffItsPath) {
  std::vector<Trip> weights(300, {1, {0.5, 2}});
  for (const std::size_t i : {0U, 100U, 299U}) weights[i].km_and_fare = {1e30, -1e30};
  auto forest = line<Trip, SmallestGeometry>(weights);
  for (Vertex v = 101; v < 299; v += 7) forest = forest.cut(v, v + 1).link(v + 1, v, weights[v]);
  for (int v = 102; v < 300; ++v)
    ASSERT_EQ(forest.path_weight(v, 101), (Trip{v - 101, {0.5 * (v - 101), 2.0 * (v - 101)}})) << v;
}

TEST(Weights, CostOnlyTheOutliersThatAreOnThePath) {
  constexpr Vertex n = 1U << 16U;
  std::vector<double> weights(n, 0.1);
  std::fill_n(weights.begin(), n / 4, infinity);
  weights[n - 100] = 1e-300;
  const auto forest = line<double, Hooked<>>(weights);
  for (const Vertex end : {n - 100, n}) {
    const Vertex tenths = end - (n / 4) - (end == n ? 1 : 0);
    visits = 0;
    EXPECT_EQ(forest.path_weight(n / 4, end), 0.1 * tenths);
    EXPECT_LE(visits, end == n ? 400 : 150);
  }
}

TEST(Values, SearchFindsAVertexWheneverItsPredicateHoldsOfTheFold) {
  Random random(1);
  BasicForest<Sum<double>> forest(400);
  for (Vertex v = 1; v < 400; ++v) {
    forest =
        forest.set_value(v, v < 100 ? 0.1 : 1.0 / v).link(v, v < 100 ? v - 1 : random.below(v));
    const double whole = forest.tree_fold(0);
    const auto vertices = forest.vertices(0);
    const auto found = forest.find_vertex(0, [&](const auto& seen) { return seen.value >= whole; });
    ASSERT_EQ(found, *std::ranges::next(vertices.begin(), v)) << v;
    ASSERT_FALSE(
        forest.find_vertex(0, [&](const auto& seen) { return seen.value > whole + 1e-9; }));
  }
}

}  // namespace
}  // namespace funseqset::properties::weights_test
