// The islands of what spreading has left dark, found by a union-find for each scenario.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/screening/network.hpp>
#include <span>
#include <vector>

namespace funseqset::detail {

/// Items that are each in some of the scenarios. Those of one are listed without a test of each.
template <std::copyable Item>
class ByScenario {
  using Word = Network::Word;
  static constexpr std::size_t width = Network::width;

 public:
  void clear() {
    items_.clear();
    blocks_.clear();
  }

  void add(const Item& item, Word scenarios) {
    if (scenarios == 0) return;
    if (items_.size() % width == 0) blocks_.emplace_back();
    blocks_.back()[items_.size() % width] = scenarios;
    items_.push_back(item);
  }

  /// Ends the adding. Each block is transposed, by swapping its corners and then theirs.
  void seal() {
    for (std::array<Word, width>& rows : blocks_) {
      Word low = ~Word{0};
      for (std::size_t half = width / 2; half > 0; half /= 2) {
        low ^= low << half;
        for (std::size_t i = 0; i < width; i = (i + half + 1) & ~half) {
          const Word change = ((rows[i] >> half) ^ rows[i + half]) & low;
          rows[i] ^= change << half;
          rows[i + half] ^= change;
        }
      }
    }
  }

  /// In the order in which they were added.
  void for_each(std::size_t scenario, std::invocable<const Item&> auto visit) const {
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const Item* const items = &items_[block * width];
      for_each_bit(blocks_[block][scenario], [&](std::size_t i) { visit(items[i]); });
    }
  }

 private:
  std::vector<Item> items_;
  std::vector<std::array<Word, width>> blocks_;
};

/// The root of an island is its first vertex.
class DarkIslands {
  using Word = Network::Word;

 public:
  DarkIslands(const Network& network, std::span<const Word> failed_edges, Word asked,
              std::span<const Network::State> states)
      : network_(network),
        failed_edges_(failed_edges),
        asked_(asked),
        states_(states),
        parents_(states.size()),
        listed_(states.size()) {}

  /// Turns to the vertices [first, last), which no edge leaves. All that are lit count as joined to
  /// the first. `visit` is shown each vertex, and the scenarios in which it is dark but has an
  /// edge.
  void choose(std::uint32_t first, std::uint32_t last,
              std::invocable<std::uint32_t, Word> auto visit) {
    if (first < last) parents_[first] = first;
    dark_.clear();
    links_.clear();
    for (std::uint32_t v = first; v < last; ++v) {
      const Word dark = states_[v].dark(asked_) & ~states_[v].failed;
      Word linked = 0;
      Word lit = 0;     // by a neighbour that spreading did not get beyond
      Word placed = 0;  // under an earlier neighbour
      for (const auto& [to, edge] :
           dark != 0 ? network_.ways_from(v) : std::span<const Network::Way>()) {
        const Word standing = dark & ~(failed_edges_[edge] | states_[to].failed);
        const Word back = to < v ? standing & ~states_[to].reached : 0;
        dark_.add({v, to}, back & ~placed);
        links_.add({v, to}, back & placed);
        linked |= standing;
        lit |= standing & states_[to].reached;
        placed |= back;
      }
      dark_.add({v, v}, linked & ~placed);
      links_.add({v, first}, lit);
      visit(v, linked);
    }
    dark_.seal();
    links_.seal();
  }

  /// Joins the islands of a scenario, in place of the last.
  void join(std::size_t scenario) {
    std::uint32_t* end = listed_.data();
    dark_.for_each(scenario, [&](const Edge& hung) {
      const auto [v, under] = hung;
      parents_[v] = v;  // so that one under itself needs no branch
      parents_[v] = parents_[under];
      *end++ = v;
    });
    joined_ = {listed_.data(), end};
    links_.for_each(scenario, [&](const Edge& link) {
      const std::uint32_t a = root(link.first);
      const std::uint32_t b = root(link.second);
      parents_[(std::max)(a, b)] = (std::min)(a, b);
    });
  }

  std::uint32_t root(std::uint32_t v) {
    std::uint32_t top = parents_[parents_[v]];  // mostly enough, so the loop is well predicted
    while (parents_[top] != top) top = parents_[top] = parents_[parents_[top]];
    return parents_[v] = top;
  }

  /// Shows `visit` each dark vertex that has an edge, and its root.
  void for_each(std::invocable<std::uint32_t, std::uint32_t> auto visit) {
    for (const std::uint32_t v : joined_) visit(v, parents_[v] = parents_[parents_[v]]);
  }

 private:
  const Network& network_;
  std::span<const Word> failed_edges_;
  Word asked_;
  std::span<const Network::State> states_;
  std::vector<std::uint32_t> parents_;  // none is after its child
  std::vector<std::uint32_t> listed_;
  std::span<const std::uint32_t> joined_;  // the dark vertices of the last scenario, in `listed_`
  ByScenario<Edge> dark_;   // each with its first standing edge to an earlier one, or with itself
  ByScenario<Edge> links_;  // the other standing edges with a dark end
};

}  // namespace funseqset::detail
