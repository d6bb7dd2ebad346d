// Finding an edge that joins the two sides of a tree edge.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/graph/adjacency.hpp>
#include <funseqset/detail/tour/tour_range.hpp>
#include <funseqset/detail/tour/tour_scan.hpp>

namespace funseqset::detail {

/// For a graph whose spanning forest has just been cut, and which no longer has that edge. Whatever
/// it returns has been checked against the forest, so no label can make it wrong.
template <VertexMonoid M, ForestGeometry G>
class Crossing {
  using State = Store<Labelled<M>, G>;
  using Walk = Adjacency<G>::Walk;
  static constexpr std::uint32_t near_edges = 32;
  static constexpr std::uint32_t samples = 16;

 public:
  Crossing(const State& store, const TreeRef& smaller, const TreeRef& larger,
           std::uint32_t smaller_size)
      : store_(store), smaller_(smaller), larger_(larger), size_(smaller_size) {}

  /// The cheap ways first: O(log n) each. The last costs the smaller side.
  [[nodiscard]] EdgeId find(const Label& label) const {
    if (const EdgeId edge = decode(label)) return edge;
    for (const TreeRef* end : {&smaller_, &larger_}) {
      if (const EdgeId edge = look_near(*end)) return edge;
    }
    if (const EdgeId edge = sample()) return edge;
    return scan();
  }

 private:
  [[nodiscard]] bool leaves(const TreeRef& side, Vertex v) const {
    return !find_tree(store_, v).same_tree(side);
  }

  [[nodiscard]] EdgeId named(std::uint32_t name) const {
    const auto& records = store_.annex.edges.records;
    if (name - 1 >= records.size() || records[name - 1].copies == 0) return {};
    const auto [u, v] = records[name - 1].ends;
    return leaves(smaller_, u) != leaves(smaller_, v) ? EdgeId{name - 1} : EdgeId();
  }

  [[nodiscard]] EdgeId decode(const Label& label) const {
    if (label.name == 0) return {};
    if (field::cube(label.name) == label.cube) return named(label.name);
    const auto two = field::two_with(label.name, label.cube);
    return two ? named((*two)[0]) : EdgeId();
  }

  /// Tries up to `budget` edges of a vertex, and shows `reached` the ends that stay on its side.
  EdgeId try_edges(const TreeRef& side, Vertex v, std::uint64_t& budget,
                   std::invocable<Vertex> auto reached) const {
    Walk walk(store_.annex, v);
    for (EdgeId edge; budget > 0 && (edge = walk.next(store_.annex)); --budget) {
      const Vertex other = store_.annex.edges[edge.index].other(v);
      if (leaves(side, other)) return edge;
      reached(other);
    }
    return {};
  }

  /// Breadth first from one end of the edge, for where it was on a short cycle.
  [[nodiscard]] EdgeId look_near(const TreeRef& end) const {
    InlineVector<Vertex, near_edges + 1> queue{end.vertex};
    const auto enqueue = [&](Vertex v) {
      if (std::ranges::find(queue, v) == queue.end()) queue.push_back(v);
    };
    std::uint64_t budget = near_edges;
    // NOLINTNEXTLINE(modernize-loop-convert): the queue grows
    for (std::size_t next = 0; next < queue.size(); ++next) {
      if (const EdgeId edge = try_edges(end, queue[next], budget, enqueue)) return edge;
    }
    return {};
  }

  /// Vertices evenly spaced round the tour, for where many edges cross, but far away.
  [[nodiscard]] EdgeId sample() const {
    const Element start = Element::of(smaller_.vertex);
    for (std::uint32_t i = 1; size_ > 4 * samples && i <= samples; ++i) {
      auto past = [&](const State::Measure& seen) { return seen.size > size_ / (samples + 1) * i; };
      const Vertex v = TourScan<Labelled<M>, G>(store_, smaller_).scan(start, start, past).value();
      std::uint64_t budget = 8;
      if (const EdgeId edge = try_edges(smaller_, v, budget, [](Vertex /*other*/) {})) return edge;
    }
    return {};
  }

  [[nodiscard]] EdgeId scan() const {
    using Vertices = TourRange<Labelled<M>, G, Listing::vertices>::iterator;
    std::uint64_t budget = ~std::uint64_t{0};
    for (Vertices v(store_, start_of(store_, smaller_), size_); v != Vertices(); ++v) {
      if (const EdgeId edge = try_edges(smaller_, *v, budget, [](Vertex /*other*/) {})) return edge;
    }
    return {};
  }

  const State& store_;
  TreeRef smaller_;
  TreeRef larger_;
  std::uint32_t size_;
};

}  // namespace funseqset::detail
