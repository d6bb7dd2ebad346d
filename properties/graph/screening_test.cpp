// Scenarios in batches: by example, against the oracle, and in counted work.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "harness/generate/studies.hpp"

namespace funseqset::properties::screening_test {
namespace {

using oracle::Study;
using Losses = std::vector<double>;

std::string wrong(const Study& study) { return check_losses(study, study.losses()).text(); }

/// A dam feeds a town, which feeds a farm. The last vertex has no line.
Study valley() {
  return {
      4, {{0, 1}, {1, 2}}, {{0}}, {1, 10, 100, 1000}, 1, {0b0010, 0b0100}, {0b1000, 0, 0, 0b0001},
      4};
}

TEST(Screening, ByExample) {
  Study study = valley();
  EXPECT_EQ(study.losses(), (Losses{0, 110, 100, 111}));
  study.sources = {{0, 50}, {2, 40}};
  EXPECT_EQ(study.losses(), (Losses{21, 70, 60, 71}));
}

/// A plant and its town are cut off from a region. Both orders make each source the main one.
void expect_town_to_lose(double loss, double plant, const Losses& town, double region) {
  Study study{4,
              {{0, 1}, {1, 2}, {2, 3}},
              {{0, plant}, {3, region}},
              {0, town[0], town[1], region / 2},
              1,
              {0, 0, 1},
              {},
              1};
  for (int order = 0; order < 2; ++order, std::ranges::reverse(study.sources)) {
    ASSERT_EQ(study.losses(), Losses{loss}) << plant << " beside " << region;
    ASSERT_EQ(wrong(study), "");
  }
}

TEST(Screening, AnIslandsLossDependsOnThatIslandAlone) {
  for (const double region :
       {1e-300, 1e-9, 1000.1, 1e16, 1e20, std::numeric_limits<double>::max()}) {
    expect_town_to_lose(0, 50.1, {50.1, 0}, region);
    expect_town_to_lose(80 - 50.1, 50.1, {80, 0}, region);
    expect_town_to_lose(1e-9, 0, {1e-9, 0}, region);
  }
}

TEST(Screening, ACapacityThatEqualsTheLoadInDecimalsLosesNothing) {
  for (int a = 1; a <= 40; ++a) {
    for (int b = 1; b <= 40; ++b)
      expect_town_to_lose(0, (a + b) / 10.0, {a / 10.0, b / 10.0}, 1000.1);
  }
  expect_town_to_lose(0x1p-51, 1, {1, 0x1p-51}, 1000.1);
}

TEST(Screening, UnderCapacitiesASurplusHidesNoShortfall) {
  Study study = valley();
  study.loads = {0, 10, -30, 0};
  EXPECT_EQ(study.losses(), (Losses{0, -20, -30, -20}));
  study.sources = {{0, 5}};
  EXPECT_EQ(study.losses(), (Losses{0, 0, 5, 0}));
}

TEST(ScreeningChecker, NoticesOneRoundingUnderCapacities) {
  Study study = valley();
  study.sources = {{0, 50}, {2, 40}};
  EXPECT_NE(check_losses(study, {21, 70, 60, std::nextafter(71.0, 0.0)}).text(), "");
}

TEST(ScreeningChecker, NoticesAWrongLoss) {
  EXPECT_NE(check_losses(valley(), {0, 110, 100, 110}).text().find("scenario-loss"),
            std::string::npos);
}

TEST(Screening, RefusesWhatDoesNotFit) {
  const auto with = [](auto change) {
    Study study = valley();
    change(study);
    return study.losses();
  };
  EXPECT_THROW(with([](Study& s) { s.edges[0].second = 4; }), UnknownVertex);
  EXPECT_THROW(with([](Study& s) { s.sources[0].vertex = 4; }), UnknownVertex);
  EXPECT_THROW(with([](Study& s) { s.count = max_vertices + 1; }), std::length_error);
  for (const double capacity : {-1e-9, std::nan(""), -Screening::unlimited})
    EXPECT_THROW(with([=](Study& s) { s.sources[0].capacity = capacity; }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.loads[3] = std::nan(""); }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.loads = {-1, 0, Screening::unlimited, 0}; }),
               std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.loads[1] = Screening::unlimited, s.sources[0].capacity = 1; }),
               std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.hours = 0; }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.loads.pop_back(); }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.failed_edges.pop_back(); }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.failed_vertices.pop_back(); }), std::invalid_argument);
  EXPECT_THROW(with([](Study& s) { s.scenarios = 65; }), std::invalid_argument);
}

/// Each with one thing fewer: a scenario, the failed vertices, a source, an edge or a load.
rc::Seq<Study> simpler(const Study& study) {
  std::vector<Study> all;
  if (study.scenarios > 1) all.emplace_back(study).scenarios /= 2;
  if (study.scenarios > 2) --all.emplace_back(study).scenarios;
  if (!study.failed_vertices.empty()) all.emplace_back(study).failed_vertices.clear();
  const auto drop = [](auto& list, std::size_t i) { list.erase(list.begin() + std::ptrdiff_t(i)); };
  for (std::size_t i = 0; i < study.sources.size(); ++i) drop(all.emplace_back(study).sources, i);
  for (std::size_t i = 0; i < study.edges.size(); ++i) {
    drop(all.emplace_back(study).edges, i);
    drop(all.back().failed_edges, i);
  }
  for (std::size_t i = 0; i < study.loads.size(); ++i) {
    if (study.loads[i] != 0) all.emplace_back(study).loads[i] = 0;
  }
  return rc::seq::fromContainer(std::move(all));
}

RC_GTEST_PROP(Screening, LossesAreTheOracles, ()) {
  const Study study = *rc::Gen<Study>([](const rc::Random& source, int size) {
    harness::Random random(rc::Random(source).next());
    return rc::shrinkable::shrinkRecur(harness::random_study(Vertex(2 + size), random), simpler);
  });
  RC_LOG() << "edges " << rc::toString(study.edges) << ", failed in "
           << rc::toString(study.failed_edges) << ", loads " << rc::toString(study.loads);
  RC_ASSERT(wrong(study) == std::string());
}

// The 64 scenarios are all the sets of the six edges, so they are also all graphs on four vertices.
TEST(Screening, EveryOutageOfFourVerticesWithAnySourcesAndFailedVertices) {
  Study study{4, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}, {}, {1, 2, 4, 8}};
  study.failed_edges.resize(6);
  for (unsigned i = 0; i < 6 * 64; ++i)
    study.failed_edges[i / 64] |= Screening::Word{i % 64 >> (i / 64) & 1U} << (i % 64);
  for (unsigned choice = 0; choice < 81 * 16; ++choice) {
    study.sources.clear();
    study.failed_vertices.clear();
    for (Vertex v = 0, kinds = choice / 16; v < 4; ++v, kinds /= 3) {
      if (kinds % 3 > 0) study.sources.push_back({v, kinds % 3 == 1 ? Screening::unlimited : 3});
      study.failed_vertices.push_back((choice >> v & 1U) != 0 ? ~Screening::Word{0} : 0);
    }
    ASSERT_EQ(wrong(study), "") << choice;
  }
}

// With the hub's lines gone, supply must wind to and fro through the order of the search.
TEST(Screening, AWindingNetworkCostsNoMoreThanASearchForEachScenario) {
  constexpr Vertex n = 100'000;
  harness::Random random(1);
  Study study{n, {}, {{0}}, Losses(n, 1)};
  std::vector<Vertex> way(n - 1);
  std::iota(way.begin(), way.end(), 1);
  random.shuffle(way);
  for (Vertex v = 1; v < n; ++v) study.edges.emplace_back(0, v);
  study.failed_edges.assign(n - 1, ~Screening::Word{0});
  for (unsigned s = 0; s < 64; ++s)
    study.failed_edges[random.below(n - 1)] ^= Screening::Word{1} << s;
  for (Vertex i = 1; i + 1 < n; ++i) study.edges.emplace_back(way[i - 1], way[i]);
  study.failed_edges.resize(study.edges.size());
  study.failed_edges[n + (n / 2)] = 0b10;
  study.scenarios = 3;
  std::size_t work = 0;
  EXPECT_EQ(check_losses(study, study.losses(&work)).text(), "");
  EXPECT_LE(work, study.scenarios * 2 * study.edges.size());
}

// There spreading would look along each edge once for each scenario.
TEST(Screening, SpreadingStopsEarlyWhereHalfOfAGridFails) {
  harness::Random random(1);
  for (const double capacity : {Screening::unlimited, 3000.5}) {
    Study study{10'000,
                network_edges(harness::Shape::grid, 10'000, random),
                {{5050, capacity}, {1234, capacity}},
                Losses(10'000, 1)};
    for (std::size_t i = 0; i < study.edges.size(); ++i)
      study.failed_edges.push_back(random.next() & (random.next() | random.next() | random.next()));
    std::size_t work = 0;
    EXPECT_EQ(check_losses(study, study.losses(&work)).text(), "");
    EXPECT_GE(work, study.edges.size());
    EXPECT_LE(work, std::size_t{16} * 2 * study.edges.size());
  }
}

// The narrowest sums take numbers from 2^-20 up to 2^26.
TEST(Screening, CapacitiesAreExactOnBothSidesOfEachWidthOfSum) {
  for (const double small : {0x1.0000000000001p-20, 0x1.fffffffffffffp-21, 0x1.fffffffffffffp-81}) {
    for (const double large : {0x1.fffffffffffffp25, 0x1p26, 0x1p80}) {
      Study study{3, {{0, 1}, {1, 2}}, {{0, large}}, {large / 2, large / 2, small}};
      study.failed_edges = {0, 1};
      study.scenarios = 1;
      EXPECT_EQ(study.losses(), Losses{small}) << small << ' ' << large;
    }
  }
}

TEST(Screening, AStormOnAGridCostsAFewSearchesForAllItsScenarios) {
  harness::Random random(1);
  Study study{
      10'000, network_edges(harness::Shape::grid, 10'000, random), {{0}}, Losses(10'000, 1)};
  study.failed_edges.resize(study.edges.size());
  for (unsigned i = 0; i < 64'000; ++i)
    study.failed_edges[random.below(study.edges.size())] |= Screening::Word{1} << (i % 64);
  std::size_t work = 0;
  EXPECT_GT(std::ranges::max(study.losses(&work)), 0);
  EXPECT_GE(work, 2 * study.edges.size());
  EXPECT_LE(work, std::size_t{8} * 2 * study.edges.size());
}

}  // namespace
}  // namespace funseqset::properties::screening_test
