// Trees to count work on, and the geometry that counts it.
#pragma once

#include <funseqset/forest.hpp>
#include <vector>

#include "harness/generate/random.hpp"
#include "harness/generate/shape.hpp"

namespace funseqset::properties {

inline std::size_t visits = 0;  // NOLINT(*-non-const-global-variables)

template <ForestGeometry Base>
struct Counting : Base {
  static void on_visit() { ++visits; }
};

inline std::vector<Edge> tree_edges(harness::Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v, parent_in(shape, v, random.next()));
  random.shuffle(edges);
  return edges;
}

}  // namespace funseqset::properties
