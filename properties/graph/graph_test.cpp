// Graph: by example, and its arithmetic.
#include <gtest/gtest.h>

#include <funseqset/graph.hpp>

#include "harness/engines/inspected_graph.hpp"
#include "harness/generate/random.hpp"

namespace funseqset::properties {
namespace {

using harness::Colliding;
using Vertices = std::vector<Vertex>;

static_assert(std::ranges::forward_range<Graph::NeighbourRange> &&
              std::ranges::sized_range<Graph::VertexRange>);
static_assert(std::is_nothrow_copy_constructible_v<Graph> && sizeof(Graph) == sizeof(void*));

struct Reckless : TrustZeros {
  static constexpr unsigned random_bits = 8;
};
static_assert(!ChancePolicy<Reckless>);

Vertices sorted(const std::ranges::forward_range auto& vertices) {
  Vertices all(vertices.begin(), vertices.end());
  std::ranges::sort(all);
  return all;
}

TEST(Graph, ByExample) {
  const Graph g =
      Graph::from_edges(5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 3}, {3, 3}}, Seed{1})
          .add_vertex();
  EXPECT_EQ(std::tuple(g.vertex_count(), g.edge_count(), g.component_count(), g.component_size(0)),
            std::tuple(6, 7, 2, 5));
  EXPECT_EQ(std::tuple(g.multiplicity(3, 4), g.multiplicity(3, 3), g.multiplicity(0, 4)),
            std::tuple(2, 1, 0));
  EXPECT_EQ(sorted(g.neighbours(3)), (Vertices{2, 3, 4, 4}));
  EXPECT_TRUE(g.neighbours(5).empty());
  EXPECT_TRUE(g.is_bridge(3, 2) && g.remove_edge(3, 4).is_bridge(3, 4) &&
              g.remove_edge(0, 1).connected(0, 1));
  EXPECT_FALSE(g.is_bridge(0, 1) || g.is_bridge(2, 0) || g.is_bridge(3, 4) || g.is_bridge(3, 3) ||
               g.is_bridge(0, 4));
  EXPECT_TRUE(g.would_disconnect({{0, 1}, {0, 2}}) && g.would_disconnect({{3, 4}, {4, 3}}));
  EXPECT_FALSE(g.would_disconnect({{0, 1}, {1, 0}, {3, 4}, {3, 3}, {0, 5}}) ||
               g.would_disconnect({}));
  auto next = g.neighbours(0).begin();
  const Vertex first = *next++;
  EXPECT_EQ(first + *next, 3);
}

TEST(Graph, SaysWhatARemovalCutOff) {
  const Graph g = Graph::from_edges(5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}}, Seed{1});
  for (const Edge& edge : {Edge{2, 3}, Edge{3, 2}}) {
    const Removal<Graph> split = g.try_remove_edge(edge.first, edge.second);
    EXPECT_EQ(sorted(split.graph.vertices(split.cut_off.value())), (Vertices{3, 4}));
  }
  EXPECT_TRUE(g.try_remove_edge(0, 1) && !g.try_remove_edge(0, 1).cut_off);
  EXPECT_EQ(g.try_remove_edge(0, 4).status, Status::missing_edge);
  EXPECT_EQ(g.try_remove_edge(0, 5).status, Status::unknown_vertex);
}

TEST(Graph, AnswersFalseOrThrowsForWhatIsUnknown) {
  using Valued = BasicGraph<Sum<int>>;
  for (const Valued& g : {Valued(), Valued(2, Seed{1}).add_edge(0, 1)}) {
    EXPECT_FALSE(g.contains(2) || g.connected(2, 2) || g.has_edge(0, 2) || g.is_bridge(2, 0));
    EXPECT_THROW(std::ignore = g.would_disconnect({{0, 2}}), UnknownVertex);
    EXPECT_THROW(std::ignore = g.add_edge(0, 2), UnknownVertex);
    EXPECT_THROW(std::ignore = g.remove_edge(2, 0), UnknownVertex);
    EXPECT_FALSE(g.would_disconnect({}));
    EXPECT_EQ(g.try_add_edge(0, 2).status, Status::unknown_vertex);
    EXPECT_EQ(Valued(g).try_add_edge(2, 0).graph, g);
    EXPECT_EQ(bool(g.try_add_edge(1, 1)), g.contains(1));
    EXPECT_EQ(g.add_vertex(4).component_fold(Vertex(g.vertex_count())), 4);
    EXPECT_EQ(g.component_count(), g.edge_count());
    EXPECT_THROW(std::ignore = g.component_size(2), UnknownVertex);
    EXPECT_THROW(std::ignore = g.neighbours(2), UnknownVertex);
    EXPECT_THROW(std::ignore = g.value(2), UnknownVertex);
    EXPECT_THROW(std::ignore = g.set_value(2, 1), UnknownVertex);
  }
  EXPECT_THROW(std::ignore = Graph::from_edges(2, {{0, 2}}), UnknownVertex);
  EXPECT_THROW(Graph(std::size_t{max_vertices} + 1), std::length_error);
  const Graph full(2, Seed{1});
  detail::Inspect::nodes(full).version()->tables.annex.copies = max_edges;
  EXPECT_THROW(std::ignore = full.add_edge(0, 1), std::length_error);
}

TEST(Graph, IsEqualByEdgesAndValues) {
  const auto g =
      BasicGraph<Sum<int>>::from_edges(3, {{0, 1}, {1, 2}, {2, 0}}, Seed{1}).set_value(1, 7);
  EXPECT_EQ(g, g.remove_edge(0, 1).add_edge(1, 0));
  for (const auto& other : {g.add_vertex(), g.add_edge(0, 1), g.set_value(0, 8), g.set_value(1, 8),
                            g.set_value(2, 8), g.remove_edge(0, 1).add_edge(1, 2)})
    EXPECT_NE(g, other);
  EXPECT_EQ(g.remove_edge(0, 1).component_fold(0), 7);
}

TEST(Graph, EachFamilyHasItsOwnKeyUnlessSeeded) {
  const auto key = [](const Graph& graph) { return detail::Inspect::nodes(graph)->annex.key; };
  const Graph g(2);
  EXPECT_EQ(key(g), key(g.add_edge(0, 1).add_vertex()));
  EXPECT_NE(key(g), key(Graph(2)));
  EXPECT_NE(key(Graph().add_vertex()), key(Graph().add_vertex()));
  EXPECT_EQ(key(Graph(1, Seed{5})), key(Graph::from_edges(2, {}, Seed{5})));
  EXPECT_NE(key(Graph(1, Seed{5})), key(Graph(1, Seed{6})));
}

// The key is the bytes 0 to 15 and the message 0 to 7, as in the reference implementation's
// vectors.
TEST(Labels, SipHashGivesThePublishedValue) {
  EXPECT_EQ(detail::sip_hash({0x0706'0504'0302'0100, 0x0F0E'0D0C'0B0A'0908}, 0x0706'0504'0302'0100),
            (std::array<std::uint64_t, 2>{0x61F5'5862'BAA9'623B, 0xB497'14F3'64E2'830F}));
}

TEST(Labels, HaveAsManyBitsAsThePolicySays) {
  const auto bits = []<ChancePolicy C>(C /*policy*/) {
    std::array<std::uint64_t, 2> used{};
    for (std::uint32_t edge = 0; edge < 64; ++edge) {
      const auto random = detail::Mark::of<C>(edge, {1, 2}).bits;
      used = {used[0] | random[0], used[1] | random[1]};
    }
    return std::popcount(used[0]) + std::popcount(used[1]);
  };
  EXPECT_EQ(std::tuple(bits(Colliding<1, 0>()), bits(Colliding<1, 1>()), bits(TrustZeros())),
            std::tuple(0, 1, 128));
}

using Tiny = BasicGraph<NoValues, SmallestGeometry>;
using TinyPolicy = detail::GraphPolicy<NoValues, SmallestGeometry>;

/// A path of n vertices and some chords, as the searches for a replacement see it: with the edge
/// from `u` to the next vertex just taken out of its spanning forest.
struct CutPath {
  CutPath(Vertex n, const std::vector<Edge>& chords, Vertex u)
      : whole(build(n, chords)), store(*detail::Inspect::nodes(whole)), end(u) {
    store.sharing = detail::Sharing::possible;
    store.annex.erase(store.annex.find(u, u + 1), store.sharing);
    detail::TourEditor(store).cut(detail::EdgeIndex<TinyPolicy>::find(store, u, u + 1).value());
  }

  static Tiny build(Vertex n, const std::vector<Edge>& chords) {
    Tiny path(n, Seed{1});
    for (Vertex v = 1; v < n; ++v) path = std::move(path).add_edge(v - 1, v);
    for (const auto& [u, v] : chords) path = std::move(path).add_edge(u, v);
    return path;
  }

  /// The number of the edge that is found if the side's label is that of `claimed`.
  [[nodiscard]] std::uint32_t replacement(std::uint32_t claimed) const {
    return detail::Crossing<NoValues, SmallestGeometry>(store, find_tree(store, end),
                                                        find_tree(store, end + 1))
        .find(detail::Label::of<TrustZeros>(claimed, {}))
        .index;
  }

  Tiny whole;
  detail::Store<TinyPolicy> store;
  Vertex end;
};

// Three or more edges can add up to what reads as the name of any record, or of none.
TEST(Labels, NoNameLeadsToAnEdgeThatDoesNotCross) {
  for (Vertex n = 3; n < 12; ++n) {
    const CutPath path(n + 2, {{2, 4}, {0, n + 1}}, 1);  // only the last chord crosses
    for (std::uint32_t edge = ~0U; edge != n + 5; ++edge)
      ASSERT_EQ(path.replacement(edge), n + 2) << edge << " of " << n;
  }
}

TEST(Labels, TheSieveMayPassTheNumberAfterTheLastEdge) {
  for (Vertex n = 600; n < 608; ++n) {
    std::vector<Edge> chords;  // which keep the other searches busy
    chords.reserve(291);
    for (Vertex v = 0; v < 290; ++v) chords.emplace_back(v, v + 7);
    chords.emplace_back(0, n - 1);
    const CutPath path(n, chords, 299);
    const std::uint32_t records = path.store.annex.edges.records.size();
    EXPECT_EQ(path.replacement(records), records - 1);
  }
}

// The searches cover for each other, so a broken one shows only when it is run alone.

TEST(Searches, ASweepMeetsEachEndOfACrossingEdgeOnce) {
  const CutPath path(400, {{3, 390}, {77, 250}, {78, 399}, {150, 300}, {199, 220}}, 199);
  detail::Sweep<NoValues, SmallestGeometry> sweep(path.store, find_tree(path.store, 199));
  Vertices met;
  while (!sweep.done()) {
    if (const auto v = sweep.step()) met.push_back(*v);
  }
  EXPECT_EQ(sorted(met), (Vertices{3, 77, 78, 150, 199}));
}

TEST(Searches, SamplesGoWhereTheLabelsAre) {
  std::vector<Edge> chords;
  for (Vertex v = 50; v < 2000; v += 100) chords.emplace_back(v, 3999);
  const CutPath path(4000, chords, 1999);
  const detail::Sweep<NoValues, SmallestGeometry> sweep(path.store, find_tree(path.store, 1999));
  std::size_t hits = 0;
  for (std::uint64_t round = 1; round <= 1000; ++round) {
    const auto v = sweep.sample(round);
    ASSERT_EQ(v.value_or(50) % 100, 50);
    hits += v ? 1U : 0U;
  }
  EXPECT_GT(hits, 300);  // blind draws would make about 10
}

TEST(Searches, ABallFindsTheNearestDetourInAsManyStepsAsItHasEdges) {
  const CutPath path(100, {{10, 90}, {40, 60}, {44, 47}}, 49);
  detail::Ball ball(path.store.annex, 49);
  detail::EdgeId found;
  for (int step = 0; step < 22 && !found; ++step)
    found = ball.step([](Vertex v) { return v > 49; });
  EXPECT_EQ(found, path.store.annex.find(40, 60));
}

TEST(Labels, AnyTwoNamesAreRecovered) {
  using namespace detail::field;
  // The modulus is irreducible: x^(2^32) is x, and x^(2^16) - x has an inverse.
  std::uint32_t x = 2;
  for (int i = 1; i <= 32; ++i) {
    x = times(x, x);
    ASSERT_TRUE(i != 16 || times(x ^ 2U, inverse(x ^ 2U)) == 1);
  }
  EXPECT_EQ(x, 2);
  harness::Random random(1);
  int refused = 0;
  for (int i = 0; i < 4000; ++i) {
    const auto a = std::uint32_t(random.next()) >> (i % 32) | 1U;
    const auto b = std::uint32_t(random.next()) >> (i % 29) & ~1U;
    const auto two = two_with(a ^ b, cube(a) ^ cube(b)).value();
    ASSERT_EQ(std::minmax(two[0], two[1]), std::minmax(a, b));
    refused += two_with(a, std::uint32_t(random.next())) ? 0 : 1;
  }
  EXPECT_NEAR(refused, 2000, 200);
}

/// The XOR of the labels of that many different edges, and their numbers.
std::pair<detail::Label, std::set<std::uint32_t>> any_crossing(std::size_t count,
                                                               std::uint32_t bound,
                                                               harness::Random& random) {
  detail::Label label;
  std::set<std::uint32_t> edges;
  const bool in_a_row = random.one_in(2);
  for (std::uint32_t edge = random.below(bound); edges.size() < count;) {
    edge = in_a_row ? (edge + 1) % bound : random.below(bound);
    if (edges.insert(edge).second) label = label ^ detail::Label::of<TrustZeros>(edge, {});
  }
  return {label, edges};
}

TEST(Labels, OneOfUpToTenNamesIsRecovered) {
  using Sums = detail::field::PowerSums<detail::most_names>;
  harness::Random random(1);
  for (unsigned i = 0; i < 600; ++i) {
    const auto [label, edges] = any_crossing(1 + (i % 10), max_edges >> (i % 27), random);
    ASSERT_TRUE(edges.contains(Sums::any_element(label.clues().names).value() - 1)) << i;
    ASSERT_FALSE(
        Sums::any_element(any_crossing(11 + (i % 5), max_edges, random).first.clues().names));
  }
  EXPECT_FALSE(Sums::any_element({}));
}

TEST(Labels, TheSieveFindsOneOfManyAmongFewEdges) {
  constexpr std::uint32_t count = 200'000;
  constexpr std::size_t blocks = (count / detail::Sieve::block_size) + 1;
  harness::Random random(1);
  for (const std::size_t crossing : {11U, 30U, 100U, 400U}) {
    std::vector<std::size_t> steps(100);
    for (std::size_t& taken : steps) {
      const auto [label, edges] = any_crossing(crossing, count, random);
      detail::Sieve sieve(label.clues().sieve, count);
      while (!edges.contains(sieve.step().value())) ++taken;
    }
    std::ranges::sort(steps);
    EXPECT_LE(steps[50], 30 * blocks) << crossing;
  }
  detail::Sieve::Words full;
  full.fill(~std::uint64_t{0});
  std::size_t most = 0;
  for (detail::Sieve sieve(full, count); sieve.step();) ++most;
  EXPECT_EQ(most, 59 * blocks);
  EXPECT_FALSE(detail::Sieve({}, count).step());
}

TEST(HeavyLabels, TheSieveMissesNoMoreOftenThanTheManualSays) {
  harness::Random random(1);
  for (const auto& [crossing, one_in] : {std::pair(11, 100'000), {100, 100'000}, {1000, 200}}) {
    int misses = 0;
    for (int trial = 0; trial < 12 * one_in; ++trial) {
      // Numbers in a row, at a stride, and far apart.
      const std::uint32_t stride =
          std::array{1U, 128U, 1 + random.below(1'000'000U)}[std::size_t(trial % 3)];
      std::array<std::array<int, 16>, 6> cells{};
      for (std::uint32_t i = 0, edge = random.below(1U << 30U); std::cmp_less(i, crossing); ++i) {
        const auto [word, cell, offset] = detail::Sieve::place_of(edge += stride);
        cells.at(word).at(cell) += offset != 0 ? 1 : 0;
      }
      misses += std::ranges::none_of(
                    cells, [](const auto& word) { return std::ranges::count(word, 1) > 0; })
                    ? 1
                    : 0;
    }
    EXPECT_LE(misses, 12) << crossing;
  }
}

}  // namespace
}  // namespace funseqset::properties
