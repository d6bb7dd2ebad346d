// What each of many outages cuts off from its sources, for outages of any size.
#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/screening/dark_islands.hpp>
#include <funseqset/detail/screening/network.hpp>
#include <funseqset/detail/screening/shortfall.hpp>
#include <funseqset/errors.hpp>
#include <limits>
#include <memory>
#include <numeric>
#include <span>
#include <stdexcept>
#include <utility>
#include <variant>
#include <vector>

namespace funseqset {

/// A fixed network with sources and loads, which answers 64 scenarios at once. Each edge and vertex
/// has a word with a bit for each scenario, and supply spreads along the edges until no bit
/// changes. Where that is slow, a union-find for each scenario finishes the work. Any thread may
/// ask. Vertices that reach no source to begin with never count. Copies are O(1), and one that was
/// moved from has no vertices.
class Screening {
 public:
  using Word = detail::Network::Word;
  static constexpr std::size_t width = detail::Network::width;
  static constexpr double unlimited = std::numeric_limits<double>::infinity();

  struct Source {
    Vertex vertex;
    double capacity = unlimited;  ///< Those of one vertex add up.
  };

  /// `loads` has `hours` numbers for each vertex in turn. O(m + n hours). Throws `UnknownVertex`,
  /// or `std::invalid_argument` for loads of another length, a NaN, a negative capacity, or an
  /// infinite load beside a capacity or a negative load.
  Screening(std::size_t count, std::span<const Edge> edges, std::span<const Source> sources,
            std::span<const double> loads, std::size_t hours = 1) {
    if (count > max_vertices || edges.size() > max_edges || sources.size() > max_vertices)
      throw std::length_error("funseqset: too large a network");
    if (hours == 0 || loads.size() / hours != count || loads.size() % hours != 0)
      throw std::invalid_argument("funseqset: there must be a load for each vertex and hour");
    for (const auto& [u, v] : edges) {
      if ((std::max)(u, v) >= count) throw UnknownVertex();
    }
    Numbers kind;
    for (const auto& [vertex, capacity] : sources) {
      if (vertex >= count) throw UnknownVertex();
      if (!(capacity >= 0)) throw std::invalid_argument("funseqset: a capacity is negative or NaN");
      kind.limited = kind.limited || capacity != unlimited;
      if (capacity != unlimited) kind.include(capacity);
    }
    for (const double load : loads) {
      if (std::isnan(load)) throw std::invalid_argument("funseqset: a load is NaN");
      kind.negative = kind.negative || load < 0;
      kind.infinite = kind.infinite || std::isinf(load);
      kind.include(load);
    }
    if (kind.infinite && (kind.limited || kind.negative))
      throw std::invalid_argument("funseqset: capacities and negative loads need finite loads");
    study_ = prepare(count, edges, sources, loads, hours, kind);
  }

  /// Bit s of a word says that its edge or vertex fails in scenario s; `failed_vertices` may be
  /// empty. `lost` gets `hours` numbers for each of up to 64 scenarios: the load of the vertices
  /// that fail or reach no source. If any source has a capacity, each island loses what its own
  /// sources cannot supply, and never less than 0. A failed vertex is an island without sources.
  ///
  /// Returns how many times spreading looked along an edge, which is at most 64 searches' worth,
  /// and mostly a few. Throws `std::invalid_argument` for a span of the wrong length.
  std::size_t losses(std::span<const Word> failed_edges, std::span<const Word> failed_vertices,
                     std::span<double> lost) const {
    if (!study_) return Screening(0, {}, {}, {}).losses(failed_edges, failed_vertices, lost);
    const Study& study = *study_;
    const std::size_t hours = study.demand.hours;
    const std::size_t scenarios = lost.size() / hours;
    if (failed_edges.size() != study.edge_count ||
        (!failed_vertices.empty() && failed_vertices.size() != study.vertex_count) ||
        scenarios > width || lost.size() % hours != 0)
      throw std::invalid_argument(
          "funseqset: there must be a word for each edge, and room for up to 64 scenarios");
    std::vector<State> states(study.network.places.size());
    for (std::size_t v = 0; !failed_vertices.empty() && v < states.size(); ++v)
      states[v].failed = failed_vertices[study.network.places[v]];
    const Word asked = scenarios == width ? ~Word{0} : (Word{1} << scenarios) - 1;
    const auto [work, finished] = study.network.spread(failed_edges, asked, states);
    if (!finished && !study.kind.limited) finish(failed_edges, asked, states);
    if (study.kind.limited) {
      std::visit([&](const auto& sums) { share_out(sums, failed_edges, asked, states, lost); },
                 study.components);
    } else if (!study.kind.negative) {
      add_up(asked, states, lost, [](double load) { return load; });
    } else {
      study.kind.ordinary ? add_exactly<Ordinary>(asked, states, lost)
                          : add_exactly<Finite>(asked, states, lost);
    }
    return work;
  }

 private:
  using State = detail::Network::State;
  using Modest = detail::FixedPoint<-20 - 52, 26 + 29>;  // two words
  using Ordinary = detail::OrdinarySum<double>;
  using Finite = detail::FiniteSum<double>;

  /// What decides how they are added.
  struct Numbers {
    bool limited = false;  // some source has a capacity
    bool negative = false;
    bool infinite = false;
    bool ordinary = true;
    bool modest = true;

    void include(double number) {
      const double magnitude = std::fabs(number);
      ordinary = ordinary && detail::is_ordinary(number);
      modest = modest && (magnitude == 0 || (magnitude >= 0x1p-20 && magnitude < 0x1p26));
    }
  };

  struct Study {
    std::size_t vertex_count;
    std::size_t edge_count;
    Numbers kind;
    detail::Network network;
    detail::Demand demand{};
    /// With capacities, their sums, in the narrowest type that holds them.
    std::variant<std::vector<Modest>, std::vector<Ordinary>, std::vector<Finite>> components{};
  };

  static std::shared_ptr<const Study> prepare(std::size_t count, std::span<const Edge> edges,
                                              std::span<const Source> sources,
                                              std::span<const double> loads, std::size_t hours,
                                              const Numbers& kind) {
    std::vector<Vertex> numbers(sources.size());
    std::ranges::transform(sources, numbers.begin(), &Source::vertex);
    Study study{count, edges.size(), kind, {count, edges, numbers, kind.limited}};
    detail::Demand& demand = study.demand;
    demand.hours = hours;
    demand.loads.reserve(study.network.places.size() * hours);
    for (const Vertex place : study.network.places) {
      const std::span own = loads.subspan(place * hours, hours);
      demand.loads.insert(demand.loads.end(), own.begin(), own.end());
    }
    if (kind.limited) {
      std::vector<std::uint32_t>& first = demand.first_source;
      first.resize(study.network.places.size() + 1);
      for (const Vertex v : numbers) ++first[v];
      std::partial_sum(first.begin(), first.end(), first.begin());
      demand.capacities.resize(sources.size());
      for (std::size_t i = 0; i < sources.size(); ++i)
        demand.capacities[--first[numbers[i]]] = sources[i].capacity;
      demand.gives.resize(study.network.places.size());
      for (std::size_t v = 0; v < demand.gives.size(); ++v)
        demand.gives[v] = first[v] < first[v + 1] || (std::ranges::min)(demand.loads_of(v)) < 0;
      const auto add_up_as = [&]<std::regular Exact>(Exact /*zero*/) {
        study.components = detail::Shortfall<Exact>::components_of(study.network, demand);
      };
      kind.modest     ? add_up_as(Modest())
      : kind.ordinary ? add_up_as(Ordinary())
                      : add_up_as(Finite());
    }
    return std::make_shared<const Study>(std::move(study));
  }

  /// Lights what spreading would have come to.
  void finish(std::span<const Word> failed_edges, Word asked, std::span<State> states) const {
    detail::DarkIslands islands(study_->network, failed_edges, asked, states);
    islands.choose(0, static_cast<std::uint32_t>(states.size()), [](std::uint32_t, Word) {});
    detail::for_each_bit(asked, [&](std::size_t s) {
      islands.join(s);
      islands.for_each(
          [&](std::uint32_t v, std::uint32_t root) { states[v].reached |= Word{root == 0} << s; });
    });
  }

  /// The dark loads of each scenario and hour, each as `convert` gives it.
  template <std::regular Total>
  void add_up(Word asked, std::span<const State> states, std::span<Total> sums,
              std::invocable<double> auto convert) const {
    const detail::Demand& demand = study_->demand;
    std::ranges::fill(sums, Total());
    for (std::size_t v = 0; v < states.size(); ++v) {
      detail::for_each_bit(states[v].dark(asked), [&](std::size_t s) {
        Total* sum = &sums[s * demand.hours];
        for (const double load : demand.loads_of(v)) *sum = *sum + convert(load), ++sum;
      });
    }
  }

  /// Where large loads cancel, a rounded sum would lose the small ones of other islands.
  template <std::regular Exact>
  void add_exactly(Word asked, std::span<const State> states, std::span<double> lost) const {
    std::vector<Exact> sums(lost.size());
    add_up(asked, states, std::span(sums), [](double load) { return Exact::of(load); });
    for (std::size_t i = 0; i < lost.size(); ++i) lost[i] = sums[i].template rounded<double>();
  }

  template <std::regular Exact>
  void share_out(const std::vector<Exact>& components, std::span<const Word> failed_edges,
                 Word asked, std::span<const State> states, std::span<double> lost) const {
    detail::Shortfall<Exact>(study_->network, study_->demand, failed_edges, asked, states)
        .find(components, lost);
  }

  std::shared_ptr<const Study> study_;  // null once it was moved from
};

}  // namespace funseqset
