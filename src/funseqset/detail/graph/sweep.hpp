// Finding the vertices of one tree that have spare edges, through its tour.
//
// If the labels under a node cancel, no spare edge leaves that node, and so none leaves the tree
// from there. Hosts, the points along a street and whole closed regions are passed over that way.
#pragma once

#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/graph/adjacency.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/tree_ref.hpp>
#include <optional>
#include <vector>

namespace funseqset::detail {

template <VertexMonoid M, ForestGeometry G>
class Sweep {
  using State = Store<GraphPolicy<M, G>>;

 public:
  /// The tree has two or more vertices.
  Sweep(const State& store, const TreeRef& tree)
      : store_(store),
        spine_(tree.tour ? &store.tour(tree.tour) : nullptr),
        leaf_(store.leaf(tree.leaf)),
        first_(leaf_.position(Element::of(tree.vertex))),
        covered_(tree.leaf) {}

  [[nodiscard]] bool done() const { return done_; }

  /// Looks at one more vertex, outwards along the tour from the one that the tree was named by, and
  /// returns it if it has a label.
  std::optional<Vertex> step() {
    for (;;) {
      while (seen_ < leaf_.size) {
        const Element x = leaf_.items[outwards(first_, seen_++, leaf_.size)];
        if (x.is_vertex()) return labelled(x);
      }
      if (!enter_next_leaf()) return std::nullopt;
    }
  }

  /// Goes down the tour at random, and returns the vertex that it comes to if that has a label.
  [[nodiscard]] std::optional<Vertex> sample(std::uint64_t noise) const {
    const auto draw = [&](std::uint32_t bound) {
      noise = (noise ^ noise >> 29U) * 0xBF58'476D'1CE4'E5B9;
      return static_cast<std::uint32_t>(((noise >> 32U) * bound) >> 32U);
    };
    if (!spine_) return std::nullopt;
    std::uint32_t slot = 0;
    for (std::uint32_t rank = draw(spine_->vertex_count());
         rank >= spine_->digit(slot).measure.size; ++slot)
      rank -= spine_->digit(slot).measure.size;
    NodeId node = spine_->digit(slot).id;
    while (!node.is_leaf()) {
      const auto& branch = store_.branch(node);
      std::uint32_t i = draw(branch.size);
      for (std::uint32_t left = branch.size; left > 0 && !is_open(branch.items[i]); --left)
        i = (i + 1) % branch.size;
      node = branch.items[i].id;
    }
    const auto leaf = store_.leaf(node);
    for (std::uint32_t i = draw(leaf.size), left = leaf.size; left > 0; --left, ++i) {
      if (const Element x = leaf.items[i % leaf.size]; x.is_vertex()) return labelled(x);
    }
    return std::nullopt;
  }

 private:
  /// The nth nearest place to `centre`, going round.
  static std::uint32_t outwards(std::uint32_t centre, std::uint32_t n, std::uint32_t size) {
    FUNSEQSET_ASSERT(centre < size && n < size);
    return (n % 2 == 1 ? centre + ((n + 1) / 2) : centre + size - (n / 2)) % size;
  }
  static bool is_open(const State::Child& child) { return !child.value().label.mark.is_zero(); }

  [[nodiscard]] std::optional<Vertex> labelled(Element x) const {
    FUNSEQSET_ASSERT(x.is_vertex());
    if (store_.values[x.record()].label.mark.is_zero()) return std::nullopt;
    return x.record();
  }

  /// Stacks `count` children, so that those nearest to `centre` come off first.
  void stack(std::invocable<std::uint32_t> auto child, std::uint32_t count, std::uint32_t centre,
             std::uint32_t nearest) {
    for (std::uint32_t n = count; n-- > nearest;) {
      const auto& each = child(outwards(centre, n, count));
      if (is_open(each)) pending_.push_back(each.id);
    }
  }

  void widen() {
    FUNSEQSET_ASSERT(covered_);
    const Parent above = store_.parent(covered_);
    if (above.is_branch()) {
      const auto& branch = store_.branch(above.branch());
      stack([&](std::uint32_t i) -> const auto& { return branch.items[i]; }, branch.size,
            branch.position(covered_), 1);
    } else if (above) {
      stack([&](std::uint32_t i) -> const auto& { return spine_->digit(i); }, spine_->slots(),
            spine_->slot_of(covered_), 1);
    }
    covered_ = above.is_branch() ? above.branch() : NodeId();
  }

  bool enter_next_leaf() {
    for (;;) {
      while (pending_.empty() && covered_) widen();
      done_ = pending_.empty();
      if (done_) return false;
      const NodeId node = pending_.back();
      pending_.pop_back();
      if (node.is_leaf()) {
        leaf_ = store_.leaf(node);
        first_ = seen_ = 0;
        return true;
      }
      const auto& branch = store_.branch(node);
      FUNSEQSET_REACH(true, "graph: the sweep goes down into a branch");
      stack([&](std::uint32_t i) -> const auto& { return branch.items[i]; }, branch.size, 0, 0);
    }
  }

  const State& store_;
  const State::Spine* spine_;
  State::LeafView leaf_;
  std::uint32_t first_;  // in the leaf
  std::uint32_t seen_ = 0;
  NodeId covered_;  // all under it is seen or pending; none once that is the whole tour
  std::vector<NodeId> pending_;
  bool done_ = false;
};

}  // namespace funseqset::detail
