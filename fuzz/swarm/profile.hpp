// A fuzzer's bytes as a test of our engines: a trace, or a seed for the swarm generator.
//
// A hash of a seed's bytes chooses a profile: the engine, and so the geometry and the type of
// values; the size and shape; how many versions there are; and how often one update is repeated. It
// then seeds the generator.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "fuzz/inputs/seed_input.hpp"
#include "harness/engines/engines.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::harness {

/// Its trace has drills, and starts by naming its engine.
TestCase swarm_test(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes,
                    Vertex most_vertices = vertex_limit);

/// A trace is played as it stands: on the engines that it names, or else on all. Other bytes are a
/// `swarm_test`. Throws `InputError` for a trace with a mistake, or that names another engine.
TestCase test_of(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes);

/// For `explain`: other tests of those engines, which must outlive it.
inline auto smaller_tests(std::span<const EngineSpec> engines) {
  return
      [=](std::uint64_t seed, Vertex most) { return swarm_test(engines, swarm_input(seed), most); };
}

// What each target chooses from. An engine that stands twice gets twice the inputs.
inline std::vector<EngineSpec> swarm_forest() {
  return {fast_engine(), tiny_engine(), mid_engine(), bare_engine()};
}
inline std::vector<EngineSpec> swarm_paper() { return {set_engine(), heap_engine()}; }
inline std::vector<EngineSpec> swarm_paths() {
  return {paths_engine(), tiny_paths_engine(), mid_paths_engine(), mid_paths_engine(),
          bare_paths_engine()};
}
inline std::vector<EngineSpec> swarm_folds() {
  return {folds_engine(), folds_engine(), tiny_folds_engine()};
}
inline std::vector<EngineSpec> swarm_graph() {
  return {graph_engine(), tiny_graph_engine(), mid_graph_engine(), mid_graph_engine()};
}

struct SwarmTarget {
  std::string_view name;
  std::vector<EngineSpec> (*engines)();
};
inline std::vector<SwarmTarget> swarm_targets() {
  return {{"swarm_forest", swarm_forest},
          {"swarm_paper", swarm_paper},
          {"swarm_paths", swarm_paths},
          {"swarm_folds", swarm_folds},
          {"swarm_graph", swarm_graph}};
}

}  // namespace funseqset::harness
