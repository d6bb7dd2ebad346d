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

EngineSpec tiny_engine() {
  return Inspected<TinyForest, ForestChecks<HookedSum<Wide>>>::priced("tiny", Width::smallest);
}
EngineSpec mid_engine() {
  return InspectedForest<BulkySum, Hooked<MiddleGeometry>>::priced("mid", Width::middle);
}

}  // namespace funseqset::harness
