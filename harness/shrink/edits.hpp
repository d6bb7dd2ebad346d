// Small changes to a trace. None of them minds preconditions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "../generate/random.hpp"
#include "../generate/trace_state.hpp"
#include "trace_measures.hpp"

namespace funseqset::harness {

Trace without(Trace trace, std::size_t first, std::size_t count);
/// With its first and last step, and each other at its kind's chance in a hundred.
Trace thinned(const Trace& trace, const std::function<unsigned(Kind)>& chance, Random& random);
/// Without a link or cut, and the next that undoes it.
Trace without_pair(const Trace& trace, std::size_t first);
/// With the vertex that an operation adds there from the start.
Trace pregrown(Trace trace, std::size_t at);
/// Lowers each vertex count to what its operations mention.
Trace fitted(Trace trace);
/// Numbers the vertices from 0 without gaps, in their old order or in order of appearance.
Trace renumbered(Trace trace, bool by_appearance);
Trace renamed(Trace trace);
/// Makes `gone` the same vertex as `kept`, and closes the gap in the numbering.
Trace merged(Trace trace, Vertex gone, Vertex kept);
/// Without that step, if it makes an edge, and with the edge's ends as one vertex.
Trace contracted(Trace trace, std::size_t at);
/// The same for each step that is chosen, in near-linear time. Added vertices are left alone.
Trace contracted(const Trace& trace, const std::function<bool(std::size_t)>& chosen);
/// Without the vertices that are chosen, nor any step that names one, and renumbered.
Trace pruned(const Trace& trace, const std::function<bool(Vertex)>& chosen);
/// Gives two vertices each other's numbers.
Trace exchanged(Trace trace, Vertex a, Vertex b);
/// Vertex v becomes `names[v]`, among `count` vertices.
Trace relabelled(Trace trace, const Vertices& names, Vertex count);

/// Fewer of the same operations, on vertices drawn afresh from a few of the trace's own, and
/// sometimes with fresh numbers. Its last operation comes several times.
Trace redrawn(const Trace& trace, const TraceRules& rules, Random& random);

}  // namespace funseqset::harness
