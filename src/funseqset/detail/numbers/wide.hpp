// Sums with room to spare, so that only the result must fit in the type of the terms.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/numbers/fixed_point.hpp>
#include <funseqset/detail/numbers/kinds.hpp>
#include <limits>
#include <stdexcept>

namespace funseqset::detail {

[[noreturn]] inline void overflow() {
  throw std::overflow_error("funseqset: a sum does not fit in the type of its terms");
}

/// An unsigned type wraps, and a user's has its own rules. So those get no more room.
template <std::semiregular T>
struct Wide {
  static Wide of(const T& x) { return {x}; }
  friend Wide operator+(const Wide& a, const Wide& b) { return {static_cast<T>(a.sum + b.sum)}; }
  friend bool operator==(const Wide&, const Wide&) = default;

  /// By doubling, which needs only `+`.
  [[nodiscard]] Wide times(std::uint32_t count) const {
    Wide total;
    for (Wide power = *this; count > 0; count /= 2) {
      if (count % 2 == 1) total = total + power;
      if (count > 1) power = power + power;
    }
    return total;
  }
  [[nodiscard]] bool fits() const { return true; }
  [[nodiscard]] T narrow() const { return sum; }

  T sum = T();
};

/// An exact group, which holds any sum of 2^32 terms.
template <std::semiregular T>
  requires SignedInteger<T> && (!TimePoint<T>)
struct Wide<T> {
  using Bits = FixedPoint<0, std::numeric_limits<Ticks<T>>::digits + 32>;

  static Wide of(const T& x) { return {Bits::of_integer(ticks(x))}; }
  friend Wide operator+(const Wide& a, const Wide& b) { return {a.sum + b.sum}; }
  friend Wide operator-(const Wide& a, const Wide& b) { return {a.sum - b.sum}; }
  friend bool operator==(const Wide&, const Wide&) = default;

  [[nodiscard]] Wide times(std::uint32_t count) const { return {sum.times(count)}; }
  [[nodiscard]] bool fits() const { return of(narrow()) == *this; }
  [[nodiscard]] T narrow() const { return T(sum.template wrapped<Ticks<T>>()); }

  Bits sum;
};

/// It rounds as T does. Beside that it keeps the same sum at a smaller scale, in which no partial
/// sum is infinite unless a term is.
template <std::semiregular T>
  requires Inexact<T> && (!TimePoint<T>)
struct Wide<T> {
  using F = Ticks<T>;
  static constexpr F scale = 0x1p34F;

  static Wide of(const T& x) { return {ticks(x), ticks(x) / scale}; }
  friend Wide operator+(const Wide& a, const Wide& b) {
    return {a.sum + b.sum, a.scaled + b.scaled};
  }
  friend bool operator==(const Wide&, const Wide&) = default;

  /// None of an infinity is 0.
  [[nodiscard]] Wide times(std::uint32_t count) const {
    return count == 0 ? Wide() : Wide{sum * static_cast<F>(count), scaled * static_cast<F>(count)};
  }
  [[nodiscard]] bool fits() const { return true; }
  [[nodiscard]] T narrow() const { return T(std::isfinite(sum) ? sum : scaled * scale); }

  F sum = 0;
  F scaled = 0;
};

/// Throws `std::overflow_error`.
template <std::semiregular T>
T checked(const Wide<T>& sum) {
  if (!sum.fits()) overflow();
  return sum.narrow();
}

}  // namespace funseqset::detail
