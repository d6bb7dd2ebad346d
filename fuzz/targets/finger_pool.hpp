// Finger trees against plain vectors. Each three bytes are an operation on a pool of four.
#pragma once

#include <array>

#include "fuzz/forest_target.hpp"
#include "properties/support/sequences.hpp"

namespace funseqset::fuzz {

using properties::Sequence;

struct Slot {
  Sequence tree;
  std::vector<int> elements;

  void push(bool front, int element) {
    tree = front ? tree.push_front(element) : tree.push_back(element);
    elements.insert(front ? elements.begin() : elements.end(), element);
  }

  void pop(bool front) {
    const auto view = front ? tree.view_front() : tree.view_back();
    if (!view) return require_none(elements.empty() ? "" : "no view of a tree with elements");
    require_none(view->element == (front ? elements.front() : elements.back()) ? "" : "wrong view");
    tree = view->rest;
    elements.erase(front ? elements.begin() : elements.end() - 1);
  }

  void append(const Slot& other) {
    tree = tree.concat(other.tree);
    elements.insert(elements.end(), other.elements.begin(), other.elements.end());
  }

  void keep(bool left, std::size_t at) {
    const auto past = [at](const properties::Digest::value_type& before) {
      return before.size > at;
    };
    tree = left ? tree.take_until(past) : tree.drop_until(past);
    const auto middle = elements.begin() + static_cast<std::ptrdiff_t>(at);
    elements.erase(left ? middle : elements.begin(), left ? elements.end() : middle);
  }
};

/// Gives the tree that the operation makes, and keeps it in the pool unless it is too large.
inline Sequence step(std::array<Slot, 4>& pool, unsigned code, unsigned slots, unsigned number,
                     std::size_t most_elements) {
  Slot slot = pool[slots % 4];
  const Slot& other = pool[slots / 4 % 4];
  const std::size_t size = slot.elements.size();
  const bool front = code % 2 == 0;
  switch (code / 2 % 8) {
    case 0: slot.push(front, int(number)); break;
    case 1:
      for (unsigned i = 0; i < number % 32; ++i) slot.push(front, int(number + i));
      break;
    case 2: slot.pop(front); break;
    case 3: slot.append(other); break;
    case 4: slot.keep(front, number % (size + 1)); break;
    case 5:
      if (size > 0) require_none(search_mismatch(slot.tree, slot.elements, number % size));
      break;
    case 6:
      slot.tree = slot.tree.reverse();
      std::ranges::reverse(slot.elements);
      break;
    default: break;  // a copy; the codes that lead here are reserved
  }
  require_none(mismatch(slot.tree, slot.elements));
  if (slot.elements.size() <= most_elements) pool[slots / 16 % 4] = slot;
  return slot.tree;
}

}  // namespace funseqset::fuzz
