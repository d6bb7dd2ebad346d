// Any `BasicGraph`, with its checkers.
#pragma once

#include <funseqset/graph.hpp>

#include "../../oracle/checkers/forest_checker.hpp"
#include "../../oracle/checkers/graph_checker.hpp"
#include "inspected.hpp"

namespace funseqset::harness {

/// Labels so short that they collide all the time.
template <unsigned NameBits, unsigned RandomBits>
struct Colliding : ConfirmZeros {
  static constexpr unsigned name_bits = NameBits;
  static constexpr unsigned random_bits = RandomBits;
};

template <VertexMonoid M, ForestGeometry G>
std::vector<Tour> spanning_tours(const detail::Store<detail::GraphPolicy<M, G>>& store) {
  using Pairs = detail::TourCursor<detail::GraphPolicy<M, G>, detail::Listing::pairs>;
  std::vector<Tour> tours;
  for (const Vertex root : roots_of(store)) {
    const detail::TreeRef tree = find_tree(store, root);
    Tour& tour = tours.emplace_back(store.tour_length(size_of(store, tree)));
    for (Pairs at(store, start_of(store, tree), tour.size()); Pair& pair : tour) {
      pair = *at;
      at.advance();
    }
  }
  return tours;
}

/// All but its values.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
Inspection inspect_graph(const BasicGraph<M, G, C>& graph) {
  const auto& store = *detail::Inspect::nodes(graph);
  Inspection seen{oracle::ForestChecker(store).check()};
  if (!seen.findings.empty()) return seen;
  seen.tours = spanning_tours(store);
  seen.findings = oracle::GraphChecker<M, G, C>(store, seen.tours).check();
  std::vector<oracle::Bundle>& edges = seen.edges.emplace();
  for (Vertex v = 0; seen.findings.empty() && graph.contains(v); ++v) {
    for (const Vertex other : graph.neighbours(v)) {
      if (other < v) continue;
      if (edges.empty() || edges.back().ends != Pair(v, other)) edges.push_back({{v, other}});
      ++edges.back().copies;
    }
  }
  std::ranges::sort(edges);
  return seen;
}

}  // namespace funseqset::harness
