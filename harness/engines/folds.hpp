// The monoid with which our engines answer every fold of the trace language.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "../language/op.hpp"
#include "../runner/fuse.hpp"

namespace funseqset::harness {

struct Folds {
  struct value_type {
    value_type() = default;
    explicit value_type(std::int64_t value) : sum(value), min(value), max(value), bits(value) {}

    Wide sum = 0;
    std::int64_t min = std::numeric_limits<std::int64_t>::max();
    std::int64_t max = std::numeric_limits<std::int64_t>::min();
    std::int64_t bits = 0;
    friend bool operator==(const value_type&, const value_type&) = default;
  };

  static value_type identity() { return {}; }
  static value_type combine(value_type a, const value_type& b) {
    may_fail();
    a.sum += b.sum;
    a.min = std::min(a.min, b.min);
    a.max = std::max(a.max, b.max);
    a.bits ^= b.bits;  // NOLINT(*-signed-bitwise)
    return a;
  }
};

using Fold = Folds::value_type;

}  // namespace funseqset::harness
