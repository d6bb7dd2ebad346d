#include "engines.hpp"
#include "valued_graph.hpp"

namespace funseqset::harness {

EngineSpec graph_engine() {
  return Inspected<Valued<DefaultGeometry, TrustZeros>, GraphChecks>::spec("graph");
}

}  // namespace funseqset::harness
