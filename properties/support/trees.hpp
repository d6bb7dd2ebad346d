// Trees to count work on.
#pragma once

#include <funseqset/forest.hpp>
#include <vector>

#include "harness/engines/hooks.hpp"
#include "harness/generate/random.hpp"
#include "harness/generate/shape.hpp"

namespace funseqset::properties {

using harness::Hooked, harness::visits;

inline std::vector<Edge> tree_edges(harness::Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v, parent_in(shape, v, random.next()));
  random.shuffle(edges);
  return edges;
}

}  // namespace funseqset::properties
