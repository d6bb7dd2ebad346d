// A link-cut tree as contestants write them: lazy updates, ordered folds, and jumps.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "bench/splay.hpp"
#include "tools/check/tests/subjects/fault.hpp"

namespace subjects {

class LazyLinkCut {
  using Link = funseqset::bench::Link;
  using Value = std::int64_t;
  static constexpr Value modulus = 998'244'353;

 public:
  static constexpr std::string_view funseqset_operations =
      "get add add-vertex distance jump parent depth lca path-sum path-min path-max path-xor "
      "path-add path-set set-map path-map";

  explicit LazyLinkCut(Link count) : nodes_(count + 1) {
    Node& none = nodes_[0];
    none.size = 0;
    none.least = planted("min-from-zero") ? 0 : std::numeric_limits<Value>::max();
    none.most = std::numeric_limits<Value>::min();
  }

  void add_vertex() {
    if (planted("added-copies-last")) return nodes_.push_back({.value = nodes_.back().value});
    nodes_.emplace_back();
  }
  void reroot(Link v) { flip(access(v)); }
  void link(Link u, Link v) {
    reroot(u);
    nodes_[u + 1].parent = v + 1;
  }
  void cut(Link u, Link v) {
    reroot(u);
    detach(v);
  }
  /// Parts v from its parent.
  void detach(Link v) {
    Node& node = nodes_[access(v)];
    nodes_[std::exchange(node.child[0], 0)].parent = 0;
    pull(v + 1);
  }

  bool connected(Link u, Link v) { return root(u) == root(v); }
  Link root(Link v) {
    const Link top = nth(access(v), 0);
    if (!planted("root-not-splayed")) raise(top);
    return top - 1;
  }
  Link depth(Link v) { return nodes_[access(v)].size - 1; }
  std::optional<Link> parent(Link v) {
    const Link steps = depth(v);
    return steps == 0 ? std::nullopt : std::optional(raise(nth(v + 1, steps - 1)) - 1);
  }
  Link lca(Link u, Link v) {
    access(u);
    access(v);
    const Link joint = nodes_[raise(u + 1)].parent;  // none if u is above v
    if (joint == 0) return planted("lca-of-ancestor") ? v : u;
    return joint - 1;
  }
  Link distance(Link u, Link v) { return path(u, v).size - 1; }
  std::optional<Link> jump(Link u, Link v, Value steps) {
    if (steps > distance(u, v)) return std::nullopt;
    return raise(nth(v + 1, Link(steps), !planted("jump-without-push"))) - 1;
  }

  Value value(Link v) { return nodes_[planted("get-without-push") ? v + 1 : access(v)].value; }
  void set_value(Link v, Value x) {
    nodes_[access(v)].value = x;
    pull(v + 1);
  }
  void set_map(Link v, Value a, Value b) {
    nodes_[access(v)].map = {a, b};
    pull(v + 1);
  }
  Value path_sum(Link u, Link v) {
    return planted("sum-in-int") ? std::int32_t(path(u, v).sum) : path(u, v).sum;
  }
  Value path_min(Link u, Link v) { return path(u, v).least; }
  Value path_max(Link u, Link v) { return path(u, v).most; }
  /// No lazy addition can keep this one up to date, so it visits the path.
  Value path_xor(Link u, Link v) {
    path(u, v);
    return xor_under(v + 1);
  }
  Value path_map(Link u, Link v, Value x) { return then({0, x}, path(u, v).maps[0]).second; }
  void path_add(Link u, Link v, Value x) { change(path(u, v), std::nullopt, x); }
  void path_set(Link u, Link v, Value x) { change(path(u, v), x, 0); }

 private:
  using Map = std::pair<Value, Value>;
  struct Node {
    std::array<Link, 2> child{};
    Link parent = 0;
    Link size = 1;
    Value value = 0;
    Value sum = 0;
    Value least = 0;
    Value most = 0;
    Map map{1, 0};
    std::array<Map, 2> maps{{{1, 0}, {1, 0}}};  // left to right, and back
    bool flipped = false;
    std::optional<Value> assigned{};
    Value added = 0;
  };

  static Map then(const Map& f, const Map& g) {
    return {f.first * g.first % modulus, ((f.second * g.first) + g.second) % modulus};
  }

  void flip(Link x) {
    Node& node = nodes_[x];
    std::swap(node.child[0], node.child[1]);
    if (!planted("maps-not-swapped")) std::swap(node.maps[0], node.maps[1]);
    node.flipped = !node.flipped;
  }

  static void change(Node& node, std::optional<Value> assigned, Value added) {
    if (assigned) {
      node.value = node.least = node.most = *(node.assigned = assigned);
      node.sum = *assigned * node.size;
      if (!planted("set-keeps-add")) node.added = 0;
    }
    for (Value* each : {&node.value, &node.least, &node.most, &node.added}) *each += added;
    node.sum += added * (planted("add-counted-once") ? 1 : node.size);
  }

  void push(Link x) {
    Node& node = nodes_[x];
    for (const Link child : node.child) {
      if (child != 0 && node.flipped) flip(child);
      if (child != 0) change(nodes_[child], node.assigned, node.added);
    }
    node.flipped = false;
    node.assigned.reset();
    node.added = 0;
  }

  void pull(Link x) {
    Node& node = nodes_[x];
    const Node& left = nodes_[node.child[0]];
    const Node& right = nodes_[node.child[1]];
    node.size = left.size + 1 + right.size;
    node.sum = left.sum + node.value + right.sum;
    node.least = std::min({left.least, node.value, right.least});
    node.most = std::max({left.most, node.value, right.most});
    node.maps = {then(then(left.maps[0], node.map), right.maps[0]),
                 then(then(right.maps[1], node.map), left.maps[1])};
  }

  [[nodiscard]] bool is_root(Link x) const {
    const Node& above = nodes_[nodes_[x].parent];
    return above.child[0] != x && above.child[1] != x;
  }

  Link raise(Link x) {
    for (above_.assign(1, x); !is_root(above_.back());)
      above_.push_back(nodes_[above_.back()].parent);
    for (; !above_.empty(); above_.pop_back()) push(above_.back());
    funseqset::bench::splay(
        nodes_, x, [&](Link y) { return is_root(y); }, [&](Link y) { pull(y); });
    return x;
  }

  /// Returns v's node, which then holds the path from the root to v.
  Link access(Link v) {
    for (Link below = 0, y = v + 1; y != 0; below = y, y = nodes_[y].parent) {
      nodes_[raise(y)].child[1] = below;
      pull(y);
    }
    return raise(v + 1);
  }

  Node& path(Link u, Link v) {
    reroot(u);
    return nodes_[access(v)];
  }

  Link nth(Link x, Link rank, bool pushing = true) {
    for (;;) {
      if (pushing) push(x);
      const Link before = nodes_[nodes_[x].child[0]].size;
      if (rank == before) return x;
      x = nodes_[x].child[rank < before ? 0 : 1];
      rank -= rank < before ? 0 : before + 1;
    }
  }

  Value xor_under(Link x) {
    if (x == 0) return 0;
    push(x);
    return xor_under(nodes_[x].child[0]) ^ nodes_[x].value ^ xor_under(nodes_[x].child[1]);
  }

  std::vector<Node> nodes_;
  std::vector<Link> above_;
};

}  // namespace subjects
