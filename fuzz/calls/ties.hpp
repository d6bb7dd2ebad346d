// The cost of removing one of many lines between two large regions. The graphs of a pool are too
// small to show it: there even a search of everything is within the bound.
#pragma once

#include <funseqset/graph.hpp>
#include <map>

#include "fuzz/calls/session.hpp"
#include "harness/generate/network.hpp"

namespace funseqset::calls {

/// How many cells the sieve must go through for these crossing edges; 0 if none has just one.
inline std::size_t cells_to_try(std::span<const std::uint32_t> crossing) {
  std::map<std::pair<std::size_t, std::uint32_t>, int> cells;
  for (const std::uint32_t edge : crossing) {
    const auto [word, cell, offset] = detail::Sieve::place_of(edge);
    if (offset != 0) ++cells[{word, cell}];
  }
  const auto lone = std::ranges::find(cells, 1, &decltype(cells)::value_type::second);
  return lone == cells.end() ? 0 : 1 + std::size_t(std::distance(cells.begin(), lone));
}

template <std::copyable G>
void remove_a_tie(Session& session) {
  using namespace harness::cost;
  constexpr Vertex half = 1U << 13U;
  static const G regions = [] {
    harness::Random fixed(1);
    return G::from_edges(2 * half, harness::two_halves(2 * half, 0, fixed), Seed{1});
  }();
  session.note("ties are added");
  harness::Random random(session.record().seed());
  G graph = regions;
  std::vector<Edge> ties;
  std::vector<std::uint32_t> numbers;
  for (const std::size_t count = 12 + (session.record().k % 89U); ties.size() < count;) {
    const Edge edge{random.below(half), random.below(half) + (random.one_in(4) ? 0 : half)};
    if (graph.has_edge(edge.first, edge.second)) continue;
    graph = std::move(graph).add_edge(edge.first, edge.second);
    if (edge.second < half) continue;
    ties.push_back(edge);
    numbers.push_back(detail::Inspect::nodes(graph)->annex.find(edge.first, edge.second).index);
  }
  // The first tie is the one in the spanning forest.
  const std::size_t cells = cells_to_try(std::span(numbers).subspan(1));
  const std::size_t blocks = (graph.edge_count() / detail::Sieve::block_size) + 1;
  const std::size_t tries = cells > 0 ? cells * blocks : 4 * graph.edge_count();
  const Frame frame{.size = 2 * half};
  session.note("remove_edge, of one of many ties", frame);
  const harness::Meter meter;
  const G without = graph.remove_edge(ties[0].first, ties[0].second);
  session.charge(meter, 2 * edit + (16 + tries) * climb, frame);
  session.require(without.component_count() == 1, "count");
}

}  // namespace funseqset::calls
