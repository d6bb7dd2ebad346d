// Forest in place, and as people use its versions.
#include <algorithm>

#include "bench/suites.hpp"
#include "bench/workloads.hpp"

namespace funseqset::bench {
namespace {

using harness::Shape;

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

/// The most KB that one of the updates adds if every version is kept. Asking the allocator is slow,
/// so this is not timed.
double largest_version(Forest& forest, std::size_t count,
                       const std::function<void(std::size_t)>& update) {
  std::vector<Forest> kept;
  kept.reserve(count);
  double most = 0;
  for (double before = heap_bytes(); kept.size() < count;) {
    kept.push_back(forest);
    update(kept.size() - 1);
    const double after = heap_bytes();
    most = std::max(most, after - std::exchange(before, after));
  }
  return most / 1000;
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
  figures["most_kb"] = largest_version(forest, 2000, churn);
  random.shuffle(edges);
  retain(forest, edges.size(), [&](std::size_t i) { cut(forest, edges[i]); }, "cut", figures);
  require(forest.tree_count() == n);
  return figures;
}

template <harness::Persistent F>
void ask_what_if(const F& forest, std::span<const Edge> edges) {
  std::size_t joined = 0;
  for (const auto& [u, v] : edges) joined += forest.cut(u, v).connected(u, 0) ? 1U : 0U;
  require(joined <= edges.size() && joined > 0);
}

/// Tries two cuts at each level, and returns how many versions that made.
template <harness::Persistent F>
std::size_t search(const F& forest, std::span<const Edge>& edges, int depth) {
  std::size_t made = 0;
  for (int branch = 0; depth > 0 && branch < 2; ++branch) {
    const auto [u, v] = edges.front();
    edges = edges.subspan(1);
    const F next = forest.cut(u, v);
    require(!next.connected(u, v));
    made += 1 + search(next, edges, depth - 1);
  }
  return made;
}

template <harness::Persistent F>
Figures branching(Shape shape, Vertex n) {
  harness::Random random(n);
  const std::vector<Edge> all = tree_edges(shape, n, random);
  F forest(n);
  time_links(forest, all);
  constexpr std::size_t search_size = 510;
  static_assert(what_if_count % (4 * search_size) == 0);
  const std::vector<Edge> chosen = sample(all, what_if_count, random);
  const std::span<const Edge> edges = chosen;
  Figures figures;
  figures["what_if"] = time_each(edges.size(), [&] { ask_what_if(forest, edges); });
  figures["two_threads"] =
      speed_up(edges, [&](std::span<const Edge> part) { ask_what_if(forest, part); });
  figures["search"] = time_each(edges.size() / 4, [&] {
    for (auto left = edges.first(edges.size() / 4); !left.empty();)
      require(search(forest, left, 8) == search_size);
  });
  figures["undo"] = time_undoing(forest, edges);
  if constexpr (requires { forest.value(0); }) {
    const std::vector<Edge> pairs = random_pairs(n, 300'000, random);
    figures["set_value"] = time_each(pairs.size(), [&] {
      for (const auto& [v, value] : pairs) forest = std::move(forest).set_value(v, value);
    });
  }
  return figures;
}

}  // namespace

void add_version_workloads() {
  for (const Shape shape : {Shape::random, Shape::path, Shape::star, Shape::binary}) {
    for (Vertex n = 1000; n <= 1'000'000; n *= 10) {
      const std::string tail = "/fast/" + std::string(name_of(shape)) + '/' + std::to_string(n);
      add("place" + tail, std::max(1U, 100'000 / n), [=] { return in_place<Forest>(shape, n); });
      if (shape == Shape::binary) continue;
      add("branch" + tail, 1, [=] { return branching<Forest>(shape, n); });
      if (n < 1'000'000) continue;
      add("kept" + tail, 1, [=] { return retained(shape, n); });
      if (shape != Shape::star)
        add("valued" + tail, 1,
            [=] { return branching<BasicForest<Sum<std::int64_t>>>(shape, n); });
    }
  }
}

}  // namespace funseqset::bench
