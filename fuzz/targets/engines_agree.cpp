// All engines against each other and the oracle.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::harness;
  static const Fixture fixture{basic_engines(), {.check_every = 64}};
  return funseqset::fuzz::play(fixture, engines_agree, {data, size});
}
