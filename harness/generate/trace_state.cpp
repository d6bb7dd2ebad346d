#include "trace_state.hpp"

#include <algorithm>

#include "../language/versions.hpp"

namespace funseqset::harness {

bool TraceState::suits_roots(const Op& op) const {
  const Signature& row = signature(op.kind);
  if (rules.roots == Roots::after_reroot && row.role == Role::roots) {
    return anchor && now.connected(*anchor, op.u);
  }
  if (rules.roots != Roots::rooted) return true;
  if (row.need == Need::two_trees) return now.parent(op.u) == op.u;
  return !names_child_first(op.kind) || op.u == op.v || now.parent(op.v) != op.u;
}

bool TraceState::allows(const Op& op) const {
  const Role what = role(op.kind);
  if (what == Role::restore || what == Role::forget) return saved.contains(op.name);
  if (op.kind == "at-once"_op) return untouched;
  if (what == Role::grow) return now.vertex_count() < rules.max_vertices;
  if (!holds(
          op, [&] { return now.has_edge(op.u, op.v); }, [&] { return now.connected(op.u, op.v); }))
    return false;
  if (what == Role::join && rules.simple && (op.u == op.v || now.has_edge(op.u, op.v)))
    return false;
  if (what == Role::increase) {
    const auto [least, most] = room(op);
    if (op.value < least || op.value > most) return false;
  }
  return suits_roots(op);
}

std::optional<Rejection> TraceState::rejection(const Op& op) const {
  if (!changes_edges(op.kind)) return std::nullopt;
  const bool edge = now.has_edge(op.u, op.v);
  if (role(op.kind) == Role::part) return edge ? std::nullopt : std::optional(Rejection::non_edge);
  if (signature(op.kind).need != Need::two_trees || !now.connected(op.u, op.v)) return std::nullopt;
  if (op.u == op.v) return Rejection::loop;
  return edge ? Rejection::duplicate : Rejection::cycle;
}

bool TraceState::ignores(const Op& op) const {
  const std::optional<Rejection> why = rejection(op);
  return why && rules.rejected.has(*why) && suits_roots(op) && !in_batch(op.kind);
}

Vertices TraceState::reached(const Op& op) const {
  const Need need = signature(op.kind).need;
  if (need == Need::nothing) return {op.u};
  return need == Need::edge ? now.side(op.u, op.v) : now.path(op.u, op.v);
}

std::pair<Wide, Wide> TraceState::room(const Op& op) const {
  // Values start at 0, whatever the range.
  const TraceRules totals = rules.any_total ? TraceRules() : rules;
  const Wide floor = std::min<std::int64_t>(totals.min_value, 0);
  const Wide ceiling = std::max<std::int64_t>(totals.max_value, 0);
  Wide least = rules.min_value;
  Wide most = rules.max_value;
  for (const Vertex v : reached(op)) {
    least = std::max(least, floor - now.value(v));
    most = std::min(most, ceiling - now.value(v));
  }
  return {least, most};
}

void TraceState::keep_stack(const Op& op) {
  if (op.kind != Kind::load) std::erase(stack, op.name);
  if (op.kind == Kind::save) stack.push_back(op.name);
  for (; op.kind == Kind::load && stack.back() != op.name; stack.pop_back())
    saved.erase(stack.back());
}

void TraceState::apply(const Op& op) {
  const Signature& row = signature(op.kind);
  if (row.role != Role::roots) anchor = row.role == Role::turn ? std::optional(op.u) : std::nullopt;
  if (!in_batch(op.kind)) batch = row.role == Role::gather ? std::optional(op.kind) : std::nullopt;
  untouched = row.role == Role::start || (untouched && (is_query(op.kind) || is_drill(op.kind)));
  const bool graph = row.domain == Domain::graphs;
  if (row.role == Role::start) {
    now = Topology(op.u);
    saved.clear();
    stack.clear();
  }
  if (row.role == Role::grow) now.add_vertex();
  if (row.role == Role::join) graph ? now.add_edge(op.u, op.v) : now.link(op.u, op.v);
  if (row.role == Role::part) graph ? now.remove_edge(op.u, op.v) : now.cut(op.u, op.v);
  if (row.role == Role::strip) now.isolate(op.u);
  if (row.role == Role::turn && rules.roots == Roots::rooted) now.reroot(op.u);
  if (is_versioning(op.kind)) apply_versioning(op, saved, now);
  if (is_versioning(op.kind) && rules.rollback) keep_stack(op);
  if (!changes_values(op.kind)) return;
  for (const Vertex v : reached(op)) {
    now.set_value(v, op.value + (row.role == Role::increase ? now.value(v) : 0));
  }
}

void TraceState::pass_over(const Op& op) {
  anchor.reset();
  if (!in_batch(op.kind)) batch.reset();
  untouched = untouched && is_query(op.kind);
}

void TraceState::note_made(const Op& op) {
  if (role(op.kind) != Role::join) return;
  now.made.erase({op.v, op.u});
  now.made.emplace(op.u, op.v);
}

bool TraceState::try_apply(const Op& op) {
  if (!allows(op)) {
    pass_over(op);
    return false;
  }
  apply(op);
  return true;
}

Trace repaired(const Trace& trace, const TraceRules& rules, const SkipRule& skip_rule) {
  Trace kept;
  TraceState state{.now = Topology(), .saved = {}, .rules = rules};
  for (const Op& op : trace) {
    bool known = !kept.empty() || is_start(op.kind);
    for_each_vertex(op, [&](Vertex v) { known = known && v < state.now.vertex_count(); });
    if (!known) continue;
    const bool allowed = state.allows(op);
    if ((!allowed && !state.ignores(op)) || (skip_rule && skip_rule(state, op))) continue;
    allowed ? state.apply(op) : state.pass_over(op);
    if (skip_rule && allowed) state.note_made(op);
    kept.push_back(op);
    kept.back().expected.reset();
  }
  return kept;
}

}  // namespace funseqset::harness
