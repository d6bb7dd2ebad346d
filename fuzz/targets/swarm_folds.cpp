// Generated histories of PathFoldForest, under a monoid that does not commute.
#include "fuzz/swarm/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto engines = funseqset::harness::swarm_folds();
  return funseqset::fuzz::play(engines, {data, size});
}
