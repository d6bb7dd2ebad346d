// Fails the first, second, ... allocation or monoid operation of each update, until it succeeds.
#include "properties/support/injection.hpp"

#include <gtest/gtest.h>

#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>
#include <funseqset/path_forest.hpp>

#include "harness/adapter/adapter.hpp"
#include "harness/engines/engines.hpp"
#include "harness/engines/inspected_forest.hpp"
#include "harness/generate/generator.hpp"
#include "harness/runner/player.hpp"
#include "properties/support/hooked_set.hpp"

namespace funseqset::properties {

using namespace harness;

namespace {

/// All that the version shows, after its checker, if it has one, has passed it.
std::vector<std::optional<Answer>> observed(const EngineSpec& spec, Engine& version, Vertex n) {
  EXPECT_EQ(version.inspect().value_or(Inspection{}).findings.text(), "");
  std::vector<std::optional<Answer>> answers;
  for (Vertex v = 0; v < n; ++v) {
    for (const Kind kind : {Kind::size, Kind::sum, "depth"_op, "is-bridge"_op}) {
      if (spec.kinds.has(kind))
        answers.push_back(version.apply({kind, v, kind == "is-bridge"_op ? v / 2 : 0}));
    }
    if (version.apply({Kind::root, v}) == Answer(Wide{v}))
      answers.push_back(version.apply({Kind::tour, v}));
  }
  return answers;
}

Trace updates(const EngineSpec& spec, Vertex n) {
  KindSet kinds = KindSet::named("link cut reroot set set-weight add-edge remove-edge");
  // Only a forest without roots changes a path in one call.
  if (!spec.kinds.has(Kind::root)) kinds.add("path-set"_op);
  return generate(
      {.seed = n, .vertices = n, .operations = 4ULL * n, .rules = {.kinds = kinds & spec.kinds}});
}

std::size_t inject_beside_other_versions(const EngineSpec& spec, Fuse& fuse, const Trace& trace) {
  const Vertex n = trace[0].u;
  std::size_t failures = 0;
  std::vector<std::unique_ptr<Engine>> versions(1);
  for (std::size_t nth = 1; fails(fuse, nth, [&] { versions[0] = spec.make(n); }); ++nth)
    ++failures;
  Player undisturbed(spec);
  undisturbed.play(trace[0]);
  std::vector<std::vector<std::optional<Answer>>> expected{
      observed(spec, undisturbed.current(), n)};
  for (const Op& op : std::span(trace).subspan(1)) {
    std::unique_ptr<Engine> next = versions.back()->clone();
    for (std::size_t nth = 1; fails(fuse, nth, [&] { next->apply(op); }); ++nth, ++failures) {
      next = versions.back()->clone();
      if (nth % 8 == 1) {
        EXPECT_TRUE(observed(spec, *next, n) == expected.back());
      }
    }
    versions.push_back(std::move(next));
    undisturbed.play(op);
    expected.push_back(observed(spec, undisturbed.current(), n));
  }
  std::vector<const Engine*> all;
  for (std::size_t i = 0; i < versions.size(); ++i) {
    EXPECT_TRUE(observed(spec, *versions[i], n) == expected[i]);
    all.push_back(versions[i].get());
  }
  EXPECT_EQ(versions[0]->inspect_sharing(all).text(), "");
  return failures;
}

/// With no other version alive, `Forest` writes in place; only a leak could outlive a failure.
std::size_t inject_in_place(const EngineSpec& spec, Fuse& fuse, const Trace& trace) {
  std::size_t failures = 0;
  const auto play = [&] {
    const std::unique_ptr<Engine> engine = spec.make(trace[0].u);
    for (const Op& op : std::span(trace).subspan(1)) engine->apply(op);
  };
  for (std::size_t nth = 1; fails(fuse, nth, play); nth += 1 + (nth / 200)) ++failures;
  return failures;
}

void inject(const EngineSpec& spec, Fuse& fuse, Vertex n) {
  const Trace trace = updates(spec, n);
  const std::size_t before = allocations().live_bytes;
  const std::size_t beside = inject_beside_other_versions(spec, fuse, trace);
  const std::size_t in_place = inject_in_place(spec, fuse, trace);
  EXPECT_EQ(allocations().live_bytes, before) << spec.name;
  EXPECT_GT(beside, trace.size()) << spec.name;
  EXPECT_GT(in_place, 10) << spec.name;
  std::cout << spec.name << ": " << beside + in_place << " failures fired\n";
}

Vertex affordable_size(const EngineSpec& spec) {
  return spec.lazy ? 12 : spec.linear_cost > 0 ? 20 : 60;
}

TEST(Injection, EveryAllocationOfEveryEngine) {
  for (const Structure& structure : structures()) {
    for (const EngineSpec& spec : structure.engines)
      inject(spec, allocations().fuse, affordable_size(spec));
  }
}

TEST(Injection, EveryMonoidOperationOfEachStructure) {
  inject(fast_engine(), combine_fuse, 60);
  inject(tiny_engine(), combine_fuse, 30);
  inject(tiny_graph_engine(), combine_fuse, 20);
  inject(tiny_folds_engine(), combine_fuse, 40);
  inject(adapt<PaperForest<Vertex, HookedSets<OrderedSet>::Set>>("set"), combine_fuse, 16);
  inject(adapt<PaperForest<Vertex, HookedSets<LazyPairingHeap>::Set>>("heap"), combine_fuse, 12);
}

/// A weight whose arithmetic may throw.
struct FragileWeight {
  FragileWeight() = default;
  explicit(false) FragileWeight(std::int64_t from) : number(std::uint64_t(from)) {}
  std::uint64_t number = 0;
  friend FragileWeight operator+(FragileWeight a, FragileWeight b) {
    return may_fail(), std::int64_t(a.number + b.number);
  }
  friend FragileWeight operator-(FragileWeight a, FragileWeight b) {
    return may_fail(), std::int64_t(a.number - b.number);
  }
};

struct PathAsks {
  static constexpr std::string_view funseqset_operations = "set-weight depth";
};

TEST(Injection, EveryOperationOnAWeight) {
  inject(adapt<WeightedForest<FragileWeight, HookedSum<Wide>, Hooked<SmallestGeometry>>, PathAsks>(
             "paths"),
         combine_fuse, 10);
}

TEST(Injection, GrowingAndBuildingLeaveTheSourceEmptyAndLeakNothing) {
  using Tiny = TinyForest;
  const std::vector<Edge> edges{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 5}, {5, 6}, {6, 7}};
  const std::size_t before = allocations().live_bytes;
  {
    Tiny base;
    std::size_t nth = 1;
    while (fails(allocations().fuse, nth, [&] { base = Tiny::from_edges(8, edges); })) ++nth;
    EXPECT_GT(nth, 20);
    Tiny copy = base;
    for (nth = 1; fails(allocations().fuse, nth, [&] { copy = std::move(copy).add_vertex(5); });
         ++nth) {
      EXPECT_EQ(copy.vertex_count(), 0);
      copy = base;
    }
    EXPECT_GT(nth, 4);
    EXPECT_EQ(base, Tiny::from_edges(8, edges));
    EXPECT_TRUE(copy.value(8) == 5);
  }
  EXPECT_EQ(allocations().live_bytes, before);
}

}  // namespace
}  // namespace funseqset::properties
