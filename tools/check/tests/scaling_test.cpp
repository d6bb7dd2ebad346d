// Growth is told from counted work here; `check --scaling` gives the same code a clock.
#include "tools/check/traces/scaling.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <funseqset/paper_forest.hpp>

#include "bench/link_cut_forest.hpp"
#include "harness/adapter/adapter.hpp"
#include "harness/engines/engines.hpp"
#include "harness/runner/player.hpp"
#include "properties/support/hooked_set.hpp"

namespace funseqset::properties::scaling_test {

using namespace harness;

namespace {

std::string_view growth_of(const EngineSpec& engine, const Family& family) {
  const auto cost = [&](const Trace& trace) {
    visits = 0;
    Player player(engine);
    for (const Op& op : trace) player.play(op);
    return double(visits);
  };
  return measure_growth(family, cost,
                        {.max_vertices = 1024, .resolution = 1000, .telling_size = 1024})
      .verdict();
}

TEST(Scaling, TellsThePapersForestFromForest) {
  const std::vector<Family> families = families_for({});
  for (const Family& family : families) {
    EXPECT_EQ(growth_of(fast_engine(), family), "logarithmic") << family.name;
  }
  EXPECT_EQ(growth_of(adapt<PaperForest<Vertex, HookedSets<OrderedSet>::Set>>("set"), families[2]),
            "linear");
}

/// A link-cut tree that counts its steps.
template <bool SplaysTheRoot>
struct Splaying : bench::LinkCutForest {
  using BasicLinkCutForest::BasicLinkCutForest;
  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method)
  bool connected(Vertex u, Vertex v) { return root(u) == root(v); }
  Vertex root(Vertex v) {
    access(v + 1);
    bench::Link x = v + 1;
    for (push(x); nodes_[x].child[0] != 0; push(x), ++visits) x = nodes_[x].child[0];
    if (SplaysTheRoot) raise(x);
    ++visits;
    return x - 1;
  }
};

TEST(Scaling, FindsASearchForTheRootThatDoesNotSplay) {
  const std::vector<Family> families = families_for({.kinds = {Kind::link, Kind::connected}});
  ASSERT_EQ(families.size(), 4);
  EXPECT_EQ(growth_of(adapt<Splaying<false>>(""), families[2]), "linear");
  for (const Family& family : families)
    EXPECT_EQ(growth_of(adapt<Splaying<true>>(""), family), "logarithmic") << family.name;
}

TEST(Scaling, FamiliesKeepTheirRules) {
  const KindSet some{Kind::link, Kind::cut, Kind::size};
  for (const TraceRules& rules : {TraceRules{},
                                  {.kinds = some, .roots = Roots::rooted},
                                  {.kinds = KindSet::of(Domain::graphs)}}) {
    const std::vector<Family> families = families_for(rules);
    EXPECT_GE(families.size(), 5);
    for (const Family& family : families) {
      for (const Variant& variant : family.variants) {
        const Trace trace = variant.make(20, 50);
        TraceRules strict = rules;
        strict.rejected = false;
        EXPECT_EQ(repaired(trace, strict), trace) << family.name;
        EXPECT_TRUE(rules.kinds.includes(kinds_in(trace))) << family.name;
      }
    }
  }
}

TEST(Scaling, GivesNoVerdictThatThePointsDoNotSupport) {
  const auto judged = [](const std::function<double(Vertex)>& each, Vertex reached) {
    const auto cost = [&](const Trace& trace) {
      return trace[0].u > reached ? std::nullopt
                                  : std::optional(each(trace[0].u) * double(trace.size()));
    };
    const Growth growth = measure_growth(families_for({})[0], cost, {65536, 1});
    return std::string(growth.verdict()) + ':' + growth.doubt;
  };
  const auto flat = [](Vertex /*n*/) { return 1.0; };
  EXPECT_EQ(judged(flat, 65536), "logarithmic:");
  EXPECT_EQ(judged([](Vertex n) { return n; }, 4096), "linear:");
  EXPECT_EQ(judged(flat, 1024), "not measured:fewer than three sizes were reached");
  EXPECT_EQ(judged(flat, 4096), "not measured:flat up to 4096 vertices, which is too few to tell");
  EXPECT_EQ(judged([](Vertex n) { return n == 65536 ? 2.6 : 1; }, 65536),
            "not measured:it grows at the largest size alone");
  EXPECT_EQ(judged([](Vertex n) { return n >= 16384 ? 9 : 1; }, 65536),
            "not measured:the timings fit no one curve");
  // Cache misses make a quick operation several times slower, and hide no linear one.
  const auto with_misses = [](double most) {
    const auto cost = [=](const Trace& trace) {
      return std::max(1.0, most * std::pow(trace[0].u / 65536.0, 0.73)) * double(trace.size());
    };
    return measure_growth(families_for({})[0], cost,
                          {.max_vertices = 65536, .resolution = 1, .misses = 9})
        .verdict();
  };
  EXPECT_EQ(with_misses(4), "logarithmic");
  EXPECT_EQ(with_misses(100), "linear");
  // Something else had the processor while one size was first measured.
  for (const Vertex disturbed : {16384U, 65536U}) {
    bool over = false;
    bool begun = false;
    const auto blurred = [&](Vertex n) {
      over = over || (begun && n != disturbed);
      begun = begun || n == disturbed;
      return n == disturbed && !over ? 4.0 : 1.0;
    };
    EXPECT_EQ(judged(blurred, 65536), "logarithmic:") << disturbed;
  }
}

}  // namespace
}  // namespace funseqset::properties::scaling_test
