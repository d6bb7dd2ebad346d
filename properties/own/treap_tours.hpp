#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <random>
#include <utility>
#include <vector>

#include "fault.hpp"

namespace planted {

// Euler tours in treaps: one node for each vertex and one for each direction of each edge.
class TreapTours {
 public:
  using Pairs = std::vector<std::pair<int, int>>;
  static constexpr bool funseqset_reports = true;

  explicit TreapTours(int n) : vertices_(static_cast<std::size_t>(n)) {
    for (Vertex& vertex : vertices_) vertex.node = make_node(1);
  }
  TreapTours(TreapTours&&) = default;
  ~TreapTours() {
    for (Vertex& vertex : vertices_) {
      delete vertex.node;
      for (auto& [to, arc] : vertex.arcs) delete arc;
    }
  }

  static TreapTours from_edges(int n, const Pairs& edges) {
    TreapTours forest(n);
    for (auto [u, v] : edges) forest.add_arcs(u, v);
    forest.rebuild();
    return forest;
  }

  bool link(int u, int v) {
    if (fault("link_reports_duplicate") && find_arc(u, v)) return true;
    if (connected(u, v)) return false;
    auto [down, up] = add_arcs(u, v);
    Node* first = merge(tour_from(u), down);
    merge(first, merge(tour_from(v), up));
    return true;
  }
  bool cut(int u, int v) {
    Node* down = fault("cut_inserts_null_arc") ? at(u).arcs[v] : find_arc(u, v);
    if (!down) return false;
    auto [before, after] = split_around(down);
    merge(after, before);
    split_around(find_arc(v, u));
    remove_arcs(u, v, true);
    return true;
  }
  void isolate(int v) {
    while (!at(v).arcs.empty()) cut(v, at(v).arcs.begin()->first);
  }
  bool connected(int u, int v) { return root_of(at(u).node) == root_of(at(v).node); }
  int tree_size(int v) { return root_of(at(v).node)->size; }
  long tree_fold(int v) { return root_of(at(v).node)->sum; }
  void set_value(int v, long x) {
    at(v).node->value = x;
    for (Node* node = at(v).node; node; node = node->parent) pull(node);
  }

  void batch_link(const Pairs& edges) {
    const bool bulk = worth_rebuilding(edges);
    for (auto [u, v] : edges) bulk ? void(add_arcs(u, v)) : void(link(u, v));
    if (bulk) rebuild();
  }
  void batch_cut(const Pairs& edges) {
    const bool bulk = worth_rebuilding(edges);
    for (auto [u, v] : edges) bulk ? remove_arcs(u, v, !fault("bulk_cut_leaks")) : void(cut(u, v));
    if (bulk) rebuild();
  }
  // Climbs from each vertex only once in a batch.
  std::vector<bool> batch_connected(const Pairs& queries) {
    if (++epoch_ == 0 && !fault("epoch_wraps")) {
      for (Vertex& vertex : vertices_) vertex.stamp = 0;
      epoch_ = 1;
    }
    auto label = [&](Vertex& vertex) {
      if (std::exchange(vertex.stamp, epoch_) != epoch_) vertex.label = root_of(vertex.node)->id;
      return vertex.label;
    };
    std::vector<bool> answers;
    for (auto [u, v] : queries) answers.push_back(label(at(u)) == label(at(v)));
    return answers;
  }

  bool check_invariants() const {
    for (const Vertex& vertex : vertices_) {
      if (!sound(vertex.node)) return false;
      for (const auto& [to, arc] : vertex.arcs)
        if (arc && !sound(arc)) return false;
    }
    return true;
  }

 private:
  struct Node {
    std::uint64_t id, priority;
    int weight, size;  // vertices here (0 or 1) and in the subtree
    long value = 0, sum = 0;
    Node *left = nullptr, *right = nullptr, *parent = nullptr;
  };
  struct Vertex {
    Node* node = nullptr;
    std::map<int, Node*> arcs;
    std::uint64_t label = 0;  // the root's id, valid while stamp == epoch_
    std::uint8_t stamp = 0;
  };

  Vertex& at(int v) { return vertices_[static_cast<std::size_t>(v)]; }
  Node* make_node(int weight) { return new Node{next_id_++, random_(), weight, weight}; }
  Node* find_arc(int u, int v) { return at(u).arcs.contains(v) ? at(u).arcs[v] : nullptr; }
  std::pair<Node*, Node*> add_arcs(int u, int v) {
    return {at(u).arcs[v] = make_node(0), at(v).arcs[u] = make_node(0)};
  }
  void remove_arcs(int u, int v, bool free_both) {
    delete at(u).arcs.extract(v).mapped();
    Node* twin = at(v).arcs.extract(u).mapped();
    if (free_both) delete twin;
  }
  bool worth_rebuilding(const Pairs& batch) const {
    return batch.size() >= std::max<std::size_t>(128, vertices_.size() / 8);
  }

  static int size_of(const Node* node) { return node ? node->size : 0; }
  static long sum_of(const Node* node) { return node ? node->sum : 0; }
  static Node* root_of(Node* node) { return node->parent ? root_of(node->parent) : node; }
  static void pull(Node* node) {
    node->size = size_of(node->left) + node->weight + size_of(node->right);
    node->sum = sum_of(node->left) + node->value + sum_of(node->right);
  }
  // Makes node the root of a treap with these children.
  static Node* attach(Node* left, Node* node, Node* right) {
    node->left = left;
    node->right = right;
    node->parent = nullptr;
    if (left) left->parent = node;
    if (right) right->parent = node;
    pull(node);
    return node;
  }
  static Node* merge(Node* a, Node* b) {
    if (!a || !b) return a ? a : b;
    if (a->priority >= b->priority) return attach(a->left, a, merge(a->right, b));
    return attach(merge(a, b->left), b, b->right);
  }
  // Takes node out of its tour, and gives what came before it and after it.
  static std::pair<Node*, Node*> split_around(Node* node) {
    Node *before = node->left, *after = node->right;
    for (Node *from = node, *up = node->parent; up;) {
      Node* next = up->parent;
      if (up->left == from)
        after = attach(after, up, up->right);
      else
        before = attach(up->left, up, before);
      from = std::exchange(up, next);
    }
    if (before) before->parent = nullptr;
    if (after) after->parent = nullptr;
    attach(nullptr, node, nullptr);
    return {before, after};
  }
  Node* tour_from(int v) {
    auto [before, after] = split_around(at(v).node);
    return merge(merge(at(v).node, after), before);
  }
  static bool sound(const Node* node) {
    for (const Node* child : {node->left, node->right})
      if (child && (child->parent != node || child->priority > node->priority)) return false;
    if (node->parent && node->parent->left != node && node->parent->right != node) return false;
    return node->size == size_of(node->left) + node->weight + size_of(node->right);
  }

  // A balanced tree over tour[low, high), with the priorities sifted into heap order.
  static Node* build(const std::vector<Node*>& tour, std::size_t low, std::size_t high) {
    if (low == high) return nullptr;
    const std::size_t middle = (low + high) / 2;
    Node* root = attach(build(tour, low, middle), tour[middle], build(tour, middle + 1, high));
    for (Node* node = root;;) {
      Node* top = node;
      for (Node* child : {node->left, node->right})
        if (child && child->priority > top->priority) top = child;
      std::swap(node->priority, top->priority);
      if (top == node || fault("build_sifts_once")) return root;
      node = top;
    }
  }
  // Makes every tour anew from the adjacency maps, by always leaving along the next arc.
  void rebuild() {
    std::vector<bool> seen(vertices_.size());
    for (std::size_t start = 0; start < vertices_.size(); ++start) {
      if (seen[start]) continue;
      std::vector<Node*> tour;
      for (int v = static_cast<int>(start), from = -1;;) {
        const auto index = static_cast<std::size_t>(v);
        if (!seen[index]) tour.push_back(at(v).node);
        seen[index] = true;
        auto& arcs = at(v).arcs;
        auto used = [](const auto& entry) { return entry.second != nullptr; };
        auto next = std::find_if(arcs.upper_bound(from), arcs.end(), used);
        if (next == arcs.end() && index == start) break;
        if (next == arcs.end()) next = std::find_if(arcs.begin(), arcs.end(), used);
        tour.push_back(next->second);
        from = std::exchange(v, next->first);
      }
      build(tour, 0, tour.size());
    }
  }

  std::vector<Vertex> vertices_;
  std::mt19937_64 random_{20240611};  // NOLINT(*-random-generator-seed)
  std::uint64_t next_id_ = 0;
  std::uint8_t epoch_ = 0;
};

}  // namespace planted
