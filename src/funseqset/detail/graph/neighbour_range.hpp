#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/adjacency.hpp>
#include <funseqset/detail/tour/store.hpp>
#include <funseqset/detail/value_iterator.hpp>
#include <ranges>
#include <utility>

namespace funseqset::detail {

template <ForestGeometry G>
class NeighbourCursor {
 public:
  NeighbourCursor() = default;
  NeighbourCursor(const Adjacency<G>& all, Vertex v)
      : all_(&all), walk_(all, v), edge_(walk_.next(all)) {}

  Vertex operator*() const { return all_->edges[edge_.index].other(walk_.vertex()); }
  /// Which of the parallel edges to that vertex this is, from 0.
  [[nodiscard]] std::uint32_t copy() const { return copy_; }

  void advance() {
    if (++copy_ < all_->edges[edge_.index].copies) return;
    edge_ = walk_.next(*all_);
    copy_ = 0;
  }
  friend bool operator==(const NeighbourCursor& a, const NeighbourCursor& b) {
    return a.edge_ == b.edge_ && a.copy_ == b.copy_;
  }

 private:
  const Adjacency<G>* all_ = nullptr;
  Adjacency<G>::Walk walk_;
  EdgeId edge_;
  std::uint32_t copy_ = 0;
};

/// The far end of each copy of each edge of a vertex. It holds its version, as `TourRange` does.
template <VertexMonoid M, ForestGeometry G>
class NeighbourRange : public std::ranges::view_interface<NeighbourRange<M, G>> {
  using State = Store<GraphPolicy<M, G>>;

 public:
  using Cursor = NeighbourCursor<G>;
  using iterator = ValueIterator<Versioned<State, G>, Cursor>;

  NeighbourRange(Versioned<State, G> store, Vertex v) : store_(std::move(store)), vertex_(v) {}

  [[nodiscard]] iterator begin() const {
    return store_ ? iterator(store_, {store_->annex, vertex_}) : end();
  }
  [[nodiscard]] iterator end() const { return {}; }

 private:
  Versioned<State, G> store_;
  Vertex vertex_;
};

}  // namespace funseqset::detail
