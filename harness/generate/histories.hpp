// The kinds of history that every search draws from: `check`, the macros and the swarm targets.
#pragma once

#include "generator.hpp"

namespace funseqset::harness {

/// A swarm recipe of any shape, with no operations yet. Some follow a plan, or keep many versions.
Recipe any_recipe(const TraceRules& rules, Vertex vertices, Random& random);

/// Gives some recipes long runs, or has them built first, or edit a few vertices with high numbers.
/// One small one in `long_odds` becomes a long history. It stays within about `most_lines`.
void vary(Recipe& recipe, Random& random, std::uint64_t most_lines, std::uint64_t long_odds);

/// One tree of all the vertices, and questions about it. A count may be kept in a type that was
/// chosen from n, and then wraps at just one size.
Trace all_joined(const TraceRules& rules, Vertex n, Random& random);

/// A bound for a fuzzer's next history: mostly tens or hundreds of vertices, and up to `most`.
Vertex any_bound(Random& random, Vertex most = TraceRules().max_vertices);

/// From half of the bound up to it, and often at or beside a power of two.
Vertex size_near(Vertex bound, Random& random);

/// Any of those kinds, on at most `most_vertices`, or if it is `full` on just so many. It depends
/// on nothing but its arguments.
Trace any_history(TraceRules rules, std::uint64_t seed, Vertex most_vertices,
                  std::uint64_t most_lines = 16'000, bool full = false);

}  // namespace funseqset::harness
