#pragma once

#include <numeric>
#include <vector>

#include "tour.hpp"

namespace funseqset::oracle {

/// Disjoint sets of vertices.
class UnionFind {
 public:
  explicit UnionFind(Vertex count) : leader_(count) {
    std::iota(leader_.begin(), leader_.end(), 0);
  }

  Vertex find(Vertex v) {
    while (leader_[v] != v) v = leader_[v] = leader_[leader_[v]];
    return v;
  }
  /// Whether they were apart.
  bool join(Vertex u, Vertex v) {
    u = find(u);
    v = find(v);
    leader_[u] = v;
    return u != v;
  }

 private:
  std::vector<Vertex> leader_;
};

}  // namespace funseqset::oracle
