// Where Graph and Screening are at their slowest.
#include <funseqset/graph.hpp>
#include <funseqset/screening.hpp>

#include "bench/suites.hpp"
#include "bench/workloads.hpp"
#include "harness/generate/network.hpp"

namespace funseqset::bench {
namespace {

/// Two sparse random regions are joined by 12 to 100 lines in many ways, and the line that is in
/// the spanning forest is removed.
Figures ties(Vertex n) {
  harness::Random random(n);
  const Vertex half = n / 2;
  std::vector<Edge> edges;
  for (const Vertex first : {0U, half}) {
    for (Vertex v = 1; v < half; ++v) {
      edges.emplace_back(first + v, first + random.below(v));
      edges.emplace_back(first + v, first + random.below(half));
    }
  }
  const double before = heap_bytes();
  Graph regions = Graph::from_edges(n, edges, Seed{1});
  Figures figures{{"bytes", (heap_bytes() - before) / n}};
  for (const std::string age : {"new", "old"}) {
    std::vector<double> times(7500);
    for (double& time : times) {
      // So that the lines have other numbers each time. Old ones take those of removed edges.
      for (const auto& [u, v] : random_pairs(half, 24, random))
        regions = std::move(regions).add_edge(u, v);
      const std::vector<Edge> lines = random_pairs(half, 12 + random.below(89U), random);
      Graph graph = regions;
      for (std::size_t i = 0; age == "old" && i < lines.size(); ++i) {
        const auto [u, v] = edges[random.below(edges.size()) | 1U];
        graph = std::move(graph).remove_edge(u, v);
      }
      for (const auto& [u, v] : lines) graph = std::move(graph).add_edge(u, half + v);
      const auto [u, v] = lines[0];
      time = time_each(
          1, [&, a = u, b = half + v] { require(graph.remove_edge(a, b).connected(a, b)); });
    }
    std::ranges::sort(times);
    figures[age + "_median"] = times[times.size() / 2];
    figures[age + "_worst"] = times.back();
  }
  return figures;
}

/// What the islands of one scenario cannot supply, by a union-find and plain sums.
double shortfall(std::span<const Edge> edges, std::span<const Screening::Word> failed,
                 std::size_t scenario, std::vector<double> demand) {
  std::vector<Vertex> parents(demand.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](Vertex v) {
    while (parents[v] != v) v = parents[v] = parents[parents[v]];
    return v;
  };
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if ((failed[i] >> scenario & 1U) != 0) continue;
    const auto [low, high] = std::minmax({root(edges[i].first), root(edges[i].second)});
    parents[high] = low;
  }
  double total = 0;
  for (std::size_t v = demand.size(); v-- > 0;) {
    parents[v] == v ? total += std::max(demand[v], 0.0) : demand[parents[v]] += demand[v];
  }
  return total;
}

/// 64 storms, in which so many of a thousand edges fail. One vertex in a hundred is a source.
Figures capacities(harness::Shape shape, unsigned failing) {
  constexpr Vertex n = 300'000;
  harness::Random random(n);
  const std::vector<Edge> edges = network_edges(shape, n, random);
  std::vector<double> loads(n);
  for (double& load : loads) load = double(1 + random.below(1000U)) / 10;
  std::vector<double> demand = loads;
  std::vector<Screening::Source> sources(n / 100);
  for (auto& [vertex, capacity] : sources) demand[vertex = random.below(n)] -= capacity = 5030;
  std::vector<Screening::Word> failed(edges.size());
  for (Screening::Word& word : failed) {
    for (unsigned s = 0; s < Screening::width; ++s)
      word |= Screening::Word{random.below(1000U) < failing} << s;
  }
  const Screening screening(n, edges, sources, loads);
  std::vector<double> lost(Screening::width);
  Figures figures{{"ours", time_each(1, [&] { screening.losses(failed, {}, lost); })}};
  figures["union_find"] = time_each(1, [&] {
    for (std::size_t s = 0; s < lost.size(); ++s)
      require(std::abs(shortfall(edges, failed, s, demand) - lost[s]) < 0.1);
  });
  return figures;
}

}  // namespace

void add_worst_cases() {
  for (const Vertex n : {1'000'000U, 10'000'000U})
    add("ties/fast/regions/" + std::to_string(n), 1, [=] { return ties(n); });
  for (const harness::Shape shape : {harness::Shape::grid, harness::Shape::ring}) {
    for (const unsigned failing : {1U, 50U, 360U, 450U, 500U, 900U}) {
      add("capacities/fast/" + std::string(name_of(shape)) + '/' + std::to_string(failing), 1,
          [=] { return capacities(shape, failing); });
    }
  }
}

}  // namespace funseqset::bench
