// The fuzzers' histories, on each structure in its usual geometry, compiled as users compile it.
#include <gtest/gtest.h>

#include <funseqset/paper_forest.hpp>

#include "fuzz/swarm/profile.hpp"
#include "harness/engines/inspected_folds.hpp"
#include "harness/engines/inspected_paths.hpp"
#include "harness/engines/valued_graph.hpp"

#if defined(FUNSEQSET_ASSERTIONS) || defined(FUNSEQSET_REACH_MARKS) || \
    defined(FUNSEQSET_NO_FORCED_INLINING) || !defined(NDEBUG) || !defined(__OPTIMIZE__)
#error "this is not how users compile the library"
#endif

namespace funseqset::properties {
namespace {

using namespace harness;

/// A type of this file's own, so that the linker takes no instantiation that has assertions.
struct Usual : DefaultGeometry {};

void expect_right(const EngineSpec& engine, std::uint64_t histories) {
  std::uint64_t answers = 0;
  for (std::uint64_t seed = 0; seed < histories; ++seed) {
    const TestCase test = swarm_test({&engine, 1}, swarm_input(seed));
    Lockstep lockstep(test.fixture.engines, test.fixture.options);
    ASSERT_FALSE(lockstep.run(test.trace)) << test.fixture.test(test.trace).value_or("");
    answers += lockstep.tally().refereed();
  }
  EXPECT_GT(answers, 10 * histories);
}

TEST(Optimised, Forest) { expect_right(InspectedForest<Sum<Wide>, Usual>::spec("fast"), 100); }
TEST(Optimised, WeightedForest) {
  expect_right(Inspected<Paths<Usual>, PathChecks>::spec("paths"), 100);
}
TEST(Optimised, PathFoldForest) {
  expect_right(Inspected<Folded<Usual>, FoldChecks>::spec("folds"), 100);
}
TEST(Optimised, Graph) {
  expect_right(Inspected<Valued<Usual, TrustZeros>, GraphChecks>::spec("graph"), 100);
}

TEST(Optimised, PaperForest) {
  EngineSpec engine = adapt<PaperForest<Vertex>>("set");
  engine.exact_tours = engine.ignores_rejected = engine.linear_updates = true;
  engine.linear_cost = 1;
  expect_right(engine, 100);
}

}  // namespace
}  // namespace funseqset::properties
