// Generated histories of PaperForest, on both kinds of set.
#include "fuzz/swarm/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto engines = funseqset::harness::swarm_paper();
  return funseqset::fuzz::play(engines, {data, size});
}
