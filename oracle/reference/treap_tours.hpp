// The paper's exact tours, each a treap with parent pointers.
#pragma once

#include <cstdint>
#include <utility>

#include "../chunked.hpp"
#include "../tour.hpp"

namespace funseqset::oracle {

/// Every call takes O(log n), expected, on any copy, and its preconditions must hold. A copy is
/// O(1). Edges are known by numbers below the vertex count, which the caller gives them.
class TreapTours {
 public:
  explicit TreapTours(Vertex vertex_count);

  void add_vertex();
  void link(Vertex u, Vertex v, std::uint32_t edge);
  void cut(std::uint32_t edge);
  void reroot(Vertex v);

  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return top(id_of(u)) == top(id_of(v)); }
  [[nodiscard]] Vertex tree_size(Vertex v) const { return (nodes_[top(id_of(v))].size + 2) / 3; }
  [[nodiscard]] Vertex root(Vertex v) const;
  /// It also costs its length.
  [[nodiscard]] Tour tour(Vertex v) const;

 private:
  /// 0 is none. Then come vertex 0, the two arcs of edge 0, vertex 1, and so on.
  using Id = std::uint32_t;
  struct Node {
    Id parent = 0;
    Id left = 0;
    Id right = 0;
    std::uint32_t size = 1;
    Pair arc{};
  };

  static Id id_of(Vertex v) { return (3 * v) + 1; }
  [[nodiscard]] Pair pair_of(Id x) const { return x % 3 == 1 ? Pair(x / 3, x / 3) : nodes_[x].arc; }
  [[nodiscard]] Id top(Id x) const;
  Id adopt(Id x, Id left, Id right);
  Id concat(Id left, Id right);
  std::pair<Id, Id> take_out(Id x);
  Id rotated_to(Vertex v);
  void list(Id x, Tour& tour) const;

  Chunked<Node> nodes_;
};

}  // namespace funseqset::oracle
