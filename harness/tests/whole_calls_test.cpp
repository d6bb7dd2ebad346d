// Batches, building at once, results, isolate and a class's own checks, in the runner and the
// generator.
#include <gtest/gtest.h>

#include "harness/adapter/adapter.hpp"
#include "harness/adapter/untested.hpp"
#include "harness/generate/histories.hpp"
#include "harness/generate/trace_stream.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"
#include "harness/shrink/shrinker.hpp"

namespace funseqset::properties::whole_calls_test {
namespace {

using namespace harness;

// NOLINTBEGIN(*-non-const-global-variables)
std::string calls;
std::string_view fault;
std::function<bool(const Truth&)> comparison;
// NOLINTEND(*-non-const-global-variables)

/// It has every such member, each with other types.
class Whole {
 public:
  static constexpr bool funseqset_reports = true;
  static constexpr std::size_t funseqset_max_vertices = 3000;

  explicit Whole(int count) : now_(Vertex(count)) {}
  static Whole from_edges(std::size_t count, std::span<const std::pair<long, long>> edges) {
    Whole made{int(count)};
    for (const auto& [u, v] : edges.subspan(fault == "build" && !edges.empty() ? 1 : 0))
      made.now_.link(Vertex(u), Vertex(v));
    return made.note("build", edges.size());
  }
  bool link(Vertex u, Vertex v) {
    return !now_.connected(u, v) ? now_.link(u, v), true : fault == "result";
  }
  bool cut(Vertex u, Vertex v) { return now_.has_edge(u, v) && (now_.cut(u, v), true); }
  void isolate(Vertex v) { now_.isolate(fault == "isolate" ? 0 : v); }
  void set_value(Vertex /*v*/, long /*x*/) {}
  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return now_.connected(u, v); }
  void batch_link(std::vector<std::pair<int, int>>&& edges) {
    note("link", edges.size());
    for (const auto& [u, v] : std::vector(std::move(edges))) now_.link(Vertex(u), Vertex(v));
  }
  void batch_cut(std::vector<std::pair<short, short>>& edges) {
    note("cut", edges.size());
    for (const auto& [u, v] : edges) now_.cut(Vertex(u), Vertex(v));
  }
  std::vector<char> batch_connected(const std::vector<std::pair<std::size_t, std::size_t>>& pairs) {
    note("ask", pairs.size());
    std::vector<char> answers;
    for (const auto& [u, v] : std::span(pairs).subspan(fault == "count" ? 1 : 0))
      answers.push_back(char(connected(Vertex(u), Vertex(v)) != (fault == "answer")));
    return answers;
  }
  void check_invariants() const {
    calls += '.';
    if (fault == "invariant" && now_.edge_count() > 0) throw std::logic_error("an edge");
  }
  static bool funseqset_check(const Truth& truth) { return !comparison || comparison(truth); }

 private:
  Whole& note(const std::string& call, std::size_t size) {
    calls += call + std::to_string(size);
    return *this;
  }
  Topology now_;
};

class WholeCalls : public testing::Test {
 protected:
  WholeCalls() { calls = fault = "", comparison = {}; }
  [[nodiscard]] std::string outcome(std::string_view text) const {
    const auto failure = Lockstep(fixture.engines, fixture.options).run(read_trace(text));
    return failure
               ? std::to_string(failure->step) + ' ' + failure->signature() + ": " + failure->actual
               : "";
  }
  Fixture fixture = fixture_for(adapt<Whole>("whole"));
};

constexpr std::string_view story =
    "vertices 5\nat-once\nlink 0 1\nlink 1 0\nlink 1 2\nbatch-connected\nconnected 0 2\nconnected "
    "0 3\n"
    "batch-link\nlink 3 4\nbatch-link\nbatch-cut\ncut 4 3\ncut 0 1\nlink 2 1\nisolate 2\nconnected "
    "1 2\n";

TEST_F(WholeCalls, ARunAfterAMarkerIsOneCallAndACheckFollowsEach) {
  EXPECT_EQ(outcome(story), "");
  EXPECT_EQ(calls, ".build2.ask2.link1..cut2....");
  EXPECT_FALSE(Lockstep({oracle_engine(), reference_engine()}).run(answered(read_trace(story))));
  calls.clear();
  std::string large = "vertices 100\n";
  for (int i = 0; i < 120; ++i) large += "connected 0 1\n";
  EXPECT_EQ(outcome(large), "");
  EXPECT_EQ(calls, "...");
}

TEST_F(WholeCalls, EachWrongMemberIsNamedAtTheEndOfItsBatch) {
  for (const auto& [name, expected] : std::map<std::string_view, std::string>{
           {"build", "8 wrong answer to connected: false"},
           {"answer", "8 wrong answer to connected: false"},
           {"count", "8 wrong number of answers in batch-connected: 1"},
           {"result", "15 wrong result of link: true"},
           {"isolate", "17 wrong answer to connected: true"},
           {"invariant", "5 broken-invariant in at-once: check_invariants threw: an edge"}}) {
    fault = name;
    EXPECT_EQ(outcome(story), expected);
  }
}

TEST_F(WholeCalls, TheTruthIsOfTheCurrentVersionAndRefusesWhatIsNotSo) {
  constexpr std::string_view tree = "vertices 5\nset 3 -7\nlink 3 1\nlink 1 0\nlink 2 1";
  int whole = 0;
  comparison = [&](const Truth& truth) {
    if (truth.edges() != std::vector<Pair>{{0, 1}, {1, 2}, {1, 3}}) return true;
    ++whole;
    return truth.vertex_count() == 5 && truth.value(3) == -7 && truth.connected(0, 3) &&
           !truth.connected(0, 4) && truth.tree(2) == Vertices{0, 1, 2, 3} &&
           truth.side(1, 2) == Vertices{0, 1, 3} && truth.path(3, 0) == Vertices{3, 1, 0};
  };
  EXPECT_EQ(outcome(tree), "");
  EXPECT_EQ(whole, 1);
  comparison = [](const Truth& truth) { return truth.edges().size() < 2; };
  EXPECT_EQ(outcome(tree), "4 broken-invariant in link: funseqset_check returned false");
  comparison = [](const Truth& truth) { return truth.value(5) == 0; };
  EXPECT_TRUE(outcome(tree).ends_with("Truth has no vertex 5"));
  comparison = [](const Truth& truth) { return truth.side(0, 1).empty(); };
  EXPECT_TRUE(outcome(tree).ends_with("side needs an edge, and was given 0 and 1"));
  comparison = [](const Truth& truth) { return truth.path(0, 1).empty(); };
  EXPECT_TRUE(outcome(tree).ends_with("two connected vertices, and was given 0 and 1"));
}

TEST_F(WholeCalls, EverySearchSendsValidBatchesOfOneAndOfAThousand) {
  ASSERT_TRUE(fixture.rules.rejected);
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    TraceStream stream(seed, fixture.rules, 0);
    std::map<Kind, std::set<std::size_t>> sizes;
    const auto missing = [&] {
      return std::ranges::any_of(KindSet::markers().list(), [&](Kind kind) {
        return !sizes[kind].contains(1) || *sizes[kind].rbegin() < 1000;
      });
    };
    for (std::uint64_t i = 0; missing(); ++i) {
      ASSERT_LT(i, seed % 2 == 0 ? 150'000 : 600);
      const Trace trace =
          seed % 2 == 0 ? stream.next(50'000)
                        : any_history(fixture.rules, (seed * 1000) + i, i % 2 == 0 ? 5 : 5000);
      ASSERT_LE(trace[0].u, 3000);
      ASSERT_TRUE(trace.size() > 2000 || repaired(trace, fixture.rules) == trace) << to_text(trace);
      for (auto op = trace.begin(); op != trace.end(); ++op) {
        if (!is_drill(op->kind)) continue;
        const auto ends = [&](const Op& line) { return !gathers(op->kind, line.kind); };
        sizes[op->kind].insert(std::size_t(std::find_if(op + 1, trace.end(), ends) - op - 1));
      }
    }
  }
}

TEST_F(WholeCalls, TheTreeOfEditsLeadsToTheShortestTraceTheSameWayEachTime) {
  fault = "isolate";
  const auto fails = [&](const Trace& trace) { return !outcome(to_text(trace)).empty(); };
  const auto rules = std::make_shared<const TraceRules>(fixture.rules);
  const auto descend = [&](const Trace& trace, std::size_t lines) {
    Simplifications node(trace, rules, lines);
    while (std::optional<Simplifications> child = node.next()) {
      EXPECT_EQ(repaired(child->trace(), *rules), child->trace());
      if (fails(child->trace())) node = *std::move(child);
    }
    return node.trace();
  };
  const Trace start = read_trace(story);
  EXPECT_EQ(descend(start, 1'000'000).size(), 4);
  EXPECT_EQ(descend(start, 1'000'000), descend(start, 1'000'000));
  EXPECT_EQ(descend(start, 0), start);
}

struct UnionFind {
  explicit UnionFind(int /*count*/) {}
  static bool link(int /*u*/, int /*v*/) { return true; }
  static bool connected(int /*u*/, int /*v*/) { return true; }
  void root(const char* /*name*/) {}  // NOLINT(*-to-static)
  template <std::floating_point T>
  void batch_link(T /*share*/) {}
};

TEST(WholeCall, AClassWithNoCutIsSentNoneAndToldWhatElseWasLeftAlone) {
  const Fixture fixture = fixture_for(adapt<UnionFind>(""));
  EXPECT_EQ(fixture.rules.kinds.text(), "link,connected");
  const std::vector<std::string> notes =
      untested("link connected" + Abilities<UnionFind>::members(), fixture.rules);
  ASSERT_EQ(notes.size(), 4);
  for (std::size_t i = 0;
       const char* const word : {"'root'", "'batch_link'", "funseqset_reports", "union-find"})
    EXPECT_NE(notes[i++].find(word), std::string::npos) << word;
}

}  // namespace
}  // namespace funseqset::properties::whole_calls_test
