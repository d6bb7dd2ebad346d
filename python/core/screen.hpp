// What outages cut off from every source. Nothing here knows of Python.
#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/graph.hpp>
#include <future>
#include <span>
#include <vector>

namespace funseqset::python {

/// All values are the identity, except in the version that a screening makes for itself.
struct Supply {
  struct value_type {
    double load = 0;
    bool has_source = false;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return {a.load + b.load, a.has_source || b.has_source};
  }
};

using Grid = BasicGraph<Supply>;
using Part = Grid::Island;

/// Visits the islands that have no source, of the components that had one.
void for_each_cut_off(std::span<const Part> islands, std::predicate<const Part&> auto has_source,
                      std::invocable<const Part&> auto visit) {
  while (!islands.empty()) {
    const auto elsewhere = [&](const Part& each) { return each.component != islands[0].component; };
    const std::span parts(islands.begin(), std::ranges::find_if(islands, elsewhere));
    const auto supplied = std::ranges::find_if(parts, has_source);
    for (auto part = parts.begin(); supplied != parts.end() && part != parts.end(); ++part) {
      if (part < supplied || (part > supplied && !has_source(*part))) visit(*part);
    }
    islands = islands.subspan(parts.size());
  }
}

inline std::vector<Vertex> cut_off(const Grid& grid, std::span<const Edge> outage,
                                   std::span<const Vertex> sources) {
  constexpr std::size_t few = 64;  // comparisons, that cost what one `contains` does
  // Folding values that are all the identity would take as long as the rest.
  const auto islands =
      detail::find_islands<TrustZeros, false>(detail::Inspect::nodes(grid), outage);
  std::vector<Vertex> sorted;  // the sources, if there are so many islands that sorting pays
  if (islands.size() > few) sorted.assign(sources.begin(), sources.end());
  std::ranges::sort(sorted);
  const auto has_source = [&](const Part& part) {
    if (!sorted.empty() && part.size < sorted.size()) {
      return std::ranges::any_of(part.vertices(),
                                 [&](Vertex v) { return std::ranges::binary_search(sorted, v); });
    }
    if (part.size > few)
      return std::ranges::any_of(sources, [&](Vertex v) { return part.contains(v); });
    const Part::VertexRange vertices = part.vertices();
    return std::ranges::find_first_of(vertices, sources) != vertices.end();
  };
  std::vector<Vertex> lost;
  for_each_cut_off(islands, has_source, [&](const Part& part) {
    for (const Vertex v : part.vertices()) lost.push_back(v);
  });
  return lost;
}

/// An edge of a case. One with a name is lost once, however often the case lists it.
struct Listed {
  Vertex u;
  Vertex v;
  std::uint32_t name;  // 0 if it has none
};

/// The load that a case cuts off, or else the number of vertices. `outage` is room to work in.
inline double loss(const Grid& supplied, std::span<Listed> listed, bool by_load,
                   std::vector<Edge>& outage) {
  std::ranges::sort(listed, {}, &Listed::name);
  outage.clear();
  std::uint32_t previous = 0;
  for (const auto& [u, v, name] : listed) {
    if (name == 0 || name != previous) outage.emplace_back(u, v);
    previous = name;
  }
  double total = 0;
  for_each_cut_off(
      supplied.islands(outage), [](const Part& part) { return part.fold.has_source; },
      [&](const Part& part) { total += by_load ? part.fold.load : double(part.size); });
  return total;
}

/// The results of cases 0, 1 and so on, as far as the threads get in a twentieth of a second. Each
/// thread calls a copy of `result_of`. The caller looks for Ctrl-C, and then asks for the rest.
template <std::invocable<std::size_t> Work>
std::vector<double> run_for_a_while(std::size_t cases, std::size_t threads, const Work& result_of) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point deadline = Clock::now() + std::chrono::milliseconds(50);
  const std::size_t batch = std::clamp<std::size_t>(cases / 64 / threads, 1, 16);
  std::vector<double> results(cases);
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    Work own = result_of;
    do {
      const std::size_t first = next.fetch_add(batch, std::memory_order_relaxed);
      if (first >= cases) return;
      for (std::size_t i = first; i < std::min(first + batch, cases); ++i) results[i] = own(i);
    } while (Clock::now() < deadline);
  };
  std::vector<std::future<void>> others;
  while (others.size() + 1 < threads) others.push_back(std::async(std::launch::async, work));
  work();
  for (std::future<void>& other : others) other.get();
  results.resize(std::min(next.load(), cases));
  return results;
}

}  // namespace funseqset::python
