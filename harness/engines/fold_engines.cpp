#include "engines.hpp"
#include "inspected_folds.hpp"

namespace funseqset::harness {

EngineSpec folds_engine() { return Inspected<Folded<DefaultGeometry>, FoldChecks>::spec("folds"); }
EngineSpec tiny_folds_engine() {
  return Inspected<Folded<SmallestGeometry>, FoldChecks>::spec("tiny-folds", Width::smallest);
}

}  // namespace funseqset::harness
