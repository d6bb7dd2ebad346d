#include "engines.hpp"
#include "inspected_folds.hpp"

namespace funseqset::harness {

EngineSpec folds_engine() { return Inspected<Folded<Hooked<>>, FoldChecks>::priced("folds"); }
EngineSpec tiny_folds_engine() {
  return Inspected<Folded<Hooked<SmallestGeometry>>, FoldChecks>::priced("tiny-folds",
                                                                         Width::smallest);
}

}  // namespace funseqset::harness
