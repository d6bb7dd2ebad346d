// Baseline: a mutable Euler-tour forest on splay trees. Like `Forest` it keeps tree sizes, finds
// an edge by its ends, and ignores a link or cut that is not possible.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "bench/splay.hpp"
#include "oracle/tour.hpp"

namespace funseqset::bench {

class SplayTourForest {
 public:
  static constexpr bool ignores_rejected = true;

  explicit SplayTourForest(std::uint32_t count)
      : count_(count),
        nodes_((std::size_t{3} * count) + 1),
        slots_(std::bit_ceil((2 * count) + 2)) {
    for (Link v = 1; v <= count; ++v) nodes_[v].size = 1;
    for (Link edge = count; edge-- > 0;) free_.push_back(count + 1 + (2 * edge));
  }

  bool connected(std::uint32_t u, std::uint32_t v) {
    raise(u + 1);
    raise(v + 1);
    return u == v || nodes_[u + 1].parent != 0;
  }

  void link(std::uint32_t u, std::uint32_t v) {
    if (connected(u, v)) return;
    const Link arc = free_.back();
    free_.pop_back();
    slots_[find(u, v)] = {std::min(u, v), std::max(u, v), arc};
    // U1 u U2 and V1 v V2 become V1 v [arc] u U2 U1 [arc + 1] V2.
    const Link u1 = detach(u + 1, 0);
    const Link u2 = detach(u + 1, 1);
    const Link v2 = detach(v + 1, 1);
    attach(u + 1, 0, join(u2, u1));
    attach(arc, v + 1, u + 1);
    attach(arc + 1, arc, v2);
  }

  void cut(std::uint32_t u, std::uint32_t v) {
    const std::size_t slot = find(u, v);
    const Link arc = slots_[slot].arc;
    if (arc == 0) return;
    erase(slot);
    free_.push_back(arc);
    raise(arc);
    const Link left = detach(arc, 0);
    const Link right = detach(arc, 1);
    raise(arc + 1);
    const bool on_left = left != 0 && (left == arc + 1 || nodes_[left].parent != 0);
    const Link before = detach(arc + 1, 0);
    const Link after = detach(arc + 1, 1);
    join(on_left ? before : left, on_left ? right : after);
  }

  bool has_edge(std::uint32_t u, std::uint32_t v) { return slots_[find(u, v)].arc != 0; }

  std::uint32_t tree_size(std::uint32_t v) {
    raise(v + 1);
    return nodes_[v + 1].size;
  }

 private:
  struct Node {
    std::array<Link, 2> child{};
    Link parent = 0;
    std::uint32_t size = 0;
  };
  /// An entry of the edge table, which probes linearly and is at most half full.
  struct Slot {
    std::uint32_t low = 0;
    std::uint32_t high = 0;
    Link arc = 0;
  };

  void update(Link x) {
    Node& node = nodes_[x];
    node.size = nodes_[node.child[0]].size + nodes_[node.child[1]].size + (x <= count_ ? 1 : 0);
  }

  void raise(Link x) {
    splay(nodes_, x, [&](Link y) { return nodes_[y].parent == 0; }, [&](Link y) { update(y); });
  }

  Link detach(Link x, std::size_t side) {
    const Link child = std::exchange(nodes_[x].child[side], 0);
    nodes_[child].parent = 0;
    nodes_[x].size -= nodes_[child].size;
    return child;
  }

  void attach(Link x, Link left, Link right) {
    nodes_[x].child = {left, right};
    nodes_[left].parent = nodes_[right].parent = x;
    update(x);
  }

  Link join(Link left, Link right) {
    if (left == 0 || right == 0) return left | right;
    while (nodes_[left].child[1] != 0) left = nodes_[left].child[1];
    raise(left);
    attach(left, nodes_[left].child[0], right);
    return left;
  }

  [[nodiscard]] std::size_t wrap(std::size_t i) const { return i & (slots_.size() - 1); }
  [[nodiscard]] std::size_t home(std::uint32_t low, std::uint32_t high) const {
    return wrap(oracle::hash_of({low, high}));
  }

  [[nodiscard]] std::size_t find(std::uint32_t u, std::uint32_t v) const {
    const auto [low, high] = std::minmax(u, v);
    std::size_t i = home(low, high);
    while (slots_[i].arc != 0 && (slots_[i].low != low || slots_[i].high != high)) i = wrap(i + 1);
    return i;
  }

  void erase(std::size_t hole) {
    for (std::size_t i = wrap(hole + 1); slots_[i].arc != 0; i = wrap(i + 1)) {
      if (wrap(i - home(slots_[i].low, slots_[i].high)) >= wrap(i - hole)) {
        slots_[std::exchange(hole, i)] = Slot(slots_[i]);
      }
    }
    slots_[hole] = {};
  }

  std::uint32_t count_;
  std::vector<Node> nodes_;  // none, the vertices, then the arcs in pairs
  std::vector<Slot> slots_;
  std::vector<Link> free_;
};

}  // namespace funseqset::bench
