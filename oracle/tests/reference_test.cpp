// The second reference against Boost.Graph, and its cost; and the arrays that both keep versions
// in.
#include "oracle/reference/reference.hpp"

#include <gtest/gtest.h>

#include "harness/language/trace_reader.hpp"
#include "properties/support/generated.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::reference_test {
namespace {

using namespace harness;
using oracle::Reach;

/// With no limit on its allowance, Boost gives every answer.
Fixture against_boost() {
  return {{reference_engine()},
          {.check_every = 50, .allowance = Allowance::unlimited()},
          {.kinds = KindSet::of(Domain::forests)}};
}

TEST(Reference, SmallestCases) { check_small_cases(against_boost(), 3000); }
RC_GTEST_PROP(Reference, SmallForests, ()) { check_swarm(against_boost(), 12); }
RC_GTEST_PROP(Reference, LargerForests, ()) { check_swarm(against_boost(), 300); }

RC_GTEST_PROP(Reference, WithoutToursAndExtremes, ()) {
  const KindSet kinds = KindSet::named(
      "link cut connected has-edge set add sum subtree-sum subtree-add subtree-set path-sum "
      "path-add "
      "path-set set-map path-map set-weight edges-max edges-sum distance jump add-vertex save "
      "load");
  check_swarm({{reference_for(kinds)},
               {.check_every = 50, .allowance = Allowance::unlimited()},
               {.kinds = kinds}},
              60);
}

Fixture fixed_against_boost() {
  const EngineSpec engine = fixed_tree_engine();
  return {{engine}, {.allowance = Allowance::unlimited()}, {.kinds = engine.kinds}};
}

TEST(FixedTree, SmallestCases) { check_small_cases(fixed_against_boost(), 3000); }
RC_GTEST_PROP(FixedTree, SmallForests, ()) { check_swarm(fixed_against_boost(), 12); }
RC_GTEST_PROP(FixedTree, LargerForests, ()) { check_swarm(fixed_against_boost(), 100); }

// It skips work when a call is about the same pair as the last, so no query may come between.
TEST(Reference, EveryTwoUpdatesOfOneEdgeAndThenOneQuery) {
  const Fixture fixture = against_boost();
  const Trace start = read_trace("vertices 2\nlink 0 1 0\n");
  TraceState state;
  for (const Op& op : start) state.apply(op);
  const std::vector<Op> updates = every_update(state.now, fixture.rules);
  for (const Op& first : updates) {
    for (const Op& second : updates) {
      Trace all;
      for (const Op& query : every_query(state.now, fixture.rules))
        all.insert(all.end(), {start[0], start[1], first, second, query});
      ASSERT_EQ(fixture.test(repaired(all, fixture.rules)).value_or(""), "");
    }
  }
}

TEST(Reference, GrowsFromOneVertex) {
  Trace trace{{Kind::vertices, 1}};
  for (Vertex v = 1; v < 200; ++v) {
    trace.insert(trace.end(),
                 {{"add-vertex"_op}, {Kind::link, v, v / 2, v}, {"edges-sum"_op, v, 0}});
    if (v % 7 == 0) trace.insert(trace.end(), {{Kind::cut, v / 2, v}, {Kind::link, v, v / 2}});
  }
  EXPECT_EQ(against_boost().test(trace).value_or(""), "");
}

TEST(Reference, RefusesWhatTheOracleDoes) {
  for (const std::string line : {"distance 0 2", "edges-min 1 1", "subtree-add 0 2 1",
                                 "set 0 9223372036854775807\npath-add 1 0 1",
                                 "set 1 -9223372036854775808\nsubtree-add 1 0 -1"}) {
    Player player(reference_engine());
    const auto play = [&] {
      for (const Op& op : read_trace("vertices 3\nlink 0 1\n" + line)) player.play(op);
    };
    EXPECT_THROW(play(), InputError) << line;
  }
}

TEST(Reference, TakesLogarithmicWorkOnOrdersThatHurtAndOnAVersionReused) {
  constexpr Vertex n = 1U << 14U;
  for (const Shape shape : {Shape::path, Shape::star, Shape::caterpillar}) {
    oracle::Reference forest(n);
    for (Vertex v = 1; v < n; ++v) forest.link(v, parent_in(shape, v, 0), v);
    const oracle::Reference kept = forest;
    std::uint64_t branching = 0;
    for (Vertex v = 1; v < n; v += 64) {
      oracle::Reference branch = kept;
      branch.cut(v, parent_in(shape, v, 0));
      branching += branch.top().work() - kept.top().work();
    }
    for (Vertex v = 1; v < n; ++v) {
      forest.change(Reach::side, v, parent_in(shape, v, 0), {1});
      forest.change(Reach::path, v, n - 1 - v, {1});
      EXPECT_EQ(forest.top().jump(0, v, 0), 0);
    }
    EXPECT_LE(branching, 14 * 10 * (n / 64)) << name_of(shape);
    EXPECT_LE(forest.top().work(), 14 * 10 * n) << name_of(shape);
  }
}

TEST(Chunked, CopiesAreIndependentAndKnowTheirDifferences) {
  for (const std::size_t first_size : {0U, 100U, 5000U}) {
    Random random(first_size);
    std::vector<oracle::Chunked<int>> arrays(4, {first_size, 7});
    std::vector<std::vector<int>> plain(4, std::vector<int>(first_size, 7));
    for (int i = 0; i < 20'000; ++i) {
      const std::size_t a = i < 1000 ? 0 : random.below(4U);
      const std::size_t b = random.below(4U);
      if (random.one_in(2) || plain[a].empty()) {
        arrays[a].push_back(i);
        plain[a].push_back(i);
      }
      const std::size_t at = random.below(plain[a].size());
      ASSERT_EQ(std::exchange(arrays[a].edit(at), -i), std::exchange(plain[a][at], -i));
      arrays[a].flatten_if_worthwhile();
      if (i < 1000 || !random.one_in(100)) continue;
      arrays[b] = arrays[a];
      plain[b] = plain[a];
      arrays[b].set(at, plain[b][at] = 1);
      ASSERT_EQ(arrays[a].differences(arrays[b]).size(), a == b ? 0 : 1);
    }
    EXPECT_EQ(oracle::Chunked<int>(3, 1).differences({3, 2}).size(), 3);
  }
}

}  // namespace
}  // namespace funseqset::properties::reference_test
