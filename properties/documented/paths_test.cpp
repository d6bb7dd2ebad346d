// Each call of "Paths and weights" in docs/library.md, made as a user would. Each kind of weight
// needs a forest of its own, so those forests also carry the monoids of "Values".
#include <gtest/gtest.h>

#include <chrono>
#include <compare>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <funseqset/path_forest.hpp>
#include <limits>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <vector>

namespace documented::paths_test {

using namespace funseqset;

struct Xor {
  using value_type = unsigned;
  static unsigned identity() { return 0; }
  static unsigned combine(unsigned a, unsigned b) { return a ^ b; }
};

/// A group with no order and no equality.
struct Offset {
  long x = 0, y = 0;
  friend Offset operator+(Offset a, Offset b) { return {a.x + b.x, a.y + b.y}; }
  friend Offset operator-(Offset a, Offset b) { return {a.x - b.x, a.y - b.y}; }
};

struct Grade {
  int mark = 0;
  friend auto operator<=>(Grade, Grade) = default;
};

struct Tuned : DefaultGeometry {
  static constexpr TableShape node_table{2048, 3};
  static constexpr std::uint32_t overlay_changes = 3;
};

}  // namespace documented::paths_test

template <>
struct funseqset::Inverse<documented::paths_test::Xor> {
  static unsigned of(const unsigned& a) { return a; }
};

template <>
struct std::numeric_limits<documented::paths_test::Grade> {
  static constexpr bool is_specialized = true, has_infinity = false;
  static documented::paths_test::Grade max() { return {6}; }
  static documented::paths_test::Grade lowest() { return {1}; }
};

namespace documented::paths_test {
namespace {

static_assert(Invertible<Xor> && Invertible<Sum<int>> && !Invertible<Min<int>>);
static_assert(EdgeWeight<float> && EdgeWeight<double> && EdgeWeight<long double>);
static_assert(EdgeWeight<Offset> && !EdgeWeight<bool>);
static_assert(std::is_same_v<PathForest, BasicPathForest<NoValues, DefaultGeometry>>);
static_assert(std::is_nothrow_move_assignable_v<PathForest>);
static_assert(std::is_base_of_v<std::out_of_range, WeightOutOfRange>);

// Users' own templates take these forests apart too.
template <class M, class G>
std::size_t vertices_of(const BasicForest<M, G>& forest) {
  return forest.vertex_count();
}
template <class W, class M, class G>
W length_of(const WeightedForest<W, M, G>& forest, Vertex u, Vertex v) {
  return forest.path_weight(u, v);
}

using Marked = BasicPathForest<Xor, Tuned>;
using Roads = WeightedForest<std::int8_t>;
using Triples = std::vector<std::tuple<int, long, long>>;

/// Under the root 0 are 1 and 4, and under 1 are 2 and 3. Vertex 5 is alone.
Marked family() { return Marked::from_edges(6, {{1, 0}, {2, 1}, {3, 1}, {4, 0}}); }

TEST(Documented, PathQueries) {
  const Marked f = family();
  EXPECT_EQ(vertices_of(f), 6U);
  EXPECT_EQ(f.distance(2, 4), 3U);
  EXPECT_EQ(f.path(2, 4), (std::vector<Vertex>{2, 1, 0, 4}));
  EXPECT_EQ(f.jump(4, 2, 2), 1U);
  EXPECT_FALSE(f.jump(4, 2, 4));
  EXPECT_EQ(f.lca(2, 3), 1U);
  EXPECT_EQ(f.lca(0, 2, 3), 1U);
  EXPECT_EQ(f.parent(2), 1U);
  EXPECT_FALSE(f.parent(0));
  EXPECT_EQ(f.depth(2), 2U);
  EXPECT_THROW(std::ignore = f.distance(0, 5), NotConnected);
  EXPECT_THROW(std::ignore = f.path(0, 5), std::invalid_argument);
}

TEST(Documented, AMonoidWithAnInverse) {
  EXPECT_EQ(family().set_value(2, 9).set_value(2, 5).set_value(3, 1).tree_fold(0), 4U);
}

TEST(Documented, WeightsOnEdges) {
  const Roads a = Roads::from_edges(5, {{0, 1, 5}, {1, 2, 7}, {1, 3, 2}});
  EXPECT_TRUE(a == Roads(5).link(0, 1, 5).link(1, 2, 7).link(1, 3, 2));
  EXPECT_EQ(a.distance(0, 2), 2U);
  EXPECT_EQ(length_of(a, 0, 2), 12);
  EXPECT_EQ(a.link(4, 2).weight(2, 4), 0);
  EXPECT_EQ(a.set_weight(0, 1, 9).weight(1, 0), 9);
  EXPECT_EQ(Roads(a).set_weight(0, 1, 0).path_weight(2, 0), 7);
  EXPECT_EQ(a.try_link(4, 0, 3).forest.path_weight(4, 1), 8);
  EXPECT_EQ(Roads(a).try_link(2, 0, 1).status, Status::would_cycle);
  EXPECT_THROW(std::ignore = a.weight(0, 2), UnknownEdge);
  EXPECT_THROW(std::ignore = a.set_weight(0, 2, 1), UnknownEdge);
  EXPECT_EQ(Roads::from_edges(2, std::vector<Edge>{{0, 1}}).weight(0, 1), 0);
}

static_assert(exact_weight<int> && !exact_weight<double>);

TEST(Documented, IntegerWeightsAndTheirSumsMustFit) {
  EXPECT_EQ(Roads::from_edges(2, Triples{{0, 1, 5}}).weight(0, 1), 5);
  EXPECT_THROW(std::ignore = Roads::from_edges(2, {{0, 1, 128}}), WeightOutOfRange);
  const Roads f = Roads::from_edges(4, {{0, 1, 100}, {1, 2, 100}, {2, 3, -90}});
  EXPECT_THROW(std::ignore = f.path_weight(0, 2), std::overflow_error);
  EXPECT_EQ(f.path_weight(0, 3), 110);
}

TEST(Documented, FloatingPointWeightsAreAddedExactly) {
  using F = WeightedForest<double>;
  const F f = F::from_edges(4, {{0, 1, 1e30}, {1, 2, 1.0}, {2, 3, -1e30}});
  EXPECT_EQ(f.path_weight(0, 3), 1);
  const double infinity = std::numeric_limits<double>::infinity();
  const F blocked = f.set_weight(0, 1, infinity);
  EXPECT_EQ(blocked.path_weight(0, 2), infinity);
  EXPECT_EQ(blocked.path_weight(1, 2), 1);
  EXPECT_EQ(F::from_edges(2, Triples{{0, 1, 5}}).weight(0, 1), 5);
}

TEST(Documented, ComplexWeightsAndASumOfTruths) {
  using Complex = std::complex<double>;
  using F = WeightedForest<Complex, Sum<bool>>;
  const F f = F::from_edges(3, {{0, 1, Complex(1, 2)}, {2, 1, Complex(3, 4)}});
  EXPECT_EQ(f.path_weight(0, 2), Complex(4, 6));
  EXPECT_TRUE(f.set_value(0, true).set_value(1, true).tree_fold(2));
}

TEST(Documented, DurationsAsWeights) {
  using F = WeightedForest<std::chrono::duration<float>>;
  using std::chrono::seconds;
  const F f = F::from_edges(3, {{0, 1, seconds(3)}, {2, 1, seconds(4)}});
  EXPECT_EQ(f.path_weight(0, 2).count(), 7);
}

TEST(Documented, AWeightAndBoundsOfOnesOwn) {
  using F = WeightedForest<Offset, Min<Grade>, SmallestGeometry>;
  const F f = F(3).set_value(2, {4}).link(0, 1, {1, 2}).link(2, 1, {3, 4});
  EXPECT_EQ(f.path_weight(0, 2).y, 6);
  EXPECT_EQ(f.value(0).mark, 6);
  EXPECT_EQ(Max<Grade>::identity().mark, 1);
  const Grade least = f.tree_fold(0);
  EXPECT_EQ(least.mark, 4);
  EXPECT_EQ(f.find_vertex(0, [&](const auto& seen) { return seen.value <= least; }), 2U);
}

}  // namespace
}  // namespace documented::paths_test
