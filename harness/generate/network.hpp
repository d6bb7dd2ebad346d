// Chooses the edges that a generated graph gains and loses.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "random.hpp"
#include "shape.hpp"
#include "topology.hpp"

namespace funseqset::harness {

/// All edges of a graph of that shape. A tree's shape gets chords at random.
std::vector<Pair> network_edges(Shape shape, Vertex n, Random& random);

/// Two halves of about four edges a vertex, and last the edges that join them, far from each other.
std::vector<Pair> two_halves(Vertex n, std::size_t joints, Random& random);

/// Routers that are all joined to each other, by the last edges, and hosts that hang from one each.
std::vector<Pair> meshed_routers(Vertex n, Vertex routers);

/// Paths side by side, each joined to the next at every `gap`th vertex.
std::vector<Pair> parallel_tracks(Vertex n, Vertex tracks, Vertex gap);

/// The largest square grid that fits, with that many points along each street.
std::vector<Pair> street_grid(Vertex n, Vertex points);

/// Dense regions in a ring, and last the lines between neighbours.
std::vector<Pair> necklace(Vertex regions, Vertex each, std::size_t lines, Random& random);

/// The edges to build, in place of a shape's.
struct Plan {
  std::vector<Pair> edges{};
  std::size_t joints = 0;  // so many of the last hold its regions together
};

/// Builds a shape, and keeps mending it. What it proposes may not be allowed.
class Network {
 public:
  Network(Shape shape, Vertex n, Random& random);
  /// It adds no edge that the plan lacks, but for loops and copies, and often removes a joint.
  Network(const Plan& plan, Random& random);

  /// How many edges the shape lacks.
  [[nodiscard]] std::size_t missing() const { return missing_.size(); }
  /// Whether it is in a run of removing the edges of a spanning forest.
  [[nodiscard]] bool felling() const { return !to_fell_.empty(); }

  Pair to_add(const Topology& now, Random& random);
  std::optional<Pair> to_remove(const Topology& now, Random& random);
  /// Of an edge that has gone in another way, and is to come back.
  void lose(const Pair& edge) { missing_.push_back(edge); }
  /// About that many edges that fail together, some of them more than once or not there at all.
  std::vector<Pair> outage(const Topology& now, std::size_t size, Random& random) const;

 private:
  void plan_felling(const Topology& now, Random& random);

  std::vector<Pair> missing_;
  std::vector<Pair> history_;  // the edges proposed, oldest first
  std::vector<Pair> to_fell_;
  std::vector<Pair> joints_;
  bool planned_ = false;
  bool fells_ = true;
};

}  // namespace funseqset::harness
