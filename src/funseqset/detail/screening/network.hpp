// A fixed network, through which supply spreads in 64 scenarios at once.
#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/tour/ids.hpp>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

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
  struct Place {
    Vertex given;
    std::uint32_t component;  // if supply starts `apart`
  };
  struct State {
    Word reached = 0;
    Word failed = 0;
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
      places.push_back({v, static_cast<std::uint32_t>(mains.size() - 1)});
    };
    std::vector<Way> ways;
    std::vector<std::size_t> starts{0};
    ways.reserve(ways_.size());
    const auto search = [&] {
      for (std::size_t next = starts.size() - 1; next < places.size(); ++next) {
        for (const auto& [to, edge] : ways_from(places[next].given))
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

  /// Spreads supply from the main sources. Returns how many times it looked along an edge.
  std::size_t spread(std::span<const Word> failed_edges, Word asked,
                     std::span<State> states) const {
    std::vector<Word> waiting((states.size() / width) + 1);  // a bit for each vertex with news
    const auto start = [&](std::size_t v) {
      states[v].reached = asked;
      waiting[v / width] |= Word{1} << (v % width);
    };
    for (const std::uint32_t v : mains) start(v);
    std::size_t work = 0;
    const auto pass_on = [&](std::size_t v, auto woken) {
      waiting[v / width] &= ~(Word{1} << (v % width));
      const Word supply = states[v].reached & ~states[v].failed;
      work += ways_from(v).size();
      for (const auto& [to, edge] : ways_from(v)) {
        const Word news = supply & ~failed_edges[edge] & ~states[to].reached;
        states[to].reached |= news;
        woken(to, news);
        waiting[to / width] |= Word{news != 0} << (to % width);
      }
    };
    const auto unheeded = [](std::uint32_t /*to*/, Word /*news*/) {};
    for (int sweep = 0; sweep < most_sweeps; sweep += 2) {
      for (std::size_t i = 0; i < waiting.size(); ++i) {
        while (waiting[i] != 0)
          pass_on((i * width) + std::size_t(std::countr_zero(waiting[i])), unheeded);
      }
      for (std::size_t i = waiting.size(); i-- > 0;) {
        while (waiting[i] != 0)
          pass_on((i * width) + width - 1 - std::size_t(std::countl_zero(waiting[i])), unheeded);
      }
    }
    std::vector<std::uint32_t> queue;
    for (std::size_t i = 0; i < waiting.size(); ++i) {
      for (Word bits = waiting[i]; bits != 0; bits &= bits - 1)
        queue.push_back(std::uint32_t((i * width) + std::size_t(std::countr_zero(bits))));
    }
    const auto enqueue = [&](std::uint32_t to, Word news) {
      if (news != 0 && (waiting[to / width] >> (to % width) & 1U) == 0) queue.push_back(to);
    };
    while (!queue.empty()) {
      for (const std::uint32_t v : std::exchange(queue, {})) pass_on(v, enqueue);
    }
    return work;
  }

  std::vector<Place> places;
  std::vector<std::uint32_t> mains;  ///< The sources at which supply starts.

 private:
  /// After so many sweeps a queue takes over, since a winding network may need one for each vertex.
  static constexpr int most_sweeps = 24;

  std::vector<std::size_t> starts_;
  std::vector<Way> ways_;
};

}  // namespace funseqset::detail
