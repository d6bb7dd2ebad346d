// Descending a 2-3 finger tree under a predicate on measures.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <funseqset/detail/finger/finger_nodes.hpp>
#include <utility>

namespace funseqset::detail {

template <class P, class Value>
concept PrefixPredicate = std::predicate<P&, const Value&>;

/// A test of a place between elements: on the measures before and after it, or before it alone.
template <class P, class Value>
concept PlacePredicate =
    std::predicate<P&, const Value&, const Value&> || PrefixPredicate<P, Value>;

/// One search. The predicate is false at the start of the part in hand and true at its end.
template <std::copy_constructible T, MeasureOf<T> Measure,
          PlacePredicate<typename Measure::value_type> Predicate>
class FingerSearch {
  using Ops = FingerNodes<T, Measure>;
  using Inner = Ops::Inner;
  using Value = Ops::Value;
  using Shown = Measure::value_type;
  using NodePtr = Ops::NodePtr;
  using Tree = Ops::Tree;
  using Nodes = Ops::Nodes;
  static constexpr bool reads_after = std::predicate<Predicate&, const Shown&, const Shown&>;

 public:
  struct Split {
    Tree left;
    NodePtr node;
    Tree right;
  };

  explicit FingerSearch(Predicate& predicate) : predicate_(predicate) {}

  bool holds(const Value& before, [[maybe_unused]] const Value& after) {
    // A prefix that does not fit ends the search, unless an earlier one does.
    if (!reads_after && !Inside<Measure>::fits(before)) return true;
    const Shown& left = Inside<Measure>::out(before);
    if constexpr (reads_after) {
      const Shown& right = Inside<Measure>::out(after);
      return std::invoke(predicate_, left, right);
    } else {
      return std::invoke(predicate_, left);
    }
  }

  /// The leaf that was found. Throws `std::overflow_error` if that is why.
  const NodePtr& confirmed(const NodePtr& leaf) const {
    if constexpr (!std::same_as<Value, Shown>) {
      if (!Inside<Measure>::fits(Inner::combine(before_, leaf->measure))) overflow();
    }
    return leaf;  // NOLINT(*-return-const-ref-from-parameter): it is used within the statement
  }

  /// The node, of this tree's level, across which the predicate turns true.
  const NodePtr& find(const Tree& tree) {
    const Nodes nodes = enter(*tree, [&](Part part) -> Nodes {
      if (part == Part::middle) return find(tree->middle)->children.span();
      return part == Part::front ? tree->front.span() : tree->back.span();
    });
    return nodes[choose(nodes)];
  }

  /// The same node, with the trees on each side of it.
  Split split(const Tree& tree) {
    const Nodes front = tree->front.span();
    const Nodes back = tree->back.span();
    return enter(*tree, [&](Part part) -> Split {
      if (part == Part::middle) {
        const Split inner = split(tree->middle);
        const Nodes nodes = inner.node->children.span();
        const std::size_t i = choose(nodes);
        return {Ops::mend(Side::back, nodes.first(i), inner.left, front), nodes[i],
                Ops::mend(Side::front, nodes.subspan(i + 1), inner.right, back)};
      }
      if (part == Part::front) {
        const std::size_t i = choose(front);
        return {Ops::shallow(front.first(i)), front[i],
                Ops::mend(Side::front, front.subspan(i + 1), tree->middle, back)};
      }
      const std::size_t i = choose(back);
      return {Ops::mend(Side::back, back.first(i), tree->middle, front), back[i],
              Ops::shallow(back.subspan(i + 1))};
    });
  }

 private:
  enum class Part : std::uint8_t { front, middle, back };

  /// Steps over a part if the predicate is still false at its end, and into it otherwise.
  /// `rest()` measures what follows the part, up to the known `after_`.
  bool turns_within(const Value& part, [[maybe_unused]] std::invocable auto rest) {
    Value before = Inner::combine(before_, part);
    Value after = after_;
    if constexpr (reads_after) after = Inner::combine(rest(), after_);
    if (holds(before, after)) {
      after_ = std::move(after);
      return true;
    }
    before_ = std::move(before);
    return false;
  }

  std::size_t choose(Nodes nodes) {
    std::size_t i = 0;
    const auto rest = [&] { return Ops::fold(nodes.subspan(i + 1)); };
    while (i + 1 < nodes.size() && !turns_within(nodes[i]->measure, rest)) ++i;
    return i;
  }

  auto enter(const Ops::Spine& tree, std::invocable<Part> auto go) {
    const auto back = [&] { return Ops::fold(tree.back.span()); };
    const auto past_front = [&]() -> Value {
      return tree.middle ? Inner::combine(tree.middle->measure, back()) : back();
    };
    if (tree.single() || turns_within(Ops::fold(tree.front.span()), past_front)) {
      return go(Part::front);
    }
    return go(tree.middle && turns_within(tree.middle->measure, back) ? Part::middle : Part::back);
  }

  Predicate& predicate_;
  Value before_ = Inner::identity();
  Value after_ = Inner::identity();
};

}  // namespace funseqset::detail
