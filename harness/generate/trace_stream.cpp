#include "trace_stream.hpp"

#include <algorithm>

#include "histories.hpp"

namespace funseqset::harness {

TraceStream::TraceStream(std::uint64_t seed, const TraceRules& rules, std::uint64_t head_start)
    : rules_(rules),
      shapes_(shape_names.size() + (rules.start() == Kind::vertices ? 0 : network_names.size())),
      random_(seed),
      small_cases_(rules),
      lines_{0, head_start, head_start} {}

Recipe TraceStream::swarm(std::uint64_t shape, Vertex vertices, std::uint64_t operations) {
  const Vertex most = rules_.max_vertices;
  const Vertex room = rules_.kinds.has(Role::grow) ? random_.below(1 + (most / 4)) : 0;
  return {.seed = random_.next(),
          .shape = static_cast<Shape>(shape % shapes_),
          .vertices = std::min(vertices, most - room),
          .operations = operations,
          .rules = rules_,
          .swarm = true};
}

Recipe TraceStream::sampler_recipe() {
  return {
      .seed = random_.next(),
      .vertices = std::clamp(rules_.max_vertices - 1, 1U, 5U) + (rules_.max_vertices == 2 ? 1 : 0),
      .operations = 100 * rules_.kinds.list().size(),
      .rules = rules_,
      .at_once = rules_.kinds.has("at-once"_op)};
}

// The shapes still take turns.
Recipe TraceStream::varied(const Recipe& plain, std::uint64_t most_lines) {
  Recipe recipe = any_recipe(rules_, plain.vertices, random_);
  recipe.shape = plain.shape;
  recipe.operations = plain.operations;
  if (random_.one_in(2)) recipe.plan.reset();
  vary(recipe, random_, most_lines, 256);
  return recipe;
}

Recipe TraceStream::next_recipe(std::uint64_t most_lines, std::uint64_t least_operations) {
  turn_ = lines_[1] <= lines_[2] ? 1 : 2;
  if (turn_ == 1) {
    const Vertex vertices = 2 + random_.below(random_.one_in(2) ? 6U : 22U);
    const std::uint64_t operations = least_operations + random_.below(std::uint64_t{20} * vertices);
    return swarm(random_.next(), vertices, std::min(most_lines, operations));
  }
  // Every other trace is near the ceiling, which doubles after each shape has had its turn.
  const auto most = static_cast<Vertex>(std::min<std::uint64_t>(ceiling_, 1 + (most_lines / 4)));
  const bool high = large_traces_ % 2 == 0;
  const Vertex bound = high ? most : std::max(most >> random_.below(8U), std::min(most, 24U));
  const Vertex vertices = std::min(bound - random_.below(1 + (bound / 8)), rules_.max_vertices);
  const std::uint64_t shape = large_traces_++;
  if (large_traces_ % shape_names.size() == 0)
    ceiling_ = std::min(2 * ceiling_, rules_.max_vertices);
  return swarm(shape, vertices, std::uint64_t{shapes_ > shape_names.size() ? 8U : 4U} * vertices);
}

// Most subjects are far slower on a large forest, which would leave the small ones no time.
void TraceStream::charge(std::size_t lines, Vertex vertices) {
  lines_.at(turn_) += lines * (vertices > 256 ? 3 : 1);
}

Trace TraceStream::next(std::uint64_t most_lines) {
  turn_ = 0;
  const bool small = lines_[0] <= std::min(lines_[1], lines_[2]);
  const Vertex beside = (16U << (boundaries_ / 3)) + (boundaries_ % 3) - 1;
  if (!small && lines_[2] < lines_[1] && rules_.kinds.has(Role::join) &&
      beside <= std::min<std::uint64_t>({ceiling_, rules_.max_vertices, most_lines / 2})) {
    ++boundaries_;
    lines_[2] += beside;
    return all_joined(rules_, beside, random_);
  }
  Trace trace =
      small ? small_cases_.next() : generate(varied(next_recipe(most_lines, 10), most_lines));
  charge(trace.size(), trace.front().u);
  return trace;
}

}  // namespace funseqset::harness
