// Graph's bounds, in counted visits.
#include <gtest/gtest.h>

#include <funseqset/graph.hpp>
#include <unordered_map>

#include "harness/generate/network.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::graph_cost_test {
namespace {

using harness::Shape;
using Counted = BasicGraph<NoValues, Hooked<>>;

/// The most visits to ask about and remove one of these edges, each from the same version; and then
/// to remove and add each in turn, which stirs the spanning forest.
std::size_t worst_visits(Vertex n, const std::vector<Edge>& edges, std::span<const Edge> tried) {
  const Counted base = Counted::from_edges(n, edges, Seed{1});
  Counted graph = base;
  std::size_t worst = 0;
  for (const auto& [u, v] : tried) {
    visits = 0;
    EXPECT_EQ(base.is_bridge(u, v), base.would_disconnect({{u, v}}));
    EXPECT_EQ(base.remove_edge(u, v).connected(u, v), !base.is_bridge(u, v));
    worst = std::max(worst, std::exchange(visits, 0));
    graph = std::move(graph).remove_edge(u, v).add_edge(u, v);
    worst = std::max(worst, visits);
  }
  return worst;
}

TEST(GraphCost, RingsLaddersGridsAndStarsAreLogarithmic) {
  for (const Shape shape : {Shape::ring, Shape::ladder, Shape::grid, Shape::star}) {
    for (const bool shuffled : {false, true}) {
      std::vector<std::size_t> worst;
      for (const Vertex n : {1U << 10U, 1U << 16U}) {
        harness::Random random(n);
        std::vector<Edge> edges =
            shape == Shape::star ? tree_edges(shape, n) : network_edges(shape, n, random);
        std::vector<Edge> tried = edges;
        random.shuffle(tried);
        worst.push_back(worst_visits(n, shuffled ? tried : edges, std::span(tried).last(500)));
      }
      EXPECT_LE(worst[1], 3 * worst[0]) << name_of(shape);
      EXPECT_LE(worst[1], 2500) << name_of(shape);
    }
  }
}

std::size_t worst_at_the_joints(Vertex n, std::size_t joints) {
  harness::Random random(n + joints);
  const std::vector<Edge> edges = harness::two_halves(n, joints, random);
  return worst_visits(n, edges, std::span(edges).last(joints));
}

TEST(GraphCost, TwoDenseHalvesJoinedByUpToElevenEdgesAreLogarithmic) {
  for (const std::size_t joints : {1U, 2U, 3U}) {
    EXPECT_LE(worst_at_the_joints(1U << 14U, joints), 1500) << joints;
  }
  for (const std::size_t joints : {4U, 7U, 11U}) {
    EXPECT_LE(worst_at_the_joints(1U << 14U, joints), 4500) << joints;
  }
}

TEST(GraphCost, MoreJointsAreFoundBySieving) {
  constexpr Vertex n = 1U << 16U;
  for (const std::size_t joints : {12U, 16U, 40U, 100U}) {
    // Trying spare edges until one crosses would take some 10 n / joints visits for each end.
    EXPECT_LE(worst_at_the_joints(n, joints), 6000) << joints;
  }
}

TEST(GraphCost, RoutersTracksAndStreetsCostLittleMoreThanARing) {
  constexpr Vertex n = 1U << 16U;
  using harness::meshed_routers, harness::parallel_tracks, harness::street_grid;
  harness::Random random(1);
  // The edges of each, and how many of the last of them fail.
  const std::vector<std::pair<std::vector<Edge>, std::size_t>> networks{
      {meshed_routers(n, 5), 10},     {meshed_routers(n, 30), 435},
      {parallel_tracks(n, 4, 50), n}, {parallel_tracks(n, 32, 200), n},
      {street_grid(n, 20), n},        {street_grid(n, 100), n}};
  for (std::size_t i = 0; i < 2 * networks.size(); ++i) {
    auto [edges, failing] = networks[i / 2];
    std::vector<Edge> tried(200);
    for (Edge& edge : tried)
      edge = edges.rbegin()[std::ptrdiff_t(random.below(std::min(failing, edges.size())))];
    if (i % 2 == 1) random.shuffle(edges);
    EXPECT_LE(worst_visits(n, edges, tried), 5000) << i;
  }
}

/// The visits of a search from both ends in turn, until they meet or one has nowhere to go.
std::size_t plain_search(const Counted& graph, Vertex u, Vertex v) {
  visits = 0;
  std::array<std::vector<Vertex>, 2> queues{{{u}, {v}}};
  std::unordered_map<Vertex, std::size_t> sides{{u, 0}, {v, 1}};
  for (std::size_t step = 0; step / 2 < queues.at(step % 2).size(); ++step) {
    for (const Vertex next : graph.neighbours(queues.at(step % 2)[step / 2])) {
      const auto [known, is_new] = sides.emplace(next, step % 2);
      if (known->second != step % 2) return visits;
      if (is_new) queues.at(step % 2).push_back(next);
    }
  }
  return visits;
}

void expect_draining_to_cost_as_a_plain_search_does(Vertex n) {
  constexpr std::size_t logarithmic_part = 1000;
  harness::Random random(1);
  std::vector<Edge> edges = network_edges(Shape::grid, n, random);
  Counted graph = Counted::from_edges(n, edges, Seed{1});
  random.shuffle(edges);
  std::size_t searches = 0;
  for (const auto& [u, v] : edges) {
    visits = 0;
    graph = std::move(graph).remove_edge(u, v);
    const std::size_t ours = visits;
    if (ours <= logarithmic_part) continue;
    ++searches;
    ASSERT_LE(ours - logarithmic_part, 5 * plain_search(graph, u, v)) << u << '-' << v;
  }
  EXPECT_GT(searches, 0);
}

TEST(GraphCost, DrainingAGrid) { expect_draining_to_cost_as_a_plain_search_does(200 * 200); }
TEST(HeavyGraphCost, DrainingAGridOfAMillion) {
  expect_draining_to_cost_as_a_plain_search_does(1000 * 1000);
}

TEST(GraphCost, ManyEdgesThatCrossFarAwayAreFound) {
  constexpr Vertex n = 1U << 14U;
  // A comb: the far half of one path is tied to another, and the near half is bare.
  std::vector<Edge> comb{{0, n / 2}};
  for (Vertex v = 1; v < n; ++v) {
    if (v != n / 2) comb.emplace_back(v, v - 1);
  }
  for (Vertex v = n / 4; v < n / 2; ++v) comb.emplace_back(v, v + (n / 2));
  EXPECT_LE(worst_visits(n, comb, std::span(comb).first(1)), 4000);
}

TEST(GraphCost, EdgesThatCrossAFewStepsAwayAreFoundNearby) {
  // Two paths, joined at their middles.
  constexpr Vertex length = 1U << 13U;
  constexpr Vertex middle = length / 2;
  for (const int way : {-1, 1}) {
    std::vector<Edge> edges{{middle, middle + length}};
    for (Vertex v = 1; v < 2 * length; ++v) {
      if (v != length) edges.emplace_back(v, v - 1);
    }
    for (const int steps : {3, 4, 5}) {
      const auto v = Vertex(int{middle} + (way * steps));
      edges.emplace_back(v, v + length);
    }
    EXPECT_LE(worst_visits(2 * length, edges, std::span(edges).first(1)), 1500) << way;
  }
}

TEST(GraphCost, BuildingIsNearLinearAndListingWhatIsCutOffCostsItsSize) {
  constexpr Vertex n = 1U << 15U;
  harness::Random random(1);
  std::vector<Edge> edges = network_edges(Shape::grid, n - 100, random);
  for (Vertex v = n - 100; v < n; ++v) edges.emplace_back(v, v - 1);
  visits = 0;
  const Counted graph = Counted::from_edges(n, edges, Seed{1});
  EXPECT_LE(visits, 40 * edges.size());
  const auto split = graph.try_remove_edge(n - 101, n - 100);
  visits = 0;
  EXPECT_EQ(std::ranges::min(split.graph.vertices(split.cut_off.value())), n - 100);
  EXPECT_LE(visits, 100);
}

}  // namespace
}  // namespace funseqset::properties::graph_cost_test
