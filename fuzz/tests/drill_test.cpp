// Each drill must catch an engine that is wrong in its way, and each failure become a short trace.
#include <gtest/gtest.h>

#include <cstdlib>
#include <ctime>
#include <funseqset/detail/assert.hpp>
#include <limits>

#include "fuzz/common/apart.hpp"
#include "fuzz/common/explain.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/tests/canary.hpp"
#include "oracle/checkers/hard_numbers.hpp"

namespace funseqset::properties::drill_test {
namespace {

using namespace harness;

std::string signature_of(const EngineSpec& engine, std::string_view text) {
  const auto failure = Lockstep({engine}).run(read_trace(text));
  return failure ? failure->signature() : "";
}

TEST(CallChecker, PassesRightFactsAndNamesEachWrongOne) {
  oracle::World truth(5, true);  // the path 0 1 2 3, and 4 alone
  for (Vertex v = 1; v < 4; ++v) truth.link(v, v - 1, v);
  truth.set({1}, 1);
  const oracle::Question question{.count = 5, .u = 1, .v = 3, .p = 2, .k = 2};
  const Wide one = oracle::bits_of(1);
  const oracle::Facts right{{"contains", {1, 0, 0, 0}},
                            {"counts", {5, 3}},
                            {"errors", {1}},
                            {"edge errors", {2}},
                            {"path errors", {0}},
                            {"try_link", {3, 1, 2}},
                            {"try_cut", {4, 0, 2}},
                            {"connected(pairs)", {1, 0}},
                            {"vertices", {0, 1, 2, 3, 4}},
                            {"edges(v)", {1, (1LL << 32U) + 2, (2LL << 32U) + 3, 3}},
                            {"find_vertex", {2}},
                            {"subtree_vertices", {0, 1, 2}},
                            {"in_subtree", {0, 0}},
                            {"lca(root)", {2, 2}},
                            {"find_on_path", {3, 3}},
                            {"path_weight", oracle::Fact(2, oracle::bits_of(0x1p53))},
                            {"tree_fold", {one, one, one}},
                            {"roots", {2, 1}},
                            {"same_edges", {0, 1}},
                            {"==", {0, 1, 0}},
                            {"multiplicity", {0, 0}},
                            {"neighbours", {0, 2}},
                            {"try_add_edge", {0, 1, 2}}};
  EXPECT_EQ(check_calls(truth, truth.tour(1), question, right).text(), "");
  for (std::size_t i = 0; i < right.size(); ++i) {
    oracle::Facts wrong = right;
    ++wrong[i].second.back();
    EXPECT_EQ(check_calls(truth, truth.tour(1), question, wrong).rules(),
              std::set{std::string(right[i].first)});
  }
}

TEST(HardNumbers, TheirSumIsRoundedOnce) {
  using Limits = std::numeric_limits<double>;
  const auto sum = [](const std::vector<double>& terms) { return oracle::exact_sum(terms); };
  EXPECT_EQ(sum({}), 0);
  EXPECT_EQ(sum({1e300, -3, -1e300}), -3);
  EXPECT_EQ(sum({1, 0x1p-53}), 1);
  EXPECT_EQ(sum({1, 0x1p-53, Limits::denorm_min()}), 0x1.0000000000001p0);
  EXPECT_EQ(sum({Limits::min(), -Limits::denorm_min()}), std::nextafter(Limits::min(), 0.0));
  EXPECT_EQ(sum({Limits::max(), Limits::max(), -Limits::max()}), Limits::max());
  EXPECT_EQ(sum({Limits::max(), Limits::max()}), Limits::infinity());
  EXPECT_TRUE(std::isnan(sum({Limits::infinity(), -Limits::infinity()})));
}

TEST(Drills, EachEngineIsAskedItsOtherCalls) {
  // Each has missed an update, and is not checked in full.
  for (const Structure& structure : structures()) {
    for (const EngineSpec& sound : structure.engines) {
      const bool graph = sound.kinds.plays(Domain::graphs);
      const std::string start = graph ? "graph 3\nadd-edge 0 1\n" : "vertices 3\nlink 0 1\n";
      const std::string parting = graph ? "remove-edge 0 1\n" : "cut 0 1\n";
      std::vector<std::string> drills{parting + "ask-all 0 1 5"};
      if (!sound.linear_updates) drills.emplace_back("list-all 0");
      if (graph) drills.emplace_back("fail-edge 0 1\nislands");
      for (const std::string& drill : drills) {
        EXPECT_EQ(signature_of(sound, start + drill), "") << sound.name;
        const Kind missed = read_trace(drill == drills[0] ? start + parting : start).back().kind;
        Lockstep blind({canary(ignoring(missed), true, sound)},
                       {.check_every = 99, .probe = false});
        const auto failure = blind.run(read_trace(start + drill));
        EXPECT_EQ(failure.value().what, "a call differs from the oracle") << sound.name << drill;
      }
    }
  }
}

TEST(Drills, AtOnceBuildsInOneCall) {
  EngineSpec spec = fast_engine();
  spec.build = [sound = spec.build](Vertex n, std::span<const Op> links) {
    return sound(n, links.subspan(1));
  };
  EXPECT_EQ(signature_of(spec, "vertices 3\nlink 0 1\nlink 1 2"), "");
  EXPECT_EQ(signature_of(spec, "vertices 3\nat-once\nlink 0 1\nlink 1 2"), "edges");
  EXPECT_EQ(signature_of(spec, "vertices 3\nlink 0 1\nat-once\nlink 1 2"), "");
  EXPECT_EQ(signature_of(set_engine(), "vertices 3\nat-once\nlink 0 1\nlink 1 0\nsize 0 = 2"), "");
}

TEST(Drills, AFailureMustGetOutLeakNothingAndLeaveNoHalfChange) {
  const std::string trace = "vertices 3\nlink 0 1\nfail-allocation 1\nlink 1 2";
  Lockstep sound({fast_engine(), mid_engine()});
  EXPECT_FALSE(sound.run(read_trace(trace + "\nfail-combine 1\nset 0 1")));
  EXPECT_GE(sound.tally().failures, 4);

  const auto on_failure = [&](const std::function<void(Engine&)>& then, bool swallows) {
    const Twist twist{.apply = [=](Engine& engine, const Op& op) -> std::optional<Answer> {
      try {
        return engine.apply(op);
      } catch (const std::bad_alloc&) {
        then(engine);
        if (swallows) return std::nullopt;
        throw;
      }
    }};
    return signature_of(canary(twist), trace);
  };
  std::vector<std::unique_ptr<int>> lost;
  EXPECT_EQ(on_failure([](Engine& /*engine*/) {}, false), "");
  EXPECT_EQ(on_failure([](Engine& /*engine*/) {}, true), "a failure was swallowed in link");
  EXPECT_EQ(on_failure([&](Engine& /*engine*/) { lost.push_back(std::make_unique<int>()); }, false),
            "leak after a failure in link");
  EXPECT_EQ(on_failure([](Engine& engine) { engine.apply({"add-vertex"_op}); }, false),
            "partition");

  const Twist stuck{.apply = [](Engine& engine, const Op& op) {
    return op.kind == Kind::link && engine.apply({Kind::trees}) == Answer(Wide{2}) && op.u == 0
               ? std::nullopt
               : engine.apply(op);
  }};
  EXPECT_EQ(signature_of(canary(stuck), trace), "unusable after a failure in link");
}

TEST(Costs, AStepOrAVersionOverItsBoundIsAFailure) {
  const std::string trace = "vertices 3\nlink 0 1\nconnected 0 1";
  const auto on_link = [&](const std::function<void()>& waste) {
    EngineSpec spec = canary({.apply = [=](Engine& engine, const Op& op) {
      if (op.kind == Kind::link) waste();
      return engine.apply(op);
    }});
    spec.prices = fast_engine().prices;
    return signature_of(spec, trace);
  };
  std::vector<char> kept;
  EXPECT_EQ(on_link([] {}), "");
  EXPECT_EQ(on_link([] { visits += 100'000; }), "too much work in link");
  EXPECT_EQ(on_link([&] { kept.resize(10'000'000); }), "too much memory in link");
  EngineSpec heavy = fast_engine();
  heavy.prices.value().least_bytes = heavy.prices.value().item_bytes = 1;
  EXPECT_EQ(signature_of(heavy, trace), "too much memory in a version");
  EXPECT_EQ(signature_of(fast_engine(), trace + "\nsave " + std::string(3000, 'a')), "");
}

TEST(Drills, ChangeNoAnswerAndAreNoOperationForOthers) {
  const std::string text =
      "graph 2\nengine graph\nat-once\nadd-edge 0 1\nfail-combine 3\n"
      "fail-edge 0 1\nislands\nlist-all 0\nconnected 0 1 = true\n";
  EXPECT_EQ(to_text(answered(read_trace(text))), text);
  EXPECT_EQ(
      signature_of(graph_engine(), "graph 2\nsave a\nadd-vertex\nfail-edge 0 2\nload a\nislands"),
      "");
  EXPECT_THROW(parse_kind("islands"), InputError);
  EXPECT_FALSE(KindSet::of(Domain::both).has(Role::drill));
}

TestCase on_cut(const std::function<void()>& fault) {
  const Twist twist{.apply = [=](Engine& engine, const Op& op) {
    if (op.kind == Kind::cut && engine.apply({Kind::has_edge, op.u, op.v}) == Answer(true)) fault();
    return engine.apply(op);
  }};
  return {{{canary(twist)}}, generate({.seed = 1, .vertices = 20, .operations = 200})};
}

TEST(Apart, NamesACrashAHangAndALeak) {
  const auto outcome = [](const std::function<void()>& fault, double seconds = 600) {
    const TestCase test = on_cut(fault);
    return play_apart(test.fixture, test.trace, {seconds});
  };
  EXPECT_FALSE(outcome([] {}).failed());
  EXPECT_EQ(outcome([] { std::abort(); }).signature, "crash in cut");
  EXPECT_EQ(outcome([] { FUNSEQSET_ASSERT(1 > 2); }).signature, "1 > 2");
  EXPECT_EQ(outcome([] { throw std::bad_alloc(); }).signature, "out of memory");
  std::vector<std::unique_ptr<int>> lost;
  EXPECT_EQ(outcome([&] { lost.push_back(std::make_unique<int>()); }).signature, "leak");
  const auto forever = [] {
    for (volatile bool again = true; again;) continue;
  };
  EXPECT_EQ(outcome(forever, 0.2).signature, "hang");
}

TEST(Apart, AHistoryThatGetsOnIsNoHangHoweverLongItIs) {
  const auto slow = [](Engine& engine, const Op& op) {
    for (const std::clock_t start = std::clock(); std::clock() - start < CLOCKS_PER_SEC / 200;)
      continue;
    return engine.apply(op);
  };
  const Outcome outcome = play_apart({{canary({.apply = slow})}}, on_cut([] {}).trace, {0.4});
  EXPECT_EQ(outcome.signature, "");
  EXPECT_GT(outcome.seconds, 0.8);
}

TEST(Explain, ShrinksACrashAndNamesItsEngine) {
  const std::chrono::hours ample(1);
  EXPECT_FALSE(explain(on_cut([] {}), ample));
  const std::string text = explain(on_cut([] { std::abort(); }), ample).value();
  EXPECT_TRUE(
      text.starts_with("# signature: crash in cut\n# structure: Forest\n# operation: cut\n"
                       "# step 4, 'cut 0 1', engine canary: crash\n"))
      << text;
  EXPECT_EQ(to_text(read_trace(text)), "vertices 2\nengine canary\nlink 0 1\ncut 0 1\n");
}

TEST(Explain, DoesNotShrinkAHangToAStepThatIsOnlySlow) {
  const Twist twist{.apply = [](Engine& engine, const Op& op) {
    if (op.kind != Kind::cut) return engine.apply(op);
    const bool hangs = engine.apply({Kind::connected, 0, 2}) == Answer(true);
    for (const double end = processor_seconds() + (hangs ? 1e6 : 0.4); processor_seconds() < end;)
      continue;
    return engine.apply(op);
  }};
  const TestCase test{{{canary(twist)}, {.probe = false}},
                      read_trace("vertices 3\nlink 0 1\nlink 1 2\ncut 0 1\ncut 1 2")};
  const Trace shrunk = read_trace(explain(test, std::chrono::seconds(4)).value());
  EXPECT_EQ(play_apart(test.fixture, shrunk, {1}).signature, "hang") << to_text(shrunk);
  EXPECT_EQ(shrunk.back().kind, Kind::cut);
}

TEST(Explain, NamesTheOneOfSeveralEnginesThatFails) {
  const TestCase test{{{bare_engine(), canary(ignoring(Kind::cut))}},
                      read_trace("vertices 2\nlink 0 1\ncut 0 1")};
  EXPECT_EQ(read_trace(explain(test, std::chrono::hours(1)).value()).at(1).name, "canary");
}

TEST(Explain, NamesTheBrokenRuleAndNotItsLaterEffect) {
  TestCase test{{{canary(ignoring(Kind::cut))}, {.check_every = 9999, .probe = false}},
                read_trace("vertices 3\nlink 0 1\ncut 0 1\nlink 1 2\nconnected 0 2")};
  EXPECT_EQ(play_apart(test.fixture, test.trace, {600}).signature, "wrong answer to connected");
  EXPECT_TRUE(explain(test, std::chrono::hours(1)).value().starts_with("# signature: edges\n"));
}

}  // namespace
}  // namespace funseqset::properties::drill_test
