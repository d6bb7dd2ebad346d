// The calls of a `BasicGraph` that no trace has, tried on one outage.
#pragma once

#include <algorithm>
#include <funseqset/graph.hpp>
#include <span>

#include "../../oracle/checkers/outage_checker.hpp"
#include "../../oracle/reference/cached_graph.hpp"
#include "inspected_graph.hpp"

namespace funseqset::harness {

/// Asks about the outage, and then carries it out: `islands`, `would_disconnect`,
/// `try_remove_edge`, `isolate` and `==`. The reference has the graph's edges too, and is left as
/// it was.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
oracle::Findings try_outage(const BasicGraph<M, G, C>& whole, const oracle::Oracle& judge,
                            oracle::CachedGraph& truth, std::span<const Pair> outage) {
  const std::vector<oracle::SeenIsland> islands = oracle::islands_of(whole, outage, 10'000);
  oracle::Findings findings = check_islands(judge, outage, islands);
  const auto require = [&](bool holds, const char* call) {
    if (!holds) findings.add(call, "differs from the oracle");
  };
  require(whole.would_disconnect(outage) == !islands.empty(), "would_disconnect");
  const auto fold_of = [&]([[maybe_unused]] const auto& island) {
    if constexpr (!std::same_as<M, NoValues>) {
      typename M::value_type fold = M::identity();
      for (const Vertex v : island.vertices()) fold = M::combine(fold, whole.value(v));
      require(island.fold == fold, "Island::fold");
    }
  };
  // Each way to the islands must give those of the way that the graph chose.
  std::vector<std::size_t> places(whole.vertex_count(), islands.size());
  for (std::size_t i = 0; i < islands.size(); ++i) {
    for (const Vertex v : islands[i].vertices)
      places[std::min<std::size_t>(v, places.size() - 1)] = i;
  }
  const auto compare = [&](const std::vector<detail::Island<M, G>>& others, const char* way) {
    require(others.size() == islands.size(), way);
    for (const auto& other : others) {
      const std::size_t i = places[other.vertex];
      const auto is_there = [&](Vertex v) { return places[v] == i; };
      require(i < islands.size() && other.size == islands[i].size &&
                  other.contains(islands[i].vertex) &&
                  std::ranges::all_of(other.vertices(), is_there),
              way);
      fold_of(other);
    }
  };
  if (const auto& nodes = detail::Inspect::nodes(whole)) {
    constexpr bool folding = !std::same_as<M, NoValues>;
    compare(detail::find_islands<C, folding>(nodes, outage, detail::Way::labels),
            "islands by labels");
    compare(detail::find_islands<C, folding>(nodes, outage, detail::Way::one_pass),
            "islands by one pass");
    // A graph that confirms has the same labels, and searches where this one trusts them.
    if constexpr (std::same_as<C, TrustZeros>)
      compare(detail::find_islands<ConfirmZeros, folding>(nodes, outage, detail::Way::labels),
              "confirmed islands");
  }

  const oracle::CachedGraph::Version before = truth.save();
  BasicGraph<M, G, C> rest = whole;
  for (const auto& [u, v] : outage) {
    const bool there = truth.remove_edge(u, v);
    auto removal = std::move(rest).try_remove_edge(u, v);
    rest = std::move(removal.graph);
    require(bool(removal) == there, "status");
    require(removal.cut_off.has_value() == (there && !truth.connected(u, v)), "cut_off");
    require(!removal.cut_off || rest.component_size(*removal.cut_off) ==
                                    std::min(truth.reach(u, u).size(), truth.reach(v, v).size()),
            "cut_off");
  }
  require((rest == whole) == (rest.edge_count() == whole.edge_count()), "==");
  if (!outage.empty()) {
    const auto [u, v] = outage[0];
    const auto degree = [&](Vertex x) { return std::ranges::distance(rest.neighbours(x)); };
    const Vertex lost = degree(u) < degree(v) ? v : u;
    for (const Vertex other : rest.neighbours(lost)) truth.remove_edge(lost, other);
    rest = rest.isolate(lost);
  }
  const Inspection seen = inspect_graph(rest);
  findings.add(seen.findings);
  require(seen.edges == truth.bundles(), "edges");
  truth.load(before);
  return findings;
}

}  // namespace funseqset::harness
