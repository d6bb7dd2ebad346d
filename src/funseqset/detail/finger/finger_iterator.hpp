#pragma once

#include <cstddef>
#include <funseqset/detail/finger/finger_nodes.hpp>
#include <iterator>
#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// A bidirectional iterator, which keeps its tree alive. That of a temporary tree `Copies` each
/// element, since a reference could outlive both.
template <std::copy_constructible T, MeasureOf<T> Measure, bool Copies = false>
class FingerIterator {
  using Tree = FingerNodes<T, Measure>::Tree;
  using Node = FingerNodes<T, Measure>::Node;
  using Spine = FingerNodes<T, Measure>::Spine;
  friend FingerIterator<T, Measure, !Copies>;

 public:
  using iterator_category = std::bidirectional_iterator_tag;
  using value_type = T;
  using difference_type = std::ptrdiff_t;
  using pointer = const T*;
  using reference = std::conditional_t<Copies, T, const T&>;

  FingerIterator() = default;
  FingerIterator(Tree tree, Side side) : tree_(std::move(tree)) {
    if (side == Side::back) {
      top_ = width(tree_.get());
    } else if (tree_) {
      descend(top(tree_.get(), top_), Side::front);
    }
  }
  template <bool Other>
    requires(Other && !Copies)
  explicit(false) FingerIterator(const FingerIterator<T, Measure, Other>& other)
      : tree_(other.tree_), top_(other.top_), leaf_(other.leaf_) {
    for (const auto& [node, index] : other.path_) path_.push_back({node, index});
  }
  // It has no move, which would leave it pointing into a tree that it does not hold.
  FingerIterator(const FingerIterator&) = default;
  FingerIterator& operator=(const FingerIterator&) = default;

  reference operator*() const { return *leaf_->element; }
  pointer operator->() const { return std::addressof(*leaf_->element); }

  FingerIterator& operator++() {
    while (!path_.empty() && path_.back().index + 1 == path_.back().node->children.size()) {
      path_.pop_back();
    }
    if (!path_.empty()) {
      descend(path_.back().node->children[++path_.back().index].get(), Side::front);
    } else if (++top_ < width(tree_.get())) {
      descend(top(tree_.get(), top_), Side::front);
    }
    return *this;
  }
  FingerIterator& operator--() {
    while (!path_.empty() && path_.back().index == 0) path_.pop_back();
    descend(path_.empty() ? top(tree_.get(), --top_)
                          : path_.back().node->children[--path_.back().index].get(),
            Side::back);
    return *this;
  }
  FingerIterator operator++(int) {
    FingerIterator old = *this;
    ++*this;
    return old;
  }
  FingerIterator operator--(int) {
    FingerIterator old = *this;
    --*this;
    return old;
  }

  // By position, not by address: after `t.concat(t)` one leaf stands in two places.
  friend bool operator==(const FingerIterator& a, const FingerIterator& b) {
    return a.top_ == b.top_ && a.path_ == b.path_;
  }

 private:
  struct Step {
    const Node* node;
    std::size_t index;
    friend bool operator==(const Step&, const Step&) = default;
  };

  /// The number of nodes in the digits of all levels.
  static std::size_t width(const Spine* tree) {
    return tree ? tree->front.size() + width(tree->middle.get()) + tree->back.size() : 0;
  }

  static const Node* top(const Spine* tree, std::size_t index) {
    if (index < tree->front.size()) return tree->front[index].get();
    index -= tree->front.size();
    const std::size_t inner = width(tree->middle.get());
    return index < inner ? top(tree->middle.get(), index) : tree->back[index - inner].get();
  }

  void descend(const Node* node, Side side) {
    while (!node->element) {
      path_.push_back({node, side == Side::front ? 0 : node->children.size() - 1});
      node = node->children[path_.back().index].get();
    }
    leaf_ = node;
  }

  Tree tree_;
  std::size_t top_ = 0;
  std::vector<Step> path_;
  const Node* leaf_ = nullptr;
};

}  // namespace funseqset::detail
