// Generated traces on each structure, against the oracle.
#include "properties/support/generated.hpp"

#include "harness/engines/engines.hpp"

namespace funseqset::properties::generated_test {
namespace {

using namespace harness;

RC_GTEST_PROP(Swarm, ForestAndPaperForestAreCheckedAfterEveryStep, ()) {
  check_swarm({basic_engines()}, 16);
}

RC_GTEST_PROP(Swarm, ForestAndPaperForestWhenLarger, ()) {
  check_swarm({basic_engines(), {.check_every = 40}}, 90);
}

RC_GTEST_PROP(Swarm, DeepTreesOfBothGeometries, ()) {
  check_swarm({{fast_engine(), tiny_engine()}, {.check_every = 200}}, 900);
}

RC_GTEST_PROP(Swarm, PathsAreCheckedAfterEveryStep, ()) {
  check_swarm({path_engines(), {}, {.kinds = KindSet::of(Domain::forests)}}, 40);
}

RC_GTEST_PROP(Swarm, PathsInDeepTrees, ()) {
  check_swarm({path_engines(),
               {.check_every = 300, .linear_allowance = ~0ULL},
               {.kinds = KindSet::of(Domain::forests)}},
              700);
}

RC_GTEST_PROP(Swarm, FoldsAreCheckedAfterEveryStep, ()) {
  check_swarm({fold_engines(), {}, {.kinds = folds_engine().kinds}}, 30);
}

RC_GTEST_PROP(Swarm, FoldsInDeepChains, ()) {
  check_swarm({fold_engines(),
               {.check_every = 300, .linear_allowance = ~0ULL},
               {.kinds = folds_engine().kinds}},
              300);
}

RC_GTEST_PROP(Swarm, GraphsAreCheckedAfterEveryStep, ()) {
  check_swarm({graph_engines(), {}, {.kinds = KindSet::of(Domain::graphs)}}, 20);
}

RC_GTEST_PROP(Swarm, LargerGraphs, ()) {
  check_swarm({graph_engines(), {.check_every = 400}, {.kinds = KindSet::of(Domain::graphs)}}, 300);
}

}  // namespace
}  // namespace funseqset::properties::generated_test
