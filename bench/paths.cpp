// Path queries, beside a link-cut tree that has them.
#include <funseqset/path_forest.hpp>

#include "bench/link_cut_paths.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

template <harness::ForestUnderTest F>
Figures paths(Shape shape, Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(shape, n, random);
  const std::vector<Edge> pairs = random_pairs(n, 100'000, random);
  Figures figures;
  double before = heap_bytes();
  F forest(n);
  figures["link"] = time_links(forest, edges);
  figures["bytes"] = (heap_bytes() - before) / n;
  std::vector<std::size_t> lengths;
  lengths.reserve(pairs.size());
  figures["distance"] = time_each(pairs.size(), [&] {
    for (const auto& [u, v] : pairs) lengths.push_back(forest.distance(u, v));
  });
  figures["jump"] = time_each(pairs.size(), [&] {
    for (auto length = lengths.begin(); const auto& [u, v] : pairs)
      require(forest.jump(u, v, *length++ / 2).has_value());
  });
  figures["lca"] = time_each(pairs.size(), [&] {
    for (const auto& [u, v] : pairs) require(forest.lca(u, v, 0) < n);
  });
  random.shuffle(edges);
  if constexpr (harness::Persistent<F>) {
    std::vector<F> kept;
    kept.reserve(4000);
    before = heap_bytes();
    for (const Edge& edge : std::span(edges).last(2000)) {
      kept.push_back(forest);
      cut(forest, edge);
      kept.push_back(forest);
      link(forest, edge);
    }
    figures["kb"] = (heap_bytes() - before) / double(kept.size()) / 1000;
  }
  figures["cut"] = time_cuts(forest, edges);
  return figures;
}

}  // namespace

void add_path_workloads() {
  for (const Shape shape : {Shape::random, Shape::path}) {
    const std::string tail = '/' + std::string(name_of(shape)) + "/1000000";
    add("paths/fast" + tail, 1, [=] { return paths<PathForest>(shape, 1'000'000); });
    add("paths/linkcut" + tail, 1, [=] { return paths<LinkCutPaths>(shape, 1'000'000); });
  }
}

}  // namespace funseqset::bench
