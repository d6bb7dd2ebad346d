// Islands and the lists of weak points: by example, against the oracle, and in counted visits.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <funseqset/graph.hpp>

#include "harness/engines/outage_trial.hpp"
#include "harness/generate/network.hpp"
#include "properties/below.hpp"
#include "properties/support/injection.hpp"
#include "properties/support/small_stack.hpp"
#include "properties/support/trees.hpp"
#include "properties/support/types.hpp"

namespace funseqset::properties::outage_test {
namespace {

using harness::Colliding, harness::Random, harness::Shape;
using Edges = std::vector<Edge>;
using Vertices = std::vector<Vertex>;
template <ChancePolicy C>
using Tiny = BasicGraph<NoValues, SmallestGeometry, C>;

static_assert(std::ranges::forward_range<Graph::Island::VertexRange> &&
              std::ranges::sized_range<Graph::Island::VertexRange> && std::copyable<Graph::Island>);
template <class I>
concept Folded = requires(I island) { island.fold; };
static_assert(Folded<BasicGraph<Sum<int>>::Island> && !Folded<Graph::Island>);

/// A graph beside its oracle.
template <std::copyable AnyGraph>
struct Twins {
  Twins(Vertex n, const Edges& edges, std::uint64_t seed)
      : graph(AnyGraph::from_edges(n, edges, Seed{seed})), truth(n, edges), reference(n) {
    for (const auto& [u, v] : edges) reference.add_edge(u, v);
  }
  /// Gives the spanning forest and the tours a history.
  void stir(std::span<const Edge> edges) {
    for (const auto& [u, v] : edges) graph = graph.remove_edge(u, v).add_edge(v, u);
  }
  std::string lists(std::size_t most = ~0U) {
    return check_lists(truth, oracle::lists_of(graph), most).text();
  }
  std::string islands(std::span<const Edge> outage) {
    oracle::Findings findings;
    for (const detail::Way way : {detail::Way::labels, detail::Way::one_pass})
      findings.add(
          check_islands(truth, outage, oracle::islands_of(graph, outage, ~std::size_t{0}, way)));
    return findings.text();
  }

  AnyGraph graph;
  oracle::Oracle truth;
  oracle::CachedGraph reference;
};

Edges some_of(const Edges& edges, std::size_t count, Random& random) {
  Edges chosen(count);
  for (Edge& edge : chosen) edge = edges[random.below(edges.size())];
  return chosen;
}

TEST(Outages, ByExample) {
  // A triangle, a bridge, a double line, a bridge; a loop; and an edge apart.
  const Edges edges{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {3, 4}, {4, 5}, {5, 5}, {7, 6}};
  const auto g =
      BasicGraph<Sum<int>>::from_edges(9, edges, Seed{1}).set_value(0, 1).set_value(5, 10);
  EXPECT_EQ(g.edges(), edges);
  EXPECT_EQ(g.components().size(), 3);
  EXPECT_EQ(g.bridges(), (Edges{{2, 3}, {4, 5}, {7, 6}}));
  EXPECT_EQ(g.articulation_points(), (Vertices{2, 3, 4}));
  EXPECT_EQ(g.cut_pairs(), (std::vector<Edges>{{{3, 4}, {3, 4}}, {{2, 0}, {1, 2}, {0, 1}}}));
  EXPECT_TRUE(g.islands({{3, 4}, {0, 1}, {1, 0}, {5, 5}, {0, 5}}).empty());

  const auto islands = BasicGraph<Sum<int>>(g).islands({{3, 4}, {4, 3}});
  ASSERT_EQ(islands.size(), 2);
  EXPECT_EQ(std::tuple(islands[0].size, islands[0].vertex, islands[0].fold), std::tuple(4, 3, 1));
  EXPECT_EQ(std::tuple(islands[1].size, islands[1].vertex, islands[1].fold), std::tuple(2, 4, 10));
  auto next = islands[1].vertices().begin();
  const Vertex first = *next++;
  EXPECT_EQ(first + *next, 9);
  EXPECT_EQ(g.isolate(4), g.remove_edge(3, 4).remove_edge(3, 4).remove_edge(4, 5));
  EXPECT_EQ(g.isolate(8), g);
}

TEST(Outages, OfNothing) {
  for (const Graph& g : {Graph(), Graph(0)}) {
    EXPECT_TRUE(g.edges().empty() && g.components().empty() && g.bridges().empty());
    EXPECT_TRUE(g.articulation_points().empty() && g.cut_pairs().empty());
    EXPECT_TRUE(g.islands({}).empty());
    EXPECT_THROW(std::ignore = g.isolate(0), UnknownVertex);
  }
}

TEST(Outages, AnIslandOutlivesItsGraph) {
  Graph g = Graph::from_edges(4, {{0, 1}, {1, 2}, {2, 3}}, Seed{1});
  const auto vertices = g.islands({{0, 1}})[0].vertices();
  g = std::move(g).isolate(2);
  EXPECT_EQ(std::set(vertices.begin(), vertices.end()), (std::set<Vertex>{1, 2, 3}));
}

template <std::copyable AnyGraph>
void expect_right_outages() {
  std::array<int, 2> verdicts{};
  for (std::uint64_t seed = 0; seed < 90; ++seed) {
    Random random(seed);
    const Vertex n = 2 + random.below(seed % 10 == 0 ? 200U : 20U);
    Edges edges = network_edges(Shape(seed % 9), n, random);
    edges.insert(edges.end(), {edges[0], {0, 0}});
    random.shuffle(edges);
    if (seed % 4 == 0) edges.resize(1 + (edges.size() * 2 / 3));  // so that it falls apart
    Twins<AnyGraph> twins(n, edges, seed);
    twins.stir(some_of(edges, seed % 3 * n, random));
    ASSERT_EQ(harness::inspect_graph(twins.graph).findings.text(), "");
    ASSERT_EQ(twins.lists(40), "") << "seed " << seed;
    for (int question = 0; question < 25; ++question) {
      const Edges outage =
          some_of(edges, question == 0 ? 63 + (seed % 4) : 1 + random.below(5U), random);
      const auto [u, v] = outage[0];
      ASSERT_EQ(twins.graph.is_bridge(u, v), twins.truth.is_bridge(u, v));
      ASSERT_EQ(harness::try_outage(twins.graph, twins.truth, twins.reference, outage).text(), "")
          << seed;
      ++verdicts.at(twins.graph.would_disconnect(outage) ? 1 : 0);
    }
  }
  EXPECT_GT(std::ranges::min(verdicts), 400);
}

TEST(Outages, AreTheOracles) { expect_right_outages<Graph>(); }
TEST(Outages, AreTheOraclesInDeepTrees) { expect_right_outages<Tiny<TrustZeros>>(); }
TEST(Outages, AreTheOraclesWithLabelsOfTwoBits) { expect_right_outages<Tiny<Colliding<1, 0>>>(); }
TEST(Outages, AreTheOraclesWithLabelsOfThreeBits) { expect_right_outages<Tiny<Colliding<1, 1>>>(); }

RC_GTEST_PROP(Outages, OfAnyMultigraphAreTheOracles, ()) {
  const Vertex n = 1 + below(14U);
  const auto any_edge = rc::gen::pair(numbers_below(n), numbers_below(n));
  const auto edges = *rc::gen::container<Edges>(below(25U), any_edge);
  const auto outage = *rc::gen::container<Edges>(any_edge);
  Twins<Tiny<TrustZeros>> twins(n, edges, 1);
  RC_ASSERT(twins.lists() == std::string());
  RC_ASSERT(harness::try_outage(twins.graph, twins.truth, twins.reference, outage).text() ==
            std::string());
}

/// Every multigraph with up to that many copies of each pair, and every outage of it.
template <ChancePolicy C>
std::size_t expect_every_outage(Vertex n, std::uint32_t most_copies, bool loops) {
  Edges pairs;
  for (Vertex u = 0; u < n; ++u) {
    for (Vertex v = loops ? u : u + 1; v < n; ++v) pairs.emplace_back(u, v);
  }
  // Steps to the next count of each pair within the bounds, and says whether there was one.
  using Counts = std::vector<std::uint32_t>;
  const auto advance = [](Counts& counts, const Counts& bounds) {
    std::size_t i = 0;
    while (i < counts.size() && ++counts[i] > bounds[i]) counts[i++] = 0;
    return i < counts.size();
  };
  const auto listed = [&](const Counts& counts) {
    Edges edges;
    for (std::size_t i = 0; i < pairs.size(); ++i) edges.insert(edges.end(), counts[i], pairs[i]);
    return edges;
  };
  Random random(1);
  std::size_t outages = 0;
  Counts copies(pairs.size());
  do {
    Edges edges = listed(copies);
    random.shuffle(edges);
    Twins<Tiny<C>> twins(n, edges, outages);
    EXPECT_EQ(twins.lists(), "") << testing::PrintToString(edges);
    Counts lost(pairs.size());
    do {
      EXPECT_EQ(twins.islands(listed(lost)), "") << testing::PrintToString(std::pair(edges, lost));
      ++outages;
    } while (advance(lost, copies));
  } while (!testing::Test::HasFailure() && advance(copies, Counts(pairs.size(), most_copies)));
  return outages;
}

TEST(HeavyExhaustive, EveryOutageOfEveryGraphOfFiveVertices) {
  EXPECT_EQ(expect_every_outage<TrustZeros>(5, 1, false), 59'049);
  EXPECT_EQ((expect_every_outage<Colliding<1, 1>>(5, 1, false)), 59'049);
}
TEST(HeavyExhaustive, EveryOutageOfFourVerticesWithParallelEdgesOrLoops) {
  EXPECT_EQ(expect_every_outage<TrustZeros>(4, 2, false), 46'656);
  EXPECT_EQ(expect_every_outage<TrustZeros>(4, 1, true), 59'049);
}

// 128 bits cannot tell hundreds of pieces apart.
TEST(Outages, OfHundredsOfEdgesAreTheOracles) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    Random random(seed);
    const bool beads = seed % 3 == 0;
    const Vertex n = beads ? 4000 : 900;
    Edges edges = beads ? harness::necklace(80, 50, 2 + (seed % 2 * 20), random)
                        : network_edges(seed % 3 == 1 ? Shape::grid : Shape::random, n, random);
    Edges outage = some_of(edges, 200U << (seed % 2), random);
    if (beads) outage.assign(edges.end() - std::ptrdiff_t(seed % 2 == 0 ? 160 : 1760), edges.end());
    if (beads) outage.resize(80 + seed);
    Twins<Tiny<TrustZeros>> twins(n, edges, seed);
    ASSERT_EQ(twins.islands(outage), "") << seed;
    ASSERT_EQ(Twins<Tiny<ConfirmZeros>>(n, edges, seed).islands(outage), "") << seed;
  }
}

TEST(HeavyOutages, AreTheOraclesAtFullSizeAfterALongHistory) {
  constexpr Vertex n = 100'000;
  for (const Shape shape : {Shape::grid, Shape::random}) {
    Random random(1);
    Edges edges = network_edges(shape, n, random);
    random.shuffle(edges);
    edges.resize(edges.size() * 4 / 5);
    Twins<Graph> twins(n, edges, 1);
    twins.stir(some_of(edges, 30'000, random));
    ASSERT_EQ(twins.lists(3), "");
    const std::vector<Edges> classes = twins.graph.cut_pairs();
    for (const std::size_t others : {0U, 5U, 300U}) {
      Edges outage = some_of(edges, others, random);
      const Edges& together = classes[random.below(classes.size())];
      outage.insert(outage.end(), together.begin(), together.end());
      ASSERT_EQ(twins.islands(outage), "") << others;
    }
  }
}

template <std::regular T>
class OutageTypes : public testing::Test {};
using ValueTypes = testing::Types<std::uint8_t, double, std::chrono::seconds, OnTheHeap, Large>;
TYPED_TEST_SUITE(OutageTypes, ValueTypes);

TYPED_TEST(OutageTypes, AnIslandFoldsItsVerticesValues) {
  using Values = Coding<TypeParam>::Values;
  using Valued = BasicGraph<Values, SmallestGeometry>;
  Random random(1);
  const Edges edges = network_edges(Shape::grid, 100, random);
  Valued graph = Valued::from_edges(100, edges, Seed{1});
  for (Vertex v = 0; v < 100; ++v)
    graph = std::move(graph).set_value(v, Coding<TypeParam>::of(random.below(1000U)));
  std::size_t seen = 0;
  for (std::size_t count = 20; count < 200; count += 20) {
    const Edges outage = some_of(edges, count, random);
    for (const auto& island : graph.islands(outage)) {
      TypeParam right = Values::identity();
      for (const Vertex v : island.vertices()) right = Values::combine(right, graph.value(v));
      ASSERT_TRUE(island.fold == right);
      ++seen;
    }
  }
  EXPECT_GT(seen, 30);
}

TEST(Outages, AFailedAllocationLeaksNothingAndSparesTheGraph) {
  Random random(1);
  const Edges edges = network_edges(Shape::grid, 36, random);
  Twins<Tiny<ConfirmZeros>> twins(36, edges, 1);
  const Edges outage = some_of(edges, 40, random);
  const std::size_t before = allocations().live_bytes;
  std::size_t nth = 1;
  while (fails(allocations().fuse, nth, [&] {
    std::ignore =
        std::tuple(twins.graph.islands(outage), twins.graph.cut_pairs(), twins.graph.isolate(14));
  }))
    ++nth;
  EXPECT_GT(nth, 50);
  EXPECT_EQ(allocations().live_bytes, before);
  EXPECT_EQ(harness::try_outage(twins.graph, twins.truth, twins.reference, outage).text(), "");
}

using Counted = BasicGraph<Sum<int>, Hooked<>>;

auto by_labels(const Counted& graph, std::span<const Edge> outage) {
  return detail::find_islands<TrustZeros, true>(detail::Inspect::nodes(graph), outage,
                                                detail::Way::labels);
}

TEST(OutageCost, NoOutageCostsMuchMoreThanOnePass) {
  constexpr Vertex n = 1U << 18U;
  Random random(1);
  const Edges edges = network_edges(Shape::ladder, n, random);
  using Bare = BasicGraph<NoValues, Hooked<>>;
  const Bare graph = Bare::from_edges(n, edges, Seed{1});
  for (const std::size_t k : {64U, 130U, 300U, 1000U, 10'000U}) {
    const Edges outage = some_of(edges, k, random);
    visits = 0;
    const std::size_t islands = graph.islands(outage).size();
    EXPECT_LE(visits, n) << k;
    EXPECT_EQ(islands, (detail::find_islands<TrustZeros, false>(detail::Inspect::nodes(graph),
                                                                outage, detail::Way::labels)
                            .size()));
  }
}

TEST(OutageCost, IslandsCostTheSameHoweverLargeTheyAre) {
  for (const Shape shape : {Shape::ring, Shape::ladder, Shape::grid}) {
    for (const Vertex n : {1U << 10U, 1U << 16U}) {
      Random random(n);
      const Edges edges = network_edges(shape, n, random);
      const Counted graph = Counted::from_edges(n, edges, Seed{1});
      for (const std::size_t k : {1U, 2U, 5U, 60U, 500U}) {
        const Edges outage = some_of(edges, k, random);
        visits = 0;
        const std::size_t islands =
            (k <= 60 ? graph.islands(outage) : by_labels(graph, outage)).size();
        EXPECT_LE(visits, 250 * k) << name_of(shape) << ' ' << n << ' ' << k;
        EXPECT_TRUE(shape != Shape::ring || k == 1 || islands > k / 2);
      }
    }
  }
}

TEST(OutageCost, FarAwayLinesBetweenManyRegionsAreReadFromTheLabels) {
  for (const Vertex each : {300U, 1500U}) {
    Random random(1);
    const Edges edges = harness::necklace(100, each, 3, random);
    const Counted graph = Counted::from_edges(std::size_t{100} * each, edges, Seed{1});
    visits = 0;
    EXPECT_TRUE(by_labels(graph, std::span(edges).last(300).first(100)).empty());
    EXPECT_LE(visits, 700 * 100) << each;
  }
}

TEST(OutageCost, IslandsMakeNoVersion) {
  const Graph graph = Graph::from_edges(3, {{0, 1}, {1, 2}}, Seed{1});
  const Graph next = graph.add_edge(0, 1);
  EXPECT_EQ(next.islands({{1, 2}}).size(), 2);
  // A version that is branched from ends its loan.
  EXPECT_TRUE(detail::Inspect::nodes(next).version()->in_debt.load());
}

TEST(OutageCost, TheListsAreLinearAndNeedLittleStack) {
  constexpr Vertex n = 1U << 17U;
  Edges edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v - 1, v);
  edges.emplace_back(0, n / 2);
  const Counted graph = Counted::from_edges(n, edges, Seed{1});
  on_small_stack([&] {
    visits = 0;
    EXPECT_EQ(graph.bridges().size(), (n / 2) - 1);
    EXPECT_EQ(graph.articulation_points().size(), (n / 2) - 1);
    EXPECT_EQ(graph.cut_pairs().at(0).size(), (n / 2) + 1);
    EXPECT_LE(visits, 3 * n);
  });
}

}  // namespace
}  // namespace funseqset::properties::outage_test
