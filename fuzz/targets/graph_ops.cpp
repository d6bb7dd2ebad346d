// Graph as users have it, and in the smallest geometry with labels that collide.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{
      graph_engines(), {.check_every = 32}, {.kinds = KindSet::of(Domain::graphs)}};
  return funseqset::fuzz::play(fixture, graph_ops, {data, size});
}
