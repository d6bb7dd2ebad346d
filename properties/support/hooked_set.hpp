// The hooks of harness/engines/hooks.hpp for `PaperForest`, whose monoid is the union of its sets.
#pragma once

#include <concepts>
#include <cstddef>

#include "harness/engines/hooks.hpp"

namespace funseqset::properties {

/// A union may fail, and counts as a visit to each element.
template <template <std::totally_ordered> class Base>
struct HookedSets {
  template <std::totally_ordered T>
  struct Set {
    Set() = default;
    explicit Set(T element) : set(element), size(1) {}
    [[nodiscard]] bool contains(const T& element) const { return set.contains(element); }
    [[nodiscard]] Set unite(const Set& other) const {
      harness::may_fail();
      Set both;
      both.set = set.unite(other.set);
      harness::visits += both.size = size + other.size;
      return both;
    }

    Base<T> set;
    std::size_t size = 0;
  };
};

}  // namespace funseqset::properties
