// A baseline is only worth timing if it is right.
#include "bench/link_cut_forest.hpp"
#include "bench/splay_tour_forest.hpp"
#include "properties/forest_tests.hpp"

namespace funseqset::bench {
namespace {

FUNSEQSET_TEST_FOREST(SplayBaseline, SplayTourForest)
FUNSEQSET_TEST_FOREST(LinkCutBaseline, LinkCutForest)

RC_GTEST_PROP(Baselines, HaveTheOraclesPartitionAfterEveryStep, ()) {
  harness::Rig rig = rig_for(harness::adapt<SplayTourForest>("splay"));
  rig.engines.push_back(harness::adapt<LinkCutForest>("link-cut"));
  rig.options = {};
  RC_ASSERT(rig.demands.rejected);
  properties::check_swarm(rig, 100);
}

}  // namespace
}  // namespace funseqset::bench
