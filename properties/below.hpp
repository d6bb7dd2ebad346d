#pragma once

#include <rapidcheck.h>

#include <concepts>

namespace funseqset::properties {

/// Even at any test size, and shrinking towards 0.
template <std::integral T>
rc::Gen<T> numbers_below(T bound) {
  return rc::gen::resize(rc::kNominalSize, rc::gen::inRange<T>(0, bound));
}

/// One of them, within a property.
template <std::integral T>
T below(T bound) {
  return *numbers_below(bound);
}

}  // namespace funseqset::properties
