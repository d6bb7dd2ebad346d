#include "tools/check/search/bans.hpp"

namespace funseqset::harness {
namespace {

void add_skip_rule(Subject& subject, const SkipRule& more) {
  subject.skip_rule = [old = subject.skip_rule, more](const TraceState& state, const Op& op) {
    return more(state, op) || (old && old(state, op));
  };
}

Vertex degree(const Topology& now, Vertex v) {
  Vertex count = 0;
  for (Vertex other = 0; other < now.vertex_count(); ++other)
    count += now.has_edge(v, other) ? 1U : 0U;
  return count;
}

/// What can be unusual about one step, the rarest first.
const std::vector<SkipRule>& traits() {
  static const std::vector<SkipRule> all{
      [](const TraceState& state, const Op& op) { return state.rejection(op).has_value(); },
      [](const TraceState& /*state*/, const Op& op) {
        return vertex_arguments(op.kind) > 1 && op.u == op.v;
      },
      [](const TraceState& /*state*/, const Op& op) { return op.value < 0; },
      [](const TraceState& state, const Op& op) {
        return role(op.kind) == Role::join && state.now.has_edge(op.u, op.v);
      },
      [](const TraceState& state, const Op& op) {
        return signature(op.kind).need == Need::edge && !state.now.made.contains({op.u, op.v});
      },
      [](const TraceState& state, const Op& op) {
        return role(op.kind) == Role::join &&
               state.now.made.count({op.u, op.v}) + state.now.made.count({op.v, op.u}) > 0;
      },
      [](const TraceState& /*state*/, const Op& op) {
        return vertex_arguments(op.kind) > 1 && op.u > op.v;
      },
      [](const TraceState& state, const Op& op) {
        return role(op.kind) == Role::join && degree(state.now, op.u) > 0;
      },
  };
  return all;
}

/// Bans of what is large in the trace.
void add_limits(const Trace& trace, std::vector<Ban>& bans) {
  const Vertex count = trace[0].u;
  if (count >= 5) {
    Topology joined(count + Vertex(trace.size()));
    Vertex most = 0;
    for (const Op& op : trace) {
      if (role(op.kind) != Role::join) continue;
      joined.add_edge(op.u, op.v);
      most = std::max({most, degree(joined, op.u), degree(joined, op.v)});
    }
    const SkipRule crowded = [=](const TraceState& state, const Op& op) {
      return role(op.kind) == Role::join &&
             std::max(degree(state.now, op.u), degree(state.now, op.v)) + 1 >= most;
    };
    if (2 * most > count && most >= 4)
      bans.emplace_back([=](Subject& subject) { add_skip_rule(subject, crowded); });
    if (count >= 8)
      bans.emplace_back([=](Subject& subject) { subject.options.rules.max_vertices = count - 1; });
  }
  Wide largest = 0;
  for (const Op& op : trace) largest = std::max({largest, Wide{op.value}, -Wide{op.value}});
  if (largest < 100) return;
  bans.emplace_back([=](Subject& subject) {
    TraceRules& rules = subject.options.rules;
    const auto most = std::int64_t(std::max<Wide>(1, largest / 2 / rules.max_vertices));
    rules.max_value = std::clamp(most, rules.min_value, rules.max_value);
    rules.min_value = std::clamp(-most, rules.min_value, rules.max_value);
  });
}

}  // namespace

std::vector<Ban> narrow_bans(const TraceRules& rules, const Trace& trace) {
  std::vector<Ban> bans;
  add_limits(trace, bans);
  for (const SkipRule& trait : traits()) {
    KindSet kinds;
    repaired(trace, rules, [&](const TraceState& state, const Op& op) {
      if (!is_start(op.kind) && trait(state, op)) kinds.add(op.kind);
      return false;
    });
    for (const Kind kind : kinds.list()) {
      const SkipRule skip_rule = [kind, &trait](const TraceState& state, const Op& op) {
        return op.kind == kind && trait(state, op);
      };
      bans.emplace_back([=](Subject& target) { add_skip_rule(target, skip_rule); });
    }
  }
  return bans;
}

Ban ban_of(Kind kind) {
  return [=](Subject& subject) {
    subject.options.rules.kinds.remove(kind);
    add_skip_rule(subject,
                  [=](const TraceState& /*state*/, const Op& op) { return op.kind == kind; });
  };
}

Kind culprit(const TraceRules& rules, const Trace& trace,
             const std::function<bool(const TraceRules&)>& fails_with_queries_of) {
  const Kind last = trace.back().kind;
  if (!is_query(last)) return last;
  // Every query builds on links and values, so one that is wrong on these alone is itself at fault.
  const auto further = [](const Op& op) {
    return !is_query(op.kind) && !is_start(op.kind) && role(op.kind) != Role::join &&
           op.kind != Kind::set && op.kind != Kind::save;
  };
  const auto update = std::find_if(trace.rbegin(), trace.rend(), further);
  if (update == trace.rend())
    return last == Kind::connected && trace.size() > 2 ? trace[trace.size() - 2].kind : last;
  TraceRules others = rules;
  others.kinds.remove(last);
  const bool alone = std::ranges::none_of(others.kinds.list(),
                                          [&](Kind kind) { return role(kind) == role(last); });
  return alone || trace[0].u > 16 || fails_with_queries_of(others) ? update->kind : last;
}

}  // namespace funseqset::harness
