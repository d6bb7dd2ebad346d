// Just enough of a forest to choose operations that apply. It uses nothing under test, so a
// trace can be made, shrunk or decoded however broken the engines are.
#pragma once

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <vector>

#include "../language/op.hpp"

namespace funseqset::harness {

/// Parent pointers for a forest, or a set of edges for a graph. Stored fuzz inputs depend on the
/// order of `edge` and `tree`: keep it.
class Topology {
 public:
  explicit Topology(Vertex count = 0);

  [[nodiscard]] Vertex vertex_count() const { return static_cast<Vertex>(parent_.size()); }
  [[nodiscard]] Vertex edge_count() const { return edge_count_; }
  [[nodiscard]] Vertex tree_count() const { return vertex_count() - edge_count_; }
  /// Child, then parent.
  [[nodiscard]] Pair edge(Vertex i) const { return {order_[i], parent_[order_[i]]}; }
  /// The root of a tree.
  [[nodiscard]] Vertex tree(Vertex i) const { return order_[edge_count_ + i]; }

  /// v itself at a root.
  [[nodiscard]] Vertex parent(Vertex v) const { return parent_[v]; }
  [[nodiscard]] Vertex root(Vertex v) const;
  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return root(u) == root(v); }
  [[nodiscard]] bool has_edge(Vertex u, Vertex v) const {
    return (u != v && (parent_[u] == v || parent_[v] == u)) || copies_.contains(std::minmax(u, v));
  }
  /// Of a graph's edge, which must be there.
  [[nodiscard]] std::size_t copies(const Pair& edge) const {
    return copies_.at(std::minmax(edge.first, edge.second));
  }
  [[nodiscard]] std::int64_t value(Vertex v) const { return v < values_.size() ? values_[v] : 0; }
  /// From u to v, which are in one tree.
  [[nodiscard]] Vertices path(Vertex u, Vertex v) const;
  /// v's side of the edge {v, p}.
  [[nodiscard]] Vertices side(Vertex v, Vertex p) const;
  /// The far end of each copy of v's edges. It takes linear time.
  [[nodiscard]] Vertices neighbours(Vertex v) const;
  /// The first edge of a graph from these ends on, going round.
  [[nodiscard]] std::optional<Pair> edge_near(const Pair& ends) const;

  /// Both must be possible. A link costs the depth of u.
  void link(Vertex u, Vertex v);
  void cut(Vertex u, Vertex v);
  void isolate(Vertex v);
  void reroot(Vertex v);
  void add_vertex();
  void set_value(Vertex v, std::int64_t value);
  void add_edge(Vertex u, Vertex v) { ++copies_[std::minmax(u, v)]; }
  /// There must be one.
  void remove_edge(Vertex u, Vertex v);

  /// Each edge that it has had, in the order it was last named when made. Kept only for a skip
  /// rule.
  std::set<Pair> made;

 private:
  void move_to(Vertex v, Vertex place);

  std::vector<Vertex> parent_;
  std::vector<Vertex> order_;  // the vertices with a parent, then the roots
  std::vector<Vertex> place_;  // in order_
  Vertex edge_count_ = 0;
  std::vector<std::int64_t> values_;  // as far as any was set
  std::map<Pair, std::size_t> copies_;
};

}  // namespace funseqset::harness
