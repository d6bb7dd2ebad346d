// Forests and finger trees in Graphviz's language.
#pragma once

#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>
#include <optional>
#include <string>

#include "harness/engines/inspected_forest.hpp"

namespace funseqset::cli {

/// Trees hang from their roots, and a graph, which comes without tours, is laid out freely. The
/// vertices of `marked` stand out, under `caption`.
std::string forest_dot(const harness::Inspection& forest, const harness::Op& marked,
                       const std::string& caption);

std::string tour_dot(const PaperForest<Vertex>& forest, Vertex v);
std::string tour_dot(const harness::FastForest& forest, Vertex v);
std::string tour_dot(const harness::TinyForest& forest, Vertex v);

}  // namespace funseqset::cli
