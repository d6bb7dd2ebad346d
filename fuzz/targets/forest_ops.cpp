// Short histories of Forest, in both geometries, against the oracle.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{{fast_engine(), tiny_engine()}, {.check_every = 128}};
  return funseqset::fuzz::play(fixture, forest_ops, {data, size});
}
