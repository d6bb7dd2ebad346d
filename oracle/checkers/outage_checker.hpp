// What a graph says of outages, against Boost.Graph.
//   edge-list, component-list, bridges, articulation-points   each list is the oracle's
//   cut-pairs        the class of an edge is what becomes a bridge without it
//   islands          they are the parts of the components that split, each with its vertices once
//   island-members   an island's size, vertex and `contains` agree with its vertices
//   island-order     the parts of a component stand together under one number, the largest first
#pragma once

#include <algorithm>
#include <cstddef>
#include <funseqset/graph.hpp>
#include <span>
#include <vector>

#include "../boost/oracle.hpp"
#include "finding.hpp"

namespace funseqset::oracle {

struct GraphLists {
  std::vector<Pair> edges;
  std::vector<Vertex> components;
  std::vector<Pair> bridges;
  std::vector<Vertex> articulation_points;
  std::vector<std::vector<Pair>> cut_pairs;
};

struct SeenIsland {
  std::size_t size = 0;
  Vertex vertex = 0;
  std::size_t component = 0;
  std::vector<Vertex> vertices;
  std::vector<Vertex> contained;  // those of which `contains` holds, in ascending order
};

template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
GraphLists lists_of(const BasicGraph<M, G, C>& graph) {
  return {graph.edges(), graph.components(), graph.bridges(), graph.articulation_points(),
          graph.cut_pairs()};
}

/// `contains` is asked of each island's own vertices, and of about `most_asked` others in all.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
std::vector<SeenIsland> islands_of(const BasicGraph<M, G, C>& graph, std::span<const Pair> outage,
                                   std::size_t most_asked = ~std::size_t{0},
                                   detail::Way way = detail::Way::quicker) {
  std::vector<SeenIsland> all;
  const auto islands = way == detail::Way::quicker
                           ? graph.islands(outage)
                           : detail::find_islands<C, !std::same_as<M, NoValues>>(
                                 detail::Inspect::nodes(graph), outage, way);
  const auto stride = Vertex(1 + (islands.size() * graph.vertex_count() / most_asked));
  for (const auto& island : islands) {
    SeenIsland seen{island.size, island.vertex, island.component, {}, {}};
    for (const Vertex v : island.vertices()) seen.vertices.push_back(v);
    std::vector<Vertex> asked = seen.vertices;
    for (auto v = Vertex(all.size() % stride); v <= graph.vertex_count(); v += stride)
      asked.push_back(v);
    std::sort(asked.begin(), asked.end());
    asked.erase(std::unique(asked.begin(), asked.end()), asked.end());
    for (const Vertex v : asked) {
      if (island.contains(v)) seen.contained.push_back(v);
    }
    all.push_back(std::move(seen));
  }
  return all;
}

/// The class of each edge costs the oracle a search of the graph, so only that many are tried,
/// spread evenly.
Findings check_lists(const Oracle& truth, const GraphLists& lists, std::size_t most_classes = ~0U);
Findings check_islands(const Oracle& truth, std::span<const Pair> outage,
                       std::span<const SeenIsland> islands);

}  // namespace funseqset::oracle
