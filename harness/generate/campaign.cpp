#include "campaign.hpp"

#include <algorithm>

namespace funseqset::harness {

Campaign::Campaign(std::uint64_t seed, const Demands& demands, std::uint64_t head_start)
    : demands_(demands), random_(seed), small_cases_(demands), lines_{0, head_start, head_start} {}

Trace Campaign::swarm(std::uint64_t shape, Vertex vertices, std::uint64_t operations) {
  return generate({.seed = random_.next(),
                   .shape = static_cast<Shape>(shape % shape_names.size()),
                   .vertices = std::min(vertices, demands_.max_vertices),
                   .operations = operations,
                   .demands = demands_,
                   .swarm = true});
}

Trace Campaign::next(std::uint64_t most_lines) {
  auto* const turn = std::ranges::min_element(lines_);
  Trace trace;
  if (turn == lines_.data()) {
    trace = small_cases_.next();
  } else if (turn == &lines_[1]) {
    const Vertex vertices = 2 + random_.below(random_.one_in(2) ? 6U : 22U);
    const std::uint64_t operations = 10 + random_.below(std::uint64_t{20} * vertices);
    trace = swarm(random_.next(), vertices, std::min(most_lines, operations));
  } else {
    // Every other trace is near the ceiling, which doubles after each shape has had its turn.
    const auto most = static_cast<Vertex>(std::min<std::uint64_t>(ceiling_, 1 + (most_lines / 4)));
    const bool high = large_traces_ % 2 == 0;
    const Vertex bound = high ? most : std::max(most >> random_.below(8U), std::min(most, 24U));
    const Vertex vertices = std::min(bound - random_.below(1 + (bound / 8)), demands_.max_vertices);
    trace = swarm(large_traces_, vertices, std::uint64_t{4} * vertices);
    if (++large_traces_ % shape_names.size() == 0) {
      ceiling_ = std::min(2 * ceiling_, demands_.max_vertices);
    }
  }
  // Most subjects are far slower on a large forest, which would leave the small ones no time.
  *turn += trace.size() * (trace.front().u > 256 ? 3 : 1);
  return trace;
}

}  // namespace funseqset::harness
