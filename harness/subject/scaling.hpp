// How the cost of an operation grows with the forest, on workloads chosen to be hard.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "../language/op.hpp"

namespace funseqset::harness {

struct Family {
  std::string_view name;
  KindSet needs;
  /// Builds a forest of n vertices, then makes that many rounds of the family's operations.
  Trace (*make)(Vertex n, std::size_t rounds);
};

/// Those that need only these operations.
std::vector<Family> families_for(KindSet kinds);

struct Growth {
  struct Point {
    Vertex vertices;
    double cost;  // of one operation
  };
  std::vector<Point> points;

  /// The e in cost = n^e that best fits the largest sizes; nothing with fewer than three.
  [[nodiscard]] std::optional<double> exponent() const;
  [[nodiscard]] std::string_view verdict() const;
};

struct ScalingOptions {
  Vertex max_vertices;
  double budget;      // the total cost after which no larger size is tried
  double resolution;  // the least difference in cost that can be trusted
};

/// `cost` runs a whole trace, and gives nothing if that took too long. The cost of building the
/// forest is measured apart and taken off.
Growth measure_growth(const Family& family,
                      const std::function<std::optional<double>(const Trace&)>& cost,
                      const ScalingOptions& options);

}  // namespace funseqset::harness
