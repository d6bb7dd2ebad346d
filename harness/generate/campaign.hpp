// An endless, seeded stream of traces that starts with the smallest.
#pragma once

#include <array>
#include <cstdint>

#include "generator.hpp"
#include "small_cases.hpp"

namespace funseqset::harness {

/// After a head start for the exhaustive small cases, they, swarm traces on a few vertices, and
/// swarm traces on ever more vertices take turns, each with an equal share of the work.
class Campaign {
 public:
  Campaign(std::uint64_t seed, const Demands& demands, std::uint64_t head_start);

  /// A swarm trace has at most about `most_lines` lines.
  Trace next(std::uint64_t most_lines);

 private:
  Trace swarm(std::uint64_t shape, Vertex vertices, std::uint64_t operations);

  Demands demands_;
  Random random_;
  SmallCases small_cases_;
  std::array<std::uint64_t, 3> lines_;
  std::uint64_t large_traces_ = 0;
  Vertex ceiling_ = 24;
};

}  // namespace funseqset::harness
