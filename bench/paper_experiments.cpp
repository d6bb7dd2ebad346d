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

/// Cuts an edge and links an absent one in turn, and asks about the ends of each just before. Each
/// call is timed alone, so its figure includes one reading of the clock.
template <harness::Persistent F>
Figures in_turns(F& forest, std::span<Edge> present, std::span<Edge> absent,
                 harness::Random& random) {
  constexpr std::size_t turns = 500;
  Figures figures;
  for (std::size_t turn = 0; turn < turns; ++turn) {
    Edge& old = present[random.below(present.size())];
    Edge& next = absent[random.below(absent.size())];
    figures["connected"] +=
        time_each(2 * turns, [&] { require(forest.connected(old.first, old.second)); });
    figures["cut"] += time_each(turns, [&] { cut(forest, old); });
    figures["connected"] +=
        time_each(2 * turns, [&] { require(!forest.connected(next.first, next.second)); });
    figures["link"] += time_each(turns, [&] { link(forest, next); });
    std::swap(old, next);
  }
  return figures;
}

/// Builds a tree and takes it apart. Half way up, links and cuts take turns.
template <harness::Persistent F>
Figures fully_dynamic(Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  const std::span first = std::span(edges).first(edges.size() / 2);
  const std::span second = std::span(edges).subspan(first.size());
  F forest(n);
  const double first_links = time_links(forest, first);
  Figures figures = in_turns(forest, first, second, random);
  figures["link_all"] = (first_links + time_links(forest, second)) / 2;
  random.shuffle(edges);
  figures["cut_all"] = time_cuts(forest, edges);
  return figures;
}

/// The same number of turns on forests of growing size, with nine edges in ten present.
template <harness::Persistent F>
Figures interleaved(Vertex n) {
  harness::Random random(n);
  std::vector<Edge> edges = tree_edges(harness::Shape::random, n, random);
  const std::span present = std::span(edges).first(edges.size() * 9 / 10);
  F forest(n);
  time_links(forest, present);
  Figures figures = in_turns(forest, present, std::span(edges).subspan(present.size()), random);
  figures["update"] = (figures["link"] + figures["cut"]) / 2;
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
