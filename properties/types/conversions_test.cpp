// Which numbers survive a change of type, and the bounds that `Min` and `Max` start
// from.
#include <gtest/gtest.h>

#include <chrono>
#include <funseqset/detail/numbers/fixed_point.hpp>
#include <funseqset/graph.hpp>
#include <funseqset/path_forest.hpp>

namespace funseqset::properties::conversions_test {
namespace {

using namespace std::chrono_literals;
using detail::exactly;
using detail::fits;

TEST(Conversions, AWeightOutOfRangeIsRefused) {
  using Narrow = WeightedForest<int>;
  const std::vector<std::tuple<int, int, std::int64_t>> wide{{0, 1, 7}, {1, 2, 5'000'000'000}};
  EXPECT_THROW(std::ignore = Narrow::from_edges(3, wide), WeightOutOfRange);
  EXPECT_THROW(std::ignore = Narrow::from_edges(2, {{0, 1, 5'000'000'000}}), std::out_of_range);
  EXPECT_THROW(std::ignore = Narrow::from_edges(3, {wide[0], wide[1]}), WeightOutOfRange);
  EXPECT_EQ(Narrow::from_edges(3, std::span(wide).first(1)).weight(0, 1), 7);
  EXPECT_THROW(exactly<unsigned>(-1), WeightOutOfRange);
  EXPECT_THROW(exactly<float>(1e300), WeightOutOfRange);
  EXPECT_THROW(exactly<std::chrono::nanoseconds>(3'000'000h), WeightOutOfRange);
  EXPECT_EQ(exactly<std::chrono::nanoseconds>(2'000'000h), 2'000'000h);
  EXPECT_EQ(exactly<float>(0.1), 0.1F);
  using Instant = std::chrono::sys_time<std::chrono::nanoseconds>;
  EXPECT_THROW(exactly<Instant>(std::chrono::sys_seconds(3'000'000h)), WeightOutOfRange);
  EXPECT_THROW(exactly<std::chrono::duration<short>>(40'000s), WeightOutOfRange);
  EXPECT_THROW(exactly<std::optional<int>>(std::optional(0.5)), WeightOutOfRange);
  EXPECT_EQ(exactly<std::optional<int>>(std::optional<double>()), std::nullopt);
}

TEST(Conversions, RangesEndWhereTheirTypesDo) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  EXPECT_TRUE(fits<std::int8_t>(127) && fits<std::int8_t>(-128) && fits<std::uint8_t>(255U));
  EXPECT_FALSE(fits<std::int8_t>(128) || fits<std::int8_t>(-129) || fits<int>(0x8000'0000U));
  EXPECT_TRUE(fits<std::int64_t>(-0x1p63) && fits<std::int8_t>(127.0) && fits<unsigned>(-0.0));
  EXPECT_FALSE(fits<std::int8_t>(126.9) || fits<unsigned>(-0.5) || fits<float>(1e-60));
  EXPECT_FALSE(fits<std::int64_t>(0x1p63) || fits<unsigned>(-1.0) || fits<int>(std::nan("")));
  EXPECT_TRUE(fits<float>(infinity) && fits<float>(1ULL << 63U) && fits<float>(-3e38));
  EXPECT_FALSE(fits<int>(infinity) || fits<float>(-4e38));
  EXPECT_FALSE(fits<float>(~0ULL) || fits<float>(16'777'217) || fits<double>((1LL << 53U) + 1));
}

TEST(Conversions, AVertexInABracedListDoesNotWrap) {
  constexpr std::int64_t wraps_to_one = (std::int64_t{1} << 32U) + 1;
  EXPECT_THROW(std::ignore = Forest::from_edges(2, {{0, wraps_to_one}}), UnknownVertex);
  EXPECT_THROW(std::ignore = Graph::from_edges(2, {{wraps_to_one, 0}}), UnknownVertex);
}

TEST(Conversions, ABracedListTakesWhateverATupleWould) {
  enum Town : std::uint8_t { here, there };
  struct Road {
    explicit(false) operator Edge() const { return {1, 2}; }
  };
  EXPECT_EQ(Forest::from_edges(4, {{here, there}, Road(), Edge{2, 3}}).tree_count(), 1);
  EXPECT_EQ(WeightedForest<int>::from_edges(3, {{0, 1, {}}, {{}, 2, 4}}).path_weight(1, 2), 4);
  EXPECT_EQ(WeightedForest<int>::from_edges(3, {std::tuple(2, 1, 5)}).weight(1, 2), 5);
}

TEST(Conversions, TermsByArithmeticAreThoseOfTheBits) {
  const auto agree = []<std::floating_point F>(F number) {
    using Any = detail::Totals<F>::Any;
    Any sum;
    detail::for_each_term_by_arithmetic(number,
                                        [&](const detail::Term& term) { sum = sum + Any(term); });
    return sum == Any::of(number) && sum.template rounded<F>() == number;
  };
  using Limits = std::numeric_limits<long double>;
  for (const long double number :
       {0.0L, -0.1L, 1e20L, 1e-40L, 3e-320L, (Limits::max)(), 3 * Limits::denorm_min()}) {
    EXPECT_TRUE(agree(number)) << number;
    EXPECT_TRUE(number > 1e30L || (agree(double(number)) && agree(float(number)))) << number;
  }
}

TEST(Bounds, MinAndMaxTakeDurationsAndTimePoints) {
  using Seconds = std::chrono::duration<double>;
  using Instant = std::chrono::sys_seconds;
  static_assert(Bounded<Seconds> && Bounded<Instant> && !Bounded<std::string>);
  static_assert(!detail::TimePoint<std::chrono::system_clock>);  // though it names a duration
  EXPECT_EQ(Min<std::chrono::seconds>::identity(), std::chrono::seconds::max());
  EXPECT_EQ(Max<Instant>::identity(), Instant::min());
  EXPECT_EQ(Max<Seconds>::identity().count(), -std::numeric_limits<double>::infinity());
  EXPECT_EQ(BasicForest<Min<std::chrono::seconds>>(2).set_value(1, 5s).link(0, 1).tree_fold(0), 5s);
}

TEST(Bounds, TheSumOfTruthsIsWhetherAnyHolds) {
  EXPECT_TRUE(Sum<bool>::combine(true, true) && Sum<bool>::combine(false, true));
  EXPECT_FALSE(Sum<bool>::combine(Sum<bool>::identity(), false));
}

}  // namespace
}  // namespace funseqset::properties::conversions_test
