#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "../../oracle/tour.hpp"

namespace funseqset::harness {

using oracle::Vertex;

/// Stored fuzz inputs depend on these numbers and on `parent_in`: only add to them.
enum class Shape : std::uint8_t {
  path,
  star,
  caterpillar,
  binary,
  random,
  ring,
  ladder,
  grid,
  cliques
};

inline constexpr std::array<std::string_view, 5> shape_names{"path", "star", "caterpillar",
                                                             "binary", "random"};
/// The shapes after those, which only a graph can have.
inline constexpr std::array<std::string_view, 4> network_names{"ring", "ladder", "grid", "cliques"};

constexpr std::string_view name_of(Shape shape) {
  const auto i = static_cast<std::size_t>(shape);
  return i < shape_names.size() ? shape_names.at(i) : network_names.at(i - shape_names.size());
}

/// The parent of vertex i > 0 in a tree of that shape, which is below i. A random tree is a random
/// recursive tree, and takes its choice from `noise`.
constexpr Vertex parent_in(Shape shape, Vertex i, std::uint64_t noise) {
  switch (shape) {
    case Shape::path: return i - 1;
    case Shape::star: return 0;
    case Shape::caterpillar: return (i - 1) / 3 * 3;
    case Shape::binary: return (i - 1) / 2;
    default: return static_cast<Vertex>(noise % i);
  }
}

}  // namespace funseqset::harness
