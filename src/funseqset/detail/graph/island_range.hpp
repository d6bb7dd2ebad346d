#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/pieces.hpp>
#include <funseqset/detail/value_iterator.hpp>
#include <memory>
#include <ranges>
#include <utility>

namespace funseqset::detail {

/// The vertices of a group of pieces. It holds their version, as `TourRange` does.
template <VertexMonoid M, ForestGeometry G>
class IslandRange : public std::ranges::view_interface<IslandRange<M, G>> {
  using Vertices = Pieces<M, G>::Vertices;

 public:
  /// It stays valid for as long as the range, or any island of the same outage.
  class iterator : public ValueIterator<iterator, Vertex> {
   public:
    iterator() = default;
    iterator(const Pieces<M, G>& pieces, std::uint32_t stretch) : pieces_(&pieces) {
      enter(stretch);
    }

    Vertex operator*() const { return *at_; }
    iterator& operator++() {
      if (++at_ == Vertices()) enter(pieces_->stretch(stretch_).next);
      return *this;
    }
    friend bool operator==(const iterator& a, const iterator& b) {
      return a.stretch_ == b.stretch_ && a.at_ == b.at_;
    }

   private:
    void enter(std::uint32_t stretch) {
      stretch_ = stretch;
      if (stretch != no_id) at_ = pieces_->vertices(pieces_->stretch(stretch));
    }

    const Pieces<M, G>* pieces_ = nullptr;
    std::uint32_t stretch_ = no_id;
    Vertices at_;
  };

  IslandRange(std::shared_ptr<const Pieces<M, G>> pieces, std::uint32_t group)
      : pieces_(std::move(pieces)), group_(group) {}

  [[nodiscard]] iterator begin() const { return {*pieces_, (*pieces_)[group_].first}; }
  [[nodiscard]] iterator end() const { return {}; }
  [[nodiscard]] std::size_t size() const { return (*pieces_)[group_].size; }
  [[nodiscard]] bool contains(Vertex v) const {
    return v < pieces_->store().vertices.size() && pieces_->group_of(v) == group_;
  }

 private:
  std::shared_ptr<const Pieces<M, G>> pieces_;
  std::uint32_t group_;
};

}  // namespace funseqset::detail
