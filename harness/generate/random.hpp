#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <random>
#include <ranges>
#include <utility>

#include "../language/range.hpp"

namespace funseqset::harness {

/// The same numbers from a seed everywhere, which the standard distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  std::uint64_t next() { return engine_(); }

  /// From 0 to bound - 1.
  template <std::unsigned_integral T>
  T below(T bound) {
    return static_cast<T>(next() % bound);
  }

  std::int64_t between(Range range) { return above(range.least, gap_of(range)); }
  /// Each number of digits above the least is about as likely as any other.
  std::int64_t of_any_size(Range range) {
    const std::uint64_t gap = gap_of(range);
    return above(range.least, gap >> below(std::clamp(unsigned(std::bit_width(gap)), 1U, 64U)));
  }

  bool one_in(std::uint64_t n) { return below(n) == 0; }

  template <std::ranges::random_access_range Items>
  void shuffle(Items& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  // These wrap, and so need no wider type: the library's tests also run on 32-bit machines.
  static std::uint64_t gap_of(Range range) {
    return std::uint64_t(range.most) - std::uint64_t(range.least);
  }
  std::int64_t above(std::int64_t least, std::uint64_t gap) {
    return std::int64_t(std::uint64_t(least) + (gap + 1 == 0 ? next() : below(gap + 1)));
  }

  std::mt19937_64 engine_;
};

}  // namespace funseqset::harness
