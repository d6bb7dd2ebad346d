// PathFoldForest over the matrix of types, with the monoids and actions that the library provides.
#include <gtest/gtest.h>

#include <cmath>

#include "oracle/checkers/fold_checker.hpp"
#include "properties/folds/fold_twins.hpp"
#include "properties/support/small_stack.hpp"
#include "properties/support/types.hpp"

namespace funseqset::properties::fold_types_test {
namespace {

using harness::Random, harness::Shape;

/// Small enough for floating point to add exactly. Unsigned integers wrap.
template <std::regular T>
T any(Random& random) {
  return Coding<T>::of(Wide{random.below(200U)} - 100);
}

template <Monoid M, ActionOn<M> A>
void run(const typename FoldTwins<M, A>::AnyValue& value,
         const typename FoldTwins<M, A>::AnyAction& action) {
  for (std::uint64_t seed = 0; seed < 5; ++seed)
    FoldTwins<M, A>(seed, value, action).run(Shape(seed), 50, 120);
}

template <std::regular T>
class FoldTypes : public testing::Test {};
using Types = testing::Types<std::uint16_t, float, long double, std::chrono::duration<double>,
                             OnTheHeap, Large>;
TYPED_TEST_SUITE(FoldTypes, Types);

TYPED_TEST(FoldTypes, SumsFollowAddingAndAssigning) {
  using Sums = CountedSum<TypeParam>;
  using Changes = AddOrAssign<Sums>;
  run<Sums, Changes>(
      [](Random& random) { return random.one_in(4) ? Sums::identity() : any<TypeParam>(random); },
      [](Random& random) {
        return (random.one_in(3) ? Changes::assign : Changes::add)(any<TypeParam>(random));
      });
}

/// Values and amounts of very different sizes, so that nearly every addition rounds. After each
/// update, `agree` is given a forest, the ends of a path, its values, and the largest number used
/// so far.
template <Monoid M>
void with_rounding(const auto& agree) {
  using T = detail::EachTerm<M>::Term;
  using Changes = AddOrAssign<M>;
  constexpr Vertex n = 90;
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Random random(seed);
    long double largest = 0;
    const auto number = [&] {
      const double scale = random.one_in(30) && seed % 2 == 1 ? 1e15 : 0.1;
      const double x = scale * double(random.between({-999, 999}));
      largest = std::max<long double>(largest, std::abs(x));
      return T(static_cast<float>(x));
    };
    PathFoldForest<M, Changes, SmallestGeometry> f(n);
    for (Vertex v = 1; v < n; ++v) f = std::move(f).link(v, v - 1, number());
    for (int step = 0; step < 400; ++step) {
      const Vertex u = random.below(n);
      const Vertex v = random.below(n);
      if (const auto next = f.jump(u, v, 1); next && random.one_in(4))
        f = f.cut(u, *next).link(u, v, number());
      f = f.path_apply(u, v, (random.one_in(20) ? Changes::assign : Changes::add)(number()));
      const Vertex from = random.below(n);
      std::vector<typename M::value_type> values;
      for (Vertex at = from; at != v;) {
        const Vertex next = f.jump(at, v, 1).value();
        values.push_back(f.edge_value(std::exchange(at, next), next));
      }
      if (!values.empty()) agree(f, from, v, values, largest);
      ASSERT_FALSE(testing::Test::HasFailure()) << "seed " << seed << ", step " << step;
    }
  }
}

template <std::regular T>
class RoundingFolds : public testing::Test {};
using Inexact = testing::Types<float, double, long double, std::chrono::duration<double>>;
TYPED_TEST_SUITE(RoundingFolds, Inexact);

TYPED_TEST(RoundingFolds, TheLeastIsSomeEdgesValueAndASearchFindsThatEdge) {
  with_rounding<Min<TypeParam>>([](const auto& f, Vertex u, Vertex v, const auto& values,
                                   long double) {
    const auto least = std::ranges::min_element(values);
    EXPECT_TRUE(f.path_fold(u, v) == *least);
    const auto found = f.find_on_path(u, v, [&](const TypeParam& seen) { return seen <= *least; });
    EXPECT_EQ(found.value().first, f.jump(u, v, std::size_t(least - values.begin())));
  });
}

TEST(RoundingActions, TheGreatestIsSomeEdgesValue) {
  with_rounding<Max<double>>(
      [](const auto& f, Vertex u, Vertex v, const auto& values, long double) {
        EXPECT_EQ(f.path_fold(u, v), std::ranges::max(values));
        EXPECT_EQ(oracle::check_folds(f).text(), "");
      });
}

TEST(RoundingActions, ASumIsWithinTheManualsBoundOfTheValues) {
  with_rounding<CountedSum<float>>(
      [](const auto& f, Vertex u, Vertex v, const auto& values, long double largest) {
        long double sum = 0;
        for (const auto& value : values) {
          sum += value.sum;
          largest = std::max<long double>(largest, std::abs(value.sum));
        }
        EXPECT_LE(std::abs(f.path_fold(u, v).sum - sum),
                  1000 * std::numeric_limits<float>::epsilon() * largest *
                      static_cast<long double>(values.size()));
      });
}

TEST(FoldActions, TheGreatestFollowsAdding) {
  using Most = Max<std::chrono::seconds>;
  run<Most, Add<Most>>(any<Most::value_type>, any<Most::value_type>);
}

TEST(FoldActions, TheLeastFollowsAssigning) {
  using Least = Min<double>;
  run<Least, Assign<Least>>(any<double>, [](Random& random) {
    return random.one_in(5) ? std::nullopt : std::optional(any<double>(random));
  });
}

TEST(FoldActions, ChangeEachValueAndLeaveTheIdentity) {
  using Sums = CountedSum<int>;
  EXPECT_EQ(Add<Sums>::apply(5, {7, 3}), Sums::value_type(22, 3));
  EXPECT_EQ(Assign<Sums>::apply(-5, {7, 3}), Sums::value_type(-15, 3));
  EXPECT_EQ(Add<CountedSum<OnTheHeap>>::apply(OnTheHeap(5), {OnTheHeap(7), 6}).sum, OnTheHeap(37));
  EXPECT_EQ(Add<CountedSum<double>>::apply(Min<double>::identity(), {}).sum, 0);
  EXPECT_EQ(std::pair(Add<Min<int>>::apply(5, 7), Assign<Max<int>>::apply(5, 7)), std::pair(12, 5));
  EXPECT_EQ(Add<Min<int>>::apply(5, Min<int>::identity()), Min<int>::identity());
  EXPECT_EQ(Assign<Max<int>>::apply(5, Max<int>::identity()), Max<int>::identity());
  EXPECT_EQ(std::pair(Assign<Sums>::apply(Assign<Sums>::identity(), 7),
                      AddOrAssign<Sums>::apply(AddOrAssign<Sums>::identity(), 7)),
            std::pair(Sums::value_type(7), Sums::value_type(7)));
}

// That is how an action of a user's own calls them.
TEST(FoldActions, OnTheirOwnRefuseWhatTheyCannotTell) {
  constexpr int most = std::numeric_limits<int>::max();
  EXPECT_THROW(Assign<Min<int>>::apply(most, 7), WeightOutOfRange);
  EXPECT_THROW(Add<Min<int>>::apply(1, most - 1), WeightOutOfRange);
  EXPECT_THROW(Add<Max<unsigned>>::apply(7, 0), std::invalid_argument);
  EXPECT_THROW(Add<Max<int>>::apply(1, most), std::overflow_error);
  EXPECT_THROW(Add<CountedSum<int>>::apply(most / 2, {0, 3}), std::overflow_error);
  EXPECT_EQ(Add<CountedSum<int>>::apply(most / 2, {-most, 4}).sum, most - 2);
  EXPECT_THROW(CountedSum<int>::combine({0, ~0U}, 1), std::overflow_error);
}

TEST(FoldActions, AsInTheManual) {
  using Sums = CountedSum<long>;
  const auto f = PathFoldForest<Sums, Add<Sums>>::from_edges(3, {{0, 1, 4}, {1, 2, 9}});
  EXPECT_EQ(f.path_apply(0, 2, 10).path_fold(2, 0).sum, 33);
}

/// 4 KB, and with no default.
struct Unwieldy {
  struct value_type {
    explicit value_type(std::uint8_t number) { digits.fill(number); }
    std::array<std::uint8_t, 4096> digits;
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type identity() { return value_type(0); }
  static value_type combine(const value_type& a, const value_type& b) {
    return value_type(std::uint8_t(a.digits.front() + b.digits.back()));
  }
};

TEST(FoldValues, MayBeLargeOnASmallStackAndNeedNoDefault) {
  on_small_stack([] {
    FoldTwins<Unwieldy, NoAction, DefaultGeometry>(
        1, [](Random& random) { return Unwieldy::value_type(std::uint8_t(random.next())); }, {})
        .run(Shape::path, 200, 60);
  });
}

}  // namespace
}  // namespace funseqset::properties::fold_types_test
