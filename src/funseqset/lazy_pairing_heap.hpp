// The paper's lazy annotation: Okasaki's persistent pairing heap, used as a set.
#pragma once

#include <algorithm>
#include <atomic>
#include <concepts>
#include <cstddef>
#include <funseqset/detail/storage/shared.hpp>
#include <mutex>
#include <utility>
#include <vector>

namespace funseqset {

/// Union is O(1) because it suspends the pairing of children; membership is O(n). A suspension is
/// evaluated at most once, whichever threads ask, and no operation recurses.
template <std::totally_ordered T>
class LazyPairingHeap {
 public:
  LazyPairingHeap() = default;
  explicit LazyPairingHeap(T element)
    requires std::copyable<T>
      : root_(Heap::make(Node{std::move(element), {}, {}})) {}

  /// O(n): it visits every element below the one sought.
  [[nodiscard]] bool contains(const T& element) const {
    bool found = false;
    visit([&](const T& least) {
      found = found || least == element;
      return !found && least < element;
    });
    return found;
  }

  /// The union. O(1), with one comparison.
  [[nodiscard]] LazyPairingHeap unite(const LazyPairingHeap& other) const {
    LazyPairingHeap result;
    result.root_ = merge(root_, other.root_);
    return result;
  }

  /// In ascending order, each once. O(n log n).
  [[nodiscard]] std::vector<T> elements() const {
    std::vector<T> all;
    if (root_) all.reserve(usual_size);
    visit([&](const T& least) {
      all.push_back(least);
      return true;
    });
    std::sort(all.begin(), all.end());
    all.erase(std::unique(all.begin(), all.end()), all.end());
    return all;
  }

  friend bool operator==(const LazyPairingHeap& a, const LazyPairingHeap& b) {
    return a.elements() == b.elements();
  }

 private:
  static constexpr std::size_t usual_size = 32;  // spares a list its first few reallocations

  struct Node;
  struct Suspension;
  using Heap = detail::Shared<const Node>;
  using Lazy = detail::Shared<Suspension>;

  struct Node {
    T least;
    Heap odd;  // a child that waits for a partner
    Lazy rest;
  };

  /// Stands for `merge(merge(first, second), force(earlier))`. Once `done`, `first` is that heap.
  struct Suspension {
    Suspension(Heap a, Heap b, Lazy before)
        : first(std::move(a)), second(std::move(b)), earlier(std::move(before)) {}
    Heap first;
    Heap second;
    Lazy earlier;
    std::atomic<bool> done = false;
    std::mutex mutex;
  };

  static Heap merge(const Heap& a, const Heap& b) {
    if (!a) return b;
    if (!b) return a;
    return b->least < a->least ? adopt(*b, a) : adopt(*a, b);
  }

  static Heap adopt(const Node& parent, const Heap& child) {
    if (!parent.odd) return Heap::make(Node{parent.least, child, parent.rest});
    return Heap::make(Node{parent.least, {}, Lazy::make(child, parent.odd, parent.rest)});
  }

  /// Evaluates `lazy`, unless an earlier suspension must go first: then returns that one.
  static Lazy try_evaluate(Suspension& lazy) {
    const std::scoped_lock lock(lazy.mutex);
    if (lazy.done) return {};
    if (lazy.earlier && !lazy.earlier->done) return lazy.earlier;
    const Heap pair = merge(lazy.first, lazy.second);
    lazy.first = lazy.earlier ? merge(pair, lazy.earlier->first) : pair;
    lazy.second = {};
    lazy.earlier = {};
    lazy.done = true;
    return {};
  }

  static const Heap& force(const Lazy& lazy) {
    std::vector<Lazy> waiting;
    while (!lazy->done) {
      if (Lazy earlier = try_evaluate(waiting.empty() ? *lazy : *waiting.back())) {
        waiting.push_back(std::move(earlier));
      } else if (!waiting.empty()) {
        waiting.pop_back();
      }
    }
    return lazy->first;
  }

  /// Calls `enter` on each element reached, and goes below those for which it returns true.
  void visit(std::predicate<const T&> auto enter) const {
    std::vector<const Node*> entered;
    const auto reach = [&](const Heap& heap) {
      if (!heap || !enter(heap->least)) return;
      entered.reserve(usual_size);
      entered.push_back(&*heap);
    };
    reach(root_);
    while (!entered.empty()) {
      const Node* node = entered.back();
      entered.pop_back();
      if (node->rest) reach(force(node->rest));
      reach(node->odd);
    }
  }

  Heap root_;
};

}  // namespace funseqset
