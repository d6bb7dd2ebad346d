// Reading a stretch of a tour through its measures, without changing the tree.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/tree_ref.hpp>
#include <optional>
#include <utility>

namespace funseqset::detail {

/// Works on one tree of two or more vertices. Stretches run round the cycle, from one element up
/// to but not including another; from an element to itself is the whole cycle.
template <ForestPolicy P>
class TourScan {
  using State = Store<P>;
  using Measure = State::Measure;

 public:
  TourScan(const State& store, const TreeRef& tree) : store_(store), tree_(tree) {}

  [[nodiscard]] bool within(Element from, Element to, Element x) const {
    const Path a = path_to(from);
    const Path b = path_to(to);
    const Path p = path_to(x);
    return before(a, b) ? before(a, p) && before(p, b) : before(a, p) || before(p, b);
  }

  /// Adds up the stretch until `stop` holds for the total, and returns the vertex that made it
  /// hold. `stop` must be monotonic.
  std::optional<Vertex> scan(Element from, Element to, std::predicate<const Measure&> auto& stop) {
    const Path a = path_to(from);
    const Path b = path_to(to);
    if (before(a, b)) return scan_tree(a.begin(), b.begin(), stop);
    FUNSEQSET_REACH(from != to && a.size() > 2,
                    "tour: a stretch goes round the end of a deep tour");
    const auto found = scan_tree(a.begin(), nullptr, stop);
    return found ? found : scan_tree(nullptr, b.begin(), stop);
  }

  [[nodiscard]] const Measure& total() const { return total_; }

 private:
  /// Positions from the top down: the digit's slot, if there is a tour, then one in each node.
  using Path = InlineVector<std::uint32_t, State::max_height + 1>;
  /// The rest of a path that bounds the scan, or null where the scan is not bounded.
  using Bound = const std::uint32_t*;

  [[nodiscard]] Path path_to(Element x) const {
    FUNSEQSET_ASSERT(tree_.leaf);
    NodeId node = store_.leaf_of(x);
    Path path;
    path.push_back(store_.leaf(node).position(x));
    for (Parent above = store_.parent(node); above.is_branch(); above = store_.parent(node)) {
      path.push_back(store_.branch(above.branch()).position(node));
      node = above.branch();
    }
    if (tree_.tour) path.push_back(store_.tour(tree_.tour).slot_of(node));
    std::reverse(&path[0], &path[0] + path.size());
    return path;
  }

  static bool before(const Path& a, const Path& b) {
    return std::ranges::lexicographical_compare(a, b);
  }

  std::optional<Vertex> scan_tree(Bound low, Bound high,
                                  std::predicate<const Measure&> auto& stop) {
    if (!tree_.tour) return scan_node(tree_.leaf, low, high, stop);
    const auto& spine = store_.tour(tree_.tour);
    const auto digit = [&](std::uint32_t slot) -> const auto& { return spine.digit(slot); };
    return scan_children(digit, spine.slots(), low, high, stop);
  }

  std::optional<Vertex> scan_node(NodeId node, Bound low, Bound high,
                                  std::predicate<const Measure&> auto& stop) {
    if (!node.is_leaf()) {
      const auto& branch = store_.branch(node);
      const auto child = [&](std::uint32_t i) -> const auto& { return branch.items[i]; };
      return scan_children(child, branch.size, low, high, stop);
    }
    const auto leaf = store_.leaf(node);
    for (std::uint32_t i = low ? *low : 0; i < (high ? *high : leaf.size); ++i) {
      store_.add(total_, leaf.items[i]);
      if (leaf.items[i].is_vertex() && stop(std::as_const(total_))) return leaf.items[i].record();
    }
    return std::nullopt;
  }

  std::optional<Vertex> scan_children(std::invocable<std::uint32_t> auto child_at,
                                      std::uint32_t count, Bound low, Bound high,
                                      std::predicate<const Measure&> auto& stop) {
    for (std::uint32_t i = low ? *low : 0; i < (high ? *high + 1 : count); ++i) {
      const auto& child = child_at(i);
      const Bound child_low = low && i == *low ? low + 1 : nullptr;
      const Bound child_high = high && i == *high ? high + 1 : nullptr;
      if (!child || (!child_low && !child_high && step_over(child, stop))) continue;
      if (const auto found = scan_node(child.id, child_low, child_high, stop)) return found;
    }
    return std::nullopt;
  }

  bool step_over(const State::Child& part, std::predicate<const Measure&> auto& stop) {
    FUNSEQSET_ASSERT(part);
    Measure after = total_;
    State::add(after, part);
    if (stop(std::as_const(after))) return false;
    total_ = std::move(after);
    return true;
  }

  const State& store_;
  TreeRef tree_;
  Measure total_ = State::nothing();
};

}  // namespace funseqset::detail
