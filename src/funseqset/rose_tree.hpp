// The paper's input tree.
#pragma once

#include <concepts>
#include <funseqset/detail/numbers/given_label.hpp>
#include <utility>
#include <vector>

namespace funseqset {

/// A label and any number of subtrees. Copying and destroying use constant stack at any depth.
template <std::copyable Label>
struct RoseTree {
  Label label;
  std::vector<RoseTree> children;

  explicit(false) RoseTree(Label root, std::vector<RoseTree> subtrees = {})
      : label(std::move(root)), children(std::move(subtrees)) {}

  /// Throws `UnknownVertex` for a number that `Label` cannot hold.
  template <detail::Number From>
    requires detail::Number<Label> && (!std::same_as<From, Label>)
  explicit(false) RoseTree(From root, std::vector<RoseTree> subtrees = {})
      : RoseTree(detail::to_label<Label>(root), std::move(subtrees)) {}

  RoseTree(const RoseTree& other) : RoseTree(other.label) {
    std::vector<std::pair<RoseTree*, const RoseTree*>> pending{{this, &other}};
    while (!pending.empty()) {
      const auto [to, from] = pending.back();
      pending.pop_back();
      to->children.reserve(from->children.size());  // keeps the pending pointers valid
      for (const RoseTree& child : from->children) {
        pending.emplace_back(&to->children.emplace_back(child.label), &child);
      }
    }
  }
  RoseTree(RoseTree&&) noexcept = default;
  RoseTree& operator=(const RoseTree& other) {
    if (this != &other) *this = RoseTree(other);
    return *this;
  }
  RoseTree& operator=(RoseTree&& other) noexcept {
    RoseTree taken(std::move(other));  // it may be one of our own subtrees
    std::swap(label, taken.label);
    children.swap(taken.children);
    return *this;
  }

  // Allocates nothing: the unfinished siblings wait beneath an emptied node, which is placed
  // where it is reached last.
  ~RoseTree() {
    while (!children.empty()) {
      std::vector<RoseTree> below = std::move(children.back().children);
      if (below.empty()) {
        children.pop_back();
        continue;
      }
      if (children.size() > 1) {
        children.back().children.swap(below.front().children);
        below.front().children.swap(children);
      }
      children.swap(below);
    }
  }
};

}  // namespace funseqset
