// Getting past a known fault. Whatever is unusual about a shrunk input is needed for its fault, or
// the shrinker would have taken it out. So one such thing is banned: the narrowest without which
// inputs of the same operations pass. A fault that is found after that is another fault.
#pragma once

#include "tools/check/search/subject.hpp"

namespace funseqset::harness {

using Ban = std::function<void(Subject&)>;

/// Of each thing that is unusual about these operations, the narrowest first.
std::vector<Ban> narrow_bans(const TraceRules& rules, const Trace& trace);
Ban ban_of(Kind kind);

/// The query, if the others are right after the same updates; or else the last update.
Kind culprit(const TraceRules& rules, const Trace& trace,
             const std::function<bool(const TraceRules&)>& fails_with_queries_of);

/// Narrows what the subject is sent, as little as will do, so that it does not meet this fault
/// again. False if nothing is left to test.
template <InputKind K>
bool steer_clear(K& subject, const Finding<typename K::Input>& found) {
  const Trace trace = subject.operations(found.input);
  const TraceRules& rules = subject.options.rules;
  if (trace.size() < 2 || starts_of(trace).size() > 1 || found.failures < found.runs) return false;
  for (const Ban& ban : narrow_bans(rules, trace)) {
    K guess = subject;
    ban(guess);
    TraceRules& narrow = guess.options.rules;
    narrow.kinds = rules.kinds & (kinds_in(trace) | KindSet{Kind::link, "add-edge"_op});
    // Other faults that need a larger forest must not spoil the test.
    narrow.max_vertices = std::min(narrow.max_vertices, trace[0].u < 8 ? trace[0].u + 1 : 3);
    if constexpr (K::joins) {
      const bool same = narrow.max_value == rules.max_value && narrow.min_value == rules.min_value;
      if (same && guess.fails_renumbered(found.input)) continue;
    }
    if (!passes_briefly(guess)) continue;
    ban(subject);
    return true;
  }
  const Kind kind = culprit(rules, trace, [&](const TraceRules& others) {
    return fails(subject, subject.questioned(found.input, others));
  });
  if (role(kind) == Role::join || is_start(kind) || !rules.kinds.has(kind)) return false;
  ban_of(kind)(subject);
  return std::ranges::any_of(rules.kinds.list(), is_query);
}

}  // namespace funseqset::harness
