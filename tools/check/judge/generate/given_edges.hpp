#pragma once

#include "tools/check/judge/case/case.hpp"

namespace funseqset::harness {

/// Makes a test's edges what the format says: one tree, parents with smaller numbers, or a graph
/// with an allowed number of edges. Its values, root and lines follow the edges and vertices that
/// get new numbers. Edges that are right already stay as they are. False if its header
/// allows no such graph.
bool fit_edges(const Format& format, Test& test);

}  // namespace funseqset::harness
