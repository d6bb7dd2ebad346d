#include "tools/check/traces/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace funseqset::harness {
namespace {

using Timing = std::function<std::optional<double>(const Trace&)>;

constexpr int most_repeats = 5;

std::string doubt_about(const Growth& growth, bool all_tried, const ScalingOptions& options) {
  const std::vector<Growth::Point>& points = growth.points;
  const std::optional<double> exponent = growth.exponent();
  if (!exponent) return "fewer than three sizes were reached";
  const double earlier = growth.slope(points[points.size() - 3], points[points.size() - 2]);
  const double later = growth.slope(points[points.size() - 2], points.back());
  // Growth may set in late, but it does not stop.
  if (*exponent >= 0.4) {
    const bool steady = earlier > -0.2 && later > 0.3 &&
                        points.back().cost > 3 * points.front().cost &&
                        growth.slope(points.front(), points.back()) > std::min(*exponent / 2, 0.4);
    return steady ? "" : "the timings fit no one curve";
  }
  if (later > 0.6) return "it grows at the largest size alone";
  if (points.back().vertices < options.telling_size) {
    return "flat up to " + std::to_string(points.back().vertices) +
           " vertices, which is too few to tell";
  }
  if (points.back().vertices * 2 <= options.max_vertices)
    return "flat up to " + std::to_string(points.back().vertices) +
           " vertices, and the next size did not end";
  return all_tried ? "" : "not every way of building it was tried";
}

/// Whether the last two steps are not close to another verdict.
bool fits_well(const Growth& growth) {
  if (growth.points.size() < 3) return true;  // measuring again would not help
  const auto last = std::span(growth.points).last(3);
  const double exponent = growth.exponent().value();
  const double earlier = growth.slope(last[0], last[1]);
  const double later = growth.slope(last[1], last[2]);
  if (exponent < 0.3) return later < 0.45;
  return exponent > 0.75 && std::abs(earlier - later) < 0.3;
}

/// The variant whose rounds cost most at one size, and whether all were tried.
std::pair<const Variant*, bool> dearest(const Family& family, const Timing& cost, Vertex n,
                                        const ScalingOptions& options) {
  const Variant* worst = family.variants.data();
  double most = 0;
  for (const Variant& variant : family.variants) {
    if (family.variants.size() == 1) break;
    std::optional<double> price = cost(variant.make(n, n));
    if (!price) {
      options.before_repeat();
      price = cost(variant.make(n, n));
    }
    if (!price) return {worst, false};
    const bool stands_out = most > 0 && *price > 4 * most;
    if (*price > most) std::tie(worst, most) = std::pair(&variant, *price);
    if (stands_out) return {worst, &variant == &family.variants.back()};
  }
  return {worst, true};
}

/// The cost of one operation, from enough rounds to stand out from the noise in the set-up's own.
std::optional<double> cost_at(const Variant& variant, Vertex n, const Timing& cost,
                              double resolution, std::size_t& rounds, double effort = 1) {
  constexpr std::size_t most_rounds = 1U << 19U;
  const Trace set_up = variant.make(n, 0);
  // Other work only ever adds to a time, so with more effort it takes the lesser of two.
  const auto least = [&](const Trace& trace) {
    const std::optional<double> first = cost(trace);
    return first && effort > 1 ? std::min(*first, cost(trace).value_or(*first)) : first;
  };
  const std::optional<double> base = least(set_up);
  for (rounds = std::max<std::size_t>(64, rounds / 4); base;) {
    const Trace trace = variant.make(n, rounds);
    const std::optional<double> total = least(trace);
    if (!total) break;
    const double extra = std::max(*total - *base, resolution / 64);
    const double wanted = effort * std::max(resolution, std::min(*base, 8 * resolution));
    if (extra >= wanted || rounds == most_rounds)
      return extra / double(trace.size() - set_up.size());
    rounds = std::min(most_rounds,
                      std::size_t(double(rounds) * std::clamp(1.5 * wanted / extra, 2.0, 16.0)));
  }
  return std::nullopt;
}

}  // namespace

double Growth::slope(const Point& a, const Point& b) const {
  const double first = points.front().cost;
  const auto net = [&](double cost) {
    return std::max(std::min(cost, first), cost - std::min(misses, 3 * first));
  };
  return std::log(net(b.cost) / net(a.cost)) / std::log(double(b.vertices) / a.vertices);
}

std::optional<double> Growth::exponent() const {
  if (points.size() < 3) return std::nullopt;
  return slope(points[points.size() - 3], points.back());  // least squares, for even steps
}

std::string_view Growth::verdict() const {
  const std::optional<double> e = exponent();
  if (!e || !doubt.empty()) return "not measured";
  if (*e < 0.4) return "logarithmic";
  if (*e < 0.6) return "square root";
  return *e < 1.5 ? "linear" : "quadratic";
}

Growth measure_growth(const Family& family, const Timing& cost, const ScalingOptions& options) {
  const Vertex most = options.max_vertices;
  const auto [variant, all_tried] = dearest(family, cost, std::clamp(most, 2U, 2048U), options);
  Growth growth{.points = {}, .variant = variant->name, .doubt = {}, .misses = options.misses};
  const Vertex factor = most >= 1024 ? 4 : 2;
  Vertex n = std::max(most / factor / factor, 2U);
  while (n >= 256 * factor) n /= factor;
  for (std::size_t rounds = 64; n <= most; n *= factor) {
    std::optional<double> each = cost_at(*variant, n, cost, options.resolution, rounds);
    // It takes three sizes to tell anything, and the largest to tell that a cost is flat.
    for (int more = 0; more < 3 && !each && (growth.points.size() < 3 || growth.exponent() < 0.4);
         ++more) {
      options.before_repeat();
      each = cost_at(*variant, n, cost, options.resolution, rounds);
    }
    if (!each) break;
    growth.points.push_back({n, *each});
  }
  // Anything but a flat cost is an accusation, and is measured twice even if it fits. A cost is a
  // difference of two times, so noise may lower it too: the middle measurement counts.
  std::map<Vertex, std::vector<double>> costs;
  for (const auto& [vertices, first] : growth.points) costs[vertices] = {first};
  for (int pass = 0;; ++pass) {
    growth.doubt = doubt_about(growth, all_tried, options);
    if (pass == most_repeats || (fits_well(growth) && (pass > 0 || growth.exponent() < 0.4))) break;
    for (Growth::Point& point : std::span(growth.points).last(3)) {
      options.before_repeat();
      // More rounds also thin out what an amortised structure pays for its first few.
      auto rounds = std::size_t(std::min(16 * options.resolution / point.cost, 1e6));
      const auto again = cost_at(*variant, point.vertices, cost, options.resolution, rounds, 3);
      std::vector<double>& all = costs[point.vertices];
      if (again) all.insert(std::ranges::upper_bound(all, *again), *again);
      point.cost = all[(all.size() - 1) / 2];
    }
  }
  return growth;
}

}  // namespace funseqset::harness
