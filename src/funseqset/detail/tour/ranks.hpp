// A tree's vertices, numbered in the order in which its nodes hold them.
#pragma once

#include <algorithm>
#include <array>
#include <compare>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/store.hpp>

namespace funseqset::detail {

/// Where an element is held, which need not be counted from the start of its tour.
struct Location {
  std::uint32_t tree;  // the bits of its tour, or of its only leaf
  std::uint32_t rank;  // the vertices before it
  friend auto operator<=>(const Location&, const Location&) = default;
};

/// It is no lone vertex.
template <ForestPolicy P>
Location locate(const Store<P>& store, Element x) {
  NodeId node = store.leaf_of(x);
  std::uint32_t rank = 0;
  const auto leaf = store.leaf(node);
  for (const Element* at = leaf.items; *at != x; ++at) {
    FUNSEQSET_ASSERT(at + 1 < leaf.items + leaf.size);
    rank += at->is_vertex() ? 1U : 0U;
  }
  Parent above = store.parent(node);
  for (; above.is_branch(); above = store.parent(node)) {
    const auto& branch = store.branch(above.branch());
    for (const auto* at = branch.items.data(); at->id != node; ++at) {
      FUNSEQSET_ASSERT(at + 1 < branch.items.data() + branch.size);
      rank += at->measure.size;
    }
    node = above.branch();
  }
  if (!above) return {node.bits, rank};
  const auto& spine = store.tour(above);
  for (std::uint32_t slot = 0; spine.digit(slot).id != node; ++slot)
    rank += spine.digit(slot).measure.size;
  FUNSEQSET_REACH(rank > 0xFFFF, "outage: a rank does not fit in 16 bits");
  return {above.bits, rank};
}

/// Visits values that together fold the vertices of ranks [first, last) in a tree.
template <ForestPolicy P, std::invocable<const typename P::Monoid::value_type&> Visit>
class RankedValues {
 public:
  RankedValues(const Store<P>& store, std::uint32_t first, std::uint32_t last, Visit& visit)
      : store_(store), first_(first), last_(last), visit_(visit) {}

  void of_tree(std::uint32_t tree) {
    if (tree < top_bit || NodeId{tree}.is_twig()) return of_node({tree});
    const auto& spine = store_.tour({tree});
    for (std::uint32_t slot = 0; slot < spine.slots() && rank_ < last_; ++slot)
      of_child(spine.digit(slot));
  }

 private:
  void of_child(const Store<P>::Child& child) {
    const std::uint32_t end = rank_ + child.measure.size;
    if (end > (std::max)(rank_, first_))
      rank_ >= first_&& end <= last_ ? visit_(child.value()) : of_node(child.id);
    rank_ = end;
  }

  void of_node(NodeId node) {
    FUNSEQSET_ASSERT(node && rank_ < last_);
    if (!node.is_leaf()) {
      const auto& branch = store_.branch(node);
      for (std::uint32_t i = 0; i < branch.size && rank_ < last_; ++i) of_child(branch.items[i]);
      return;
    }
    // Vertices and arcs alternate at random, so they are told apart without a branch.
    std::array<Vertex, P::Geometry::leaf_capacity> vertices;
    std::uint32_t count = 0;
    for (const Element x : store_.leaf(node).span()) {
      vertices[count] = x.record();
      count += x.is_vertex() ? 1U : 0U;
    }
    for (std::uint32_t rank = (std::max)(rank_, first_); rank < (std::min)(rank_ + count, last_);
         ++rank)
      visit_(store_.values[vertices[rank - rank_]]);
  }

  const Store<P>& store_;
  std::uint32_t first_;
  std::uint32_t last_;
  Visit& visit_;
  std::uint32_t rank_ = 0;
};

}  // namespace funseqset::detail
