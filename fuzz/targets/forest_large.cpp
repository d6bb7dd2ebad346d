// Forests large enough to make the default geometry several levels deep.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{{fast_engine(), bare_engine()}, {.check_every = 2048}};
  return funseqset::fuzz::play(fixture, forest_large, {data, size});
}
