// Any `BasicForest` as an engine, with its checkers.
#pragma once

#include <funseqset/forest.hpp>

#include "../../oracle/forest_checker.hpp"
#include "../../oracle/sharing_checker.hpp"
#include "inspected.hpp"

namespace funseqset::harness {

template <VertexMonoid M>
struct ForestChecks {
  static constexpr std::string_view funseqset_operations =
      std::same_as<M, NoValues> ? "add-vertex components" : "add-vertex components get add";

  template <ForestGeometry G>
  static Inspection inspect(const BasicForest<M, G>& forest) {
    Inspection seen{oracle::check_forest(forest)};
    for (Vertex v = 0; seen.findings.empty() && v < forest.vertex_count(); ++v) {
      if (forest.root(v) == v) seen.tours.push_back(to_tour(forest.tour(v)));
      if constexpr (!std::same_as<M, NoValues>) seen.values.push_back(forest.value(v));
    }
    return seen;
  }

  template <Persistent F>
  static oracle::Findings inspect_sharing(const std::vector<const F*>& forests) {
    oracle::SharingChecker checker;
    for (const F* forest : forests) checker.add(*forest);
    return checker.check();
  }
};

template <VertexMonoid M, ForestGeometry G = DefaultGeometry>
using InspectedForest = Inspected<BasicForest<M, G>, ForestChecks<M>>;

}  // namespace funseqset::harness
