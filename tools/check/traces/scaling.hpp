// How the cost of an operation grows with the forest, on workloads chosen to be hard.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/generate/trace_state.hpp"

namespace funseqset::harness {

struct Variant {
  std::string name;
  /// Builds a forest of n vertices, then makes that many rounds of the family's operations.
  std::function<Trace(Vertex n, std::size_t rounds)> make;
};

struct Family {
  std::string name;
  KindSet needs;
  std::vector<Variant> variants;  // the dearest is the one measured
};

/// Those that keep to the rules.
std::vector<Family> families_for(const TraceRules& rules);

struct Growth {
  struct Point {
    Vertex vertices;
    double cost;  // of one operation
  };
  std::vector<Point> points;
  std::string variant;
  /// Why the points support no verdict; empty if they do.
  std::string doubt;
  double misses = 0;  // as in `ScalingOptions`

  /// The e in cost = n^e between two points, leaving out what cache misses may have added.
  [[nodiscard]] double slope(const Point& a, const Point& b) const;
  /// The e in cost = n^e that best fits the three largest sizes; nothing with fewer.
  [[nodiscard]] std::optional<double> exponent() const;
  [[nodiscard]] std::string_view verdict() const;
};

struct ScalingOptions {
  Vertex max_vertices;
  double resolution;  // the least difference in cost that can be trusted
  /// Below this size, a linear cost with a small constant cannot be told from a logarithmic one.
  Vertex telling_size = 16384;
  /// The most that cache misses add to an operation as the forest grows.
  double misses = 0;
  /// Is called before something is measured again, and may give it more time.
  std::function<void()> before_repeat = [] {};
};

/// `cost` runs a whole trace, and gives nothing if that took too long or the time is spent. The
/// cost of building the forest is measured apart and taken off.
Growth measure_growth(const Family& family,
                      const std::function<std::optional<double>(const Trace&)>& cost,
                      const ScalingOptions& options);

}  // namespace funseqset::harness
