#include "scaling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "../generate/random.hpp"
#include "../generate/shape.hpp"

namespace funseqset::harness {
namespace {

Vertex parent(Shape shape, Vertex v) {
  return parent_in(shape, v, std::uint64_t{v} * 2654435761U >> 7U);
}

void grow(Trace& trace, Shape shape, Vertex n) {
  for (Vertex v = 1; v < n; ++v) trace.push_back({Kind::link, v, parent(shape, v)});
}

Trace built(Shape shape, Vertex n) {
  Trace trace{{Kind::vertices, n}};
  grow(trace, shape, n);
  return trace;
}

Op versioning(Kind kind, const char* name) { return {.kind = kind, .name = name}; }

Trace alternate_ends(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.insert(trace.end(), {{Kind::connected, 0, n - 1}, {Kind::connected, n - 1, 0}});
  }
  return trace;
}

/// A splay tree without the zig-zig step is linear on this.
Trace sweep(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.push_back(
        {Kind::connected, static_cast<Vertex>(i % n), static_cast<Vertex>((i + 1) % n)});
  }
  return trace;
}

template <Shape Which>
Trace churn(Vertex n, std::size_t rounds) {
  Trace trace = built(Which, n);
  Random random(n);
  for (std::size_t i = 0; i < rounds; ++i) {
    const Vertex v = 1 + random.below(n - 1);
    trace.insert(trace.end(),
                 {{Kind::cut, v, parent(Which, v)}, {Kind::link, parent(Which, v), v}});
  }
  return trace;
}

Trace oldest_and_newest(Vertex n, std::size_t rounds) {
  Trace trace{{Kind::vertices, n}, versioning(Kind::save, "old")};
  grow(trace, Shape::path, n);
  trace.push_back(versioning(Kind::save, "new"));
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.insert(trace.end(),
                 {versioning(Kind::load, i % 2 == 0 ? "old" : "new"), {Kind::connected, 0, n - 1}});
  }
  return trace;
}

/// Amortised bounds fail when one expensive state is used again and again.
Trace one_version(Vertex n, std::size_t rounds) {
  Trace trace = built(Shape::path, n);
  trace.push_back(versioning(Kind::save, "path"));
  for (std::size_t i = 0; i < rounds; ++i) {
    trace.insert(trace.end(), {versioning(Kind::load, "path"), {Kind::cut, n / 2, (n / 2) - 1}});
  }
  return trace;
}

}  // namespace

std::vector<Family> families_for(KindSet kinds) {
  using enum Kind;
  std::vector<Family> families{
      {"path, queried from alternate ends", {link, connected}, alternate_ends},
      {"path, queried in order", {link, connected}, sweep},
      {"path, cut and relinked", {link, cut}, churn<Shape::path>},
      {"star, cut and relinked", {link, cut}, churn<Shape::star>},
      {"random tree, cut and relinked", {link, cut}, churn<Shape::random>},
      {"oldest and newest version in turn", {link, connected, save, load}, oldest_and_newest},
      {"one version, cut again and again", {link, cut, save, load}, one_version}};
  std::erase_if(families, [&](const Family& family) {
    return std::ranges::any_of(signatures, [&](const Signature& each) {
      return family.needs.has(each.kind) && !kinds.has(each.kind);
    });
  });
  return families;
}

std::optional<double> Growth::exponent() const {
  if (points.size() < 3) return std::nullopt;
  const auto fitted = std::span(points).last(std::min<std::size_t>(points.size(), 5));
  double mean = 0;
  for (const Point& point : fitted) mean += std::log(point.vertices) / double(fitted.size());
  double covariance = 0;
  double variance = 0;
  for (const Point& point : fitted) {
    const double x = std::log(point.vertices) - mean;
    covariance += x * std::log(point.cost);
    variance += x * x;
  }
  return covariance / variance;
}

std::string_view Growth::verdict() const {
  const std::optional<double> e = exponent();
  if (!e) return "unknown";
  if (*e < 0.4) return "logarithmic";
  if (*e < 0.6) return "square root";
  return *e < 1.5 ? "linear" : "quadratic";
}

Growth measure_growth(const Family& family,
                      const std::function<std::optional<double>(const Trace&)>& cost,
                      const ScalingOptions& options) {
  constexpr std::size_t most_rounds = 1U << 19U;
  Growth growth;
  double spent = 0;
  const auto pay = [&](const Trace& trace) {
    const std::optional<double> price = cost(trace);
    spent += price.value_or(0);
    return price;
  };
  std::size_t rounds = 64;
  const Vertex smallest = std::clamp(options.max_vertices / 4, 2U, 128U);
  for (Vertex n = smallest; n <= options.max_vertices; n *= 2) {
    if (spent > options.budget && growth.points.size() >= 4) break;
    const Trace set_up = family.make(n, 0);
    const std::optional<double> base = pay(set_up);
    // Enough rounds to stand out from the noise in the set-up's own cost.
    for (rounds = std::max<std::size_t>(64, rounds / 2); base;) {
      const Trace trace = family.make(n, rounds);
      const std::optional<double> total = pay(trace);
      if (!total) return growth;
      const double extra = std::max(*total - *base, options.resolution / 64);
      const double wanted = std::max(options.resolution, std::min(*base, 8 * options.resolution));
      if (extra >= wanted || rounds == most_rounds) {
        growth.points.push_back({n, extra / double(trace.size() - set_up.size())});
        break;
      }
      rounds = std::min(most_rounds,
                        std::size_t(double(rounds) * std::clamp(1.5 * wanted / extra, 2.0, 16.0)));
    }
    if (!base) break;
  }
  return growth;
}

}  // namespace funseqset::harness
