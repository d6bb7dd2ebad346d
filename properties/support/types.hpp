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

}  // namespace funseqset::properties
