// Weights of each type, on one tree.
#include <funseqset/path_forest.hpp>

#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

template <EdgeWeight W>
Figures weighing(Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<std::tuple<Vertex, Vertex, W>> edges;
  for (const auto& [u, v] : tree_edges(shape, n, random))
    edges.emplace_back(u, v, W(7 + random.below(1'000'000U)) / 7);
  const std::vector<Edge> pairs = random_pairs(n, 100'000, random);
  const double before = heap_bytes();
  auto forest = WeightedForest<W>::from_edges(n, edges);
  Figures figures{{"bytes", (heap_bytes() - before) / n}};
  figures["churn"] = time_each(60'000, [&] {
    for (int i = 0; i < 30'000; ++i) {
      const auto [u, v, weight] = edges[random.below(edges.size())];
      forest = std::move(forest).cut(u, v).link(v, u, weight);
    }
  });
  figures["path_weight"] = time_each(pairs.size(), [&] {
    for (const auto& [u, v] : pairs) require((forest.path_weight(u, v) > 0) == (u != v));
  });
  return figures;
}

template <EdgeWeight W>
void add_type(const std::string& name) {
  for (const Shape shape : {Shape::random, Shape::path}) {
    add("weights/" + name + '/' + std::string(name_of(shape)) + "/1000000", 1,
        [=] { return weighing<W>(shape, 1'000'000); });
  }
}

}  // namespace

void add_weight_workloads() {
  add_type<std::int64_t>("int64_t");
  add_type<float>("float");
  add_type<double>("double");
  add_type<long double>("long double");
}

}  // namespace funseqset::bench
