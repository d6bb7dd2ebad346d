// What the islands of a scenario cannot supply, when sources have capacities.
//
// Only the islands that have a source or a negative load are added up one by one. The others lose
// all their load, which is the rest of their component, and so a difference. All sums are therefore
// exact: otherwise a large number far away would leave its rounding there.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/numbers/fixed_point.hpp>
#include <funseqset/detail/screening/dark_islands.hpp>
#include <funseqset/detail/screening/network.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <limits>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// The numbers of a network, by its own numbering.
struct Demand {
  std::size_t hours = 1;
  std::vector<double> loads;
  std::vector<double> capacities;           // of each vertex's sources in turn
  std::vector<std::uint32_t> first_source;  // of each vertex, and then their number
  std::vector<std::uint8_t> gives;          // whether each vertex has a source or a negative load

  [[nodiscard]] std::span<const double> loads_of(std::size_t v) const {
    return std::span(loads).subspan(v * hours, hours);
  }
  [[nodiscard]] std::span<const double> capacities_of(std::size_t v) const {
    return std::span(capacities).subspan(first_source[v], first_source[v + 1] - first_source[v]);
  }
};

/// Lives for one batch of scenarios. `Exact` is a `FixedPoint` that holds every sum of the finite
/// numbers.
template <std::regular Exact>
class Shortfall {
  using Word = Network::Word;

 public:
  /// The sums of each component, which serve every batch.
  static std::vector<Exact> components_of(const Network& network, const Demand& demand) {
    const std::size_t row_size = loads + demand.hours;
    std::vector<Exact> rows(network.mains.size() * row_size);
    for (std::size_t c = 0; c < network.mains.size(); ++c) {
      for (std::uint32_t v = network.mains[c]; v < network.end_of(c); ++v) {
        add_loads(demand, &rows[c * row_size], v);
        add_supply(demand, &rows[c * row_size], v);
      }
    }
    return rows;
  }

  Shortfall(const Network& network, const Demand& demand, std::span<const Word> failed_edges,
            Word asked, std::span<const Network::State> states)
      : network_(network),
        demand_(demand),
        asked_(asked),
        states_(states),
        islands_(network, failed_edges, asked, states),
        row_of_root_(states.size()),
        members_(states.size()) {}

  void find(std::span<const Exact> components, std::span<double> lost) {
    totals_.resize(lost.size());
    for (std::size_t c = 0; c < network_.mains.size(); ++c) {
      const std::uint32_t main = network_.mains[c];
      const std::span whole = components.subspan(c * row_size(), row_size());
      rows_.assign((own_row + 1) * row_size(), Exact());
      std::ranges::copy(whole, row(common_row));
      givers_.clear();
      islands_.choose(main, network_.end_of(c),
                      [&](std::uint32_t v, Word linked) { count_vertex(v, linked); });
      givers_.seal();
      for_each_bit(asked_, [&](std::size_t s) { count_islands(main, whole, s); });
    }
    for (std::size_t i = 0; i < lost.size(); ++i) lost[i] = totals_[i].template rounded<double>();
  }

 private:
  // A row of sums has these, and then the load of each hour.
  static constexpr std::size_t unlimited = 0;  // -1 for each source without a limit
  static constexpr std::size_t capacity = 1;   // of the others
  static constexpr std::size_t loads = 2;
  // What is lit in a scenario is the row of that number, plus the common row. The last is for one
  // vertex, or is the main island and is followed by the others.
  static constexpr std::uint32_t common_row = Network::width;
  static constexpr std::uint32_t own_row = common_row + 1;

  [[nodiscard]] std::size_t row_size() const { return loads + demand_.hours; }
  Exact* row(std::size_t i) { return &rows_[i * row_size()]; }

  FUNSEQSET_INLINE static void add_loads(const Demand& demand, Exact* sums, std::uint32_t v) {
    sums += loads;
    for (const double load : demand.loads_of(v)) *sums = *sums + Exact::of(load), ++sums;
  }
  static void add_supply(const Demand& demand, Exact* sums, std::uint32_t v) {
    for (const double each : demand.capacities_of(v)) {
      Exact& sum = sums[std::isinf(each) ? unlimited : capacity];
      sum = sum + Exact::of(std::isinf(each) ? -1.0 : each);
    }
  }

  /// For all scenarios at once: where the vertex is lit, and where it is an island alone.
  void count_vertex(std::uint32_t v, Word linked) {
    const Word dark = states_[v].dark(asked_);
    if (dark == 0) return;
    Exact* const own = row(own_row);
    std::fill_n(own, row_size(), Exact());
    add_loads(demand_, own, v);
    const bool gives = demand_.gives[v] != 0;
    if (gives) {
      givers_.add(v, linked);
      take_supplied(own, dark & states_[v].failed);
      add_supply(demand_, own, v);
      take_supplied(own, dark & ~states_[v].failed & ~linked);
    }
    const std::size_t from = gives ? 0 : loads;
    const auto add_to = [&](std::size_t i) {
      for (std::size_t j = from; j < row_size(); ++j) row(i)[j] = row(i)[j] + own[j];
    };
    const bool mostly_dark = 2 * std::popcount(dark) > std::popcount(asked_);
    if (mostly_dark) for_each_bit(asked_ & ~dark, add_to);
    for (std::size_t j = from; j < row_size(); ++j) own[j] = Exact() - own[j];
    mostly_dark ? add_to(common_row) : for_each_bit(dark, add_to);
  }

  /// The rest of a component, in one scenario.
  void count_islands(std::uint32_t main, std::span<const Exact> whole, std::size_t s) {
    islands_.join(s);
    roots_.assign(1, main);
    row_of_root_[main] = own_row;
    for (std::size_t j = 0; j < row_size(); ++j) row(own_row)[j] = row(common_row)[j] + row(s)[j];
    givers_.for_each(s, [&](std::uint32_t v) {
      const std::uint32_t root = islands_.root(v);
      if (row_of_root_[root] == 0) {
        row_of_root_[root] = own_row + static_cast<std::uint32_t>(roots_.size());
        roots_.push_back(root);
        if (rows_.size() < (own_row + roots_.size()) * row_size()) rows_.resize(2 * rows_.size());
        std::fill_n(row(row_of_root_[root]), row_size(), Exact());
      }
      add_supply(demand_, row(row_of_root_[root]), v);
    });
    Edge* end = members_.data();
    islands_.for_each([&](std::uint32_t v, std::uint32_t root) {
      const std::uint32_t i = row_of_root_[root];
      *end = {v, i};
      end += i != 0 ? 1 : 0;  // a branch would often be mispredicted
    });
    add_members({members_.data(), end});

    Exact* const total = &totals_[s * demand_.hours];
    for (std::size_t h = 0; h < demand_.hours; ++h) total[h] = total[h] + whole[loads + h];
    for (const std::uint32_t root : roots_)
      take_supplied(row(std::exchange(row_of_root_[root], 0)), Word{1} << s);
  }

  /// With one hour, which is usual, a loop over the hours would take as long as the adding.
  void add_members(std::span<const Edge> members) {
    if (demand_.hours > 1) {
      for (const auto& [v, i] : members) add_loads(demand_, row(i), v);
      return;
    }
    for (const auto& [v, i] : members) {
      Exact& sum = rows_[(std::size_t{i} * (loads + 1)) + loads];
      sum = sum + Exact::of(demand_.loads[v]);
    }
  }

  /// A shortfall of one rounding of the capacity is none. It is what 0.1 + 0.2 has against 0.3.
  void take_supplied(const Exact* island, Word scenarios) {
    if (scenarios == 0) return;
    const Exact most =
        island[capacity] + island[capacity].shifted(std::numeric_limits<double>::digits - 1);
    for (std::size_t h = 0; h < demand_.hours; ++h) {
      const bool is_short = !island[unlimited].negative() && (most - island[loads + h]).negative();
      const Exact supplied = island[is_short ? capacity : loads + h];
      for_each_bit(scenarios, [&](std::size_t s) {
        Exact& total = totals_[(s * demand_.hours) + h];
        total = total - supplied;
      });
    }
  }

  const Network& network_;
  const Demand& demand_;
  Word asked_;
  std::span<const Network::State> states_;
  DarkIslands islands_;
  ByScenario<std::uint32_t> givers_;  // those that are dark and have an edge
  std::vector<Exact> totals_;         // by scenario and hour
  std::vector<Exact> rows_;
  std::vector<std::uint32_t> row_of_root_;  // 0 for an island that gives nothing
  std::vector<std::uint32_t> roots_;        // of those that do
  std::vector<Edge> members_;               // of those too, each with its row
};

}  // namespace funseqset::detail
