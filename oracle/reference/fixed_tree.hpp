// Paths and subtrees of trees that no longer change: a heavy-light decomposition over a segment
// tree. On half a million vertices it is several times faster than a structure that can also cut.
#pragma once

#include <cstdint>
#include <vector>

#include "../union_find.hpp"
#include "top_tree.hpp"

namespace funseqset::oracle {

/// The first question about a path after any link or reroot takes O(n), and the others O(log² n).
/// The two vertices of a path must be connected, and those of a side be the ends of an edge.
class FixedTree {
 public:
  explicit FixedTree(Vertex count);

  /// The tree keeps v's root. It does nothing if they are connected.
  void link(Vertex u, Vertex v);
  void reroot(Vertex v);
  void set_value(Vertex v, std::int64_t x);

  bool connected(Vertex u, Vertex v) { return sets_.find(u) == sets_.find(v); }
  Vertex root(Vertex v) { return roots_[sets_.find(v)]; }
  [[nodiscard]] std::int64_t value(Vertex v) const { return values_[v]; }
  Vertex depth(Vertex v) { return place(v).depth; }
  Vertex lca(Vertex u, Vertex v);
  Vertex distance(Vertex u, Vertex v) { return depth(u) + depth(v) - (2 * depth(lca(u, v))); }
  /// It must not be past v.
  Vertex jump(Vertex u, Vertex v, Vertex steps);
  Fold values(Reach reach, Vertex u, Vertex v);

 private:
  /// A subtree has consecutive indices, and so has a heavy path, from its top down.
  struct Place {
    Vertex index = 0;
    Vertex depth = 0;
    Vertex top_depth = 0;
    Vertex above_top = 0;
    Vertex size = 0;
    [[nodiscard]] Vertex top_index() const { return index - (depth - top_depth); }
  };

  const Place& place(Vertex v);
  void decompose();
  std::vector<Vertex> parents_first(std::vector<Vertex>& parent);
  Vertex ancestor(Vertex v, Vertex at_depth);
  void add_range(Fold& fold, Vertex first, Vertex end);
  Fold path_values(Vertex u, Vertex v);

  UnionFind sets_;
  std::vector<Vertex> roots_;  // by leader
  // Leaves are peeled off by these two, so that no vertex needs a list of its neighbours.
  std::vector<Vertex> degrees_;
  std::vector<Vertex> neighbours_;  // their XOR
  std::vector<std::int64_t> values_;
  std::vector<Place> places_;     // empty if out of date
  std::vector<Vertex> vertices_;  // by index
  std::vector<Fold> folds_;       // the segment tree; empty if out of date
};

}  // namespace funseqset::oracle
