#include "small_cases.hpp"

#include <algorithm>

namespace funseqset::harness {
namespace {

/// Unlike for unlike vertices, and of both signs, so that a fold shows what went into it.
Op numbered(Op op, const TraceRules& rules) {
  const std::int64_t bit = std::int64_t{1} << ((op.u + (3 * op.v)) % 24);
  const bool negative = op.u % 3 == 1 && rules.min_value < 0;
  op.value = role(op.kind) == Role::remap ? 2 + op.u : (negative ? -bit : bit);
  op.second = signature(op.kind).count - vertex_arguments(op.kind) > 1 ? 3 + (5 * op.u) : 0;
  if (signature(op.kind).count == vertex_arguments(op.kind)) op.value = 0;
  rules.fit_numbers(op);
  return op;
}

void add_every(Kind kind, const TraceState& state, std::vector<Op>& ops) {
  const Vertex n = state.now.vertex_count();
  const Signature& row = signature(kind);
  std::size_t tuples = 1;
  for (std::size_t i = 0; i < row.vertices; ++i) tuples *= n;
  for (std::size_t tuple = 0; tuple < tuples; ++tuple) {
    Op op{kind};
    std::size_t place = tuples;
    for_each_vertex(op, [&](Vertex& v) { v = Vertex(tuple / (place /= n) % n); });
    op = numbered(op, state.rules);
    if (!state.allows(op) && !state.ignores(op)) continue;
    if (row.count == 0 || row.arguments().back().type != Argument::Type::steps) {
      ops.push_back(op);
      continue;
    }
    const std::int64_t past_the_end = std::ssize(state.now.path(op.u, op.v));
    for (op.value = 0; op.value <= past_the_end; ++op.value) ops.push_back(op);
  }
}

std::vector<Op> every_op(const TraceState& state, std::predicate<Kind> auto wanted) {
  std::vector<Op> ops;
  for (const Kind kind :
       (state.rules.kinds & KindSet::of(signature(state.rules.start()).domain)).list()) {
    if (wanted(kind)) add_every(kind, state, ops);
  }
  return ops;
}

void extend(Trace& trace, const TraceState& state, Vertex named, std::size_t changes,
            std::vector<Trace>& all) {
  if (changes == 0) {
    all.push_back(trace);
    all.back()[0].u = named;
    return;
  }
  for (const Op& op : every_op(state, changes_edges)) {
    // New vertices are named in order.
    const Vertex after_u = std::max(named, op.u + 1);
    if (op.u > named || op.v > after_u || !state.allows(op)) continue;
    TraceState next = state;
    next.apply(op);
    trace.push_back(op);
    extend(trace, next, std::max(after_u, op.v + 1), changes - 1, all);
    trace.pop_back();
  }
}

}  // namespace

std::vector<Op> every_update(const Topology& now, const TraceRules& rules) {
  return every_op({now, {}, rules},
                  [](Kind kind) { return !is_query(kind) && !is_versioning(kind); });
}

std::vector<Op> every_query(const Topology& now, const TraceRules& rules) {
  TraceState state{now, {}, rules};
  std::vector<Op> ops = every_op(state, is_query);
  if (rules.roots != Roots::after_reroot || !rules.kinds.has(Role::roots) ||
      !rules.kinds.has(Role::turn))
    return ops;
  for (Vertex v = 0; v < now.vertex_count(); ++v) {
    state.apply(ops.emplace_back(Op{Kind::reroot, v}));
    for (Op& op : every_op(state, [](Kind kind) { return role(kind) == Role::roots; }))
      ops.push_back(std::move(op));
  }
  return ops;
}

Trace questions_about(const Op& update, const TraceRules& rules) {
  const Vertex other = vertex_arguments(update.kind) > 1 ? update.v : update.u;
  Trace questions;
  for (const Kind kind : rules.kinds.list()) {
    const std::size_t vertices = vertex_arguments(kind);
    if (!is_query(kind) || !signature(kind).in(signature(rules.start()).domain)) continue;
    questions.push_back({kind, vertices > 0 ? update.u : 0, vertices > 1 ? other : 0});
    if (vertices == 1 && other != update.u) questions.push_back({kind, other});
  }
  return questions;
}

Trace interrogated(Trace trace, const TraceRules& rules) {
  TraceState state{Topology(), {}, rules};
  for (const Op& op : trace) state.try_apply(op);
  for (Op& query : every_query(state.now, rules)) trace.push_back(std::move(query));
  return trace;
}

std::vector<Trace> edge_histories(std::size_t changes, const TraceRules& rules) {
  const Vertex n = std::min(Vertex(changes + 2), rules.max_vertices);
  std::vector<Trace> all;
  Trace start{{rules.start(), n}};
  extend(start, {Topology(n), {}, rules}, 0, changes, all);
  // Those on fewer vertices have longer paths, and fewer queries.
  sort_by(all, [](const Trace& trace) { return trace[0].u; });
  std::vector<Kind> dressing;
  for (const Kind kind : {rules.kinds.has(Kind::set) ? Kind::set : "add"_op, "set-map"_op}) {
    if (rules.kinds.has(kind)) dressing.push_back(kind);
  }
  for (Trace& trace : all) {
    for (const Kind kind : dressing) {
      for (Vertex v = trace[0].u; v-- > 0;)
        trace.insert(trace.begin() + 1, numbered({kind, v}, rules));
    }
  }
  return all;
}

SmallCases::SmallCases(const TraceRules& rules) : rules_(rules) {
  for (const std::size_t changes : {2U, 1U, 3U}) {
    for (Trace& trace : edge_histories(changes, rules)) opening_.push_back(std::move(trace));
  }
  for (Vertex n = 1; n <= std::min(rules.max_vertices, 7U); ++n) levels_.push_back({n, 0, 0.1 * n});
}

Trace SmallCases::next() {
  if (opening_.empty()) return interrogated(next_on_level(), rules_);
  Trace trace = std::move(opening_.front());
  opening_.pop_front();
  return interrogated(std::move(trace), rules_);
}

Trace SmallCases::next_on_level() {
  Level& level = levels_[level_];
  Trace trace{{rules_.start(), level.vertices}};
  TraceState state{Topology(level.vertices), {}, rules_};
  std::vector<std::size_t> widths;
  for (const std::size_t choice : choices_) {
    const std::vector<Op> options = every_update(state.now, rules_);
    if (options.empty()) break;
    widths.push_back(options.size());
    trace.push_back(options[choice]);
    state.try_apply(trace.back());
  }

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
