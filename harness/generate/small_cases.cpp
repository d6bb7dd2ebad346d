#include "small_cases.hpp"

#include <algorithm>

namespace funseqset::harness {
namespace {

/// Unlike for unlike vertices, and of both signs, so that a fold shows what went into it.
Op numbered(Op op, const Demands& demands) {
  const std::int64_t bit = std::int64_t{1} << ((op.u + (3 * op.v)) % 24);
  const bool negative = op.u % 3 == 1 && demands.min_value < 0;
  op.value = role(op.kind) == Role::remap ? 2 + op.u : (negative ? -bit : bit);
  op.second = signature(op.kind).count - vertex_arguments(op.kind) > 1 ? 3 + (5 * op.u) : 0;
  if (signature(op.kind).count == vertex_arguments(op.kind)) op.value = 0;
  demands.fit_numbers(op);
  return op;
}

void add_every(Kind kind, const SketchBook& book, std::vector<Op>& ops) {
  const Vertex n = book.now.vertex_count();
  const Signature& row = signature(kind);
  std::size_t tuples = 1;
  for (std::size_t i = 0; i < row.vertices; ++i) tuples *= n;
  for (std::size_t tuple = 0; tuple < tuples; ++tuple) {
    Op op{kind};
    std::size_t place = tuples;
    for_each_vertex(op, [&](Vertex& v) { v = Vertex(tuple / (place /= n) % n); });
    op = numbered(op, book.demands);
    if (!book.allows(op) && !book.ignores(op)) continue;
    if (row.count == 0 || row.arguments().back().type != Argument::Type::steps) {
      ops.push_back(op);
      continue;
    }
    const std::int64_t past_the_end = std::ssize(book.now.path(op.u, op.v));
    for (op.value = 0; op.value <= past_the_end; ++op.value) ops.push_back(op);
  }
}

std::vector<Op> every_op(const SketchBook& book, std::predicate<Kind> auto wanted) {
  std::vector<Op> ops;
  for (const Kind kind :
       (book.demands.kinds & KindSet::of(signature(book.demands.start()).domain)).list()) {
    if (wanted(kind)) add_every(kind, book, ops);
  }
  return ops;
}

void extend(Trace& trace, const SketchBook& book, Vertex named, std::size_t changes,
            std::vector<Trace>& all) {
  if (changes == 0) {
    all.push_back(trace);
    all.back()[0].u = named;
    return;
  }
  for (const Op& op : every_op(book, changes_edges)) {
    // New vertices are named in order.
    const Vertex after_u = std::max(named, op.u + 1);
    if (op.u > named || op.v > after_u || !book.allows(op)) continue;
    SketchBook next = book;
    next.apply(op);
    trace.push_back(op);
    extend(trace, next, std::max(after_u, op.v + 1), changes - 1, all);
    trace.pop_back();
  }
}

}  // namespace

std::vector<Op> every_update(const Sketch& now, const Demands& demands) {
  return every_op({now, {}, demands},
                  [](Kind kind) { return !is_query(kind) && !is_versioning(kind); });
}

std::vector<Op> every_query(const Sketch& now, const Demands& demands) {
  SketchBook book{now, {}, demands};
  std::vector<Op> ops = every_op(book, is_query);
  if (demands.roots != Roots::after_reroot || !demands.kinds.has(Role::roots) ||
      !demands.kinds.has(Role::turn))
    return ops;
  for (Vertex v = 0; v < now.vertex_count(); ++v) {
    book.apply(ops.emplace_back(Op{Kind::reroot, v}));
    for (Op& op : every_op(book, [](Kind kind) { return role(kind) == Role::roots; }))
      ops.push_back(std::move(op));
  }
  return ops;
}

Trace interrogated(Trace trace, const Demands& demands) {
  SketchBook book{Sketch(), {}, demands};
  for (const Op& op : trace) book.try_apply(op);
  for (Op& query : every_query(book.now, demands)) trace.push_back(std::move(query));
  return trace;
}

std::vector<Trace> edge_histories(std::size_t changes, const Demands& demands) {
  const Vertex n = std::min(Vertex(changes + 2), demands.max_vertices);
  std::vector<Trace> all;
  Trace start{{demands.start(), n}};
  extend(start, {Sketch(n), {}, demands}, 0, changes, all);
  // Those on fewer vertices have longer paths, and fewer queries.
  sort_by(all, [](const Trace& trace) { return trace[0].u; });
  std::vector<Kind> dressing;
  for (const Kind kind : {demands.kinds.has(Kind::set) ? Kind::set : "add"_op, "set-map"_op}) {
    if (demands.kinds.has(kind)) dressing.push_back(kind);
  }
  for (Trace& trace : all) {
    for (const Kind kind : dressing) {
      for (Vertex v = trace[0].u; v-- > 0;)
        trace.insert(trace.begin() + 1, numbered({kind, v}, demands));
    }
  }
  return all;
}

SmallCases::SmallCases(const Demands& demands) : demands_(demands) {
  for (const std::size_t changes : {2U, 1U, 3U}) {
    for (Trace& trace : edge_histories(changes, demands)) opening_.push_back(std::move(trace));
  }
  for (Vertex n = 1; n <= std::min(demands.max_vertices, 7U); ++n)
    levels_.push_back({n, 0, 0.1 * n});
}

Trace SmallCases::next() {
  if (opening_.empty()) return interrogated(next_on_level(), demands_);
  Trace trace = std::move(opening_.front());
  opening_.pop_front();
  return interrogated(std::move(trace), demands_);
}

Trace SmallCases::next_on_level() {
  Level& level = levels_[level_];
  Trace trace{{demands_.start(), level.vertices}};
  SketchBook book{Sketch(level.vertices), {}, demands_};
  std::vector<std::size_t> widths;
  for (const std::size_t choice : choices_) {
    const std::vector<Op> options = every_update(book.now, demands_);
    if (options.empty()) break;
    widths.push_back(options.size());
    trace.push_back(options[choice]);
    book.try_apply(trace.back());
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
