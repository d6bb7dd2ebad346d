// Sums that never round or wrap, until they are read.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/numbers/kinds.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <limits>
#include <type_traits>

namespace funseqset::detail {

/// ±mantissa × 2^exponent.
struct Term {
  bool negative;
  std::uint64_t mantissa;
  int exponent;
};

/// Shows `visit` terms that add up to a finite number, and have no bit below its last place.
template <std::floating_point F>
void for_each_term_by_arithmetic(F number, std::invocable<Term> auto visit) {
  using Limits = std::numeric_limits<F>;
  int top = 0;
  F rest = std::frexp(number < 0 ? -number : number, &top);
  for (int left = (std::min)(Limits::digits, top - Limits::min_exponent + Limits::digits);
       left > 0 && rest != 0;) {
    const int bits = (std::min)(left, 32);
    rest = std::ldexp(rest, bits);
    const auto mantissa = static_cast<std::uint64_t>(rest);
    rest -= static_cast<F>(mantissa);
    left -= bits;
    top -= bits;
    visit(Term{number < 0, mantissa, top});
  }
}

template <class F>
concept Ieee = std::numeric_limits<F>::is_iec559 && (sizeof(F) == 4 || sizeof(F) == 8);
template <class F>
concept KnownLayout =
    Ieee<F> || (std::numeric_limits<F>::digits == 64 && std::endian::native == std::endian::little);

/// A finite number, straight from its bits.
template <KnownLayout F>
FUNSEQSET_INLINE Term term_of(F number) {
  using Limits = std::numeric_limits<F>;
  constexpr int least = Limits::min_exponent - Limits::digits - 1;
  if constexpr (Ieee<F>) {
    using Bits = std::conditional_t<sizeof(F) == 4, std::uint32_t, std::uint64_t>;
    constexpr Bits hidden = Bits{1} << unsigned{Limits::digits - 1};
    constexpr Bits sign = ~(~Bits{0} >> 1U);
    const auto bits = std::bit_cast<Bits>(number);
    const auto biased = static_cast<int>((bits & ~sign) / hidden);
    return {bits >= sign, (bits % hidden) | (biased > 0 ? hidden : 0),
            least + (std::max)(biased, 1)};
  } else {
    struct {  // the 80 bits of the x87
      std::uint64_t mantissa;
      std::uint16_t rest;
    } bits{};
    std::memcpy(&bits, &number, 10);
    return {bits.rest >= 0x8000, bits.mantissa, least + (std::max)(bits.rest % 0x8000, 1)};
  }
}

/// A multiple of 2^Low below 2^High in magnitude, in two's complement. It wraps, so it is an exact
/// group.
template <int Low, int High>
class FixedPoint {
  static constexpr std::size_t size = ((High - Low) / 64) + 1;

 public:
  FixedPoint() = default;

  /// The term must be such a number.
  FUNSEQSET_INLINE explicit FixedPoint(const Term& term) {
    FUNSEQSET_ASSERT(term.mantissa == 0 ||
                     (term.exponent >= Low && term.exponent < Low + (64 * int{size})));
    // Every limb is written, so that a short number can stay in registers.
    const auto place = static_cast<std::size_t>(term.exponent - Low);
    const std::uint64_t low = term.mantissa << (place % 64);
    const std::uint64_t high = term.mantissa >> 1U >> (~place % 64);
    for (std::size_t i = 0; i < size; ++i)
      limbs_[i] = (i == place / 64 ? low : 0) | (i == (place / 64) + 1 ? high : 0);
    if (term.negative) *this = FixedPoint() - *this;
  }

  template <std::floating_point F>
  FUNSEQSET_INLINE static FixedPoint of(F number) {
    if constexpr (KnownLayout<F>) {
      return FixedPoint(term_of(number));
    } else {
      FixedPoint sum;
      for_each_term_by_arithmetic(number, [&](const Term& term) { sum = sum + FixedPoint(term); });
      return sum;
    }
  }

  template <SignedInteger I>
    requires(Low == 0)
  FUNSEQSET_INLINE static FixedPoint of_integer(I number) {
    FixedPoint result;
    result.limbs_.back() = number < 0 ? ~std::uint64_t{0} : 0;
    // NOLINTNEXTLINE(*-signed-char-misuse): its sign is extended on purpose
    result.limbs_[0] = static_cast<std::uint64_t>(number);
    if constexpr (sizeof(I) > 8) result.limbs_[1] = static_cast<std::uint64_t>(number >> 64U);
    return result;
  }

  /// Its lowest bits.
  template <SignedInteger I>
    requires(Low == 0)
  [[nodiscard]] I wrapped() const {
    if constexpr (sizeof(I) > 8) {
      return (static_cast<I>(limbs_[1]) << 64U) | static_cast<I>(limbs_[0]);
    } else {
      return static_cast<I>(limbs_[0]);
    }
  }

  [[nodiscard]] FixedPoint times(std::uint32_t count) const {
    FixedPoint product;
    std::uint64_t carry = 0;
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint64_t low = ((limbs_[i] & 0xFFFF'FFFFU) * count) + carry;
      product.limbs_[i] = (limbs_[i] * count) + carry;
      carry = (((limbs_[i] >> 32U) * count) + (low >> 32U)) >> 32U;
    }
    return product;
  }

  /// Divided by 2^bits and rounded down, for 1 to 63 bits. It is not negative.
  [[nodiscard]] FixedPoint shifted(unsigned bits) const {
    FixedPoint result;
    for (std::size_t i = 0; i < size; ++i)
      result.limbs_[i] = limbs_[i] >> bits | (i + 1 < size ? limbs_[i + 1] << (64 - bits) : 0);
    return result;
  }

  [[nodiscard]] bool negative() const { return limbs_.back() >> 63U != 0; }

  friend FixedPoint operator+(const FixedPoint& a, const FixedPoint& b) { return add<false>(a, b); }
  friend FixedPoint operator-(const FixedPoint& a, const FixedPoint& b) { return add<true>(a, b); }
  friend bool operator==(const FixedPoint&, const FixedPoint&) = default;

  /// Shows `visit` terms that add up to it.
  void for_each_limb(std::invocable<Term> auto visit) const {
    const FixedPoint positive = magnitude();
    for (std::size_t i = 0; i < size; ++i)
      visit(Term{negative(), positive.limbs_[i], Low + (64 * static_cast<int>(i))});
  }

  /// The nearest F, and of two the even one. It must be a sum of such numbers, which needs no
  /// rounding where they are subnormal.
  template <std::floating_point F>
  [[nodiscard]] F rounded() const {
    const FixedPoint positive = magnitude();
    std::size_t used = size;
    while (used > 1 && positive.limbs_[used - 1] == 0) --used;
    int top = (64 * static_cast<int>(used)) - std::countl_zero(positive.limbs_[used - 1]);
    const int last = (std::max)(top - std::numeric_limits<F>::digits, 0);
    F kept = 0;
    while (top > last) {
      const int bits = (std::min)(top - last, 32);
      top -= bits;
      kept = (kept * static_cast<F>(std::uint64_t{1} << static_cast<unsigned>(bits))) +
             static_cast<F>(positive.bits_at(top, bits));
    }
    FUNSEQSET_REACH(last > 0 && positive.lowest_bit() == last - 1,
                    "paths: a sum lies halfway between two numbers");
    FUNSEQSET_REACH(last == 0 && kept != 0 && Low < -1000, "paths: a sum is subnormal");
    if (last > 0 && positive.bits_at(last - 1, 1) != 0 &&
        (positive.bits_at(last, 1) != 0 || positive.lowest_bit() < last - 1))
      kept += 1;
    return std::ldexp(negative() ? -kept : kept, last + Low);
  }

 private:
  template <bool Subtracting>
  FUNSEQSET_INLINE static FixedPoint add(const FixedPoint& a, const FixedPoint& b) {
    FixedPoint sum;
    std::uint64_t carry = Subtracting ? 1 : 0;
    for (std::size_t i = 0; i < size; ++i) {
      const std::uint64_t part = a.limbs_[i] + (Subtracting ? ~b.limbs_[i] : b.limbs_[i]);
      sum.limbs_[i] = part + carry;
      carry = (part < a.limbs_[i] ? 1U : 0U) + (sum.limbs_[i] < part ? 1U : 0U);
    }
    return sum;
  }

  [[nodiscard]] FixedPoint magnitude() const { return negative() ? FixedPoint() - *this : *this; }

  /// Up to 32 bits.
  [[nodiscard]] std::uint32_t bits_at(int first, int count) const {
    FUNSEQSET_ASSERT(first >= 0 && first < 64 * int{size} && count <= 32);
    const auto place = static_cast<std::size_t>(first);
    std::uint64_t bits = limbs_[place / 64] >> (place % 64);
    if ((place / 64) + 1 < size) bits |= limbs_[(place / 64) + 1] << 1U << (~place % 64);
    return static_cast<std::uint32_t>(bits % (std::uint64_t{1} << static_cast<unsigned>(count)));
  }

  /// Of anything but 0.
  [[nodiscard]] int lowest_bit() const {
    std::size_t i = 0;
    for (; limbs_[i] == 0; ++i) FUNSEQSET_ASSERT(i + 1 < size);
    return (64 * static_cast<int>(i)) + std::countr_zero(limbs_[i]);
  }

  std::array<std::uint64_t, size> limbs_{};
};

/// Zero, and magnitudes from 2^-80 up to 2^80.
template <std::floating_point F>
bool is_ordinary(F number) {
  const F magnitude = std::fabs(number);
  return (magnitude >= F(0x1p-80) && magnitude < F(0x1p80)) || magnitude == 0;
}

/// These hold any sum of 2^28 ordinary numbers, and of 2^28 finite ones.
template <std::floating_point F>
using OrdinarySum = FixedPoint<-80 - std::numeric_limits<F>::digits + 1, 80 + 28>;
template <std::floating_point F>
using FiniteSum = FixedPoint<std::numeric_limits<F>::min_exponent - std::numeric_limits<F>::digits,
                             std::numeric_limits<F>::max_exponent + 28>;

}  // namespace funseqset::detail
