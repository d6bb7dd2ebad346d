#include "engines.hpp"
#include "inspected_paths.hpp"

namespace funseqset::harness {

EngineSpec paths_engine() { return Inspected<Paths<Hooked<>>, PathChecks>::priced("paths"); }

}  // namespace funseqset::harness
