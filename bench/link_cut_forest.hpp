// Baseline: Sleator and Tarjan's mutable link-cut tree on splay trees, for connectivity alone.
// It ignores a link or cut that is not possible.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "bench/splay.hpp"

namespace funseqset::bench {

class LinkCutForest {
 public:
  static constexpr bool ignores_rejected = true;

  explicit LinkCutForest(std::uint32_t count) : nodes_(count + 1) {}

  bool connected(std::uint32_t u, std::uint32_t v) {
    access(u + 1);
    access(v + 1);
    return u == v || nodes_[u + 1].parent != 0;
  }

  void link(std::uint32_t u, std::uint32_t v) {
    if (connected(u, v)) return;
    nodes_[u + 1].flipped = !nodes_[u + 1].flipped;
    nodes_[u + 1].parent = v + 1;
  }

  void cut(std::uint32_t u, std::uint32_t v) {
    if (!has_edge(u, v)) return;
    nodes_[v + 1].child[0] = 0;
    nodes_[u + 1].parent = 0;
  }

  /// Leaves u the root, and the path from it to v in one splay tree under v.
  bool has_edge(std::uint32_t u, std::uint32_t v) {
    access(u + 1);
    nodes_[u + 1].flipped = !nodes_[u + 1].flipped;
    access(v + 1);
    return nodes_[v + 1].child[0] == u + 1 && nodes_[u + 1].child == std::array<Link, 2>{};
  }

 protected:
  struct Node {
    std::array<Link, 2> child{};
    Link parent = 0;
    bool flipped = false;
  };

  [[nodiscard]] bool is_root(Link x) const {
    const Node& parent = nodes_[nodes_[x].parent];
    return parent.child[0] != x && parent.child[1] != x;
  }

  void push(Link x) {
    Node& node = nodes_[x];
    if (!std::exchange(node.flipped, false)) return;
    std::swap(node.child[0], node.child[1]);
    for (const Link child : node.child) nodes_[child].flipped = !nodes_[child].flipped;
  }

  void raise(Link x) {
    path_.assign(1, x);
    while (!is_root(path_.back())) path_.push_back(nodes_[path_.back()].parent);
    for (; !path_.empty(); path_.pop_back()) push(path_.back());
    splay(nodes_, x, [&](Link y) { return is_root(y); }, [](Link /*node*/) {});
  }

  void access(Link x) {
    for (Link below = 0, y = x; y != 0; below = y, y = nodes_[y].parent) {
      raise(y);
      nodes_[y].child[1] = below;
    }
    raise(x);
  }

  std::vector<Node> nodes_;
  std::vector<Link> path_;
};

}  // namespace funseqset::bench
