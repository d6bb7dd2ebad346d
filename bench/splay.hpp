// The splay trees under both baselines: nodes in one array, named by 32-bit numbers, 0 for none.
#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <vector>

namespace funseqset::bench {

using Link = std::uint32_t;

template <class N>
concept SplayNode = requires(N node) {
  { node.child } -> std::same_as<std::array<Link, 2>&>;
  { node.parent } -> std::same_as<Link&>;
};

/// Lifts x over its parent. `update` refreshes a node from its children.
template <SplayNode Node>
void rotate(std::vector<Node>& nodes, Link x, std::invocable<Link> auto update) {
  const Link p = nodes[x].parent;
  const Link g = nodes[p].parent;
  const bool right = nodes[p].child[1] == x;
  const Link moved = nodes[x].child[!right];
  if (nodes[g].child[0] == p) nodes[g].child[0] = x;
  if (nodes[g].child[1] == p) nodes[g].child[1] = x;
  nodes[x].parent = g;
  nodes[p].child[right] = moved;
  if (moved != 0) nodes[moved].parent = p;
  nodes[x].child[!right] = p;
  nodes[p].parent = x;
  update(p);
}

template <SplayNode Node>
void splay(std::vector<Node>& nodes, Link x, std::predicate<Link> auto is_root,
           std::invocable<Link> auto update) {
  if (is_root(x)) return;
  while (!is_root(x)) {
    if (const Link p = nodes[x].parent; !is_root(p)) {
      const bool straight = (nodes[p].child[1] == x) == (nodes[nodes[p].parent].child[1] == p);
      rotate(nodes, straight ? p : x, update);
    }
    rotate(nodes, x, update);
  }
  update(x);
}

}  // namespace funseqset::bench
