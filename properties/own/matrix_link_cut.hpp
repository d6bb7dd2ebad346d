#pragma once

#include <array>
#include <cstdint>
#include <funseqset/oracle/truth.hpp>
#include <random>
#include <utility>
#include <vector>

#include "fault.hpp"

namespace planted {

// A 2x2 matrix modulo a prime; the identity by default.
struct Matrix {
  static constexpr std::uint64_t prime = 998244353;
  std::uint64_t a = 1, b = 0, c = 0, d = 1;

  // Invertible, and no two of them commute.
  static Matrix from_residue(std::uint64_t r) { return {(r + 1) % prime, r, 1, 1}; }

  friend Matrix operator*(const Matrix& x, const Matrix& y) {
    return {(x.a * y.a + x.b * y.c) % prime, (x.a * y.b + x.b * y.d) % prime,
            (x.c * y.a + x.d * y.c) % prime, (x.c * y.b + x.d * y.d) % prime};
  }
  friend bool operator==(const Matrix&, const Matrix&) = default;
};

// A splay link-cut tree with ordered products of the matrices on a path.
class MatrixLinkCut {
 public:
  explicit MatrixLinkCut(int n) : nodes_(static_cast<std::size_t>(n)) {
    for (int v = 0; v < n; ++v) pull(v);
    pending_.reserve(256);
  }

  void link(int u, int v) {
    reroot(u);
    at(u).parent = v;
  }

  void cut(int u, int v) {
    if (!fault("cut_assumes_parent_first")) reroot(u);
    access(v);
    const int above = std::exchange(at(v).child[0], none);
    if (above != none) at(above).parent = none;
    pull(v);
  }

  bool connected(int u, int v) {
    const int root = find_root(u);
    return root == find_root(v);
  }

  void reroot(int v) {
    access(v);
    flip(v);
  }

  void set_value(int v, long x) {
    if (!fault("set_value_skips_splay")) splay(v);
    const std::uint64_t r =
        fault("negative_value_wraps") ? static_cast<std::uint64_t>(x) % Matrix::prime : residue(x);
    at(v).own = Matrix::from_residue(r);
    pull(v);
  }

  // The product from u to v, which must be connected. Leaves u as the root.
  Matrix path_product(int u, int v) {
    reroot(u);
    access(v);
    return at(v).forward;
  }

  // Children point back at their parents, and each node's product is that of its parts.
  bool check_invariants() const {
    for (int v = 0; v < static_cast<int>(nodes_.size()); ++v) {
      const Node& node = at(v);
      for (int child : node.child)
        if (child != none && at(child).parent != v) return false;
      const Matrix left = product(node.child[0], node.flipped);
      if (node.forward != left * node.own * product(node.child[1], node.flipped)) return false;
    }
    return true;
  }

  // Compares a few path products with those multiplied out along the true paths.
  bool funseqset_check(const funseqset::Truth& truth) {
    if (truth.vertex_count() == 0) return true;
    for (int round = 0; round < 4; ++round) {
      const auto u = static_cast<std::uint32_t>(random_() % truth.vertex_count());
      const std::vector<std::uint32_t> tree = truth.tree(u);
      const std::uint32_t v = tree[random_() % tree.size()];
      Matrix expected;
      for (std::uint32_t w : truth.path(u, v))
        expected = expected * Matrix::from_residue(residue(truth.value(w)));
      if (path_product(static_cast<int>(u), static_cast<int>(v)) != expected) return false;
    }
    return true;
  }

 private:
  static constexpr int none = -1;

  struct Node {
    std::array<int, 2> child{none, none};
    int parent = none;     // in the splay tree, or the path's parent at a splay root
    bool flipped = false;  // this node is already reversed; its children are still to be
    Matrix own = Matrix::from_residue(0);
    Matrix forward, backward;
  };

  static std::uint64_t residue(std::int64_t x) {
    constexpr auto prime = static_cast<std::int64_t>(Matrix::prime);
    return static_cast<std::uint64_t>((x % prime + prime) % prime);
  }

  Node& at(int v) { return nodes_[static_cast<std::size_t>(v)]; }
  const Node& at(int v) const { return nodes_[static_cast<std::size_t>(v)]; }
  std::size_t side(int v) const { return at(at(v).parent).child[1] == v ? 1 : 0; }
  bool is_splay_root(int v) const {
    return at(v).parent == none || at(at(v).parent).child[side(v)] != v;
  }
  Matrix product(int v, bool reversed) const {
    if (v == none) return {};
    return reversed ? at(v).backward : at(v).forward;
  }

  void pull(int v) {
    Node& node = at(v);
    const auto [left, right] = node.child;
    node.forward = product(left, node.flipped) * node.own * product(right, node.flipped);
    node.backward = product(right, !node.flipped) * node.own * product(left, !node.flipped);
  }

  void flip(int v) {
    Node& node = at(v);
    std::swap(node.child[0], node.child[1]);
    if (fault("flip_copies_product"))
      node.forward = node.backward;
    else
      std::swap(node.forward, node.backward);
    node.flipped = !node.flipped;
  }

  void push(int v) {
    if (!std::exchange(at(v).flipped, false)) return;
    for (int child : at(v).child)
      if (child != none) flip(child);
  }

  // Pushes the reversals down from the splay root to v.
  void push_down_to(int v) {
    pending_.assign(1, v);
    for (bool done = false; !done;) {
      const int copy = v;
      const int& top = fault("push_stack_dangles") ? pending_.back() : copy;
      v = at(v).parent;
      pending_.push_back(v);
      done = is_splay_root(top);
    }
    pending_.pop_back();  // the path's parent belongs to another splay tree
    for (std::size_t i = pending_.size(); i-- > 0;) push(pending_[i]);
  }

  void rotate(int v) {
    const int parent = at(v).parent, grandparent = at(parent).parent;
    const std::size_t s = side(v);
    const int inner = at(v).child[1 - s];
    if (!is_splay_root(parent)) at(grandparent).child[side(parent)] = v;
    at(v).parent = grandparent;
    at(parent).child[s] = inner;
    if (inner != none) at(inner).parent = parent;
    at(v).child[1 - s] = parent;
    at(parent).parent = v;
    pull(parent);
    pull(v);
  }

  void splay(int v) {
    push_down_to(v);
    while (!is_splay_root(v)) {
      const int parent = at(v).parent;
      if (!is_splay_root(parent)) rotate(side(v) == side(parent) ? parent : v);
      rotate(v);
    }
  }

  void access(int v) {
    for (int below = none, w = v; w != none; below = w, w = at(w).parent) {
      splay(w);
      at(w).child[1] = below;
      pull(w);
    }
    splay(v);
  }

  int find_root(int v) {
    access(v);
    while (at(v).child[0] != none) {
      v = at(v).child[0];
      push(v);
    }
    splay(v);
    return v;
  }

  std::vector<Node> nodes_;
  std::vector<int> pending_;
  std::mt19937 random_{7};  // NOLINT(*-random-generator-seed)
};

}  // namespace planted
