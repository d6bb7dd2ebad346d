// The cost of removing one of many lines between two large regions. The graphs of a pool are too
// small to show it: there even a search of everything is within the bound.
#pragma once

#include <funseqset/graph.hpp>
#include <map>
#include <optional>

#include "fuzz/calls/session.hpp"
#include "harness/generate/network.hpp"

namespace funseqset::calls {

/// How many edges the sieve may try before it comes to one of these; 0 if no cell has just one.
inline std::size_t edges_to_try(std::span<const std::uint32_t> crossing, std::size_t count) {
  using detail::Sieve;
  std::map<std::pair<std::size_t, std::uint32_t>, std::vector<std::uint32_t>> cells;
  for (const std::uint32_t edge : crossing) {
    const auto [word, cell, offset] = Sieve::place_of(edge);
    if (offset != 0) cells[{word, cell}].push_back(edge);
  }
  std::optional<std::uint32_t> newest;
  for (const auto& [cell, edges] : cells) {
    if (edges.size() == 1) newest = std::max(newest.value_or(0), edges[0]);
  }
  return newest ? cells.size() * (1 + (count / Sieve::block_size) - (*newest / Sieve::block_size))
                : 0;
}

template <std::copyable G>
void remove_a_tie(Session& session) {
  using namespace harness::cost;
  constexpr Vertex half = 1U << 13U;
  static const G regions = [] {
    harness::Random fixed(1);
    return G::from_edges(std::size_t{2} * half, harness::two_halves(2 * half, 0, fixed), Seed{1});
  }();
  session.note("add_ties_between_regions");
  harness::Random random(session.record().seed());
  G graph = regions;
  // Some ties get the numbers of old edges.
  for (unsigned left = random.one_in(2) ? 0 : random.below(100U); left > 0; --left) {
    const auto& old = detail::Inspect::nodes(regions)->annex.edges[random.below(7U * half)];
    if (old.spare) graph = std::move(graph).remove_edge(old.ends[0], old.ends[1]);
  }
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
  const std::size_t count = detail::Inspect::nodes(graph)->annex.edges.records.size();
  const std::size_t sieved = edges_to_try(std::span(numbers).subspan(1), count);
  const std::size_t tries = sieved > 0 ? sieved : 4 * count;
  const Frame frame{.size = graph.vertex_count()};
  session.note("remove_edge_among_ties", frame);
  const harness::Meter meter;
  const G without = graph.remove_edge(ties[0].first, ties[0].second);
  session.charge(meter, 2 * edit + (16 + tries) * climb, frame);
  session.require(without.component_count() == 1, "count");
}

}  // namespace funseqset::calls
