// The paper's strict annotation.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iterator>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace funseqset {

/// An immutable set held as a shared sorted array. A finger tree's unions interleave their
/// operands, so a balanced tree would share little and allocate a node for every element.
template <std::totally_ordered T>
class OrderedSet {
 public:
  OrderedSet() = default;
  explicit OrderedSet(const T& element)
    requires std::copyable<T>
      : items_(std::make_shared<const std::vector<T>>(1, element)) {}

  /// O(log n).
  [[nodiscard]] bool contains(const T& element) const {
    return items_ && std::binary_search(items_->begin(), items_->end(), element);
  }

  /// The union. O(n + m), and O(1) when either is empty.
  [[nodiscard]] OrderedSet unite(const OrderedSet& other) const {
    if (!items_) return other;
    if (!other.items_) return *this;
    std::span<const T> few = *items_;
    std::span<const T> many = *other.items_;
    if (many.size() < few.size()) std::swap(few, many);
    OrderedSet result;
    result.items_ = std::make_shared<const std::vector<T>>(merge(few, many));
    return result;
  }

  /// In ascending order. O(n).
  [[nodiscard]] std::vector<T> elements() const { return items_ ? *items_ : std::vector<T>(); }

  friend bool operator==(const OrderedSet& a, const OrderedSet& b) {
    return a.items_ && b.items_ ? *a.items_ == *b.items_ : a.items_ == b.items_;
  }

 private:
  static std::vector<T> merge(std::span<const T> few, std::span<const T> many) {
    std::vector<T> merged;
    merged.reserve(few.size() + many.size());
    if (many.size() < 32 * few.size()) {
      std::set_union(few.begin(), few.end(), many.begin(), many.end(), std::back_inserter(merged));
      return merged;
    }
    // The stretches between so few elements are long enough to be found by halving.
    auto rest = many.begin();
    for (const T& element : few) {
      const auto stop = std::lower_bound(rest, many.end(), element);
      merged.insert(merged.end(), rest, stop);
      rest = stop;
      if (rest == many.end() || element < *rest) merged.push_back(element);
    }
    merged.insert(merged.end(), rest, many.end());
    return merged;
  }

  std::shared_ptr<const std::vector<T>> items_;  // null when empty
};

}  // namespace funseqset
