#include "engines.hpp"
#include "valued_graph.hpp"

namespace funseqset::harness {

EngineSpec graph_engine() {
  return Inspected<Valued<Hooked<>, TrustZeros>, GraphChecks>::priced("graph");
}

}  // namespace funseqset::harness
