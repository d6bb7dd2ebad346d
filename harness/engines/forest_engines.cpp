#include "engines.hpp"
#include "inspected_forest.hpp"

namespace funseqset::harness {

EngineSpec fast_engine() {
  return Inspected<FastForest, ForestChecks<InvertibleSum>>::priced("fast");
}
EngineSpec bare_engine() { return InspectedForest<NoValues>::spec("bare"); }

}  // namespace funseqset::harness
