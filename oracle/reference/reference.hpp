// The second reference: all that a trace can do to a forest, in near-linear time in all.
//
// Boost.Graph is the authority, but each of its answers can cost a whole tree. This shares no logic
// with it or with the library, and the runner compares the two wherever Boost can keep up.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "top_tree.hpp"
#include "treap_tours.hpp"

namespace funseqset::oracle {

/// The preconditions of every call must hold. A copy is O(1), and for the same thread.
///
/// Copies share their top tree until one of them is changed, so what a question costs is not paid
/// again when a version is reused. But many versions of one deep tree can each cost its depth once.
class Reference {
 public:
  /// Leaving out what is never asked for makes it faster. Tours give roots and the sizes of trees
  /// too. `TopTree` says what extremes are for.
  struct Parts {
    bool tours = true;
    bool extremes = true;
  };

  Reference(Vertex vertex_count, Parts parts);
  explicit Reference(Vertex vertex_count) : Reference(vertex_count, {true, true}) {}

  void add_vertex();
  void link(Vertex u, Vertex v, std::int64_t weight);
  void cut(Vertex u, Vertex v);
  void reroot(Vertex v) { tours_.value().reroot(v); }
  void set_weight(Vertex u, Vertex v, std::int64_t weight);
  void set_map(Vertex v, const Affine& map) { own(v, v).set_map(v, map); }
  /// Throws `std::overflow_error`.
  void change(Reach reach, Vertex u, Vertex v, const Change& change) {
    own(u, v).change(reach, u, v, change);
  }

  [[nodiscard]] Vertex tree_count() const { return vertex_count_ - edge_count_; }
  [[nodiscard]] bool connected(Vertex u, Vertex v) const {
    return tours_ ? tours_->connected(u, v) : top_->connected(u, v);
  }
  [[nodiscard]] bool has_edge(Vertex u, Vertex v) const { return find(u, v) != none; }
  [[nodiscard]] std::int64_t weight(Vertex u, Vertex v) const { return edges_[find(u, v)].weight; }
  [[nodiscard]] const TreapTours& tours() const { return tours_.value(); }
  /// For questions alone.
  [[nodiscard]] TopTree& top() const { return *top_; }

 private:
  static constexpr std::uint32_t none = ~0U;

  struct Edge {
    Pair ends{};  // the lower first
    std::int64_t weight = 0;
    TopTree::Id node = 0;
    std::uint32_t next = none;  // in its bucket, or among the free
  };

  TopTree& own(Vertex u, Vertex v);
  [[nodiscard]] std::size_t bucket_of(const Pair& ends) const;
  [[nodiscard]] std::uint32_t find(Vertex u, Vertex v) const;
  void file(std::uint32_t edge);

  std::optional<TreapTours> tours_;
  std::shared_ptr<TopTree> top_;
  Chunked<std::uint32_t> buckets_;
  Chunked<Edge> edges_;
  std::uint32_t free_ = none;
  Vertex vertex_count_;
  Vertex edge_count_ = 0;
};

}  // namespace funseqset::oracle
