// The root of trust: a list of edges, and what Boost.Graph says of it.
//
// An oracle never changes. An update makes a new one, which runs `connected_components` afresh.
// Every call takes linear time or a little more, and all vertices passed must exist.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "../tour.hpp"

namespace funseqset::oracle {

/// An undirected graph, which may have parallel edges and loops.
class Oracle {
 public:
  explicit Oracle(Vertex vertex_count = 0, std::vector<Pair> edges = {});

  [[nodiscard]] Oracle with(const Pair& edge) const;
  /// An edge loses a copy each time it is listed, for as long as it has one.
  [[nodiscard]] Oracle without(std::span<const Pair> lost) const;

  [[nodiscard]] Vertex vertex_count() const { return Vertex(labels_.size()); }
  /// Each copy, with its lower end first, in ascending order.
  [[nodiscard]] const std::vector<Pair>& edges() const { return edges_; }
  [[nodiscard]] std::size_t copies(Vertex u, Vertex v) const;

  /// Each vertex's component. They are numbered from 0, in the order of their least vertices.
  [[nodiscard]] const Vertices& labels() const { return labels_; }
  [[nodiscard]] std::size_t component_count() const { return component_count_; }
  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return labels_[u] == labels_[v]; }
  /// In ascending order.
  [[nodiscard]] Vertices component(Vertex v) const;
  /// What stays connected to v without one copy of {v, p}.
  [[nodiscard]] Vertices side(Vertex v, Vertex p) const;
  /// A shortest one. They must be connected.
  [[nodiscard]] Vertices path(Vertex u, Vertex v) const;

  [[nodiscard]] bool is_bridge(Vertex u, Vertex v) const;
  /// These two are in ascending order.
  [[nodiscard]] std::vector<Pair> bridges() const;
  [[nodiscard]] Vertices articulation_points() const;

 private:
  std::vector<Pair> edges_;
  Vertices labels_;
  std::size_t component_count_ = 0;
};

/// Each with its lower end first, in ascending order.
std::vector<Pair> in_order(std::vector<Pair> edges);

}  // namespace funseqset::oracle
