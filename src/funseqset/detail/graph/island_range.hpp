#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/partition.hpp>
#include <funseqset/detail/graph/pieces.hpp>
#include <funseqset/detail/value_iterator.hpp>
#include <memory>
#include <ranges>
#include <utility>

namespace funseqset::detail {

template <VertexMonoid M, ForestGeometry G>
class IslandCursor {
  using Vertices = Pieces<M, G>::Vertices;

 public:
  IslandCursor() = default;
  IslandCursor(const Pieces<M, G>& pieces, std::uint32_t stretch) : pieces_(&pieces) {
    enter(stretch);
  }

  IslandCursor(const Partition& partition, Vertex v) : partition_(&partition), stretch_(v) {}

  Vertex operator*() const { return partition_ ? stretch_ : *at_; }
  void advance() {
    if (partition_) {
      stretch_ = partition_->next_in_part(stretch_);
    } else if (at_.advance(); at_ == Vertices()) {
      enter(pieces_->stretch(stretch_).next);
    }
  }
  friend bool operator==(const IslandCursor& a, const IslandCursor& b) {
    return a.stretch_ == b.stretch_ && a.at_ == b.at_;
  }

 private:
  void enter(std::uint32_t stretch) {
    stretch_ = stretch;
    if (stretch != no_id) at_ = pieces_->vertices(pieces_->stretch(stretch));
  }

  const Pieces<M, G>* pieces_ = nullptr;
  const Partition* partition_ = nullptr;
  std::uint32_t stretch_ = no_id;  // or in a partition, the vertex
  Vertices at_;
};

/// The vertices of a group of pieces, whose version it holds as `TourRange` does; or of a part of a
/// partition.
template <VertexMonoid M, ForestGeometry G>
class IslandRange : public std::ranges::view_interface<IslandRange<M, G>> {
 public:
  using iterator = ValueIterator<std::shared_ptr<const void>, IslandCursor<M, G>>;

  IslandRange(std::shared_ptr<const Pieces<M, G>> pieces, std::uint32_t group)
      : pieces_(std::move(pieces)), group_(group) {}

  IslandRange(std::shared_ptr<const Partition> partition, std::uint32_t part)
      : partition_(std::move(partition)), group_(part) {}

  [[nodiscard]] iterator begin() const {
    if (partition_) return {partition_, {*partition_, partition_->parts()[group_].first}};
    return pieces_ ? iterator(pieces_, {*pieces_, (*pieces_)[group_].first}) : end();
  }
  [[nodiscard]] iterator end() const { return {}; }
  [[nodiscard]] std::size_t size() const {
    if (partition_) return partition_->parts()[group_].size;
    return pieces_ ? (*pieces_)[group_].size : 0;
  }
  [[nodiscard]] bool contains(GivenVertex v) const {
    if (partition_) return partition_->part_of(v) == group_;
    return pieces_ && v < pieces_->store().vertices.size() && pieces_->group_of(v) == group_;
  }

 private:
  std::shared_ptr<const Pieces<M, G>> pieces_;
  std::shared_ptr<const Partition> partition_;
  std::uint32_t group_;
};

}  // namespace funseqset::detail
