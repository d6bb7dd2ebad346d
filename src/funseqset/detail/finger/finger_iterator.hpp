#pragma once

#include <cstddef>
#include <funseqset/detail/finger/finger_nodes.hpp>
#include <iterator>
#include <vector>

namespace funseqset::detail {

/// A bidirectional iterator, valid while any tree that shares the root is alive.
template <std::copy_constructible T, MeasureOf<T> Measure>
class FingerIterator {
  using Node = FingerNodes<T, Measure>::Node;
  using Spine = FingerNodes<T, Measure>::Spine;

 public:
  using iterator_category = std::bidirectional_iterator_tag;
  using value_type = T;
  using difference_type = std::ptrdiff_t;
  using pointer = const T*;
  using reference = const T&;

  FingerIterator() = default;
  FingerIterator(const Spine* tree, Side side) : tree_(tree) {
    if (side == Side::back) {
      top_ = width(tree);
    } else if (tree) {
      descend(top(tree_, top_), Side::front);
    }
  }

  reference operator*() const { return *leaf_->element; }
  pointer operator->() const { return &**this; }

  FingerIterator& operator++() {
    while (!path_.empty() && path_.back().index + 1 == path_.back().node->children.size()) {
      path_.pop_back();
    }
    if (!path_.empty()) {
      descend(path_.back().node->children[++path_.back().index].get(), Side::front);
    } else if (++top_ < width(tree_)) {
      descend(top(tree_, top_), Side::front);
    }
    return *this;
  }
  FingerIterator& operator--() {
    while (!path_.empty() && path_.back().index == 0) path_.pop_back();
    descend(path_.empty() ? top(tree_, --top_)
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

  const Spine* tree_ = nullptr;
  std::size_t top_ = 0;
  std::vector<Step> path_;
  const Node* leaf_ = nullptr;
};

}  // namespace funseqset::detail
