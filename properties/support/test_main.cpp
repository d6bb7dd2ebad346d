// Seeds RapidCheck. FUNSEQSET_LONG=1 asks for a long run with a fresh seed, which RapidCheck
// prints; RC_PARAMS overrides both.
#include <gtest/gtest.h>

#include <cstdlib>

#include "fuzz/common/log.hpp"

int main(int argc, char** argv) {
  // NOLINTBEGIN(concurrency-mt-unsafe): no thread has started
  const bool long_run = std::getenv("FUNSEQSET_LONG") != nullptr;
  setenv("RC_PARAMS", long_run ? "max_success=3000" : "seed=1 max_success=100", 0);
  // NOLINTEND(concurrency-mt-unsafe)
  testing::InitGoogleTest(&argc, argv);
  const int status = RUN_ALL_TESTS();
  funseqset::harness::take_marks();
  return status;
}
