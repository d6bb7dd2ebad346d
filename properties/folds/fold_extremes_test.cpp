// The library's actions on values at the ends of their types, against a list of exact numbers.
#include <gtest/gtest.h>

#include <cmath>
#include <funseqset/path_fold_forest.hpp>
#include <numeric>

#include "harness/generate/random.hpp"
#include "oracle/checkers/fold_checker.hpp"
#include "properties/support/types.hpp"

namespace funseqset::properties::fold_extremes_test {
namespace {

using harness::Random;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// A path, which is cut and joined again between changes. Vertex v is term 2v, and its edge to
/// the next is term 2v + 1.
template <Monoid M>
class Line {
  using T = detail::EachTerm<M>::Term;
  using Limits = std::numeric_limits<T>;
  using Changes = AddOrAssign<M>;
  using Exact = std::conditional_t<std::floating_point<T>, double, Wide>;
  static constexpr bool sums = std::same_as<M, CountedSum<T>>;
  static constexpr Vertex n = 40;

 public:
  explicit Line(std::uint64_t seed) : random_(seed) {
    for (Vertex v = 1; v < n; ++v) forest_ = std::move(forest_).link(v - 1, v);
  }

  void step() {
    const Vertex u = random_.below(n - 1);
    const Vertex v = u + random_.below(random_.one_in(2) ? n - u : 2);
    const T x = any();
    const unsigned kind = random_.below(8U);
    if (kind == 0) forest_ = forest_.set_value(u, x), terms_[2 * u] = x;
    if (kind == 1) relink(u, x);
    if (kind == 2) clear(u);
    if (kind == 3) assign(u, v, x);
    if (kind > 3) add(u, v, std::floating_point<T> ? T(random_.below(9U)) : x);
    const bool may_hold_nan = sums && std::floating_point<T>;  // which equals no record
    ASSERT_EQ(may_hold_nan ? "" : oracle::check_folds(forest_).text(), "");
    compare(u, v);
    compare(random_.below(u + 1), n - 1);
  }

  std::size_t refused = 0;
  std::size_t answered = 0;

 private:
  T any() {
    const bool high = random_.one_in(2);
    if (!random_.one_in(3)) return T(random_.between({-9, 9}));
    if constexpr (std::floating_point<T>) {
      return high ? Limits::infinity() : -Limits::infinity();
    } else {
      const T step = random_.one_in(2) ? T() : T(random_.below(20U));
      return high ? T(Limits::max() - step) : T(Limits::min() + step);
    }
  }

  std::span<std::optional<Exact>> between(Vertex u, Vertex v) {
    return std::span(terms_).subspan(2 * u, (2 * (v - u)) + 1);
  }

  void relink(Vertex u, T x) {
    forest_ = std::move(forest_).cut(u, u + 1).link(u + 1, u, x);
    terms_[(2 * u) + 1] = x;
  }
  void clear(Vertex u) {
    if constexpr (sums) {
      forest_ = forest_.set_edge_value(u, u + 1, M::identity());
    } else {
      forest_ = forest_.set_edge_value(u, u + 1, std::nullopt);
    }
    terms_[(2 * u) + 1].reset();
  }
  void assign(Vertex u, Vertex v, T x) {
    forest_ = forest_.path_apply(u, v, Changes::assign(x));
    for (auto& term : between(u, v)) term = term ? std::optional<Exact>(x) : std::nullopt;
  }

  /// Signed terms must all fit. Unsigned ones must all wrap, or none.
  void add(Vertex u, Vertex v, T x) {
    std::array<bool, 2> seen{};  // one that fits, and one that does not
    for (const auto& term : between(u, v)) {
      if (term) seen.at(Exact(T(*term + x)) == *term + x ? 0 : 1) = true;
    }
    if (seen[1] && (Limits::is_signed || seen[0])) {
      ++refused;
      // NOLINTNEXTLINE(bugprone-use-after-move): it must refuse before it moves anything
      ASSERT_THROW(std::ignore = std::move(forest_).path_apply(v, u, Changes::add(x)),
                   std::overflow_error);
      return;
    }
    forest_ = std::move(forest_).path_apply(v, u, Changes::add(x));
    for (auto& term : between(u, v))
      term = term ? std::optional<Exact>(T(*term + x)) : std::nullopt;
  }

  void compare(Vertex u, Vertex v) {
    std::vector<Exact> all;
    for (const auto& term : between(u, v)) {
      if (term) all.push_back(*term);
    }
    const auto said = unless_overflow([&] { return forest_.path_fold(v, u); });
    answered += said ? 1U : 0U;
    if constexpr (sums) {
      const Exact sum = std::accumulate(all.begin(), all.end(), Exact());
      ASSERT_EQ(said.has_value(), std::floating_point<T> || Exact(T(sum)) == sum);
      if (!said) return;
      ASSERT_EQ(said->count, all.size());
      ASSERT_TRUE(said->sum == sum || (detail::is_nan(said->sum) && detail::is_nan(sum)));
    } else {
      T right = M::identity();
      for (const Exact term : all) right = M::combine(right, T(term));
      ASSERT_EQ(said, right);
      ASSERT_EQ(forest_.value(u), T(terms_[2 * u].value_or(M::identity())));
    }
  }

  Random random_;
  PathFoldForest<M, Changes, SmallestGeometry> forest_{n};
  std::vector<std::optional<Exact>> terms_ = decltype(terms_)((2 * n) - 1);
};

template <Monoid M>
class FoldExtremes : public testing::Test {};
using Monoids =
    testing::Types<Min<std::int8_t>, Max<std::int8_t>, Max<std::uint8_t>, Min<double>, Max<double>,
                   CountedSum<std::int8_t>, CountedSum<std::int64_t>, CountedSum<float>>;
TYPED_TEST_SUITE(FoldExtremes, Monoids);

TYPED_TEST(FoldExtremes, EachChangeReachesEveryValueOrIsRefused) {
  for (std::uint64_t seed = 0; seed < 6; ++seed) {
    Line<TypeParam> line(seed);
    for (int step = 0; step < 600; ++step) {
      line.step();
      ASSERT_FALSE(this->HasFailure()) << "seed " << seed << ", step " << step;
    }
    EXPECT_GT(line.answered, 300);
    EXPECT_EQ(line.refused > 10, std::integral<typename detail::EachTerm<TypeParam>::Term>);
  }
}

template <Monoid M>
using Changing = PathFoldForest<M, AddOrAssign<M>, SmallestGeometry>;

/// Each edge has that value.
template <Monoid M>
Changing<M> line_of(Vertex n, const typename M::value_type& value) {
  Changing<M> forest(n);
  for (Vertex v = 1; v < n; ++v) forest = std::move(forest).link(v - 1, v, value);
  return forest;
}

TEST(FoldExtremes, NoValueIsNotTheGreatestOne) {
  using Least = Changing<Min<double>>;
  const Least none = Least::from_edges(2, {{0, 1}});
  EXPECT_EQ(none.edge_value(0, 1), infinity);
  EXPECT_TRUE(none != Least::from_edges(2, {{0, 1, infinity}}));
  EXPECT_TRUE(none == Least::from_edges(2, {{0, 1, std::nullopt}}));
  EXPECT_TRUE(none == Least::from_edges(2, std::vector<Edge>{{0, 1}}));
  EXPECT_EQ(Least(2).link(0, 1, {}).edge_value(0, 1), 0);
  struct Derived : Min<double> {};
  const auto derived = PathFoldForest<Derived, Assign<Min<double>>, SmallestGeometry>(1);
  EXPECT_EQ(derived.set_value(0, infinity).path_apply(0, 0, 5).value(0), 5);
}

TEST(FoldExtremes, AmountsThatWaitTogetherMayExceedTheType) {
  using Changes = AddOrAssign<CountedSum<float>>;
  constexpr float large = 0x1.8p127F;
  auto forest = line_of<CountedSum<float>>(65, -large);
  EXPECT_EQ(forest.path_fold(0, 64).sum, -infinity);
  forest = forest.path_apply(0, 64, Changes::add(large));
  EXPECT_EQ(forest.path_fold(0, 64).sum, 0);
  forest = forest.path_apply(0, 64, Changes::add(large));
  for (Vertex v = 1; v < 65; ++v) ASSERT_EQ(forest.edge_value(v, v - 1).sum, large);
}

TEST(FoldExtremes, ASumIsInfiniteIfATermHasBecomeSo) {
  using Changes = AddOrAssign<CountedSum<float>>;
  for (const float large : {0x1.8p127F, -0x1.8p127F}) {
    const auto forest = line_of<CountedSum<float>>(3, large)
                            .set_edge_value(1, 2, -large)
                            .path_apply(0, 2, Changes::add(large / 2));
    EXPECT_TRUE(std::isinf(forest.edge_value(0, 1).sum));
    EXPECT_EQ(forest.path_fold(0, 2).sum, forest.edge_value(0, 1).sum);
  }
}

TEST(FoldExtremes, AValueMayCountAsSeveralTerms) {
  using Sums = CountedSum<std::int8_t>;
  const auto forest = line_of<Sums>(3, {100, 5}).path_apply(0, 2, AddOrAssign<Sums>::add(-30));
  EXPECT_EQ(forest.path_fold(0, 2), Sums::value_type(-100, 10));
  EXPECT_THROW(std::ignore = line_of<Sums>(3, {0, 1U << 31U}).path_fold(0, 2), std::overflow_error);
}

TEST(FoldExtremes, NaNAndInfiniteAmountsAreRefusedBeforeAnythingIsMoved) {
  using Changes = AddOrAssign<Max<double>>;
  const double nan = std::nan("");
  auto f = line_of<Max<double>>(3, 1).add_vertex();
  const auto before = f;
  // NOLINTBEGIN(bugprone-use-after-move)
  EXPECT_THROW(std::ignore = std::move(f).link(2, 3, nan), std::invalid_argument);
  EXPECT_THROW(std::ignore = std::move(f).add_vertex(nan), std::invalid_argument);
  EXPECT_THROW(std::ignore = std::move(f).set_value(0, nan), std::invalid_argument);
  EXPECT_THROW(std::ignore = std::move(f).set_edge_value(0, 1, nan), std::invalid_argument);
  for (const auto& change : {Changes::assign(nan), Changes::add(nan), Changes::add(-infinity)})
    EXPECT_THROW(std::ignore = std::move(f).path_apply(0, 2, change), std::invalid_argument);
  EXPECT_TRUE(f == before);
  // NOLINTEND(bugprone-use-after-move)
  EXPECT_THROW(std::ignore = decltype(f)::from_edges(2, {{0, 1, nan}}), std::invalid_argument);
  EXPECT_THROW(line_of<CountedSum<float>>(2, std::nanf("")), std::invalid_argument);
}

}  // namespace
}  // namespace funseqset::properties::fold_extremes_test
