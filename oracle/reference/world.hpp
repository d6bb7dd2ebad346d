// All that a trace can change or ask about, in the plainest terms.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "../boost/oracle.hpp"
#include "../numbers.hpp"
#include "cached_graph.hpp"
#include "tour_model.hpp"

namespace funseqset::oracle {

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
  /// While this is set, it answers the questions about edges in place of `graph`.
  const Oracle* oracle = nullptr;

  [[nodiscard]] Version save() const { return {graph.save(), notes}; }
  void load(const Version& version);

  void add_vertex();
  void link(Vertex u, Vertex v, std::int64_t weight);
  void cut(Vertex u, Vertex v);
  /// Cuts v's edges, in the order of their far ends.
  void isolate(Vertex v);
  void reroot(Vertex v);
  /// A graph has no tours.
  void add_edge(Vertex u, Vertex v);

  void set(const Vertices& vertices, std::int64_t value);
  /// Throws `std::overflow_error`.
  void add(const Vertices& vertices, std::int64_t more);

  /// Each copy, as the oracle lists them.
  [[nodiscard]] std::vector<Pair> edges() const {
    return oracle ? oracle->edges() : graph.copies();
  }
  [[nodiscard]] std::size_t copies(Vertex u, Vertex v) const {
    return oracle ? oracle->copies(u, v) : graph.bundle(u, v).copies;
  }
  bool connected(Vertex u, Vertex v) {
    return oracle ? oracle->connected(u, v) : graph.connected(u, v);
  }
  const Vertices& labels() { return oracle ? oracle->labels() : graph.components().label; }
  std::size_t component_count() {
    return oracle ? oracle->component_count() : graph.components().count;
  }
  bool is_bridge(Vertex u, Vertex v) {
    return oracle ? oracle->is_bridge(u, v) : graph.is_bridge(u, v);
  }
  std::vector<Pair> bridges() { return oracle ? oracle->bridges() : graph.bridges(); }
  bool two_edge_connected(Vertex u, Vertex v) {
    return oracle ? oracle->without(bridges()).connected(u, v) : graph.two_edge_connected(u, v);
  }
  Vertices tree(Vertex v) { return oracle ? oracle->component(v) : graph.reach(v, v); }
  /// The same, in ascending order.
  Vertices members(Vertex v);
  Vertices side(Vertex v, Vertex p) { return oracle ? oracle->side(v, p) : graph.reach(v, p); }
  Vertices path(Vertex u, Vertex v) { return oracle ? oracle->path(u, v) : graph.path(u, v); }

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
