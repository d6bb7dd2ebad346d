// What is timed, and on what.
#pragma once

#include <malloc.h>

#include <chrono>
#include <concepts>
#include <funseqset/forest.hpp>
#include <numeric>
#include <span>
#include <stdexcept>
#include <thread>
#include <vector>

#include "bench/suites.hpp"
#include "harness/adapter/adapter.hpp"
#include "harness/generate/random.hpp"
#include "harness/generate/shape.hpp"

namespace funseqset::bench {

/// A tree's edges with the vertices relabelled, and the edges and their ends in random order.
inline std::vector<Edge> tree_edges(harness::Shape shape, Vertex n, harness::Random& random) {
  std::vector<Vertex> label(n);
  std::iota(label.begin(), label.end(), 0);
  random.shuffle(label);
  std::vector<Edge> edges;
  for (Vertex v = 1; v < n; ++v) {
    edges.emplace_back(label[v], label[parent_in(shape, v, random.next())]);
    if (random.one_in(2)) std::swap(edges.back().first, edges.back().second);
  }
  random.shuffle(edges);
  return edges;
}

inline std::vector<Edge> random_pairs(Vertex n, std::size_t count, harness::Random& random) {
  std::vector<Edge> pairs(count);
  for (Edge& pair : pairs) pair = {random.below(n), random.below(n)};
  return pairs;
}

inline std::vector<Edge> sample(std::span<const Edge> edges, std::size_t count,
                                harness::Random& random) {
  std::vector<Edge> chosen(count);
  for (Edge& edge : chosen) edge = edges[random.below(edges.size())];
  return chosen;
}

/// Bytes on the heap, with the allocator's own overhead.
inline double heap_bytes() {
  const struct mallinfo2 info = mallinfo2();
  return double(info.uordblks + info.hblkhd);
}

/// Nanoseconds for each of `count` operations that `work` performs.
double time_each(std::size_t count, std::invocable auto work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
             .count() /
         double(count);
}

// Updates in place, whether the forest is mutable or persistent.

template <harness::ForestUnderTest F>
void link(F& forest, const Edge& edge) {
  if constexpr (harness::Persistent<F>) {
    forest = std::move(forest).link(edge.first, edge.second);
  } else {
    forest.link(edge.first, edge.second);
  }
}

template <harness::ForestUnderTest F>
void cut(F& forest, const Edge& edge) {
  if constexpr (harness::Persistent<F>) {
    forest = std::move(forest).cut(edge.first, edge.second);
  } else {
    forest.cut(edge.first, edge.second);
  }
}

double time_links(harness::ForestUnderTest auto& forest, std::span<const Edge> edges) {
  return time_each(edges.size(), [&] {
    for (const Edge& edge : edges) link(forest, edge);
  });
}

double time_cuts(harness::ForestUnderTest auto& forest, std::span<const Edge> edges) {
  return time_each(edges.size(), [&] {
    for (const Edge& edge : edges) cut(forest, edge);
  });
}

/// Cuts each edge and links it again.
double time_churn(harness::ForestUnderTest auto& forest, std::span<const Edge> edges) {
  return time_each(2 * edges.size(), [&] {
    for (const Edge& edge : edges) {
      cut(forest, edge);
      link(forest, edge);
    }
  });
}

/// Using the answers also keeps the compiler from dropping the questions.
inline void require(bool right) {
  if (!right) throw std::logic_error("a forest gave a wrong answer");
}

/// On a forest that is one tree.
double time_connected(std::destructible auto& forest, std::span<const Edge> pairs) {
  std::size_t joined = 0;
  const double time = time_each(pairs.size(), [&] {
    for (const auto& [u, v] : pairs) joined += forest.connected(u, v) ? 1U : 0U;
  });
  require(joined == pairs.size());
  return time;
}

inline constexpr std::size_t what_if_count = 20'400;

/// A what-if without versions: cuts each edge, asks, and links it again.
double time_undoing(harness::ForestUnderTest auto& forest, std::span<const Edge> edges) {
  return time_each(edges.size(), [&] {
    std::size_t joined = 0;
    for (const Edge& edge : edges) {
      cut(forest, edge);
      joined += forest.connected(edge.first, 0) ? 1U : 0U;
      link(forest, edge);
    }
    require(joined > 0);
  });
}

/// Links all edges, queries and churns the whole tree, and cuts all edges in another order.
template <harness::ForestUnderTest F>
Figures in_place(harness::Shape shape, Vertex n) {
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

/// How many times as fast two threads do `work`, each on half of the items, as one on all of them.
template <std::copyable Item>
double speed_up(std::span<const Item> items, std::invocable<std::span<const Item>> auto work) {
  const double one = time_each(1, [&] { work(items); });
  return one / time_each(1, [&] {
           const std::jthread other([&] { work(items.first(items.size() / 2)); });
           work(items.subspan(items.size() / 2));
         });
}

}  // namespace funseqset::bench
