// The histories of the swarm targets, as properties: every engine, with drills.
#include "fuzz/swarm/profile.hpp"

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "properties/histories.hpp"

namespace funseqset::properties::profile_test {
namespace {

using namespace harness;

/// Each case is several tests. From size 12 on, the profile alone chooses how large they are.
void check_profiles(const std::vector<EngineSpec>& engines, Vertex most_vertices, int count) {
  const auto draw = [&](std::uint64_t seed, int size) {
    const Vertex most = size < 12 ? std::min(2U << unsigned(size), most_vertices) : most_vertices;
    return swarm_test(engines, swarm_input(seed), most);
  };
  for (int i = 0; i < count; ++i) (*histories_from(draw).as("trace")).check();
}

RC_GTEST_PROP(Profile, SmallHistoriesOfEachStructure, ()) {
  for (const SwarmTarget& target : swarm_targets()) check_profiles(target.engines(), 12, 1);
}

// Between them these must hit every reach mark, so the test HeavyReach.Properties runs them.
RC_GTEST_PROP(Reach, Forests, ()) { check_profiles(swarm_forest(), vertex_limit, 3); }
RC_GTEST_PROP(Reach, Paths, ()) { check_profiles(swarm_paths(), vertex_limit, 1); }
RC_GTEST_PROP(Reach, Floats, ()) { check_profiles({mid_paths_engine()}, vertex_limit, 3); }
RC_GTEST_PROP(Reach, Folds, ()) { check_profiles(swarm_folds(), vertex_limit, 2); }
RC_GTEST_PROP(Reach, Graphs, ()) { check_profiles(swarm_graph(), vertex_limit, 5); }

TEST(Profile, ReachesEveryEngineEveryDrillAndThousandsOfVertices) {
  std::set<std::string> wanted;
  for (const Structure& each : structures()) {
    for (const EngineSpec& engine : each.engines) wanted.insert(engine.name);
  }
  std::set<std::string> named;
  KindSet played;
  Vertex most = 0;
  for (const SwarmTarget& target : swarm_targets()) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      const Trace trace = swarm_test(target.engines(), swarm_input(seed), 3000).trace;
      named.insert(trace.at(1).name);
      played = played | kinds_in(trace);
      most = std::max(most, trace[0].u);
    }
  }
  EXPECT_EQ(named, wanted);
  EXPECT_GT(most, 2000);
  // No call of the library stands for these; `paths` works the first three out from other calls.
  const KindSet walked = KindSet::named("subtree-add subtree-set path-xor batch-link batch-cut");
  EXPECT_EQ((played | walked).text(),
            KindSet::where([](const Signature& /*row*/) { return true; }).text());
}

TEST(Profile, SomeHistoriesEditAFewVerticesWithHighNumbers) {
  for (const auto& engines : {swarm_forest(), swarm_paths(), swarm_folds(), swarm_graph()}) {
    bool met = false;
    for (std::uint64_t seed = 0; seed < 200 && !met; ++seed) {
      const Trace trace = swarm_test(engines, swarm_input(seed), 5000).trace;
      std::set<Vertex> edited;
      for (const Op& op : trace) {
        if (changes_edges(op.kind)) edited.insert({op.u, op.v});
      }
      met = edited.size() > 8 && edited.size() < 400 && *edited.begin() > 2048;
    }
    EXPECT_TRUE(met) << engines[0].name;
  }
}

TEST(Profile, ASeedChoosesTheEngineAndTheHistory) {
  const std::vector<EngineSpec> engines = swarm_forest();
  std::set<std::string> unchosen;
  for (const EngineSpec& engine : engines) unchosen.insert(engine.name);
  Trace before;
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    const Trace trace = swarm_test(engines, swarm_input(seed), 9).trace;
    EXPECT_EQ(trace, swarm_test(engines, swarm_input(seed), 9).trace);
    EXPECT_NE(trace, std::exchange(before, trace));
    unchosen.erase(trace.at(1).name);
  }
  EXPECT_TRUE(unchosen.empty());
}

}  // namespace
}  // namespace funseqset::properties::profile_test
