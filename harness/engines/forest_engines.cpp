#include "../runner/fuse.hpp"
#include "engines.hpp"
#include "inspected_forest.hpp"

namespace funseqset::harness {
namespace {

/// Sums of a type so large that the library keeps it on the heap.
struct BulkySum {
  struct value_type {
    value_type() = default;
    explicit(false) value_type(Wide from) : number(from) {}
    explicit(false) operator Wide() const { return number; }
    bool operator==(const value_type& other) const { return number == other.number; }

    Wide number = 0;
    std::array<char, 256> ballast{};
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    may_fail();
    return a.number + b.number;
  }
};

}  // namespace

EngineSpec fast_engine() { return InspectedForest<InvertibleSum>::spec("fast", 0); }
EngineSpec tiny_engine() { return InspectedForest<Sum<Wide>, SmallestGeometry>::spec("tiny", 1); }
EngineSpec mid_engine() { return InspectedForest<BulkySum, MiddleGeometry>::spec("mid", 1); }
EngineSpec bare_engine() { return InspectedForest<NoValues>::spec("bare", 0); }

}  // namespace funseqset::harness
