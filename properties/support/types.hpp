// The types that values and weights are tested with. Each stands for the whole numbers of a trace.
#pragma once

#include <array>
#include <bit>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <funseqset/monoid.hpp>
#include <limits>
#include <optional>
#include <stdexcept>
#include <vector>

#include "oracle/numbers.hpp"

namespace funseqset::properties {

using oracle::Wide;

/// A number modulo 2^64, as often as it fits in `Digits`. Moved from, or half copied, it differs.
template <std::regular Digits>
struct Repeated {
  Repeated() : Repeated(0) {}
  explicit Repeated(std::uint64_t number) {
    if constexpr (requires { digits.resize(3); }) digits.resize(3);
    std::ranges::fill(digits, number);
  }
  friend Repeated operator+(Repeated a, const Repeated& b) {
    for (std::size_t i = 0; i < b.digits.size(); ++i) a.digits.at(i) += b.digits[i];
    return a;
  }
  friend Repeated operator-(Repeated a, const Repeated& b) {
    for (std::size_t i = 0; i < b.digits.size(); ++i) a.digits.at(i) -= b.digits[i];
    return a;
  }
  friend bool operator==(const Repeated&, const Repeated&) = default;

  Digits digits{};
};
using OnTheHeap = Repeated<std::vector<std::uint64_t>>;
using Large = Repeated<std::array<std::uint64_t, 40>>;

/// A type that wraps: `of` a sum is the sum of `of` its terms.
template <std::regular T>
struct Coding {
  using Values = Sum<T>;
  static T of(Wide number) { return T(static_cast<std::uint64_t>(number)); }
  /// A number near this one that the type holds exactly.
  static std::int64_t nearby(std::int64_t number) { return number; }
};

/// It holds only some sums. Most numbers are small, so that many sums fit, and the rest are large.
template <std::regular I>
  requires std::signed_integral<I>
struct Coding<I> {
  using Values = Sum<I>;
  static I of(Wide number) { return static_cast<I>(number); }
  static bool fits(Wide number) { return of(number) == number; }
  static std::int64_t nearby(std::int64_t number) {
    return number != of(number) && number % 3 != 0 ? number % 5 : of(number);
  }
};

/// `of` a sum is the sum of `of` its terms, rounded once. The numbers of a trace straddle 2^-80,
/// below which weights are added another way. Sums of values depend on their order, so those are
/// maxima.
template <std::regular F>
  requires std::floating_point<F>
struct Coding<F> {
  using Values = Max<F>;
  static F of(Wide number) { return std::ldexp(static_cast<F>(number), -90); }
  static std::int64_t nearby(std::int64_t number) {
    number /= std::int64_t{2} << (static_cast<std::uint64_t>(number) % 61);
    const auto magnitude = static_cast<std::uint64_t>(std::abs(number));
    const int surplus = 64 - std::countl_zero(magnitude) - std::numeric_limits<F>::digits;
    return surplus > 0 ? number - (number % (std::int64_t{1} << unsigned(surplus))) : number;
  }
};

template <std::regular Rep, std::semiregular Period>
struct Coding<std::chrono::duration<Rep, Period>> : Coding<Rep> {
  using Time = std::chrono::duration<Rep, Period>;
  using Values = std::conditional_t<std::floating_point<Rep>, Max<Time>, Sum<Time>>;
  static Time of(Wide number) { return Time(Coding<Rep>::of(number)); }
};

/// What a fold of that exact sum gives. Nothing stands for `std::overflow_error`.
template <std::regular T>
std::optional<T> right_sum(Wide sum) {
  if constexpr (requires { Coding<T>::fits(sum); }) {
    if (!Coding<T>::fits(sum)) return std::nullopt;
  }
  return Coding<T>::of(sum);
}

template <std::invocable Ask>
std::optional<std::invoke_result_t<Ask>> unless_overflow(const Ask& ask) {
  try {
    return ask();
  } catch (const std::overflow_error&) {
    return std::nullopt;
  }
}

}  // namespace funseqset::properties
