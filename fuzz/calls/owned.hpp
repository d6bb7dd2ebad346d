// A number that lives on the heap, so that any copy of it may fail, and a lost one leaks.
#pragma once

#include <compare>
#include <cstdint>
#include <funseqset/monoid.hpp>
#include <memory>

#include "harness/engines/hooks.hpp"

namespace funseqset::calls {

/// Each comparison counts as a visit.
class Owned {
 public:
  Owned() = default;
  template <detail::Number From>
  explicit(false) Owned(From number) : box_(std::make_unique<std::int64_t>(std::int64_t(number))) {}
  Owned(const Owned& other)
      : box_(other.box_ ? std::make_unique<std::int64_t>(*other.box_) : nullptr) {}
  Owned(Owned&&) noexcept = default;
  Owned& operator=(const Owned& other) { return *this = Owned(other); }
  Owned& operator=(Owned&&) noexcept = default;

  [[nodiscard]] std::int64_t get() const { return box_ ? *box_ : 0; }
  explicit operator double() const { return double(get()); }

  friend Owned operator+(const Owned& a, const Owned& b) { return a.get() + b.get(); }
  friend Owned operator-(const Owned& a, const Owned& b) { return a.get() - b.get(); }
  friend bool operator==(const Owned& a, const Owned& b) { return (a <=> b) == 0; }
  friend std::strong_ordering operator<=>(const Owned& a, const Owned& b) {
    return ++harness::visits, a.get() <=> b.get();
  }

 private:
  std::unique_ptr<std::int64_t> box_;
};

/// Its `combine` may be made to throw.
using OwnedSum = harness::HookedSum<Owned>;

/// The geometries of the call targets, which all count their visits.
using Usual = harness::Hooked<>;
using Middle = harness::Hooked<harness::MiddleGeometry>;
using Smallest = harness::Hooked<SmallestGeometry>;

inline constexpr harness::Prices usual = harness::Prices::of(harness::Width::usual, 16);
inline constexpr harness::Prices middle = harness::Prices::of(harness::Width::middle, 16);
inline constexpr harness::Prices smallest = harness::Prices::of(harness::Width::smallest, 16);

}  // namespace funseqset::calls
