// A loop of `f = f.cut(u, v)` and `f = f.link(u, v)`, and how fast what it leaves can be read.
#include <funseqset/graph.hpp>
#include <funseqset/path_forest.hpp>

#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

template <std::copyable F>
Figures copying(Shape shape, Vertex n) {
  harness::Random random(n);
  const std::vector<Edge> all = tree_edges(shape, n, random);
  const std::vector<Edge> edges = sample(all, 50'000, random);
  const std::vector<Edge> pairs = random_pairs(n, 1'000'000, random);
  F f = F::from_edges(n, all);
  Figures figures{{"before", time_connected(f, pairs)}};
  figures["update"] = time_each(2 * edges.size(), [&] {
    for (const auto& [u, v] : edges) {
      if constexpr (harness::ForestUnderTest<F>) {
        f = f.cut(u, v);
        f = f.link(u, v);
      } else {
        f = f.remove_edge(u, v);
        f = f.add_edge(u, v);
      }
    }
  });
  figures["after"] = time_connected(f, pairs);
  return figures;
}

template <std::copyable F>
void add_class(const std::string& name) {
  for (const Shape shape : {Shape::random, Shape::path}) {
    add("copies/" + name + '/' + std::string(name_of(shape)) + "/1000000", 1,
        [=] { return copying<F>(shape, 1'000'000); });
  }
}

}  // namespace

void add_copying_workloads() {
  add_class<Forest>("Forest");
  add_class<WeightedForest<double, Sum<double>>>("WeightedForest");
  add_class<Graph>("Graph");
}

}  // namespace funseqset::bench
