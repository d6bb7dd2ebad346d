// Just enough of a forest to choose operations that apply. It uses nothing under test, so a
// trace can be made, shrunk or decoded however broken the engines are.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "../language/op.hpp"

namespace funseqset::harness {

/// Parent pointers. Stored fuzz inputs depend on the order of `edge` and `tree`: keep it.
class Sketch {
 public:
  explicit Sketch(Vertex count = 0);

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
    return u != v && (parent_[u] == v || parent_[v] == u);
  }

  /// Both must be possible. A link costs the depth of u.
  void link(Vertex u, Vertex v);
  void cut(Vertex u, Vertex v);

 private:
  void move_to(Vertex v, Vertex place);

  std::vector<Vertex> parent_;
  std::vector<Vertex> order_;  // the vertices with a parent, then the roots
  std::vector<Vertex> place_;  // in order_
  Vertex edge_count_ = 0;
};

/// A sketch with its saved versions.
struct SketchBook {
  Sketch now;
  std::map<std::string, Sketch> saved;

  /// Whether the operation's preconditions hold. Its vertices must be in range.
  [[nodiscard]] bool allows(const Op& op) const;
  /// They must.
  void apply(const Op& op);
  /// Applies it if they do, and says so.
  bool try_apply(const Op& op);
};

}  // namespace funseqset::harness
