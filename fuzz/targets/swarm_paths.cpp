// Generated histories of PathForest, and WeightedForest with whole numbers and with doubles.
#include "fuzz/swarm/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto engines = funseqset::harness::swarm_paths();
  return funseqset::fuzz::play(engines, {data, size});
}
