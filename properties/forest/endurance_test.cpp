// Forest over very many operations, vertices and versions.
#include <gtest/gtest.h>

#include <cstdlib>
#include <funseqset/forest.hpp>
#include <numeric>

#include "harness/generate/random.hpp"
#include "oracle/checkers/forest_checker.hpp"
#include "oracle/checkers/sharing_checker.hpp"
#include "properties/support/allocations.hpp"
#include "properties/support/small_stack.hpp"

namespace funseqset::properties::endurance_test {
namespace {

/// Each vertex but 0 may hang from any lower one, so `parent` alone gives the right answers.
struct Version {
  Forest forest;
  std::vector<Vertex> parent;

  [[nodiscard]] Vertex top(Vertex v) const {
    while (parent[v] != v) v = parent[v];
    return v;
  }

  /// Returns whether the forest answered rightly.
  bool step(harness::Random& random) {
    const Vertex v = 1 + random.below(Vertex(parent.size() - 1));
    const Vertex lower = random.below(v);
    if (random.one_in(4)) return forest.connected(v, lower) == (top(v) == top(lower));
    if (parent[v] == v) {
      forest = std::move(forest).link(v, parent[v] = lower);
    } else if (random.one_in(4)) {
      forest = std::move(forest).cut(std::exchange(parent[v], v), v);
    } else {
      forest = std::move(forest).reroot(v);
    }
    return true;
  }
};

/// FUNSEQSET_SOAK sets the number of operations.
TEST(Endurance, MemoryIsFlatWhileVersionsComeAndGo) {
  const char* const asked = std::getenv("FUNSEQSET_SOAK");  // NOLINT(concurrency-mt-unsafe)
  const std::uint64_t operations = asked ? std::stoull(asked) : 1'000'000;
  constexpr Vertex n = 5000;
  harness::Random random(1);
  Version now{Forest(n), std::vector<Vertex>(n)};
  std::iota(now.parent.begin(), now.parent.end(), 0);
  std::vector<Version> pool(8, now);
  std::array<std::size_t, 4> peaks{};
  for (std::uint64_t i = 0; i < operations; ++i) {
    ASSERT_TRUE(now.step(random)) << "operation " << i;
    if (random.one_in(500)) pool[random.below(pool.size())] = now;
    if (random.one_in(5000)) now = pool[random.below(pool.size())];
    std::size_t& peak = peaks[i * peaks.size() / operations];
    peak = std::max(peak, allocations().live_bytes);
  }
  std::cout << operations
            << " operations; peak bytes in each quarter: " << testing::PrintToString(peaks) << '\n';
  EXPECT_LE(peaks[3], peaks[1] + (peaks[1] / 10));
  pool.push_back(std::move(now));
  oracle::SharingChecker sharing;
  for (const Version& version : pool) {
    EXPECT_EQ(oracle::check_forest(version.forest).text(), "");
    sharing.add(version.forest);
    for (Vertex v = 0; v < n; ++v) {
      ASSERT_TRUE(version.parent[v] == v || version.forest.has_edge(v, version.parent[v]));
    }
  }
  EXPECT_EQ(sharing.check().text(), "");
}

TEST(Endurance, EndlessLinkAndCutOnOneVersionStaysBounded) {
  constexpr Vertex n = 300;
  Forest forest(n);
  std::size_t early = 0;
  for (int round = 0; round < 200; ++round) {
    for (Vertex v = 1; v < n; ++v) forest = std::move(forest).link(v, v / 2);
    for (Vertex v = 1; v < n; ++v) forest = std::move(forest).cut(v, v / 2);
    if (round == 1) early = allocations().live_bytes;
  }
  EXPECT_EQ(allocations().live_bytes, early);
}

TEST(HeavyEndurance, APathOfTenMillionVerticesFitsASmallStack) {
  on_small_stack([] {
    constexpr Vertex n = 10'000'000;
    Forest forest(n);
    for (Vertex v = 1; v < n; ++v) forest = std::move(forest).link(v, v - 1);
    EXPECT_EQ(forest.subtree_size(n / 2, (n / 2) - 1), n / 2);
    EXPECT_FALSE(forest.cut(n / 2, (n / 2) - 1).connected(0, n - 1));
    EXPECT_EQ(oracle::check_forest(forest).text(), "");
  });
}

TEST(HeavyEndurance, AChainOfAHundredThousandVersionsFitsASmallStack) {
  on_small_stack([] {
    constexpr Vertex n = 100'000;
    std::vector<Forest> chain{Forest(n)};
    for (Vertex v = 1; v < n; ++v) chain.push_back(chain.back().link(v, v - 1));
    for (Vertex v = 0; v < n; ++v) ASSERT_EQ(chain[v].tree_size(0), v + 1);
  });
}

}  // namespace
}  // namespace funseqset::properties::endurance_test
