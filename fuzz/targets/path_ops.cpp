// Every operation of a forest on WeightedForest, in both geometries.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{
      path_engines(), {.check_every = 64}, {.kinds = KindSet::of(Domain::forests)}};
  return funseqset::fuzz::play(fixture, path_ops, {data, size});
}
