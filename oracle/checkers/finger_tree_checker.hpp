// The invariants of a 2-3 finger tree:
//   digit-arity  a digit has 1 to 4 nodes; a Single has one node and nothing else
//   node-arity   a node has 2 or 3 children, or is an element and has none
//   depth        every element under a digit at level k is k nodes down
//   measure      every cached measure equals its recomputation from the elements
#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/finger_tree.hpp>
#include <string>

#include "finding.hpp"

namespace funseqset::oracle {

template <std::copy_constructible T, MeasureOf<T> Measure>
  requires std::equality_comparable<typename Measure::value_type>
class FingerTreeChecker {
  using Nodes = detail::FingerNodes<T, Measure>;
  using Inner = Nodes::Inner;
  using Value = Nodes::Value;

 public:
  Findings findings;

  Value spine(const Nodes::Spine& tree, std::size_t level) {
    const bool sound = tree.back.empty() ? tree.front.size() == 1 && !tree.middle
                                         : !tree.front.empty();  // a digit cannot hold five
    if (!sound) {
      report("digit-arity", level,
             "digits of " + std::to_string(tree.front.size()) + " and " +
                 std::to_string(tree.back.size()));
    }
    Value total = row(tree.front, level, level);
    if (tree.middle) total = Inner::combine(total, spine(*tree.middle, level + 1));
    total = Inner::combine(total, row(tree.back, level, level));
    if (total != tree.measure) report("measure", level, "the spine's measure is stale");
    return total;
  }

 private:
  Value row(const Nodes::Digit& nodes, std::size_t level, std::size_t height) {
    Value total = Inner::identity();
    for (const auto& child : nodes) total = Inner::combine(total, node(*child, level, height));
    return total;
  }

  Value node(const Nodes::Node& at, std::size_t level, std::size_t height) {
    const std::size_t arity = at.children.size();
    if (at.element ? arity != 0 : arity < 2 || arity > 3) {
      report("node-arity", level, "a node has " + std::to_string(arity) + " children");
    }
    if (at.element.has_value() != (height == 0))
      report("depth", level, "an element is out of line");
    Value total = at.element ? Value(detail::Inside<Measure>::in(Measure::measure(*at.element)))
                             : row(at.children, level, height - 1);
    if (total != at.measure) {
      report("measure", level,
             "a measure " + std::to_string(height) + " above the elements is stale");
    }
    return total;
  }

  void report(std::string_view rule, std::size_t level, const std::string& what) {
    findings.add(rule, "at level " + std::to_string(level) + ", " + what);
  }
};

template <std::copy_constructible T, MeasureOf<T> Measure>
Findings check_finger_tree(const FingerTree<T, Measure>& tree) {
  FingerTreeChecker<T, Measure> checker;
  if (const auto& root = detail::Inspect::nodes(tree)) checker.spine(*root, 0);
  return checker.findings;
}

}  // namespace funseqset::oracle
