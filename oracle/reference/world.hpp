// All that a trace can change or ask about, in the plainest terms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "../numbers.hpp"
#include "tour_model.hpp"
#include "cached_graph.hpp"

namespace funseqset::oracle {

using Vertices = std::vector<Vertex>;

/// Every call takes up to linear time, and its preconditions must hold.
class World {
 public:
  /// All but the graph.
  struct Notes {
    Chunked<std::int64_t> values;
    Chunked<Affine> maps;
    std::optional<TourModel> model;  // tours, and so roots, are known only with it
  };
  struct Version {
    CachedGraph::Version graph;
    Notes notes;
  };

  World(Vertex vertex_count, bool with_model);

  CachedGraph graph;
  Notes notes;

  [[nodiscard]] Version save() const { return {graph.save(), notes}; }
  void load(const Version& version);

  void add_vertex();
  void link(Vertex u, Vertex v, std::int64_t weight);
  void cut(Vertex u, Vertex v);
  void reroot(Vertex v);
  /// A graph has no tours.
  void add_edge(Vertex u, Vertex v);

  void set(const Vertices& vertices, std::int64_t value);
  /// Throws `std::overflow_error`.
  void add(const Vertices& vertices, std::int64_t more);

  Vertices tree(Vertex v) { return graph.reach(v, v); }
  /// The same, in ascending order.
  Vertices members(Vertex v);
  Vertices side(Vertex v, Vertex p) { return graph.reach(v, p); }
  Vertices path(Vertex u, Vertex v) { return graph.path(u, v); }

  [[nodiscard]] std::vector<std::int64_t> values(const Vertices& vertices) const;
  std::vector<std::int64_t> weights(Vertex u, Vertex v);
  std::int64_t through_maps(Vertex u, Vertex v, std::int64_t x);
  /// -1 past v.
  Wide jump(Vertex u, Vertex v, std::int64_t steps);

  [[nodiscard]] const Tour& tour(Vertex v) const { return notes.model.value().tour(v); }
  [[nodiscard]] Vertex root(Vertex v) const { return tour(v).front().first; }
  Vertex lca(Vertex u, Vertex v);
};

}  // namespace funseqset::oracle
