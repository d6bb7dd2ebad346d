// The two mutable baselines, on the workloads that versions.cpp gives Forest.
#include <algorithm>

#include "bench/link_cut_forest.hpp"
#include "bench/splay_tour_forest.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

Figures undoing(Shape shape, Vertex n) {
  harness::Random random(n);
  const std::vector<Edge> all = tree_edges(shape, n, random);
  LinkCutForest forest(n);
  time_links(forest, all);
  return {{"undo", time_undoing(forest, sample(all, what_if_count, random))}};
}

void add_case(Shape shape, Vertex n) {
  const std::string tail =
      '/' + std::string(harness::shape_names[std::size_t(shape)]) + '/' + std::to_string(n);
  const std::size_t rounds = std::max(1U, 100'000 / n);
  add("place/splay" + tail, rounds, [=] { return in_place<SplayTourForest>(shape, n); });
  add("place/linkcut" + tail, rounds, [=] { return in_place<LinkCutForest>(shape, n); });
  if (shape != Shape::binary) add("branch/linkcut" + tail, 1, [=] { return undoing(shape, n); });
}

}  // namespace

void add_baseline_comparisons() {
  for (Vertex n = 1000; n <= 1'000'000; n *= 10) {
    for (const Shape shape : {Shape::random, Shape::path, Shape::star, Shape::binary})
      add_case(shape, n);
  }
}

}  // namespace funseqset::bench
