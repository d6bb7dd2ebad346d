#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "../language/op.hpp"

namespace funseqset::harness {

/// Stored fuzz inputs depend on these numbers and on `parent_in`: only add to them.
enum class Shape : std::uint8_t { path, star, caterpillar, binary, random };

inline constexpr std::array<std::string_view, 5> shape_names{"path", "star", "caterpillar",
                                                             "binary", "random"};

/// The parent of vertex i > 0 in a tree of that shape, which is below i. A random tree is a random
/// recursive tree, and takes its choice from `noise`.
constexpr Vertex parent_in(Shape shape, Vertex i, std::uint64_t noise) {
  switch (shape) {
    case Shape::path: return i - 1;
    case Shape::star: return 0;
    case Shape::caterpillar: return (i - 1) / 3 * 3;
    case Shape::binary: return (i - 1) / 2;
    case Shape::random: break;
  }
  return static_cast<Vertex>(noise % i);
}

}  // namespace funseqset::harness
