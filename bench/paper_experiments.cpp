// The experiments of the paper's section 5, on random trees. The first two are at a quarter of the
// paper's sizes: their time is quadratic, and would be most of an hour.
#include <funseqset/paper_forest.hpp>

#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

constexpr std::size_t tenths = 10;

std::span<const Edge> tenth(std::span<const Edge> edges, std::size_t part) {
  const std::size_t first = edges.size() * part / tenths;
  return edges.subspan(first, (edges.size() * (part + 1) / tenths) - first);
}

/// From singletons to one tree, a tenth of the links at a time.
template <harness::Persistent F>
Figures incremental(Vertex n) {
  harness::Random random(n);
  const std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  Figures figures;
  F forest(n);
  for (std::size_t part = 0; part < tenths; ++part) {
    figures["link" + std::to_string(part)] = time_links(forest, tenth(edges, part));
  }
  return figures;
}

template <harness::Persistent F>
Figures fully_dynamic(Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  Figures figures;
  F forest(n);
  figures["link"] = time_links(forest, edges);
  figures["connected"] = time_connected(forest, random_pairs(n, 1000, random));
  random.shuffle(edges);
  figures["cut"] = time_cuts(forest, edges);
  return figures;
}

/// The same number of cuts and links on forests of growing size, with nine edges in ten present.
template <harness::Persistent F>
Figures interleaved(Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  edges.resize(edges.size() * 9 / 10);
  F forest(n);
  time_links(forest, edges);
  std::vector<Edge> chosen(500);
  for (Edge& edge : chosen) edge = edges[random.below(edges.size())];
  Figures figures{{"update", time_churn(forest, chosen)}};
  figures["connected"] = time_connected(forest, chosen);
  return figures;
}

template <harness::Persistent F>
void add_engine(const std::string& engine) {
  add("incremental/" + engine + "/random/5000", 1, [] { return incremental<F>(5000); });
  add("dynamic/" + engine + "/random/2500", 1, [] { return fully_dynamic<F>(2500); });
  for (Vertex n = 125; n <= 4000; n *= 2) {
    add("interleaved/" + engine + "/random/" + std::to_string(n), 1,
        [=] { return interleaved<F>(n); });
  }
}

}  // namespace

void add_paper_experiments() {
  add_engine<Forest>("fast");
  add_engine<PaperForest<Vertex, OrderedSet>>("set");
  add_engine<PaperForest<Vertex, LazyPairingHeap>>("heap");
}

}  // namespace funseqset::bench
