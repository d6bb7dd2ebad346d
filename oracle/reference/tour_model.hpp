// The paper's exact tours, on plain vectors.
#pragma once

#include <cstdint>
#include <vector>

#include "../tour.hpp"

namespace funseqset::oracle {

/// All vertices passed must exist. A link or cut that is not possible changes nothing.
class TourModel {
 public:
  explicit TourModel(Vertex vertex_count);

  void link(Vertex u, Vertex v);
  void cut(Vertex u, Vertex v);
  void reroot(Vertex v);
  void add_vertex();

  [[nodiscard]] const Tour& tour(Vertex v) const { return tours_[keeper_[v]]; }

 private:
  void keep(Tour tour);

  std::vector<Vertex> keeper_;  // for each vertex, the one of its tree that keeps the tour
  std::vector<Tour> tours_;
};

}  // namespace funseqset::oracle
