// Generated histories of Graph, also with labels that collide.
#include "fuzz/swarm/target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const auto engines = funseqset::harness::swarm_graph();
  return funseqset::fuzz::play(engines, {data, size});
}
