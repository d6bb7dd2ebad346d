#include "small_cases.hpp"

#include <algorithm>

namespace funseqset::harness {
namespace {

std::vector<Op> every_op(const Sketch& now, const Demands& demands, bool queries) {
  const SketchBook book{now, {}};
  const Vertex n = now.vertex_count();
  std::vector<Op> ops;
  for (const Signature& each : signatures) {
    const Kind kind = each.kind;
    if (!demands.kinds.has(kind) || is_query(kind) != queries) continue;
    if (kind == Kind::vertices || is_versioning(kind)) continue;
    for (Vertex u = 0; u < (vertex_arguments(kind) > 0 ? n : 1); ++u) {
      for (Vertex v = 0; v < (vertex_arguments(kind) > 1 ? n : 1); ++v) {
        Op op{kind, u, v};
        if (kind == Kind::set) {
          op.value = std::clamp(std::int64_t{1} << (u % 32), demands.min_value, demands.max_value);
        }
        if (book.allows(op) || (demands.rejected && !queries)) ops.push_back(op);
      }
    }
  }
  return ops;
}

}  // namespace

std::vector<Op> every_update(const Sketch& now, const Demands& demands) {
  return every_op(now, demands, false);
}

std::vector<Op> every_query(const Sketch& now, const Demands& demands) {
  return every_op(now, demands, true);
}

SmallCases::SmallCases(const Demands& demands) : demands_(demands) {
  for (Vertex n = 1; n <= std::min(demands.max_vertices, 7U); ++n)
    levels_.push_back({n, 0, 0.1 * n});
}

Trace SmallCases::next() {
  Level& level = levels_[level_];
  Trace trace{{Kind::vertices, level.vertices}};
  SketchBook book{Sketch(level.vertices), {}};
  std::vector<std::size_t> widths;
  for (const std::size_t choice : choices_) {
    const std::vector<Op> options = every_update(book.now, demands_);
    if (options.empty()) break;
    widths.push_back(options.size());
    trace.push_back(options[choice]);
    book.try_apply(trace.back());
  }
  for (Op& query : every_query(book.now, demands_)) trace.push_back(std::move(query));

  ++emitted_;
  std::size_t digit = widths.size();
  for (; digit > 0 && ++choices_[digit - 1] == widths[digit - 1]; --digit) choices_[digit - 1] = 0;
  if (digit == 0) {
    // At least doubling keeps a level with few updates from taking every turn.
    level.sequences = std::max(2 * level.sequences, emitted_ * level.vertices * level.vertices / 2);
    ++level.length;
    level_ =
        std::size_t(std::ranges::min_element(levels_, {}, &Level::sequences) - levels_.begin());
    choices_.assign(levels_[level_].length, 0);
    emitted_ = 0;
  }
  return trace;
}

}  // namespace funseqset::harness
