#include "engines.hpp"
#include "inspected_forest.hpp"

namespace funseqset::harness {

EngineSpec fast_engine() { return InspectedForest<InvertibleSum>::spec("fast", 0); }
EngineSpec tiny_engine() { return InspectedForest<Sum<Wide>, SmallestGeometry>::spec("tiny", 1); }
EngineSpec bare_engine() { return InspectedForest<NoValues>::spec("bare", 0); }

}  // namespace funseqset::harness
