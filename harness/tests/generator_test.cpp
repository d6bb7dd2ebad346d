// What the generator must keep reaching.
#include <gtest/gtest.h>

#include <funseqset/forest.hpp>
#include <set>

#include "harness/generate/trace_stream.hpp"
#include "harness/language/versions.hpp"
#include "oracle/reference/tour_model.hpp"

namespace funseqset::properties::generator_test {
namespace {

using namespace harness;

/// Counts the situations in which real forests have been found wrong.
class Census {
 public:
  std::map<std::string, std::size_t> count;
  Vertex greatest_depth = 0;
  Vertex greatest_degree = 0;
  std::uint32_t greatest_height = 0;

  void add(const Trace& trace) {
    State now{oracle::TourModel(trace[0].u), Tiny(trace[0].u)};
    std::map<std::string, State> saved;
    TraceState state;
    std::set<Pair> linked;
    const Op* previous = trace.data();
    for (const Op& op : trace) {
      ++count[std::string(signature(op.kind).word)];
      const bool update = op.kind == Kind::link || op.kind == Kind::cut;
      const bool applies = state.try_apply(op);
      note("rejected", !applies);
      note("update after a query", update && is_query(previous->kind));
      note("update on an old version", update && previous->kind == Kind::load);
      note("value past 32 bits", op.value != static_cast<std::int32_t>(op.value));
      note("ends of the forest queried",
           op.kind == Kind::connected &&
               std::max(op.u, op.v) - std::min(op.u, op.v) + 1 == trace[0].u);
      previous = &op;
      if (is_versioning(op.kind)) apply_versioning(op, saved, now);
      note("many live versions", op.kind == Kind::save && saved.size() >= 6);
      if (op.kind == Kind::reroot) now.model.reroot(op.u);
      if (!applies || !update) continue;
      note(op.u < op.v ? "ascending ends" : "descending ends", true);
      if (op.kind == Kind::link) {
        note("edge linked again", linked.erase({op.u, op.v}) + linked.erase({op.v, op.u}) > 0);
        linked.emplace(op.u, op.v);
        link(op, state.now, now);
      } else {
        cut(op, linked.contains({op.u, op.v}), now);
      }
    }
  }

 private:
  using Tiny = BasicForest<NoValues, SmallestGeometry>;
  struct State {
    oracle::TourModel model;
    Tiny forest;
  };

  void note(const std::string& situation, bool met) { count[situation] += met ? 1 : 0; }

  static std::uint32_t height(const Tiny& forest, Vertex v) {
    const auto& store = *detail::Inspect::nodes(forest);
    const detail::TreeRef tree = find_tree(store, v);
    return tree.tour ? store.tour(tree.tour).height : 0;
  }

  void link(const Op& op, const Topology& topology, State& now) {
    note("two deep trees joined",
         std::min(height(now.forest, op.u), height(now.forest, op.v)) >= 3);
    now.model.link(op.u, op.v);
    now.forest = std::move(now.forest).link(op.u, op.v);
    Vertex depth = 0;
    for (Vertex v = op.u; topology.parent(v) != v; v = topology.parent(v)) ++depth;
    greatest_depth = std::max(greatest_depth, depth);
    const auto degree = std::ranges::count(now.model.tour(op.v), op.v, &Pair::first) - 1;
    greatest_degree = std::max(greatest_degree, static_cast<Vertex>(degree));
    greatest_height = std::max(greatest_height, height(now.forest, op.u));
  }

  void cut(const Op& op, bool in_link_order, State& now) {
    const Tour& tour = now.model.tour(op.u);
    const Pair down = in_link_order ? Pair(op.v, op.u) : Pair(op.u, op.v);
    note("cut with its ends swapped", !in_link_order);
    note("arcs out of link order",
         std::ranges::find(tour, Pair(down.second, down.first)) < std::ranges::find(tour, down));
    note("tour starts with an arc", tour[0].first != tour[0].second);
    const std::uint32_t before = height(now.forest, op.u);
    now.model.cut(op.u, op.v);
    now.forest = std::move(now.forest).cut(op.u, op.v);
    note("root collapses", std::max(height(now.forest, op.u), height(now.forest, op.v)) < before);
    note("one vertex split off", now.model.tour(op.u).size() == 1);
  }
};

TEST(Generator, ReachesEveryKindOfKnownFault) {
  Census census;
  TraceStream stream(1, {.max_vertices = 1500}, 0);
  std::size_t steps = 0;
  while (steps < 240'000) {
    const Trace trace = stream.next(10'000);
    census.add(trace);
    steps += trace.size();
  }
  EXPECT_EQ(census.count.size(), KindSet::basic().list().size() + 16);
  for (const auto& [situation, times] : census.count) EXPECT_GE(times, 100) << situation;
  const std::size_t updates = census.count["link"] + census.count["cut"];
  EXPECT_GE(updates * 4, steps);
  EXPECT_LE(census.count["rejected"] * 6, updates);
  EXPECT_GE(census.greatest_depth, 500);
  EXPECT_GE(census.greatest_degree, 500);
  EXPECT_GE(census.greatest_height, 7);
}

TEST(Generator, SwitchesOperationsOff) {
  std::set<std::set<Kind>> mixes;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    std::set<Kind> used;
    for (const Op& op : generate({.seed = seed, .vertices = 10, .operations = 2000, .swarm = true}))
      used.insert(op.kind);
    mixes.insert(used);
  }
  EXPECT_GE(mixes.size(), 40);
}

TEST(Generator, GrowsItsShapeWholeAndThenDrains) {
  constexpr Vertex n = 200;
  const std::map<Shape, std::size_t> greatest_degree{
      {Shape::path, 2}, {Shape::star, n - 1}, {Shape::caterpillar, 4}, {Shape::binary, 3}};
  for (const auto& [shape, degree] : greatest_degree) {
    TraceState state;
    std::vector<std::size_t> degrees;
    const TraceRules rules{.kinds = {Kind::link, Kind::cut, Kind::connected}, .rejected = false};
    const Trace trace =
        generate({.seed = 3, .shape = shape, .vertices = n, .operations = 2000, .rules = rules});
    EXPECT_EQ(trace.size(), 2001);
    for (const Op& op : trace) {
      ASSERT_TRUE(state.try_apply(op));
      if (state.now.tree_count() > 1 || !degrees.empty()) continue;
      degrees.resize(n);
      for (Vertex i = 0; i + 1 < n; ++i) {
        ++degrees[state.now.edge(i).first];
        ++degrees[state.now.edge(i).second];
      }
    }
    ASSERT_FALSE(degrees.empty());
    EXPECT_EQ(std::ranges::max(degrees), degree);
    EXPECT_LT(state.now.edge_count(), n / 2);
  }
}

TEST(Generator, KeepsToItsRules) {
  const TraceRules rules{.kinds = {Kind::link, Kind::set, Kind::subtree_sum, Kind::load},
                         .rejected = false,
                         .max_vertices = 40,
                         .min_value = 3,
                         .max_value = 9};
  TraceStream stream(2, rules, 0);
  TraceState state;
  for (int i = 0; i < 2000; ++i) {
    for (const Op& op : stream.next(1000)) {
      ASSERT_TRUE(rules.kinds.has(op.kind) && state.try_apply(op));
      ASSERT_LE(state.now.vertex_count(), 40);
      ASSERT_TRUE(op.kind != Kind::set || (op.value >= 3 && op.value <= 9));
    }
  }
}

}  // namespace
}  // namespace funseqset::properties::generator_test
