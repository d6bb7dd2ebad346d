// Ranges over one tree's tour.
#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/tour/tree_ref.hpp>
#include <funseqset/detail/value_iterator.hpp>
#include <ranges>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

enum class Listing : std::uint8_t { pairs, vertices, edges };

template <ForestPolicy P, Listing What>
class TourCursor {
  using State = Store<P>;
  using Listed = std::conditional_t<What == Listing::vertices, Vertex, std::pair<Vertex, Vertex>>;

 public:
  TourCursor() = default;
  TourCursor(const State& store, Element start, std::size_t count)
      : store_(&store), current_(start), remaining_(count) {
    if (const NodeId leaf = store.leaf_of(start)) enter(leaf, store.leaf(leaf).position(start));
    skip_unlisted();
  }

  Listed operator*() const {
    if constexpr (What == Listing::vertices) {
      return current_.record();
    } else {
      return store_->pair_of(current_);
    }
  }
  void advance() {
    if (--remaining_ > 0) step();
    skip_unlisted();
  }
  friend bool operator==(const TourCursor& a, const TourCursor& b) {
    return a.remaining_ == b.remaining_;
  }

 private:
  void skip_unlisted() {
    if constexpr (What == Listing::vertices) {
      while (remaining_ > 0 && !current_.is_vertex()) step();
    } else if constexpr (What == Listing::edges) {
      while (remaining_ > 0 && current_.place() != 0) step();
    }
  }

  void enter(NodeId leaf, std::uint32_t position) {
    id_ = leaf;
    leaf_ = store_->leaf(leaf);
    position_ = position;
  }

  void step() {
    if (++position_ == leaf_.size) enter(next_leaf(), 0);
    current_ = leaf_.items[position_];
  }

  [[nodiscard]] NodeId next_leaf() const {
    NodeId node = id_;
    Parent above = store_->parent(node);
    for (; above.is_branch(); above = store_->parent(node)) {
      const auto& branch = store_->branch(above.branch());
      const std::uint32_t next = branch.position(node) + 1;
      if (next < branch.size) return store_->first_leaf(branch.items[next].id);
      node = above.branch();
    }
    if (!above) return node;  // round a lone leaf
    const auto& spine = store_->tour(above);
    return store_->first_leaf(spine, spine.slot_of(node) + 1);
  }

  const State* store_ = nullptr;
  State::LeafView leaf_;
  NodeId id_;
  std::uint32_t position_ = 0;
  Element current_{};
  std::size_t remaining_ = 0;
};

/// It and its iterators hold their version, so they stay valid when the forest is updated or
/// destroyed. One that was moved from is empty.
template <ForestPolicy P, Listing What>
class TourRange : public std::ranges::view_interface<TourRange<P, What>> {
  using State = Store<P>;

 public:
  using iterator = ValueIterator<Versioned<State, typename P::Geometry>, TourCursor<P, What>>;

  TourRange(Versioned<State, typename P::Geometry> store, const TreeRef& tree)
      : store_(std::move(store)),
        start_(start_of(*store_, tree)),
        vertex_count_(size_of(*store_, tree)) {}
  /// The subtree of that many vertices that follows an arc.
  TourRange(Versioned<State, typename P::Geometry> store, Element arc, std::uint32_t vertex_count)
    requires(What == Listing::vertices)
      : store_(std::move(store)), start_(arc), vertex_count_(vertex_count) {}

  [[nodiscard]] iterator begin() const {
    return store_ ? iterator(store_, {*store_, start_, size()}) : end();
  }
  [[nodiscard]] iterator end() const { return {}; }
  [[nodiscard]] std::size_t size() const {
    if (!store_) return 0;
    if constexpr (What == Listing::pairs) return State::tour_length(vertex_count_);
    return What == Listing::vertices ? vertex_count_ : vertex_count_ - 1;
  }

 private:
  Versioned<State, typename P::Geometry> store_;
  Element start_;
  std::uint32_t vertex_count_;
};

}  // namespace funseqset::detail
