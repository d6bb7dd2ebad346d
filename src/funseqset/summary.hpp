#pragma once

#include <concepts>
#include <cstdint>

namespace funseqset {

/// The measure of a set of vertices: how many there are, and the fold of their values.
template <std::semiregular Value>
struct Summary {
  std::uint32_t size = 0;
  [[no_unique_address]] Value value{};
};

}  // namespace funseqset
