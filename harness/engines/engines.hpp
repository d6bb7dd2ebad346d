// Our own engines.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "../adapter/engine.hpp"

namespace funseqset::harness {

EngineSpec fast_engine();  ///< `Forest` with exact sums.
EngineSpec tiny_engine();  ///< The same in its smallest geometry.
EngineSpec mid_engine();  ///< The same in a middle geometry, with values that are kept on the heap.
EngineSpec bare_engine();        ///< `Forest` itself, without values.
EngineSpec set_engine();         ///< `PaperForest` on `OrderedSet`.
EngineSpec heap_engine();        ///< `PaperForest` on `LazyPairingHeap`.
EngineSpec paths_engine();       ///< `WeightedForest`, with every operation of a forest.
EngineSpec tiny_paths_engine();  ///< The same in the smallest geometry.
EngineSpec mid_paths_engine();   ///< `WeightedForest` of doubles, in a middle geometry.
EngineSpec bare_paths_engine();  ///< `PathForest` itself, without values or weights.
EngineSpec folds_engine();       ///< `PathFoldForest`, with the operations on paths.
EngineSpec tiny_folds_engine();  ///< The same in the smallest geometry.
EngineSpec graph_engine();       ///< `Graph`, with every operation of a graph.
EngineSpec tiny_graph_engine();  ///< The same in the smallest geometry, with labels of three bits.
EngineSpec mid_graph_engine();   ///< `Graph` without values, in a middle geometry.

inline std::vector<EngineSpec> path_engines() { return {paths_engine(), tiny_paths_engine()}; }
inline std::vector<EngineSpec> fold_engines() { return {folds_engine(), tiny_folds_engine()}; }
inline std::vector<EngineSpec> graph_engines() { return {graph_engine(), tiny_graph_engine()}; }

/// `Forest` and `PaperForest`, which have only the basic operations.
inline std::vector<EngineSpec> basic_engines() {
  return {fast_engine(), tiny_engine(), bare_engine(), set_engine(), heap_engine()};
}

/// One of the library's classes, and the engines that run it. The first of them has every operation
/// that the others have.
struct Structure {
  std::string_view name;
  std::vector<EngineSpec> engines;
};

inline std::vector<Structure> structures() {
  return {{"Forest", {fast_engine(), tiny_engine(), bare_engine(), mid_engine()}},
          {"PaperForest", {set_engine(), heap_engine()}},
          {"WeightedForest", {paths_engine(), tiny_paths_engine(), mid_paths_engine()}},
          {"PathForest", {bare_paths_engine()}},
          {"PathFoldForest", fold_engines()},
          {"Graph", {graph_engine(), tiny_graph_engine(), mid_graph_engine()}}};
}

/// The engine of the same structure in the smallest geometry, if there is one.
inline std::optional<EngineSpec> smallest_twin(const EngineSpec& engine) {
  for (const Structure& each : structures()) {
    const auto twin = std::ranges::find(each.engines, Width::smallest, &EngineSpec::width);
    if (each.name == engine.structure && twin != each.engines.end()) return *twin;
  }
  return std::nullopt;
}

/// The engines of every structure that is a forest, or of every graph.
inline std::vector<EngineSpec> engines_of(Domain domain) {
  std::vector<EngineSpec> engines;
  for (const Structure& each : structures()) {
    if (each.engines[0].kinds.plays(domain))
      engines.insert(engines.end(), each.engines.begin(), each.engines.end());
  }
  return engines;
}

/// Every engine that can be asked for by name. For any operations, the first that has them is best.
inline std::vector<EngineSpec> named_engines() {
  std::vector<EngineSpec> engines = engines_of(Domain::forests);
  for (const EngineSpec& engine : engines_of(Domain::graphs)) engines.push_back(engine);
  engines.insert(engines.end(), {reference_engine(), oracle_engine()});
  return engines;
}

/// The best engine for those of the operations that can follow `start`. The oracle has them all.
inline EngineSpec engine_for(Kind start, const KindSet& kinds) {
  const Domain domain = signature(start).domain;
  static const std::vector<EngineSpec> engines = named_engines();
  return *std::ranges::find_if(engines, [&](const EngineSpec& engine) {
    return engine.kinds.plays(domain) && engine.kinds.includes(kinds & KindSet::of(domain));
  });
}

}  // namespace funseqset::harness
