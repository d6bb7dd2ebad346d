// Finding an edge that joins the two sides of a tree edge.
//
// No one way is fast on every network, so they take turns, and the first to succeed ends them all:
//   - reading the label, where up to ten edges cross, however far away;
//   - the label's sieve, where up to a thousand or two do;
//   - a ball round each end, where the edge was on a short cycle;
//   - a sweep along the tour, where the cycle is long but has few junctions;
//   - samples, where a fair share of the smaller side's spare edges cross.
#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/graph/adjacency.hpp>
#include <funseqset/detail/graph/ball.hpp>
#include <funseqset/detail/graph/power_sums.hpp>
#include <funseqset/detail/graph/sieve.hpp>
#include <funseqset/detail/graph/sweep.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/tour_range.hpp>
#include <span>
#include <utility>

namespace funseqset::detail {

/// For a graph whose spanning forest has just been cut, and which no longer has that edge. Whatever
/// it returns has been checked against the forest, so no label can make it wrong.
template <VertexMonoid M, ForestGeometry G>
class Crossing {
  using State = Store<GraphPolicy<M, G>>;
  using Walk = Adjacency<G>::Walk;
  /// Reading three or more names costs about as much as this many rounds.
  static constexpr std::uint32_t rounds_before_reading = 20;

 public:
  Crossing(const State& store, const TreeRef& smaller, const TreeRef& larger)
      : store_(store), all_(store.annex), smaller_(smaller), larger_(larger) {}

  [[nodiscard]] EdgeId find(const Label& label) const {
    FUNSEQSET_ASSERT(!smaller_.same_tree(larger_));
    if (smaller_.leaf && !label.is_zero()) {
      if (const EdgeId edge = read_one_or_two(label.clues())) return edge;
      if (const EdgeId edge = search(label.clues())) return edge;
    }
    return scan();
  }

 private:
  [[nodiscard]] bool leaves(const TreeRef& side, Vertex v) const {
    return !find_tree(store_, v).same_tree(side);
  }

  [[nodiscard]] EdgeId named(std::uint32_t name) const {
    const auto& records = all_.edges.records;
    if (name - 1 >= records.size() || !records[name - 1].spare) return {};
    const auto [u, v] = records[name - 1].ends;
    const auto [at_u, at_v] = find_trees(store_, u, v);
    return at_u.same_tree(at_v) ? EdgeId() : EdgeId{name - 1};
  }

  [[nodiscard]] EdgeId read_one_or_two(const Label::Clues& clues) const {
    const std::uint32_t sum = clues.names[0];
    if (sum == 0) return {};
    if (field::cube(sum) == clues.names[1]) return named(sum);
    const auto two = field::two_with(sum, clues.names[1]);
    FUNSEQSET_REACH(two, "graph: two names are read off a label");
    return two ? named((*two)[0]) : EdgeId();
  }

  /// Tries the next few spare edges of a vertex of the smaller side.
  EdgeId try_edges(Walk& walk, std::uint32_t most) const {
    for (EdgeId edge; most > 0 && (edge = walk.next(all_)); --most) {
      const EdgeRecord& record = all_.edges[edge.index];
      if (record.spare && leaves(smaller_, record.other(walk.vertex()))) return edge;
    }
    return {};
  }

  /// Gives up when the sweep ends, which it does only if labels have cancelled by chance.
  [[nodiscard]] EdgeId search(const Label::Clues& clues) const {
    FUNSEQSET_ASSERT(smaller_.leaf);
    Sweep<M, G> sweep(store_, smaller_);
    Walk swept;
    Sieve sieve(clues.sieve, all_.edges.records.size());
    std::array balls{Ball<G>(all_, smaller_.vertex), Ball<G>(all_, larger_.vertex)};
    EdgeId edge;
    for (std::uint64_t round = 1; !edge && !sweep.done(); ++round) {
      for (int turn = 0; !edge && turn < 4; ++turn) {
        edge = balls[0].step([&](Vertex v) { return leaves(smaller_, v); });
        if (!edge) edge = balls[1].step([&](Vertex v) { return leaves(larger_, v); });
        if (edge) break;
        edge = step(sweep, swept);
        FUNSEQSET_REACH(edge && round > 4, "graph: the sweep finds a distant edge");
      }
      if (!edge && round % 4 == 0) edge = sample(sweep, round);
      if (!edge && round == rounds_before_reading) {
        edge = named(field::PowerSums<most_names>::any_element(clues.names).value_or(0));
        FUNSEQSET_REACH(edge, "graph: three names or more are read off a label");
      }
      if (!edge && round > rounds_before_reading) edge = sift(sieve);
    }
    return edge;
  }

  EdgeId step(Sweep<M, G>& sweep, Walk& walk) const {
    if (!walk.done()) return try_edges(walk, 1);
    if (const auto v = sweep.step()) walk.restart_on_spares(all_, *v);
    return {};
  }

  /// Tries a batch of numbers, so that their cache misses overlap.
  EdgeId sift(Sieve& sieve) const {
    constexpr std::size_t batch = 32;
    const auto& records = all_.edges.records;
    InlineVector<std::pair<EdgeId, const EdgeRecord*>, batch> passed;
    for (std::size_t i = 0; i < batch; ++i) {
      const std::uint32_t number = sieve.step().value_or(no_id);
      if (number >= records.size()) continue;
      passed.push_back({{number}, &records[number]});
      prefetch(passed.back().second);
    }
    InlineVector<EdgeId, batch> spare;
    std::array<TreeRef, 2 * batch> ends;
    for (const auto& [edge, record] : passed) {
      if (!record->spare) continue;
      ends[2 * spare.size()].vertex = record->ends[0];
      ends[(2 * spare.size()) + 1].vertex = record->ends[1];
      spare.push_back(edge);
    }
    find_trees(store_, std::span(ends).first(2 * spare.size()));
    for (std::size_t i = 0; i < spare.size(); ++i) {
      if (ends[2 * i].same_tree(ends[(2 * i) + 1])) continue;
      FUNSEQSET_REACH(true, "graph: the sieve finds the edge");
      return spare[i];
    }
    return {};
  }

  [[nodiscard]] EdgeId sample(const Sweep<M, G>& sweep, std::uint64_t round) const {
    Walk walk;
    if (const auto v = sweep.sample(round)) walk.restart_on_spares(all_, *v);
    const EdgeId edge = try_edges(walk, 4);
    FUNSEQSET_REACH(edge, "graph: a sample finds the edge");
    return edge;
  }

  /// Every spare edge of the smaller side, with no regard to labels.
  [[nodiscard]] EdgeId scan() const {
    using Vertices = TourCursor<GraphPolicy<M, G>, Listing::vertices>;
    Walk walk;
    for (Vertices v(store_, start_of(store_, smaller_), size_of(store_, smaller_)); v != Vertices();
         v.advance()) {
      walk.restart_on_spares(all_, *v);
      const EdgeId edge = try_edges(walk, max_edges);
      FUNSEQSET_REACH(edge && smaller_.leaf, "graph: labels cancel, and a scan finds the edge");
      if (edge) return edge;
    }
    return {};
  }

  const State& store_;
  const Adjacency<G>& all_;
  TreeRef smaller_;
  TreeRef larger_;
};

}  // namespace funseqset::detail
