// The bytes choose a network and 64 scenarios, whose losses must be the oracle's.
#include "fuzz/forest_target.hpp"
#include "harness/generate/studies.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset;
  harness::Random random(size, {data, size});
  const oracle::Study study = harness::random_study(300, random);
  fuzz::require_none(check_losses(study, study.losses()).text());
  return 0;
}
