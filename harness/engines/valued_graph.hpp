// Every operation of a graph, on `BasicGraph`.
#pragma once

#include "calls.hpp"
#include "folds.hpp"
#include "outage_trial.hpp"

namespace funseqset::harness {

/// Its seed is fixed, so that a trace replays exactly.
template <ForestGeometry G, ChancePolicy C>
class Valued {
 public:
  explicit Valued(Vertex count) : g_(0, Seed{count}) {
    while (count-- > 0) add_vertex();
  }
  Valued(Vertex count, std::span<const Op> joins)
      : g_(decltype(g_)::from_edges(count, ends_of(joins), Seed{count})) {
    for (Vertex v = 0; v < count; ++v) set_value(v, 0);
  }
  [[nodiscard]] Valued clone() const { return *this; }
  [[nodiscard]] const auto& inner() const { return g_; }

  void add_vertex() { g_ = std::move(g_).add_vertex(Fold(0)); }
  void add_edge(Vertex u, Vertex v) { g_ = std::move(g_).add_edge(u, v); }
  void remove_edge(Vertex u, Vertex v) { g_ = std::move(g_).remove_edge(u, v); }
  void isolate(Vertex v) { g_ = std::move(g_).isolate(v); }
  void set_value(Vertex v, std::int64_t x) { g_ = std::move(g_).set_value(v, Fold(x)); }

  // NOLINTBEGIN(*-use-nodiscard)
  auto connected(Vertex u, Vertex v) const { return g_.connected(u, v); }
  auto has_edge(Vertex u, Vertex v) const { return g_.has_edge(u, v); }
  auto is_bridge(Vertex u, Vertex v) const { return g_.is_bridge(u, v); }
  auto bridges() const { return g_.bridges(); }
  auto two_edge_connected(Vertex u, Vertex v) const {
    const auto parts = [&](const auto& island) { return island.contains(u) != island.contains(v); };
    return connected(u, v) && std::ranges::none_of(g_.islands(g_.bridges()), parts);
  }
  auto value(Vertex v) const { return g_.value(v).sum; }
  auto members(Vertex v) const { return g_.vertices(v); }
  auto component_count() const { return g_.component_count(); }
  auto component_size(Vertex v) const { return g_.component_size(v); }
  auto component_fold(Vertex v) const { return g_.component_fold(v).sum; }
  auto component_min(Vertex v) const { return g_.component_fold(v).min; }
  auto component_max(Vertex v) const { return g_.component_fold(v).max; }
  auto component_xor(Vertex v) const { return g_.component_fold(v).bits; }
  // NOLINTEND(*-use-nodiscard)

 private:
  BasicGraph<Folds, G, C> g_;
};

struct GraphDrills {
  static constexpr std::string_view structure = "Graph";

  template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
  static oracle::Findings drill(const BasicGraph<M, G, C>& graph, const Drill& drill) {
    if (drill.kind == "islands"_op)
      return try_outage(graph, drill.oracle(), drill.truth.graph, drill.outage);
    if (!drill.question.whole) return drill.judge(facts_of_graph(graph, drill.question));
    return check_lists(drill.oracle(), oracle::lists_of(graph),
                       2 + (400 / (graph.vertex_count() + 9)));
  }
};

struct GraphChecks : GraphDrills {
  static constexpr std::string_view funseqset_operations =
      "add-edge remove-edge is-bridge get add add-vertex components min max xor members bridges "
      "two-edge-connected";

  template <std::copyable G>
  static G build(Vertex count, std::span<const Op> joins) {
    return {count, joins};
  }

  template <ForestGeometry G, ChancePolicy C>
  static Inspection inspect(const Valued<G, C>& graph) {
    Inspection seen = inspect_graph(graph.inner());
    for (Vertex v = 0; v < graph.inner().vertex_count(); ++v) seen.values.push_back(graph.value(v));
    return seen;
  }
};

}  // namespace funseqset::harness
