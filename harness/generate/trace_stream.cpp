#include "trace_stream.hpp"

#include <algorithm>

#include "hard_shapes.hpp"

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
      .rules = rules_};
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

/// A count may be kept in a type that was chosen from n, and then wraps at just one size.
Trace TraceStream::all_joined(Vertex n) {
  const Kind join = rules_.start() == Kind::vertices ? Kind::link : "add-edge"_op;
  Trace trace{{rules_.start(), n}};
  for (const auto& [v, parent] : tree_edges(Shape(random_.below(shape_names.size())), n, random_))
    rules_.fit_numbers(trace.emplace_back(Op{join, v, parent}));
  for (const Op& about : {trace.back(), Op{join, n - 1, 0}}) {
    for (Op& question : questions_about(about, rules_))
      rules_.fit_numbers(trace.emplace_back(std::move(question)));
  }
  return repaired(trace, rules_);
}

Trace TraceStream::next(std::uint64_t most_lines) {
  turn_ = 0;
  const bool small = lines_[0] <= std::min(lines_[1], lines_[2]);
  const Vertex beside = (16U << (boundaries_ / 3)) + (boundaries_ % 3) - 1;
  if (!small && lines_[2] < lines_[1] && rules_.kinds.has(Role::join) &&
      beside <= std::min<std::uint64_t>({ceiling_, rules_.max_vertices, most_lines / 2})) {
    ++boundaries_;
    lines_[2] += beside;
    return all_joined(beside);
  }
  Trace trace = small ? small_cases_.next() : generate(next_recipe(most_lines, 10));
  charge(trace.size(), trace.front().u);
  return trace;
}

}  // namespace funseqset::harness
