// Usage: finger_shapes MOST_ELEMENTS < PROGRAMS
//
// Prints every node and measure of `FingerTree` after each operation, as oracle/proof/shapes.ml
// does of the proved tree.
#include <iostream>
#include <sstream>

#include "fuzz/targets/finger_pool.hpp"

namespace {

using funseqset::properties::Digest;
using funseqset::properties::Sequence;
using Ops = funseqset::detail::FingerNodes<int, Digest>;

void show(const Digest::value_type& measure) {
  std::cout << measure.size << ':' << std::hex << measure.hash << ':' << measure.scale << std::dec;
}

void show(Ops::Nodes nodes) {
  std::cout << '(';
  for (const Ops::NodePtr& node : nodes) {
    std::cout << ' ';
    if (const auto& element = node->element) std::cout << *element << '=';
    show(node->measure);
    if (!node->element) show(node->children.span());
  }
  std::cout << ')';
}

void show(const Sequence& tree) {
  for (Ops::Tree level = funseqset::detail::Inspect::nodes(tree); level; level = level->middle) {
    std::cout << '|';
    show(level->measure);
    show(level->front.span());
    show(level->back.span());
  }
  std::cout << '\n';
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  std::ios::sync_with_stdio(false);
  const std::size_t most_elements = std::strtoul(argv[1], nullptr, 10);
  for (std::string line; std::getline(std::cin, line);) {
    std::istringstream bytes(line);
    std::array<funseqset::fuzz::Slot, 4> pool;
    for (unsigned code = 0, slots = 0, number = 0; bytes >> code >> slots >> number;) {
      const Sequence tree = step(pool, code, slots, number, most_elements);
      show(tree);
      if (code / 2 % 8 != 5) continue;
      const std::size_t at = number * tree.measure().size / 256;
      const auto past = [at](const Digest::value_type& before,
                             const Digest::value_type& /*after*/) { return before.size > at; };
      if (const auto found = tree.search(past)) show(found.left), show(found.right);
    }
  }
}
