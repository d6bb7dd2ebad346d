// Whether sequences of pairs are the Euler tours of a given forest.
#pragma once

#include <span>
#include <vector>

#include "../tour.hpp"
#include "finding.hpp"

namespace funseqset::oracle {

/// The rules of one tour:
///   pair-count   a tour that mentions k vertices has 3k - 2 pairs
///   vertex-once  each vertex mentioned has one pair v-v
///   arc-once     each arc occurs once, and so does its reverse
///   chaining     each pair ends where the next begins, round the cycle
///   nesting      the two arcs of one edge never separate those of another
Findings check_tour(const Tour& tour);

/// Those rules for each tour, and:
///   edges        the tours' edges are exactly `edges`
///   partition    each of the vertices 0..vertex_count-1, and no other, is in exactly one tour
Findings check_tours(std::span<const Tour> tours, Vertex vertex_count,
                     const std::vector<Pair>& edges);

}  // namespace funseqset::oracle
