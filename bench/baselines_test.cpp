// A baseline is only worth timing if it is right.
#include <funseqset/path_forest.hpp>

#include "bench/link_cut_maxima.hpp"
#include "bench/link_cut_paths.hpp"
#include "bench/search_graph.hpp"
#include "bench/splay_tour_forest.hpp"
#include "properties/forest_tests.hpp"
#include "properties/support/generated.hpp"

namespace funseqset::bench {
namespace {

FUNSEQSET_TEST_FOREST(SplayBaseline, SplayTourForest)
FUNSEQSET_TEST_FOREST(LinkCutBaseline, LinkCutForest)
FUNSEQSET_TEST_FOREST(LinkCutPathsBaseline, LinkCutPaths)
FUNSEQSET_TEST_FOREST(LinkCutMaximaBaseline, LinkCutMaxima)
FUNSEQSET_TEST_FOREST(SearchBaseline, SearchGraph)

TEST(Baselines, FindCommonAncestorsUnderAnyRoot) {
  harness::Random random(1);
  LinkCutPaths theirs(60);
  PathForest ours(60);
  for (Vertex v = 1; v < 60; ++v) {
    const Vertex parent = random.below(v);
    theirs.link(v, parent);
    ours = ours.link(v, parent);
    for (int i = 0; i < 50; ++i) {
      const std::array three{random.below(v + 1), random.below(v + 1), random.below(v + 1)};
      ASSERT_EQ(theirs.lca(three[0], three[1], three[2]), ours.lca(three[0], three[1], three[2]));
    }
  }
}

RC_GTEST_PROP(Baselines, HaveTheOraclesPartitionAfterEveryStep, ()) {
  harness::Fixture fixture = fixture_for(harness::adapt<SplayTourForest>("splay"));
  fixture.engines.push_back(harness::adapt<LinkCutForest>("link-cut"));
  fixture.options = {};
  RC_ASSERT(fixture.rules.rejected);
  properties::check_swarm(fixture, 100);
}

}  // namespace
}  // namespace funseqset::bench
