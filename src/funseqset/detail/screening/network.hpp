// A fixed network, through which supply spreads in 64 scenarios at once.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/storage/hints.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

FUNSEQSET_INLINE void for_each_bit(std::uint64_t bits, std::invocable<std::size_t> auto visit) {
  for (; bits != 0; bits &= bits - 1) visit(static_cast<std::size_t>(std::countr_zero(bits)));
}

/// It has the vertices that reach a source, numbered breadth first from where supply starts, so
/// that one sweep does most of the spreading.
class Network {
 public:
  using Word = std::uint64_t;
  static constexpr std::size_t width = 64;

  struct Way {
    std::uint32_t to;
    std::uint32_t edge;
  };
  struct State {
    Word reached = 0;
    Word failed = 0;
    [[nodiscard]] Word dark(Word asked) const { return asked & (failed | ~reached); }
  };
  struct Spread {
    std::size_t work = 0;  // how many times it looked along an edge
    bool finished = false;
  };

  /// Supply starts at every source. Or it starts `apart`, at one of each component, and so finds
  /// the islands of those. Each source becomes its new number.
  Network(std::size_t count, std::span<const Edge> edges, std::span<Vertex> sources, bool apart) {
    starts_.assign(count + 2, 0);
    for (const auto& [u, v] : edges) ++starts_[std::size_t{u} + 2], ++starts_[std::size_t{v} + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    ways_.resize(2 * edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      const auto [u, v] = edges[i];
      ways_[starts_[u + 1]++] = {v, i};
      ways_[starts_[v + 1]++] = {u, i};
    }
    std::vector<std::uint32_t> numbers(count, no_id);
    const auto meet = [&](Vertex v) {
      if (numbers[v] != no_id) return;
      numbers[v] = static_cast<std::uint32_t>(places.size());
      places.push_back(v);
    };
    std::vector<Way> ways;
    std::vector<std::size_t> starts{0};
    ways.reserve(ways_.size());
    const auto search = [&] {
      for (std::size_t next = starts.size() - 1; next < places.size(); ++next) {
        for (const auto& [to, edge] : ways_from(places[next]))
          meet(to), ways.push_back({numbers[to], edge});
        starts.push_back(ways.size());
      }
    };
    for (Vertex& source : sources) {
      if (numbers[source] == no_id) mains.push_back(static_cast<std::uint32_t>(places.size()));
      meet(source);
      if (apart) search();
      source = numbers[source];
    }
    search();
    ways_ = std::move(ways);
    starts_ = std::move(starts);
  }

  [[nodiscard]] std::span<const Way> ways_from(std::size_t v) const {
    return std::span(ways_).subspan(starts_[v], starts_[v + 1] - starts_[v]);
  }

  /// If supply starts `apart`: the vertex after the last of a component.
  [[nodiscard]] std::uint32_t end_of(std::size_t component) const {
    return component + 1 < mains.size() ? mains[component + 1]
                                        : static_cast<std::uint32_t>(places.size());
  }

  /// Spreads supply from the main sources, for as long as that is cheap.
  Spread spread(std::span<const Word> failed_edges, Word asked, std::span<State> states) const {
    std::vector<Word> waiting((states.size() / width) + 1);  // a bit for each vertex with news
    for (const std::uint32_t v : mains) {
      states[v].reached = asked;
      waiting[v / width] |= Word{1} << (v % width);
    }
    std::size_t work = 0;
    const auto pass_on = [&](std::size_t v) {
      waiting[v / width] &= ~(Word{1} << (v % width));
      const Word supply = states[v].reached & ~states[v].failed;
      work += ways_from(v).size();
      for (const auto& [to, edge] : ways_from(v)) {
        const Word news = supply & ~failed_edges[edge] & ~states[to].reached;
        states[to].reached |= news;
        waiting[to / width] |= Word{news != 0} << (to % width);
      }
    };
    for (Progress progress; (std::ranges::max)(waiting) != 0;) {
      if (!progress.pays(work, ways_.size(), states)) return {work, false};
      for (std::size_t i = 0; i < waiting.size(); ++i) {
        while (waiting[i] != 0) pass_on((i * width) + std::size_t(std::countr_zero(waiting[i])));
      }
      for (std::size_t i = waiting.size(); i-- > 0;) {
        while (waiting[i] != 0)
          pass_on((i * width) + width - 1 - std::size_t(std::countl_zero(waiting[i])));
      }
    }
    return {work, true};
  }

  std::vector<Vertex> places;        ///< The given number of each vertex.
  std::vector<std::uint32_t> mains;  ///< The sources at which supply starts.

 private:
  /// Where the ways wind, each scenario arrives on its own, and a union-find for each is faster.
  class Progress {
   public:
    /// Before each sweep. Whether, since it last counted, enough was lit for each look along an
    /// edge.
    bool pays(std::size_t work, std::size_t ways, std::span<const State> states) {
      skimming_ += 1 + (states.size() / width);
      const std::size_t spent = work + skimming_ - counted_at_;
      if (spent < ways) return true;
      counted_at_ += spent;
      const std::size_t before = std::exchange(lit_, 0);
      for (const State& state : states)
        lit_ += static_cast<std::size_t>(std::popcount(state.reached));
      return 2 * (lit_ - before) >= spent;
    }

   private:
    std::size_t skimming_ = 0;  // the words that the sweeps have passed over
    std::size_t counted_at_ = 0;
    std::size_t lit_ = 0;
  };

  std::vector<std::size_t> starts_;
  std::vector<Way> ways_;
};

}  // namespace funseqset::detail
