#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/adjacency.hpp>
#include <funseqset/detail/tour/store.hpp>
#include <funseqset/detail/value_iterator.hpp>
#include <ranges>
#include <utility>

namespace funseqset::detail {

/// The far end of each copy of each edge of a vertex. It holds its version, as `TourRange` does.
template <VertexMonoid M, ForestGeometry G>
class NeighbourRange : public std::ranges::view_interface<NeighbourRange<M, G>> {
  using State = Store<GraphPolicy<M, G>>;

 public:
  /// It stays valid for as long as any handle has the version.
  class iterator : public ValueIterator<iterator, Vertex> {
   public:
    iterator() = default;
    iterator(const Adjacency<G>& all, Vertex v)
        : all_(&all), walk_(all, v), edge_(walk_.next(all)) {}

    Vertex operator*() const { return all_->edges[edge_.index].other(walk_.vertex()); }
    /// Which of the parallel edges to that vertex this is, from 0.
    [[nodiscard]] std::uint32_t copy() const { return copy_; }

    iterator& operator++() {
      if (++copy_ < all_->edges[edge_.index].copies) return *this;
      edge_ = walk_.next(*all_);
      copy_ = 0;
      return *this;
    }
    friend bool operator==(const iterator& a, const iterator& b) {
      return a.edge_ == b.edge_ && a.copy_ == b.copy_;
    }

   private:
    const Adjacency<G>* all_ = nullptr;
    Adjacency<G>::Walk walk_;
    EdgeId edge_;
    std::uint32_t copy_ = 0;
  };

  NeighbourRange(Versioned<State, G> store, Vertex v) : store_(std::move(store)), vertex_(v) {}

  [[nodiscard]] iterator begin() const { return {store_->annex, vertex_}; }
  [[nodiscard]] iterator end() const { return {}; }

 private:
  Versioned<State, G> store_;
  Vertex vertex_;
};

}  // namespace funseqset::detail
