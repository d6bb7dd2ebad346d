// Forest against the two mutable baselines.
#include <algorithm>

#include "bench/link_cut_forest.hpp"
#include "bench/splay_tour_forest.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

/// Links all edges, queries and churns the whole tree, and cuts all edges in another order.
template <harness::ForestUnderTest F>
Figures in_place(Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(shape, n, random);
  const std::vector<Edge> pairs = random_pairs(n, std::min(n, 300'000U), random);
  Figures figures;
  const double before = heap_bytes();
  F forest(n);
  figures["link"] = time_links(forest, edges);
  figures["bytes"] = (heap_bytes() - before) / n;
  figures["connected"] = time_connected(forest, pairs);
  if constexpr (harness::Persistent<F>) {
    figures["batch"] = time_each(pairs.size(), [&] { require(forest.connected(pairs).back()); });
  }
  random.shuffle(edges);
  figures["churn"] = time_churn(forest, std::span(edges).first(std::min(n - 1, 100'000U)));
  random.shuffle(edges);
  figures["cut"] = time_cuts(forest, edges);
  return figures;
}

/// Runs the updates, and in ten evenly spaced stretches keeps every version.
void retain(Forest& forest, std::size_t count, const std::function<void(std::size_t)>& update,
            const std::string& name, Figures& figures) {
  const std::size_t stretch = std::min<std::size_t>(count / 10, 2000);
  std::vector<Forest> kept;
  kept.reserve(stretch);
  for (std::size_t part = 0, next = 0; part < 10; ++part, kept.clear()) {
    while (next + stretch < count * (part + 1) / 10) update(next++);
    const double before = heap_bytes();
    figures[name] += time_each(10 * stretch, [&] {
      while (kept.size() < stretch) {
        kept.push_back(forest);
        update(next++);
      }
    });
    figures[name + "_kb"] += (heap_bytes() - before) / double(10 * stretch) / 1000;
  }
}

Figures retained(Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(shape, n, random);
  Figures figures;
  Forest forest(n);
  retain(forest, edges.size(), [&](std::size_t i) { link(forest, edges[i]); }, "link", figures);
  random.shuffle(edges);
  const auto churn = [&](std::size_t i) {
    i % 2 == 0 ? cut(forest, edges[i / 2]) : link(forest, edges[i / 2]);
  };
  retain(forest, std::min<std::size_t>(2 * edges.size(), 40'000), churn, "churn", figures);
  random.shuffle(edges);
  retain(forest, edges.size(), [&](std::size_t i) { cut(forest, edges[i]); }, "cut", figures);
  require(forest.tree_count() == n);
  return figures;
}

void add_case(Shape shape, Vertex n) {
  const std::string tail =
      '/' + std::string(harness::shape_names[std::size_t(shape)]) + '/' + std::to_string(n);
  const std::size_t rounds = std::max(1U, 100'000 / n);
  add("place/fast" + tail, rounds, [=] { return in_place<Forest>(shape, n); });
  add("place/splay" + tail, rounds, [=] { return in_place<SplayTourForest>(shape, n); });
  add("place/linkcut" + tail, rounds, [=] { return in_place<LinkCutForest>(shape, n); });
  if (n <= 1'000'000) add("kept/fast" + tail, 1, [=] { return retained(shape, n); });
}

}  // namespace

void add_baseline_comparisons() {
  for (Vertex n = 1000; n <= 1'000'000; n *= 10) {
    for (const Shape shape : {Shape::random, Shape::path, Shape::star, Shape::binary})
      add_case(shape, n);
  }
  add_case(Shape::random, 10'000'000);
}

}  // namespace funseqset::bench
