// `Graph` in plain terms: the oracle, and a number for each vertex.
#pragma once

#include "fuzz/calls/models/network.hpp"

namespace funseqset::model {

class Graph : public Network {
 public:
  explicit Graph(const Numbers& values = {}) : of_values(values) {}

  Numbers of_values;

  struct Added;
  struct Removed;

  /// The edges of a graph of n vertices, with copies and loops, and now and then an unknown end.
  static Edges some_graph(std::size_t n, const calls::Record& record);
  /// Edges that fail together, some of them twice, or not there at all.
  [[nodiscard]] Edges some_outage(const calls::Record& record) const;

  [[nodiscard]] Graph from_edges(std::size_t n, const Edges& edges) const;
  [[nodiscard]] Added try_add_edge(Name u, Name v) const;
  [[nodiscard]] Removed try_remove_edge(Name u, Name v) const;
  [[nodiscard]] Graph add_edge(Name u, Name v) const;
  [[nodiscard]] Graph remove_edge(Name u, Name v) const;
  [[nodiscard]] Graph isolate(Name v) const;
  [[nodiscard]] Graph add_vertex(std::optional<double> value = std::nullopt) const;
  [[nodiscard]] Graph set_value(Name v, double value) const;

  [[nodiscard]] std::size_t component_count() const { return tree_count(); }
  [[nodiscard]] std::size_t component_size(Name v) const { return tree_size(v); }
  [[nodiscard]] double value(Name v) const { return values_[known(v)]; }
  [[nodiscard]] Near fold_of(const Vertices& vertices) const;
  [[nodiscard]] Near component_fold(Name v) const { return fold_of(vertices(v)); }
  [[nodiscard]] bool is_bridge(Name u, Name v) const {
    return has_edge(u, v) && oracle().is_bridge(known(u), known(v));
  }
  [[nodiscard]] Vertices vertices(Name v) const { return oracle().component(known(v)); }
  [[nodiscard]] Vertices neighbours(Name v) const;
  [[nodiscard]] bool would_disconnect(const Edges& outage) const {
    return island_count(outage) > 0;
  }
  /// Refuses an outage that leaves an island whose fold overflows, if it is to `fold` them.
  [[nodiscard]] std::size_t island_count(const Edges& outage, bool fold = false) const;
  [[nodiscard]] std::vector<Pair> known_edges(const Edges& edges) const;
  [[nodiscard]] bool equals(const Graph& other) const;

  /// How many other edges cross the cut of {u, v} in this spanning forest; 0 if that lacks it.
  [[nodiscard]] std::size_t crossing(Name u, Name v,
                                     const std::vector<oracle::Tour>& spanning) const;

 private:
  std::vector<double> values_;
};

struct Graph::Added {
  Graph graph;
  Status status;
  explicit operator bool() const { return status == Status::ok; }
};
struct Graph::Removed : Added {
  std::optional<Vertex> cut_off{};
};

}  // namespace funseqset::model
