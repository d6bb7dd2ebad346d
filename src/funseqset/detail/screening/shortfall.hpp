// What the islands of a scenario cannot supply, when sources have capacities.
//
// Only what is dark for the main sources is searched for its islands. A main island has the rest of
// its component, which is a difference. So all sums are exact: otherwise a large number far away
// would leave its rounding in that island.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/numbers/fixed_point.hpp>
#include <funseqset/detail/screening/network.hpp>
#include <limits>
#include <numeric>
#include <span>
#include <vector>

namespace funseqset::detail {

/// The numbers of a network, by its own numbering.
struct Demand {
  std::size_t hours = 1;
  std::vector<double> loads;
  std::vector<double> capacities;           // of each vertex's sources in turn
  std::vector<std::uint32_t> first_source;  // of each vertex, and then their number

  [[nodiscard]] std::span<const double> loads_of(std::size_t v) const {
    return std::span(loads).subspan(v * hours, hours);
  }
  [[nodiscard]] std::span<const double> capacities_of(std::size_t v) const {
    return std::span(capacities).subspan(first_source[v], first_source[v + 1] - first_source[v]);
  }
};

/// `Exact` is a `FixedPoint` that holds every sum of the finite numbers.
template <std::regular Exact>
class Shortfall {
  using Word = Network::Word;

 public:
  Shortfall(const Network& network, const Demand& demand)
      : components_(network.mains.size(), Island(demand.hours)) {
    for (std::size_t v = 0; v < network.places.size(); ++v)
      components_[network.places[v].component].add(demand, v);
  }

  /// `dark` are the vertices that fail, or that no main source reaches, in the scenario of that
  /// bit.
  void find(const Network& network, const Demand& demand, std::span<const Word> failed_edges,
            Word bit, std::span<const std::uint32_t> dark, std::span<Network::State> states,
            std::span<double> lost) const {
    std::vector<Exact> total(demand.hours);
    Island island(demand.hours);
    Island rest(demand.hours);
    std::vector<std::uint32_t> stack;
    auto next = dark.begin();
    for (std::uint32_t component = 0; component < components_.size(); ++component) {
      rest = components_[component];
      for (; next != dark.end() && network.places[*next].component == component; ++next) {
        const bool failed = (states[*next].failed & bit) != 0;
        if (!failed && (states[*next].reached & bit) != 0) continue;
        island.clear();
        states[*next].reached |= bit;
        for (stack.push_back(*next); !stack.empty();) {
          const std::uint32_t v = stack.back();
          stack.pop_back();
          island.add(demand, v);
          for (const auto& [to, edge] : network.ways_from(v)) {
            const Word shut = failed_edges[edge] | states[to].failed | states[to].reached;
            if (failed || (shut & bit) != 0) continue;
            states[to].reached |= bit;
            stack.push_back(to);
          }
        }
        rest.take(island);
        if (failed) island.supply = {};
        island.add_shortfall_to(total);
      }
      rest.add_shortfall_to(total);
    }
    for (std::size_t h = 0; h < lost.size(); ++h) lost[h] = total[h].template rounded<double>();
  }

 private:
  struct Supply {
    std::size_t without_limit = 0;  // how many sources
    Exact capacity{};               // of the others
  };

  struct Island {
    explicit Island(std::size_t hours) : loads(hours) {}

    void clear() {
      supply = {};
      std::ranges::fill(loads, Exact());
    }
    void add(const Demand& demand, std::size_t v) {
      for (const double capacity : demand.capacities_of(v)) {
        if (std::isinf(capacity)) ++supply.without_limit;
        if (!std::isinf(capacity)) supply.capacity = supply.capacity + Exact::of(capacity);
      }
      auto sum = loads.begin();
      for (const double load : demand.loads_of(v)) *sum = *sum + Exact::of(load), ++sum;
    }
    void take(const Island& part) {
      supply = {supply.without_limit - part.supply.without_limit,
                supply.capacity - part.supply.capacity};
      for (std::size_t h = 0; h < loads.size(); ++h) loads[h] = loads[h] - part.loads[h];
    }

    /// A shortfall of one rounding of the capacity is none. It is what 0.1 + 0.2 has against 0.3.
    void add_shortfall_to(std::span<Exact> total) const {
      if (supply.without_limit > 0) return;
      const Exact slack = supply.capacity.shifted(std::numeric_limits<double>::digits - 1);
      for (std::size_t h = 0; h < loads.size(); ++h) {
        const Exact shortfall = loads[h] - supply.capacity;
        if ((slack - shortfall).negative()) total[h] = total[h] + shortfall;
      }
    }

    Supply supply;
    std::vector<Exact> loads;  // by hour
  };

  std::vector<Island> components_;
};

}  // namespace funseqset::detail
