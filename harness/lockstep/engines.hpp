// Our own engines.
#pragma once

#include <string_view>
#include <vector>

#include "engine.hpp"

namespace funseqset::harness {

EngineSpec fast_engine();  ///< `Forest` with exact sums.
EngineSpec tiny_engine();  ///< The same in its smallest geometry.
EngineSpec bare_engine();  ///< `Forest` itself, without values.
EngineSpec set_engine();   ///< `PaperForest` on `OrderedSet`.
EngineSpec heap_engine();  ///< `PaperForest` on `LazyPairingHeap`.

/// The library's forests, in that order.
inline std::vector<EngineSpec> all_engines() {
  return {fast_engine(), tiny_engine(), bare_engine(), set_engine(), heap_engine()};
}

/// Every engine that can be asked for by name. For any operations, the first that has them is best.
inline std::vector<EngineSpec> named_engines() {
  std::vector<EngineSpec> engines = all_engines();
  engines.push_back(oracle_engine());
  return engines;
}

}  // namespace funseqset::harness
