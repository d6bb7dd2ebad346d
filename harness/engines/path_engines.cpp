#include "engines.hpp"
#include "inspected_paths.hpp"

namespace funseqset::harness {

EngineSpec paths_engine() { return Inspected<Paths<DefaultGeometry>, PathChecks>::spec("paths"); }

}  // namespace funseqset::harness
