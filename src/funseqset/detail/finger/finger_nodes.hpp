// The nodes of a 2-3 finger tree, and the operations that rebuild them.
#pragma once

#include <cstddef>
#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/numbers/inside.hpp>
#include <memory>
#include <optional>
#include <span>
#include <utility>

namespace funseqset::detail {

enum class Side : bool { front, back };

constexpr Side opposite(Side side) { return side == Side::front ? Side::back : Side::front; }

/// Haskell nests `Node` in the type at each level. C++ cannot, so one node type serves all levels
/// and uniform depth is an invariant for the checker.
template <std::copy_constructible T, MeasureOf<T> Measure>
struct FingerNodes {
  using Inner = Inside<Measure>::Inner;
  using Value = Inner::value_type;
  struct Node;
  struct Spine;
  using NodePtr = std::shared_ptr<const Node>;
  using Tree = std::shared_ptr<const Spine>;  // null is Empty
  using Digit = InlineVector<NodePtr, 4>;
  using Nodes = std::span<const NodePtr>;

  /// An element, or two or three nodes.
  struct Node {
    Value measure;
    Digit children;
    std::optional<T> element;
  };

  /// Deep, or Single when `back` is empty.
  struct Spine {
    Value measure;
    Digit front;
    Tree middle;
    Digit back;

    [[nodiscard]] bool single() const { return back.empty(); }
    [[nodiscard]] const Digit& digit(Side side) const { return side == Side::front ? front : back; }
  };

  struct View {
    NodePtr node;
    Tree rest;
  };

  static Value fold(Nodes nodes) {
    Value total = nodes.front()->measure;
    for (const NodePtr& node : nodes.subspan(1))
      total = Inner::combine(std::as_const(total), node->measure);
    return total;
  }

  static NodePtr leaf(T element) {
    const auto own =
        exactly<typename Measure::value_type>(Measure::measure(std::as_const(element)));
    Value measure = Inside<Measure>::in(own);
    return std::make_shared<const Node>(Node{std::move(measure), {}, std::move(element)});
  }

  static NodePtr branch(Nodes children) {
    return std::make_shared<const Node>(Node{fold(children), Digit(children), std::nullopt});
  }

  static Tree deep(Nodes front, Tree middle, Nodes back) {
    Value measure = fold(front);
    if (middle) measure = Inner::combine(measure, middle->measure);
    if (!back.empty()) measure = Inner::combine(measure, fold(back));
    return std::make_shared<const Spine>(
        Spine{std::move(measure), Digit(front), std::move(middle), Digit(back)});
  }

  /// A tree of at most eight nodes.
  static Tree shallow(Nodes nodes) {
    if (nodes.empty()) return nullptr;
    const std::size_t half = (nodes.size() + 1) / 2;
    return deep(nodes.first(half), nullptr, nodes.subspan(half));
  }

  /// Like `deep`, but the digit `inner`, on `side`, may be empty.
  static Tree mend(Side side, Nodes inner, const Tree& middle, Nodes outer) {
    if (!inner.empty()) {
      return side == Side::front ? deep(inner, middle, outer) : deep(outer, middle, inner);
    }
    if (!middle) return shallow(outer);
    const View borrowed = view(side, middle);
    return mend(side, borrowed.node->children.span(), borrowed.rest, outer);
  }

  static Tree push(Side side, const Tree& tree, const NodePtr& node) {
    if (!tree) return shallow({&node, 1});
    const bool front = side == Side::front;
    Spine result = *tree;
    result.measure = front ? Inner::combine(node->measure, tree->measure)
                           : Inner::combine(tree->measure, node->measure);
    if (tree->single()) result.back = tree->front;
    Nodes kept = tree->single() ? Nodes() : tree->digit(side).span();
    if (kept.size() == 4) {
      result.middle = push(side, tree->middle, branch(front ? kept.last(3) : kept.first(3)));
      kept = front ? kept.first(1) : kept.last(1);
    }
    Digit digit;
    if (front) digit.push_back(node);
    digit.append(kept);
    if (!front) digit.push_back(node);
    (front ? result.front : result.back) = std::move(digit);
    return std::make_shared<const Spine>(std::move(result));
  }

  /// The outermost node on one side of a tree that is not empty.
  static const NodePtr& outermost(Side side, const Spine& tree) {
    return side == Side::front || tree.single() ? tree.front[0] : tree.back.back();
  }

  static View view(Side side, const Tree& tree) {
    if (tree->single()) return {tree->front[0], nullptr};
    const Nodes digit = tree->digit(side).span();
    const Nodes rest = side == Side::front ? digit.subspan(1) : digit.first(digit.size() - 1);
    return {outermost(side, *tree),
            mend(side, rest, tree->middle, tree->digit(opposite(side)).span())};
  }

  static Tree concat(Tree left, Nodes between, Tree right) {
    if (!left || left->single()) {
      for (std::size_t i = between.size(); i-- > 0;) right = push(Side::front, right, between[i]);
      return left ? push(Side::front, right, left->front[0]) : right;
    }
    if (!right || right->single()) {
      for (const NodePtr& node : between) left = push(Side::back, left, node);
      return right ? push(Side::back, left, right->front[0]) : left;
    }
    InlineVector<NodePtr, 12> loose(left->back.span());
    loose.append(between);
    loose.append(right->front.span());
    Digit grouped;
    for (Nodes rest = loose.span(); !rest.empty();) {
      const std::size_t arity = rest.size() == 2 || rest.size() == 4 ? 2 : 3;
      grouped.push_back(branch(rest.first(arity)));
      rest = rest.subspan(arity);
    }
    return deep(left->front.span(), concat(left->middle, grouped.span(), right->middle),
                right->back.span());
  }

  static Digit reverse(const Digit& digit) {
    Digit result;
    for (std::size_t i = digit.size(); i-- > 0;) {
      result.push_back(digit[i]->element ? digit[i] : branch(reverse(digit[i]->children).span()));
    }
    return result;
  }

  static Tree reverse(const Tree& tree) {
    if (!tree) return nullptr;
    if (tree->single()) return shallow(reverse(tree->front).span());
    return deep(reverse(tree->back).span(), reverse(tree->middle), reverse(tree->front).span());
  }
};

}  // namespace funseqset::detail
