// Finger trees of small numbers under a measure that is not commutative, beside plain vectors.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <funseqset/finger_tree.hpp>
#include <span>
#include <string>
#include <vector>

#include "oracle/checkers/finger_tree_checker.hpp"

namespace funseqset::properties {

/// A length and a polynomial hash, so that any change of order changes the measure.
struct Digest {
  struct value_type {
    std::size_t size = 0;
    std::uint64_t hash = 0;
    std::uint64_t scale = 1;
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return {a.size + b.size, (a.hash * b.scale) + b.hash, a.scale * b.scale};
  }
  static value_type measure(int element) {
    return {1, static_cast<std::uint64_t>(element) + 1, 1'000'003};
  }

  static value_type of(std::span<const int> elements) {
    value_type total;
    for (const int element : elements) total = combine(total, measure(element));
    return total;
  }
};

using Sequence = FingerTree<int, Digest>;

/// How a tree differs from the elements it should hold; empty if it does not.
inline std::string mismatch(const Sequence& tree, std::span<const int> elements) {
  if (const oracle::Findings broken = oracle::check_finger_tree(tree); !broken.empty())
    return broken.text();
  if (!std::ranges::equal(tree, elements)) return "the elements differ";
  if (tree.measure() != Digest::of(elements)) return "the measure differs";
  if (tree.empty() != elements.empty()) return "emptiness differs";
  if (elements.empty()) return tree.front() || tree.back() ? "an empty tree has an end" : "";
  return *tree.front() == elements.front() && *tree.back() == elements.back() ? ""
                                                                              : "an end differs";
}

/// The same for the search that finds the element at `index`. Every measure that the predicate is
/// shown must be that of a true prefix and of the suffix that goes with it.
inline std::string search_mismatch(const Sequence& tree, std::span<const int> elements,
                                   std::size_t index) {
  bool honest = true;
  const Digest::value_type whole = tree.measure();
  const auto past = [&](const Digest::value_type& before, const Digest::value_type& after) {
    honest = honest && Digest::combine(before, after) == whole;
    return before.size > index;
  };
  const auto found = tree.search(past);
  const int* const element = tree.find(past);
  if (!honest) return "the predicate saw measures that do not make up the whole";
  if (found.element != elements[index] || !element || *element != elements[index])
    return "the wrong element";
  return mismatch(found.left, elements.first(index)) +
         mismatch(found.right, elements.subspan(index + 1));
}

}  // namespace funseqset::properties
