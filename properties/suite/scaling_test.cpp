// Growth is told from counted work here; `check --scaling` gives the same code a clock.
#include "harness/subject/scaling.hpp"

#include <gtest/gtest.h>

#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>

#include "harness/lockstep/adapter.hpp"
#include "harness/lockstep/player.hpp"
#include "harness/shrink/shrinker.hpp"

namespace funseqset::properties {

using namespace harness;

double work = 0;  // NOLINT(*-non-const-global-variables)

struct CountingGeometry : DefaultGeometry {
  static void on_visit() { ++work; }
};

/// Knows its size, and charges a union what merging costs.
template <std::totally_ordered T>
struct CountingSet {
  OrderedSet<T> set;
  double size = 0;
  CountingSet() = default;
  explicit CountingSet(T element) : set(element), size(1) {}
  [[nodiscard]] bool contains(const T& element) const { return set.contains(element); }
  [[nodiscard]] CountingSet unite(const CountingSet& other) const {
    CountingSet both;
    both.set = set.unite(other.set);
    work += both.size = size + other.size;
    return both;
  }
};

namespace {

std::string_view growth_of(const EngineSpec& engine, const Family& family) {
  const auto cost = [&](const Trace& trace) {
    work = 0;
    Player player(engine);
    for (const Op& op : trace) player.play(op);
    return work;
  };
  return measure_growth(family, cost, {.max_vertices = 1024, .budget = 1e12, .resolution = 1000})
      .verdict();
}

TEST(Scaling, TellsThePapersForestFromForest) {
  const std::vector<Family> families = families_for(KindSet::all());
  for (const Family& family : families) {
    EXPECT_EQ(growth_of(adapt<BasicForest<NoValues, CountingGeometry>>("fast"), family),
              "logarithmic")
        << family.name;
  }
  EXPECT_EQ(growth_of(adapt<PaperForest<Vertex, CountingSet>>("set"), families[2]), "linear");
}

TEST(Scaling, FamiliesKeepTheirPreconditionsAndNeeds) {
  EXPECT_EQ(families_for({Kind::link, Kind::connected}).size(), 2);
  for (const Family& family : families_for(KindSet::all())) {
    const Trace trace = family.make(20, 50);
    EXPECT_EQ(repaired(trace, false), trace) << family.name;
    for (const Op& op : trace) EXPECT_TRUE(family.needs.has(op.kind));
  }
}

TEST(Scaling, GivesNoVerdictWhenRunsTakeTooLong) {
  const auto cost = [](const Trace& trace) {
    return trace[0].u > 256 ? std::nullopt : std::optional(double(trace.size()));
  };
  EXPECT_EQ(measure_growth(families_for(KindSet::all())[0], cost, {4096, 1e9, 1}).verdict(),
            "unknown");
}

}  // namespace
}  // namespace funseqset::properties
