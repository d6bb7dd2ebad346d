// Any `BasicForest` as an engine, with its checkers.
#pragma once

#include <funseqset/forest.hpp>

#include "../../oracle/checkers/forest_checker.hpp"
#include "calls.hpp"
#include "hooks.hpp"
#include "inspected.hpp"

namespace funseqset::harness {

/// A sum, which the library knows how to undo.
struct InvertibleSum : HookedSum<Wide> {};

/// The classes of the engines `fast` and `tiny`.
using FastForest = BasicForest<InvertibleSum, Hooked<>>;
using TinyForest = BasicForest<HookedSum<Wide>, Hooked<SmallestGeometry>>;

/// Its tours, if it passes its checker.
template <VertexMonoid M, ForestGeometry G>
Inspection inspect_tours(const BasicForest<M, G>& forest) {
  Inspection seen{oracle::check_forest(forest)};
  for (Vertex v = 0; seen.findings.empty() && forest.contains(v); ++v) {
    if (forest.root(v) == v) seen.tours.push_back(to_tour(forest.tour(v)));
  }
  return seen;
}

/// The drills of a forest that has no weights.
struct ForestDrills {
  static oracle::Findings drill(const std::copyable auto& forest, const Drill& drill) {
    return drill.judge(facts_of_forest(forest, drill.question));
  }
};

template <VertexMonoid M>
struct ForestChecks : ForestDrills {
  static constexpr std::string_view structure = "Forest";
  static constexpr std::string_view funseqset_operations =
      std::same_as<M, NoValues> ? "add-vertex components" : "add-vertex components get add";

  template <ForestGeometry G>
  static Inspection inspect(const BasicForest<M, G>& forest) {
    Inspection seen = inspect_tours(forest);
    if constexpr (!std::same_as<M, NoValues>) {
      for (Vertex v = 0; v < forest.vertex_count(); ++v) seen.values.push_back(forest.value(v));
    }
    return seen;
  }
};

template <VertexMonoid M, ForestGeometry G = DefaultGeometry>
using InspectedForest = Inspected<BasicForest<M, G>, ForestChecks<M>>;

}  // namespace funseqset::harness

template <>
struct funseqset::Inverse<funseqset::harness::InvertibleSum> {
  static harness::Wide of(harness::Wide value) { return -value; }
};
