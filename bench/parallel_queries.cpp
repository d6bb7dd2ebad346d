// The paper's open question: does it pay to run the two searches of `connected` in parallel?
#include <atomic>
#include <funseqset/paper_forest.hpp>
#include <thread>

#include "bench/heap_peak.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

/// Each query is split between this thread and a helper that spins, the cheapest hand-over there
/// is.
double time_split(const harness::Persistent auto& forest, std::span<const Edge> pairs) {
  alignas(64) std::atomic<std::size_t> asked = 0;
  alignas(64) std::atomic<std::uint64_t> answered = 0;  // the query's number, then the root
  const std::jthread helper([&] {
    for (std::size_t i = 1; i <= pairs.size(); ++i) {
      while (asked.load(std::memory_order_acquire) != i) {
      }
      answered.store(i << 32U | forest.root(pairs[i - 1].second), std::memory_order_release);
    }
  });
  std::size_t joined = 0;
  const double time = time_each(pairs.size(), [&] {
    for (std::size_t i = 1; i <= pairs.size(); ++i) {
      asked.store(i, std::memory_order_release);
      const Vertex root = forest.root(pairs[i - 1].first);
      std::uint64_t answer = 0;
      while ((answer = answered.load(std::memory_order_acquire)) >> 32U != i) {
      }
      joined += static_cast<Vertex>(answer) == root ? 1U : 0U;
    }
  });
  require(joined == pairs.size());
  return time;
}

double time_spread(const harness::Persistent auto& forest, std::span<const Edge> pairs) {
  return time_each(pairs.size(), [&] {
    const std::jthread helper([&] { time_connected(forest, pairs.first(pairs.size() / 2)); });
    time_connected(forest, pairs.subspan(pairs.size() / 2));
  });
}

/// On a forest with nine edges in ten, asking about the ends of edges.
template <harness::Persistent F>
Figures parallel(Vertex n, std::size_t queries) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  edges.resize(edges.size() * 9 / 10);
  const auto built = [&] {
    F forest(n);
    time_links(forest, edges);
    return forest;
  };
  std::vector<Edge> pairs(queries);
  for (Edge& pair : pairs) pair = edges[random.below(edges.size())];
  // The first questions force the heap's suspensions, so each measure of space has a new forest.
  F forest = built();
  const double one_bytes = peak_bytes([&] { time_connected(forest, pairs); });
  forest = built();
  const double split_bytes = peak_bytes([&] { time_split(forest, pairs); });
  return {{"one", time_connected(forest, pairs)},
          {"split", time_split(forest, pairs)},
          {"spread", time_spread(forest, pairs)},
          {"one_bytes", one_bytes},
          {"split_bytes", split_bytes}};
}

}  // namespace

void add_parallel_queries() {
  if (std::thread::hardware_concurrency() < 2) return;
  add("parallel/fast/random/2000", 1, [] { return parallel<Forest>(2000, 2'000'000); });
  add("parallel/fast/random/1000000", 1, [] { return parallel<Forest>(1'000'000, 1'000'000); });
  add("parallel/set/random/2000", 1, [] { return parallel<PaperForest<Vertex>>(2000, 5000); });
  add("parallel/heap/random/2000", 1,
      [] { return parallel<PaperForest<Vertex, LazyPairingHeap>>(2000, 5000); });
}

}  // namespace funseqset::bench
