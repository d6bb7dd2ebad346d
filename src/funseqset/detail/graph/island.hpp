// What `BasicGraph::islands` gives. Its public name is a member of the graph, since programs about
// outages are likely to have an `Island` of their own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/island_range.hpp>
#include <utility>

namespace funseqset::detail {

template <VertexMonoid M>
struct IslandFold {
  M::value_type fold = typename M::value_type();  ///< Of the island's values.
};
template <>
struct IslandFold<NoValues> {};

/// One of the parts into which an outage would split a component. It stays valid after the graph
/// is gone. If the graph has values, it has their `fold`.
template <VertexMonoid M, ForestGeometry G>
class Island : public IslandFold<M> {
 public:
  using VertexRange = IslandRange<M, G>;

  Island(VertexRange all, Vertex end, std::size_t number)
      : size(all.size()), vertex(end), component(number), vertices_(std::move(all)) {}

  std::size_t size;       ///< How many vertices it has.
  Vertex vertex;          ///< One of them, which is an end of a removed edge.
  std::size_t component;  ///< Numbers the components that split, from 0.

  /// A sized forward range. A pass is O(1) a vertex, and O(log n) for each removed edge.
  [[nodiscard]] VertexRange vertices() const { return vertices_; }
  /// O(log n).
  [[nodiscard]] bool contains(GivenVertex v) const { return vertices_.contains(v); }

 private:
  VertexRange vertices_;
};

}  // namespace funseqset::detail
