// Up to 64 live versions in the smallest geometry, dropped in any order. Each check counts the
// owners of every block.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{{tiny_engine()}, {.check_every = 16}};
  return funseqset::fuzz::play(fixture, version_ops, {data, size});
}
