// The generator must keep reaching what has broken real path structures and graphs, and must keep
// to what it promises a subject.
#include <gtest/gtest.h>

#include "harness/generate/trace_stream.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/runner/player.hpp"

namespace funseqset::properties::census_test {
namespace {

using namespace harness;

struct Census {
  std::map<std::string, std::size_t> count;
  void note(const std::string& situation, bool met) { count[situation] += met ? 1 : 0; }

  /// `visit` sees the steps so far, and the state before the last of them.
  void take(const TraceRules& rules, std::uint64_t seed,
            const std::function<void(std::span<const Op>, const TraceState&)>& visit) {
    TraceStream stream(seed, rules, 0);
    for (std::size_t steps = 0; steps < 100'000;) {
      const Trace trace = stream.next(2000);
      TraceState state{Topology(), {}, rules};
      for (std::size_t i = 0; i < trace.size(); ++i, ++steps) {
        ++count[std::string(signature(trace[i].kind).word)];
        if (i > 0) visit(std::span(trace).first(i + 1), state);
        ASSERT_TRUE(state.try_apply(trace[i]) || state.ignores(trace[i])) << to_text(trace[i]);
      }
    }
    for (const Kind kind : rules.kinds.list()) note(std::string(signature(kind).word), false);
    for (const auto& [situation, times] : count)
      EXPECT_GE(times, 10) << situation << ", seed " << seed;
  }
};

bool overlap(const Vertices& a, const Vertices& b) {
  return std::ranges::find_first_of(a, b) != a.end();
}

Vertex degree(const Topology& now, Vertex v) {
  Vertex count = 0;
  for (Vertex other = 0; other < now.vertex_count(); ++other)
    count += now.has_edge(v, other) ? 1U : 0U;
  return count;
}

TEST(Census, OfPathsAndLazyUpdates) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Census census;
    Vertices updated;
    std::size_t stage = 0;  // of: a range update, one over it, a reroot, a cut, a query
    census.take(
        {.kinds = KindSet::of(Domain::forests), .max_vertices = 300}, seed,
        [&](std::span<const Op> steps, const TraceState& state) {
          const Op& op = steps.back();
          const Op& previous = steps[steps.size() - 2];
          const Signature& row = signature(op.kind);
          const bool on_path = row.need == Need::one_tree;
          const Vertices path = on_path ? state.now.path(op.u, op.v) : Vertices();
          census.note("negative value", changes_values(op.kind) && op.value < 0);
          census.note("negative weight", op.kind == Kind::link && op.value < 0);
          census.note("fold over one vertex", on_path && row.role == Role::values && op.u == op.v);
          census.note("maps upwards", op.kind == "path-map"_op && path.size() > 2 &&
                                          state.now.parent(op.u) == path[1]);
          census.note("maps downwards", op.kind == "path-map"_op && path.size() > 2 &&
                                            state.now.parent(path[1]) == op.u);
          census.note("path through a high degree",
                      path.size() > 2 && degree(state.now, path[1]) >= 16);
          census.note("jump past the end", op.kind == "jump"_op && op.value >= std::ssize(path));
          census.note("vertex added after a load",
                      row.role == Role::grow && previous.kind == Kind::load);
          census.note("lca with an ancestor",
                      op.kind == "lca"_op && state.anchor && op.u != op.v &&
                          state.now.connected(op.u, *state.anchor) &&
                          overlap({op.v}, state.now.path(op.u, *state.anchor)));
          const bool range = changes_values(op.kind) && row.need != Need::nothing;
          const bool under = row.vertices > 0 &&
                             overlap(range ? state.reached(op) : Vertices{op.u, op.v}, updated);
          const std::array next{false, range, op.kind == Kind::reroot, op.kind == Kind::cut,
                                row.role == Role::values};
          stage = next.at(stage) && under ? stage + 1 : std::size_t(range);
          if (range && stage == 1) updated = state.reached(op);
          census.note("overlapping updates, then a reroot, a cut and a query under them",
                      stage == 5);
          stage %= 5;
        });
  }
}

TEST(Census, OfGraphs) {
  for (std::uint64_t seed = 0; seed < 4; ++seed) {
    Census census;
    Topology spanning;  // as a structure that never looks for a replacement would keep it
    std::size_t felled = 0;
    census.take(
        {.kinds = KindSet::of(Domain::graphs), .max_vertices = 300}, seed,
        [&](std::span<const Op> steps, const TraceState& state) {
          const Op& op = steps.back();
          if (steps.size() == 2) spanning = Topology(300);
          const bool adds = op.kind == "add-edge"_op;
          census.note("loop", adds && op.u == op.v);
          census.note("parallel edge", adds && op.u != op.v && state.now.has_edge(op.u, op.v));
          census.note("cycle",
                      adds && spanning.connected(op.u, op.v) && !state.now.has_edge(op.u, op.v));
          if (adds && !spanning.connected(op.u, op.v)) spanning.link(op.u, op.v);
          if (op.kind != "remove-edge"_op) return;
          felled = spanning.has_edge(op.u, op.v) ? felled + 1 : 0;
          if (felled > 0) spanning.cut(op.u, op.v);
          census.note("ten spanning edges removed in a row", felled == 10);
        });
  }
}

TEST(Census, EachShapeOfGraphIsBuiltWhole) {
  const auto degrees = [](Shape shape, std::uint64_t seed) {
    Random random(seed);
    std::map<Vertex, std::size_t> of;
    for (const auto& [u, v] : network_edges(shape, 36, random)) ++of[u], ++of[v];
    std::map<std::size_t, std::size_t> count;
    for (const auto& [v, degree] : of) ++count[degree];
    return count;
  };
  using Count = std::map<std::size_t, std::size_t>;
  EXPECT_EQ(degrees(Shape::ring, 1), (Count{{2, 36}}));
  EXPECT_EQ(degrees(Shape::ladder, 1), (Count{{2, 4}, {3, 32}}));
  EXPECT_EQ(degrees(Shape::grid, 1), (Count{{2, 4}, {3, 16}, {4, 16}}));
  std::set<std::ptrdiff_t> joints;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const std::vector<Pair> edges = network_edges(Shape::cliques, 6, random);
    joints.insert(
        std::ranges::count_if(edges, [](const Pair& e) { return e.first / 3 != e.second / 3; }));
    EXPECT_GE(edges.size(), 7);
  }
  EXPECT_EQ(joints, (std::set<std::ptrdiff_t>{1, 2, 3}));
}

/// Follows a stream with the oracle, which shares nothing with the generator's topology.
void follow(const TraceRules& rules, const std::function<void(const Op&, Player&)>& before) {
  TraceStream stream(3, rules, 0);
  Player oracle(oracle_engine());
  for (std::size_t steps = 0; steps < 60'000 && !testing::Test::HasFailure();) {
    for (const Op& op : stream.next(500)) {
      ++steps;
      if (!is_start(op.kind)) before(op, oracle);
      oracle.play(op);
    }
  }
}

TEST(Generator, KeepsValuesInRangeAfterAnyNumberOfAdds) {
  std::set<Wide> values;
  const TraceRules rules{.kinds = KindSet::named("link cut add path-add subtree-add save load get"),
                         .max_vertices = 30,
                         .min_value = -3,
                         .max_value = 9};
  follow(rules, [&](const Op& op, Player& oracle) {
    EXPECT_TRUE(op.value >= -3 && op.value <= 9);
    const Inspection seen = oracle.current().inspect().value();
    values.insert(seen.values.begin(), seen.values.end());
  });
  EXPECT_TRUE(values.size() == 13 && *values.begin() == -3 && *values.rbegin() == 9);
}

TEST(Generator, ARootedForestGetsOnlyRootsAndChildrenFirst) {
  for (const char* more : {"", " reroot"}) {
    const KindSet kinds = KindSet::named(
        std::string("link cut lca subtree-sum subtree-add save load add-vertex") + more);
    follow({.kinds = kinds, .max_vertices = 100, .roots = Roots::rooted}, [](const Op& op,
                                                                             Player& oracle) {
      const auto parent = [&](Vertex v) {
        return std::get<Wide>(oracle.play({"parent"_op, v}).value());
      };
      EXPECT_TRUE(op.kind != Kind::link || parent(op.u) == -1) << to_text(op);
      EXPECT_TRUE(signature(op.kind).need != Need::edge || parent(op.v) != op.u) << to_text(op);
    });
  }
}

TEST(Generator, AsksOthersAboutRootsOnlyAfterAReroot) {
  std::optional<Vertex> root;
  std::size_t asked = 0;
  follow({.kinds = KindSet::named("link cut reroot lca depth path-sum"),
          .max_vertices = 100,
          .roots = Roots::after_reroot},
         [&](const Op& op, Player& oracle) {
           if (role(op.kind) != Role::roots) {
             root = op.kind == Kind::reroot ? std::optional(op.u) : std::nullopt;
             return;
           }
           ++asked;
           EXPECT_TRUE(root && oracle.play({Kind::root, op.u}) == Answer(Wide{*root}))
               << to_text(op);
         });
  EXPECT_GT(asked, 5000);
}

TEST(Generator, SendsOnlyTheRejectionsAndGraphsAskedFor) {
  for (std::size_t i = 0; i < rejection_names.size(); ++i) {
    TraceRules rules{
        .kinds = KindSet::named("link cut connected"), .rejected = false, .max_vertices = 50};
    rules.rejected.set(Rejection(i), true);
    std::set<std::string_view> met;
    follow(rules, [&](const Op& op, Player& oracle) {
      const auto is = [&](Kind kind) { return oracle.play({kind, op.u, op.v}) == Answer(true); };
      if (op.kind == Kind::cut && !is(Kind::has_edge)) met.insert("non-edge");
      if (op.kind == Kind::link && is(Kind::connected))
        met.insert(op.u == op.v ? "loop" : is(Kind::has_edge) ? "duplicate" : "cycle");
    });
    EXPECT_EQ(met, std::set{rejection_names.at(i)});
  }
  follow(
      {.kinds = KindSet::of(Domain::graphs), .max_vertices = 50, .simple = true},
      [](const Op& op, Player& oracle) {
        EXPECT_TRUE(op.kind != "add-edge"_op ||
                    (op.u != op.v && oracle.play({Kind::has_edge, op.u, op.v}) == Answer(false)));
      });
}

TEST(SmallCases, ReachEveryTreeOfTwoAndThreeLinksEarly) {
  SmallCases cases({.kinds = {Kind::link, Kind::cut, Kind::connected}, .rejected = false});
  std::array<std::set<std::string>, 4> trees;  // by their links
  for (std::size_t steps = 0; steps < 1500;) {
    const Trace trace = cases.next();
    const auto links = std::size_t(std::ranges::count(trace, Kind::link, &Op::kind));
    if (trace[0].u == links + 1) trees.at(links).insert(to_text(std::span(trace).first(links + 1)));
    steps += trace.size();
    EXPECT_TRUE(steps < 100 || trees[2].size() >= 4);
  }
  EXPECT_GE(trees[3].size(), 32);
}

}  // namespace
}  // namespace funseqset::properties::census_test
