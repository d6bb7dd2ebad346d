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

/// In that order.
inline std::vector<EngineSpec> all_engines() {
  return {fast_engine(), tiny_engine(), bare_engine(), set_engine(), heap_engine()};
}

}  // namespace funseqset::harness
