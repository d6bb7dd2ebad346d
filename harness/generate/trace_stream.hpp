// An endless, seeded stream of traces that starts with the smallest.
#pragma once

#include <array>
#include <cstdint>

#include "generator.hpp"
#include "small_cases.hpp"

namespace funseqset::harness {

/// After a head start for the small cases, they, swarm traces on a few vertices, and swarm traces
/// on ever more vertices take turns, each with an equal share of the work. As they grow, each size
/// at and beside a power of two comes once with all its vertices joined.
class TraceStream {
 public:
  TraceStream(std::uint64_t seed, const TraceRules& rules, std::uint64_t head_start);

  /// A swarm trace has at most about `most_lines` lines.
  Trace next(std::uint64_t most_lines);
  /// For the swarm traces from now on.
  void limit_vertices(Vertex most) { rules_.max_vertices = std::min(rules_.max_vertices, most); }
  /// A short trace that uses every operation, if any trace can.
  Trace sampler() { return generate(sampler_recipe()); }

 protected:
  // For inputs that are made from recipes in another way. Each is charged for once it is made.
  Recipe next_recipe(std::uint64_t most_lines, std::uint64_t least_operations);
  void charge(std::size_t lines, Vertex vertices);
  Recipe sampler_recipe();

 private:
  Recipe varied(const Recipe& plain, std::uint64_t most_lines);
  Recipe swarm(std::uint64_t shape, Vertex vertices, std::uint64_t operations);

  TraceRules rules_;
  std::uint64_t shapes_;
  Random random_;
  SmallCases small_cases_;
  std::array<std::uint64_t, 3> lines_;
  std::size_t turn_ = 0;  // in `lines_`
  std::uint64_t large_traces_ = 0;
  Vertex boundaries_ = 0;  // how many sizes at or beside a power of two have been sent
  Vertex ceiling_ = 24;
};

}  // namespace funseqset::harness
