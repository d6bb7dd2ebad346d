// A version that nobody holds gives its memory back, and a what-if costs little. In counted bytes
// and counted atomic operations.
#include <gtest/gtest.h>

#include <deque>
#include <funseqset/graph.hpp>
#include <funseqset/path_forest.hpp>

#include "properties/support/allocations.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::memory_test {
namespace {

using harness::Shape;

constexpr Vertex n = 20'000;

/// Cuts and relinks the edges in turn, each on an lvalue. `keep` sees every version.
std::array<std::size_t, 4> peaks(Shape shape, std::size_t updates,
                                 const std::function<void(const Forest&)>& keep) {
  const std::vector<Edge> edges = tree_edges(shape, n);
  const std::size_t empty = allocations().live_bytes;
  Forest forest = Forest::from_edges(n, edges);
  std::array<std::size_t, 4> peak{};
  for (std::size_t i = 0; i < updates; ++i) {
    keep(forest);
    const auto [u, v] = edges[i / 2 % edges.size()];
    forest = i % 2 == 0 ? forest.cut(u, v) : forest.link(u, v);
    std::size_t& most = peak.at(i * peak.size() / updates);
    most = std::max(most, allocations().live_bytes - empty);
  }
  return peak;
}

void expect_flat(const std::array<std::size_t, 4>& peak, std::size_t most) {
  EXPECT_LE(peak[3], peak[1] + (peak[1] / 10)) << testing::PrintToString(peak);
  EXPECT_LE(peak[3], most);
}

TEST(Memory, ALoopOfCopyingUpdatesIsFlat) {
  for (const Shape shape : {Shape::random, Shape::path})
    expect_flat(peaks(shape, 120'000, [](const Forest& /*version*/) {}), std::size_t{160} * n);
}

TEST(Memory, APathThatIsLinkedInRandomOrderTakesAtMost80BytesAVertex) {
  constexpr Vertex count = 200'000;
  std::vector<Edge> edges = tree_edges(Shape::path, count);
  harness::Random(1).shuffle(edges);
  const std::size_t empty = allocations().live_bytes;
  Forest forest(count);
  for (const auto& [u, v] : edges) forest = std::move(forest).link(u, v);
  EXPECT_LE(allocations().live_bytes - empty, std::size_t{80} * count);
}

TEST(Memory, ASlidingWindowOfVersionsIsFlat) {
  std::deque<Forest> window;
  const auto slide = [&](const Forest& version) {
    window.push_back(version);
    if (window.size() > 100) window.pop_front();
  };
  expect_flat(peaks(Shape::path, 120'000, slide),
              (std::size_t{160} * n) + (std::size_t{100} * 20'000));
}

TEST(HeavyMemory, OneVersionOutlivesAMillionOthers) {
  const std::size_t empty = allocations().live_bytes;
  Forest kept;
  std::size_t seen = 0;
  const auto keep_one = [&](const Forest& version) {
    if (++seen == 1000) kept = version.cut(1, 0);  // it is never copied, so it goes on borrowing
  };
  expect_flat(peaks(Shape::random, 1'000'000, keep_one), std::size_t{260} * n);
  EXPECT_LE(allocations().live_bytes - empty, std::size_t{110} * n);
}

TEST(Memory, ASmallVersionKeepsNothingOfTheLargeOnesMadeFromIt) {
  const std::size_t empty = allocations().live_bytes;
  const Forest first = Forest(3).link(0, 1);
  const Forest second = first.link(1, 2);
  const std::size_t alone = allocations().live_bytes - empty;
  Forest forest = second;
  for (Vertex v = 3; v < n; ++v) {
    forest = forest.add_vertex();
    forest = forest.link(v, v - 1);
  }
  forest = {};
  EXPECT_EQ(allocations().live_bytes - empty, alone);
}

TEST(Memory, AVersionKeepsItsSourceForAtMostSixteenUpdates) {
  const Forest source = Forest::from_edges(n, tree_edges(Shape::path, n));
  Forest version = source.reroot(0);
  const auto borrows = [&] {
    return static_cast<bool>(detail::Inspect::nodes(version).version()->source);
  };
  for (Vertex v = 1; v < 16; ++v) version = std::move(version).reroot(v);
  EXPECT_TRUE(borrows());
  version = std::move(version).reroot(0);
  EXPECT_FALSE(borrows());
}

template <std::copy_constructible Table>
std::size_t marked_blocks(typename Table::Link block, std::uint32_t depth) {
  if (!block.is_plain()) return 1;
  if (!block || depth == 0) return 0;
  std::size_t count = 0;
  for (const auto child : block.template get<typename Table::Indexes::Full>()->items)
    count += marked_blocks<Table>(child, depth - 1);
  return count;
}

/// Those that a read cannot take the short way through.
std::size_t marked_blocks(const std::copyable auto& container) {
  std::size_t count = 0;
  detail::Inspect::nodes(container).version()->tables.for_each_table(
      [&]<class Table>(const Table& table) {
        count += marked_blocks<Table>(table.root(), table.depth());
      });
  return count;
}

TEST(Memory, ALoopOfCopyingUpdatesLeavesNoOverlays) {
  const std::vector<Edge> edges = tree_edges(Shape::path, n);
  auto forest = Forest::from_edges(n, edges);
  auto weighted = WeightedForest<int, Sum<int>>::from_edges(n, edges);
  auto graph = Graph::from_edges(n, edges, Seed{1}).add_edge(0, n - 1);
  for (const auto& [u, v] : std::span(edges).first(500)) {
    forest = forest.cut(u, v);
    forest = forest.try_link(u, v).forest;
    weighted = weighted.cut(u, v).set_value(u, 1).link(v, u, 2);
    graph = graph.remove_edge(u, v);
    graph = graph.add_edge(u, v);
  }
  EXPECT_EQ(marked_blocks(forest) + marked_blocks(weighted) + marked_blocks(graph), 0);
  EXPECT_GT(marked_blocks(forest.cut(0, 1)), 0);
}

std::size_t atomics = 0;  // NOLINT(*-non-const-global-variables)

TEST(Memory, AWhatIfTouchesNoCountButItsSources) {
  const std::vector<Edge> edges = tree_edges(Shape::path, n);
  auto forest = BasicForest<NoValues, Hooked<>>::from_edges(n, edges);
  harness::before_atomic = [](const void* /*address*/) noexcept { ++atomics; };
  for (const auto& [u, v] : std::span(edges).first(200)) {
    EXPECT_FALSE(forest.cut(u, v).connected(u, v));  // the first settles `forest`, if it borrows
    atomics = 0;
    EXPECT_FALSE(forest.cut(u, v).connected(u, v));
    EXPECT_EQ(atomics, 5);  // retain, is it unique, was it lent, and a release of each version
    forest = forest.reroot(u);
  }
  harness::before_atomic = nullptr;
}

}  // namespace
}  // namespace funseqset::properties::memory_test
