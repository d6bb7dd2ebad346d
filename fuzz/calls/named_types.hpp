// The types beside plain numbers that the manual names: durations, time points and complex numbers.
// A whole forest of each would be slow to compile, so these make only the calls in which they
// differ.
#pragma once

#include <chrono>
#include <complex>
#include <funseqset/path_forest.hpp>

#include "fuzz/calls/models/network.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"
#include "harness/generate/random.hpp"

namespace funseqset::calls {

/// `Min`, `Max` and `Sum` of times must give what those of their counts do.
template <detail::Number T>
void fold_times(Session& session, T a, T b) {
  using Time = std::chrono::duration<T>;
  using Point = std::chrono::time_point<std::chrono::steady_clock, Time>;
  const auto same = [&]<template <class> class M>(std::string_view name) {
    const auto ours = [&](Seen& seen) {
      seen << M<Time>::identity().count() << M<Time>::combine(Time(a), Time(b)).count();
      if constexpr (Monoid<M<Point>>) {
        const auto count = [](Point point) { return point.time_since_epoch().count(); };
        seen << count(M<Point>::identity())
             << count(M<Point>::combine(Point(Time(a)), Point(Time(b))));
      }
    };
    session.call({name, {a, b}}, {}, step, ours, [&](Seen& seen) {
      for (int i = 0; i < (Monoid<M<Point>> ? 2 : 1); ++i)
        seen << M<T>::identity() << M<T>::combine(a, b);
    });
  };
  same.template operator()<Min>("Min_of_times");
  same.template operator()<Max>("Max_of_times");
  same.template operator()<Sum>("Sum_of_times");
}

/// Each record builds a path whose weights are durations or complex numbers, and weighs a stretch.
/// In half of them only a few weights are large or unusual.
template <EdgeWeight W>
void weigh_paths(Session& session, const model::Numbers& numbers) {
  constexpr bool complex = detail::Complex<W>;
  while (session.next()) {
    const Record& record = session.record();
    const auto length = Vertex(model::size_from(record.k));
    harness::Random random(record.seed());
    std::vector<std::vector<double>> parts(complex ? 2 : 1);
    std::vector<std::tuple<Vertex, Vertex, W>> edges;
    for (Vertex v = 0; v < length; ++v) {
      for (std::vector<double>& part : parts) {
        const bool any = record.slots % 2 == 0 || random.below(length) < 3;
        part.push_back(any ? numbers.held(std::uint32_t(random.next())) : 1);
      }
      if constexpr (complex) {
        edges.emplace_back(v, v + 1, W(parts[0].back(), parts[1].back()));
      } else {
        edges.emplace_back(v, v + 1, W(static_cast<W::rep>(parts[0].back())));
      }
    }
    const auto path = WeightedForest<W, NoValues, Smallest>::from_edges(length + 1, edges);
    const Vertex u = record.u % (length + 1);
    const Vertex v = record.v % (length + 1);
    const auto stretch = [&](std::span<const double> part) {
      return part.first(std::max(u, v)).subspan(std::min(u, v));
    };
    const auto ours = [&](Seen& seen) {
      const W total = path.path_weight(u, v);
      if constexpr (complex) {
        seen << total.real() << total.imag();
      } else {
        seen << total.count();
      }
    };
    const auto right = [&](Seen& seen) {
      for (const std::vector<double>& part : parts) seen << numbers.sum(stretch(part));
    };
    std::size_t dear = 0;
    for (const std::vector<double>& part : parts) dear += numbers.dear(stretch(part));
    session.call({"path_weight", {u, v, length, "edges from seed", record.seed()}},
                 {.size = length}, (10 + (2 * parts.size() * dear)) * climb, ours, right);
  }
}

}  // namespace funseqset::calls
