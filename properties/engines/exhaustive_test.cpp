// Every reachable state of a few vertices, with every operation applied to it.
#include <gtest/gtest.h>

#include <deque>
#include <set>

#include "harness/engines/engines.hpp"
#include "harness/generate/small_cases.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"
#include "harness/shrink/shrinker.hpp"
#include "oracle/reference/tour_model.hpp"

namespace funseqset::properties::exhaustive_test {
namespace {

using namespace harness;

/// On 1 to 6 vertices: the labelled forests (OEIS A001858), and up to 5 the sets of their tours.
constexpr std::array<std::size_t, 6> labelled_forests{1, 2, 7, 38, 291, 2932};
constexpr std::array<std::size_t, 5> sets_of_tours{1, 3, 43, 781, 19'781};

enum class Distinguish : bool { edge_sets, tours };

/// The rows of `wanted` that were not played, or that an engine sat out.
std::string unplayed(const KindSet& wanted, const KindSet& played, const Tally& tally) {
  for (const auto& [engine, steps] : tally.engine_steps) {
    if (steps < tally.steps) return "everything, on " + engine;
  }
  return (wanted & KindSet::where([&](const Signature& row) { return !played.has(row.kind); }))
      .text();
}

/// Reaches states by link, cut and reroot, and tries each operation in `kinds` on each of them.
class Explorer {
 public:
  Explorer(std::vector<EngineSpec> engines, const KindSet& kinds, Vertex n, Distinguish by)
      : n_(n),
        by_(by),
        rules_{.kinds = kinds},
        lockstep_(std::move(engines), {.check_every = ~0ULL, .allowance = Allowance::unlimited()}) {
    State start{{{Kind::vertices, n_}}, oracle::TourModel(n_), {Topology(n_), {}}, ""};
    // No two vertices have the same value or map, nor one that an update will give them.
    for (Vertex v = 0; v < n_; ++v) {
      const std::int64_t number = std::array{1009, -2003, 4001, -8009, 16'001, 32'003}.at(v);
      if (kinds.has(Kind::set)) start.path.push_back({Kind::set, v, 0, number});
      if (kinds.has("set-map"_op))
        start.path.push_back({.kind = "set-map"_op, .u = v, .value = 11 + v, .second = 101 + v});
    }
    for (const Op& op : start.path) play(start, op);
    played_ = {};
    reach(std::move(start));
    for (; !pending_.empty() && !testing::Test::HasFailure(); pending_.pop_front())
      expand(pending_.front());
  }

  [[nodiscard]] std::string left_out_of(const KindSet& wanted) const {
    return unplayed(wanted, played_, lockstep_.tally());
  }

  std::set<Tour> edge_sets;
  std::set<Tour> states;

 private:
  struct State {
    Trace path;
    oracle::TourModel model;
    TraceState played;
    std::string name;
  };

  void report(const State& state, const std::optional<Failure>& failure) const {
    if (!failure || testing::Test::HasFailure()) return;
    Trace trace = state.path;
    if (tried_) trace.push_back(*tried_);
    if (is_query(failure->op.kind)) trace.push_back(failure->op);
    ADD_FAILURE() << reproducer(failure->text(), repaired(trace, {.rejected = true}));
  }

  void play(const State& state, const Op& op) {
    played_.add(op.kind);
    report(state, lockstep_.step(op));
  }

  /// Plays the update, and looks at all that it could have changed.
  void attempt(const State& state, const Op& update, const std::vector<Op>& queries) {
    tried_ = update;
    play(state, update);
    if (moves(update.kind) && rules_.kinds.has(Kind::tour)) {
      play(state, {Kind::tour, update.u});
      if (update.kind == Kind::cut) play(state, {Kind::tour, update.v});
    } else if (role(update.kind) == Role::remap) {  // a full check does not see maps
      for (const Op& query : queries) {
        if (role(query.kind) == Role::maps && query.u == update.u) play(state, query);
      }
    } else {
      report(state, lockstep_.check());
    }
  }

  static bool moves(Kind kind) { return changes_edges(kind) || role(kind) == Role::turn; }

  /// From five vertices on, an update that only repeats `set` in an engine with tours gets its
  /// first choice of arguments on each state, and every seventh of the others in turn.
  bool is_spared(const Op& update) {
    const bool derived = role(update.kind) == Role::remap ||
                         (changes_values(update.kind) && update.kind != Kind::set);
    const bool first = std::exchange(last_kind_, update.kind) != update.kind;
    return n_ > 4 && derived && !first && rules_.kinds.has(Kind::tour) && ++turn_ % 7 != 0;
  }

  void reach(State state) {
    Tour all;
    for (Vertex v = 0; v < n_; ++v) {
      const Tour& tour = state.model.tour(v);
      if (tour[0].first == v) all.insert(all.end(), tour.begin(), tour.end());
    }
    Tour edges = all;
    std::ranges::sort(edges);
    edge_sets.insert(edges);
    if (!states.insert(by_ == Distinguish::tours ? all : edges).second) return;
    state.name = std::to_string(states.size());
    play(state, {.kind = Kind::save, .name = state.name});
    pending_.push_back(std::move(state));
  }

  void expand(const State& state) {
    const Op load{.kind = Kind::load, .name = state.name};
    play(state, load);
    const std::vector<Op> queries = every_query(state.played.now, rules_);
    for (const Op& query : queries) play(state, query);
    for (const Op& update : every_update(state.played.now, rules_)) {
      if (is_spared(update)) continue;
      attempt(state, update, queries);
      if (moves(update.kind) && state.played.allows(update)) {
        State next = state;
        next.path.push_back(update);
        next.played.apply(update);
        apply(update, next.model);
        reach(std::move(next));
      }
      tried_.reset();
      play(state, load);
    }
    play(state, {.kind = Kind::drop, .name = state.name});
    report(state, lockstep_.check());
  }

  Vertex n_;
  Distinguish by_;
  TraceRules rules_;
  Lockstep lockstep_;
  std::deque<State> pending_;
  KindSet played_;
  Kind last_kind_{};
  unsigned turn_ = 0;
  std::optional<Op> tried_;  // the update since the state was loaded
};

/// Those with the operations of a forest. The second reference is held to the same.
std::vector<Structure> forests() {
  std::vector<Structure> all = structures();
  std::erase_if(
      all, [](const Structure& each) { return !each.engines[0].kinds.plays(Domain::forests); });
  // So few vertices fit one leaf of the middle geometry, as they do one of the default.
  for (Structure& each : all)
    std::erase_if(each.engines,
                  [](const EngineSpec& engine) { return engine.width == Width::middle; });
  all.push_back({"TopTree", {reference_engine()}});
  return all;
}

/// Every operation that the structure has, on every set of tours; or without tours, of edges.
void expect_every_state(const Structure& structure, Vertex n) {
  SCOPED_TRACE(std::string(structure.name) + " of " + std::to_string(n));
  const KindSet kinds = structure.engines[0].kinds & KindSet::of(Domain::forests);
  const bool toured = kinds.has(Kind::tour);
  const Explorer all(structure.engines, kinds, n,
                     toured ? Distinguish::tours : Distinguish::edge_sets);
  EXPECT_EQ(all.edge_sets.size(), labelled_forests.at(n - 1));
  EXPECT_EQ(all.states.size(), toured ? sets_of_tours.at(n - 1) : all.edge_sets.size());
  if (n > 1) {  // some operations need an edge
    EXPECT_EQ(all.left_out_of(kinds), "");
  }
}

// So the runs below, which play all that each structure has, play the whole table between them.
TEST(Exhaustive, SomeStructureHasEachRowOfTheTable) {
  for (const Domain domain : {Domain::forests, Domain::graphs}) {
    KindSet kinds;
    for (const Structure& each : structures()) {
      if (each.engines[0].kinds.plays(domain)) kinds = kinds | each.engines[0].kinds;
      for (const EngineSpec& engine : each.engines)
        EXPECT_TRUE(each.engines[0].kinds.includes(engine.kinds)) << engine.name;
    }
    EXPECT_EQ(unplayed(KindSet::of(domain), kinds, {}), "");
  }
}

TEST(Exhaustive, ARowOrAnEngineThatIsLeftOutIsNamed) {
  const KindSet all = KindSet::of(Domain::forests);
  KindSet fewer = all;
  fewer.remove(Kind::set);
  EXPECT_EQ(Explorer(path_engines(), fewer, 2, Distinguish::tours).left_out_of(all), "set");
  EXPECT_EQ(Explorer({paths_engine(), set_engine()}, all, 2, Distinguish::tours).left_out_of(all),
            "everything, on set");
}

TEST(Exhaustive, EverySetOfToursUpToFourVertices) {
  for (const Structure& structure : forests()) {
    for (Vertex n = 1; n <= 4; ++n) expect_every_state(structure, n);
  }
}

class HeavyExhaustiveForest : public testing::TestWithParam<std::size_t> {};
INSTANTIATE_TEST_SUITE_P(, HeavyExhaustiveForest, testing::Range(std::size_t{0}, forests().size()),
                         [](const auto& each) { return std::string(forests()[each.param].name); });

TEST_P(HeavyExhaustiveForest, EverySetOfToursOfFiveVertices) {
  expect_every_state(forests()[GetParam()], 5);
}

TEST_P(HeavyExhaustiveForest, EveryEdgeSetOfSixVertices) {
  const Structure structure = forests()[GetParam()];
  const KindSet kinds = structure.engines[0].kinds & KindSet::of(Domain::forests);
  const Explorer all(structure.engines, kinds, 6, Distinguish::edge_sets);
  EXPECT_EQ(all.edge_sets.size(), labelled_forests[5]);
  EXPECT_EQ(all.left_out_of(kinds), "");
}

/// Every multigraph on four vertices, by the copies of each pair. Each is reached by every update
/// that leads to it, so from many spanning forests, and is asked everything.
void explore_multigraphs(bool loops, std::uint32_t most_copies, std::size_t expected) {
  Lockstep lockstep(graph_engines(), {.check_every = ~0ULL});
  KindSet played;
  const auto play = [&](const Op& op) {
    played.add(op.kind);
    const auto failure = lockstep.step(op);
    ASSERT_FALSE(failure) << failure->text();
  };
  const TraceRules rules{.kinds = KindSet::of(Domain::graphs)};
  using Copies = std::map<Pair, std::uint32_t>;
  std::map<Copies, std::string> names{{{}, "0"}};
  for (const Op& op : {Op{"graph"_op, 4},
                       {Kind::set, 1, 0, 5},
                       {Kind::set, 2, 0, -9},
                       {.kind = Kind::save, .name = "0"}})
    play(op);
  const std::vector<Op> queries = every_query(Topology(4), rules);
  const std::vector<Op> updates = every_update(Topology(4), rules);
  for (std::deque<Copies> pending(1); !pending.empty() && !testing::Test::HasFailure();
       pending.pop_front()) {
    const Op load{.kind = Kind::load, .name = names.at(pending.front())};
    play(load);
    for (const Op& query : queries) play(query);
    for (const Op& update : updates) {
      play(load);
      play(update);
      ASSERT_FALSE(lockstep.check()) << to_text(update);
      if (update.kind != "add-edge"_op || (update.u == update.v && !loops)) continue;
      Copies next = pending.front();
      if (++next[std::minmax(update.u, update.v)] > most_copies ||
          !names.emplace(next, std::to_string(names.size())).second)
        continue;
      play({.kind = Kind::save, .name = names.at(next)});
      pending.push_back(next);
    }
    play({.kind = Kind::drop, .name = load.name});
  }
  EXPECT_EQ(names.size(), expected);
  EXPECT_EQ(unplayed(rules.kinds, played, lockstep.tally()), "");
}

TEST(HeavyExhaustive, EveryMultigraphOfFourVerticesWithUpToTwoCopies) {
  explore_multigraphs(false, 2, 729);
}
TEST(HeavyExhaustive, EveryGraphOfFourVerticesWithLoops) { explore_multigraphs(true, 1, 1024); }

}  // namespace
}  // namespace funseqset::properties::exhaustive_test
