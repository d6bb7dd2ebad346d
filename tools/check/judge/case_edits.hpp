// Changes to one test of a case. None minds what is valid: `as_case` mends that.
#pragma once

#include <functional>

#include "oracle/union_find.hpp"
#include "tools/check/judge/case/case.hpp"

namespace funseqset::harness {

/// Where the test's values, weights and other numbers are.
std::vector<std::int64_t*> numbers_in(const Format& format, Test& test);
/// Where its lines name vertices.
std::vector<std::int64_t*> vertices_in(const Format& format, Test& test);
/// The ends of each given edge, and then those that each line joins, if it does.
std::vector<Pair> joins_in(const Format& format, const Test& test);

/// Each set becomes one vertex, which has its leader's value.
void merge(const Format& format, Test& test, oracle::UnionFind& sets);
/// Each other vertex is merged into a neighbour, or else into the one that `beside` names.
void keep_only(const Format& format, Test& test, std::vector<bool> kept,
               const std::function<Vertex(Vertex)>& beside);
/// The first vertex, the root and those that lines name. With `paths`, also those between them.
std::vector<bool> needed_vertices(const Format& format, Test& test, bool paths);

}  // namespace funseqset::harness
