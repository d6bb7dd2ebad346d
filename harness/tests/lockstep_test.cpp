// The runner must catch each kind of wrong engine, and say exactly what it checked.
#include <gtest/gtest.h>

#include "harness/engines/engines.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"
#include "harness/shrink/shrinker.hpp"
#include "harness/tests/canary.hpp"
#include "oracle/union_find.hpp"

namespace funseqset::properties::lockstep_test {
namespace {

using namespace harness;

Twist answering(Kind kind, const std::function<Answer(const Op&)>& answer) {
  return {.apply = [=](Engine& engine,
                       const Op& op) { return op.kind == kind ? answer(op) : engine.apply(op); },
          .inspect = [](const Engine& /*engine*/) { return std::nullopt; }};
}

std::string failure(std::vector<EngineSpec> engines, std::string_view text,
                    const LockstepOptions& options = {}) {
  const auto found = Lockstep(std::move(engines), options).run(read_trace(text));
  return found ? found->text() : "";
}

testing::AssertionResult says(const std::string& text,
                              std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (text.find(part) == std::string::npos)
      return testing::AssertionFailure() << "no '" << part << "' in: " << text;
  }
  return testing::AssertionSuccess();
}

TEST(Lockstep, CatchesAWrongAnswer) {
  const Twist twist = answering(Kind::size, [](const Op& /*op*/) { return Wide{1}; });
  EXPECT_EQ(failure({canary(twist)}, "vertices 2\nsize 0\nlink 0 1\nsize 0"),
            "step 4, 'size 0', engine canary: answer differs from the oracle's\n  expected: 2\n  "
            "actual:   1\n");
  EXPECT_TRUE(
      says(failure({fast_engine()}, "vertices 2\ntrees = 1"), {"the trace's", "expected: 1"}));
  EXPECT_TRUE(says(failure({canary(ignoring(Kind::trees))}, "vertices 2\ntrees"), {"no answer"}));
}

TEST(Lockstep, CatchesWhatNoQueryShows) {
  EXPECT_TRUE(says(failure({canary(ignoring(Kind::cut))}, "vertices 2\nlink 0 1\ncut 0 1\ntrees"),
                   {"step 3", "edges: 0-1"}));
  EXPECT_TRUE(says(failure({canary(ignoring(Kind::reroot))}, "vertices 2\nlink 0 1\nreroot 0"),
                   {"exact-tour"}));
  EXPECT_TRUE(
      says(failure({canary(ignoring(Kind::set))}, "vertices 2\nset 1 5"), {"values: at vertex 1"}));
  EXPECT_TRUE(says(failure({canary({.copies = false})}, "vertices 2\nsave a\nlink 0 1"),
                   {"step 3", "saved version 'a' changed"}));
  EXPECT_TRUE(says(failure({canary({.miscounts = true})}, "vertices 2"), {"reference-count"}));
  const auto torn = [](const Engine& /*engine*/) {
    Inspection seen{};
    seen.findings.add("depth", "planted");
    return seen;
  };
  EXPECT_TRUE(says(failure({canary({.inspect = torn})}, "vertices 2"), {"depth: planted"}));
}

// Tours that equal those of the engine before are not compared again.
TEST(Lockstep, CatchesALaterEngineToo) {
  for (const auto& [kind, rule] :
       {std::pair(Kind::link, "edges"), {Kind::reroot, "exact-tour"}, {Kind::set, "values"}}) {
    EXPECT_TRUE(says(
        failure({fast_engine(), canary(ignoring(kind))}, "vertices 2\nlink 0 1\nreroot 0\nset 0 1"),
        {"engine canary", rule}));
  }
}

TEST(Lockstep, CatchesWrongWeightsAndCopies) {
  for (const auto& [engine, kind, text] :
       {std::tuple(paths_engine(), "set-weight"_op, "vertices 2\nlink 0 1\nset-weight 0 1 3"),
        {graph_engine(), "add-edge"_op, "graph 1\nadd-edge 0 0"}}) {
    EngineSpec spec = engine;
    spec.make = [make = engine.make, twist = ignoring(kind)](Vertex n) {
      return std::make_unique<Canary>(make(n), twist);
    };
    EXPECT_TRUE(says(failure({spec}, text), {"bundles"}));
  }
}

TEST(Lockstep, ProbesThePartitionOfAnEngineWithoutTours) {
  for (const bool answer : {false, true}) {
    const Twist twist = answering(Kind::connected, [=](const Op& /*op*/) { return answer; });
    EXPECT_TRUE(says(failure({canary(twist)}, "vertices 2\nlink 0 1"),
                     {"partition differs at 'connected 0 1'"}));
  }
}

TEST(Lockstep, CatchesAnException) {
  const Twist twist =
      answering(Kind::root, [](const Op& /*op*/) -> Answer { throw std::logic_error("planted"); });
  EXPECT_TRUE(says(failure({canary(twist)}, "vertices 1\nroot 0"), {"exception", "planted"}));
}

TEST(Lockstep, AcceptsAnyValidRootOrTourFromOthers) {
  const auto judged = [](Kind kind, const Answer& answer, const std::string& tail) {
    const Twist twist =
        answering(kind, [=](const Op& op) { return op.u == 0 ? answer : Answer(Wide{1}); });
    return failure({canary(twist, false)}, "vertices 3\nlink 0 1\n" + tail,
                   LockstepOptions::answers_only());
  };
  EXPECT_EQ(judged(Kind::root, Wide{0}, "root 0\nroot 0\nconnected 0 1\nroot 1"), "");
  EXPECT_TRUE(says(judged(Kind::root, Wide{2}, "root 0"), {"a vertex of its tree"}));
  EXPECT_TRUE(says(judged(Kind::root, Wide{-1}, "root 0"), {"a vertex of its tree"}));
  EXPECT_TRUE(says(judged(Kind::root, Wide{0}, "root 0\nroot 1"), {"two roots"}));
  EXPECT_TRUE(says(judged(Kind::root, Wide{0}, "reroot 1\nroot 0"), {"two roots"}));
  EXPECT_EQ(judged(Kind::tour, Tour{{0, 1}, {1, 1}, {1, 0}, {0, 0}}, "tour 0"), "");
  EXPECT_TRUE(says(judged(Kind::tour, Tour{{0, 0}, {0, 1}, {1, 0}}, "tour 0"), {"vertex-once"}));
  EXPECT_TRUE(says(judged(Kind::tour, Tour{{0, 0}}, "tour 0"), {"a tour of its tree"}));
  EXPECT_TRUE(says(judged(Kind::tour, Tour{{0, 0}, {0, 9}, {9, 9}, {9, 0}}, "tour 0"),
                   {"a tour of its tree"}));
}

TEST(Lockstep, RefusesWhatIsNotAFaultOfTheEngine) {
  EXPECT_THROW(failure({set_engine()}, "vertices 1\nsum 0"), InputError);
  EXPECT_THROW(failure({fast_engine()}, "vertices 2\nsubtree-size 0 1"), InputError);
  EXPECT_EQ(failure({set_engine(), fast_engine()}, "vertices 1\nset 0 4\nsum 0 = 4"), "");
}

TEST(Lockstep, OnLargeForestsSpacesItsChecksAndSaysWhatItLeftOut) {
  const Trace trace =
      generate({.seed = 1, .shape = Shape::path, .vertices = 400, .operations = 4000});
  Lockstep lockstep({fast_engine(), set_engine(), heap_engine()},
                    {.allowance = {0, 0, 1}, .linear_allowance = 200'000});
  EXPECT_FALSE(lockstep.run(trace));
  const Tally tally = lockstep.tally();
  EXPECT_EQ(tally.full_checks, 21);
  EXPECT_EQ(tally.engine_steps,
            (std::map<std::string, std::uint64_t>{{"fast", 4001}, {"heap", 0}, {"set", 501}}));
  EXPECT_EQ(tally.refereed(), tally.queries);
  EXPECT_EQ(tally.by_oracle, 0);
  EXPECT_GT(tally.by_second_reference, 0);
  EXPECT_TRUE(says(tally.text(), {"heap (left out", "set (501 steps", " 0 by Boost.Graph",
                                  " by the second reference"}));

  Lockstep alone({heap_engine()}, {.linear_allowance = 0});
  EXPECT_FALSE(alone.run(read_trace("vertices 100\nlink 0 1")));
  EXPECT_EQ(alone.tally().engine_steps["heap"], 2);
}

TEST(Lockstep, WithoutBoostTheSecondReferenceJudgesAForest) {
  const LockstepOptions broke{.check_every = 100, .probe = false, .allowance = {0, 0, 0, 0}};
  const Twist liar = answering(Kind::connected, [](const Op& /*op*/) { return false; });
  const std::string start = "vertices 3\nlink 0 1\nlink 1 2\n";
  EXPECT_TRUE(says(failure({canary(liar)}, start + "connected 0 2", broke), {"second reference"}));
  // It takes no engine's word for whether a link is possible.
  EXPECT_EQ(failure({canary(liar), fast_engine()}, start + "link 0 2", broke), "");
  EXPECT_EQ(failure({paths_engine()},
                    start + "path-add 0 1 5\nsave a\npath-set 1 2 3\nsum 0 = 11\ncut 0 1", broke),
            "");
  EXPECT_TRUE(
      says(failure({canary(ignoring(Kind::reroot))}, start + "reroot 0", broke), {"exact-tour"}));
}

TEST(Lockstep, BoostChecksTheSecondReference) {
  const LockstepOptions misled{.second_reference = [] { return canary(ignoring(Kind::cut)); }};
  EXPECT_TRUE(says(failure({fast_engine()}, "vertices 2\nlink 0 1\ncut 0 1\nsize 0", misled),
                   {"engine reference", "expected: 1"}));
}

TEST(Lockstep, WithoutBoostGraphEnginesStillCheckEachOther) {
  const Twist liar = answering(Kind::size, [](const Op& /*op*/) { return Wide{1}; });
  EXPECT_TRUE(says(failure({graph_engine(), canary(liar, true, graph_engine())},
                           "graph 3\nadd-edge 0 1\nconnected 0 1\nsize 0",
                           {.check_every = 100, .allowance = {0, 0, 0, 0}}),
                   {"that of engine graph"}));
}

TEST(Lockstep, SaysWhoJudgedEachAnswer) {
  const auto judges = [](Vertex n) {
    Lockstep lockstep({fast_engine()});
    const std::string start = "vertices " + std::to_string(n);
    EXPECT_FALSE(
        lockstep.run(read_trace(start + "\nlink 0 1\nsize 0\nsum 1\nroot 0\nget 1\ntour 0")));
    return lockstep.tally().judges();
  };
  EXPECT_EQ(judges(64), "2 by Boost.Graph, 3 by the model");
  EXPECT_EQ(judges(65), "0 by Boost.Graph, 3 by the model, 2 by the first reference");
}

TEST(Lockstep, TheOracleJudgesEachSmallUpdateBetweenFullChecks) {
  EXPECT_TRUE(says(failure({canary(ignoring(Kind::cut))}, "vertices 3\nlink 0 1\ncut 0 1\nlink 0 1",
                           {.check_every = 100}),
                   {"step 3", "partition differs at 'connected 0 1'"}));
}

TEST(Referee, TheOracleOverrulesTheFirstReference) {
  for (const Vertex n : {2U, 1000U}) {
    Referee referee({Kind::vertices, n}, {}, false);
    referee.update({.kind = Kind::save, .name = "a"}, true);
    referee.update({Kind::link, 0, 1}, true);
    EXPECT_EQ(referee.audit().text(), "");
    referee.graph().remove_edge(0, 1);
    EXPECT_EQ(referee.audit().rules(), (std::set<std::string>{"components", "edges"}));
    EXPECT_EQ(referee.oracles_answer({Kind::size, 0}),
              n == 2 ? std::optional<Answer>(Wide{2}) : std::nullopt);
    referee.update({.kind = Kind::load, .name = "a"}, true);
    EXPECT_EQ(referee.audit().text(), "");
  }
}

TEST(Referee, ComparesWithConnectedComponents) {
  Referee referee({"graph"_op, 2}, {}, false);
  referee.update({"add-edge"_op, 0, 1}, true);
  Inspection seen{.tours = {{{0, 0}, {0, 1}, {1, 1}, {1, 0}}}, .edges = referee.graph().bundles()};
  EXPECT_EQ(referee.compare(seen).text(), "");
  seen.tours = {{{0, 0}}, {{1, 1}}};
  EXPECT_EQ(referee.compare(seen).text(), "components: Boost.Graph finds 1");
}

TEST(Failure, ShowsWhereLongAnswersDiffer) {
  const std::string common(5000, 'x');
  const std::string text = Failure{1, {}, "e", "w", common + "left", common + "right"}.text();
  EXPECT_TRUE(says(text, {"...x", "xleft", "xright"}));
  EXPECT_LT(text.size(), 300);
}

TEST(Shrinker, AFailureBecomesAShortTraceThatReplays) {
  const Fixture fixture{{canary(ignoring(Kind::cut))}};
  const std::string report =
      fixture.test(generate({.seed = 5, .vertices = 50, .operations = 500})).value();
  EXPECT_EQ(to_text(read_trace(report)), "vertices 2\nlink 0 1\ncut 0 1\n");
  EXPECT_NE(failure(fixture.engines, report), "");
  EXPECT_EQ(failure(basic_engines(), report), "");
}

TEST(Shrinker, ContractsPathsLowersValuesAndKeepsPreconditions) {
  const auto trial = [](const Trace& trace) {
    TraceState state;
    bool large = false;
    bool deep = false;
    for (const Op& op : trace) {
      EXPECT_TRUE(state.try_apply(op));
      large = large || op.value > 1000;
      deep = deep || (op.kind == Kind::connected && op.u != op.v &&
                      state.now.connected(op.u, op.v) && !state.now.has_edge(op.u, op.v));
    }
    return large && deep ? Trial::fails : Trial::passes;
  };
  Trace trace{{Kind::vertices, 300}, {Kind::set, 77, 0, 1LL << 50U}};
  for (Vertex v = 100; v < 200; ++v) trace.push_back({Kind::link, v, v + 1});
  trace.push_back({Kind::connected, 100, 200});
  for (const std::size_t group_lines : {0U, 1000U}) {
    const Shrunk shrunk = shrink(trace, trial, {{.rejected = false}, group_lines});
    EXPECT_TRUE(shrunk.minimal);
    EXPECT_TRUE(to_text(shrunk.trace).starts_with("vertices 3\nset 0 1001\n"));
    EXPECT_EQ(shrunk.trace.size(), 5);
  }
  EXPECT_FALSE(shrink(trace, [](const Trace& /*trace*/) { return Trial::give_up; }, {}).minimal);
}

TEST(Shrinker, AFaultThatNeedsAThousandVerticesEndsWithAboutThatMany) {
  for (const Shape shape : {Shape::path, Shape::binary, Shape::random}) {
    Random random(1);
    Trace trace{{Kind::vertices, 20'000}};
    for (Vertex v = 1; v < trace[0].u; ++v)
      trace.push_back({Kind::link, v, parent_in(shape, v, random.next())});
    std::size_t trials = 0;
    const auto trial = [&](const Trace& tried) {
      if (++trials > 150) return Trial::give_up;
      oracle::UnionFind trees(tried[0].u);
      for (const Op& op : std::span(tried).subspan(1)) trees.join(op.u, op.v);
      std::map<Vertex, Vertex> sizes;
      for (Vertex v = 0; v < tried[0].u; ++v) {
        if (++sizes[trees.find(v)] == 1024) return Trial::fails;
      }
      return Trial::passes;
    };
    EXPECT_LE(shrink(trace, trial, {.frugal = true}).trace.size(), 1100) << name_of(shape);
  }
}

}  // namespace
}  // namespace funseqset::properties::lockstep_test
