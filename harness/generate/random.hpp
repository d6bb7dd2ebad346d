#pragma once

#include <concepts>
#include <cstdint>
#include <random>
#include <ranges>
#include <utility>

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

  bool one_in(std::uint64_t n) { return below(n) == 0; }

  template <std::ranges::random_access_range Items>
  void shuffle(Items& items) {
    for (std::size_t i = items.size(); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace funseqset::harness
