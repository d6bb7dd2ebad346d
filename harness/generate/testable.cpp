#include "testable.hpp"

#include <algorithm>

#include "../language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

std::string join_word(const TraceRules& rules) {
  return rules.start() == Kind::vertices ? "link" : "add-edge";
}

/// What the rules lack for its answer ever to tell anything; empty if nothing.
std::string needed_to_vary(Kind query, const TraceRules& rules) {
  const Role reads = role(query);
  const KindSet& kinds = rules.kinds;
  if (reads < Role::values) {
    const bool counts_vertices = vertex_arguments(query) == 0 && kinds.has(Role::grow);
    return kinds.has(Role::join) || counts_vertices ? "" : join_word(rules);
  }
  if (reads != Role::maps && rules.min_value == 0 && rules.max_value == 0)
    return "a value other than 0";
  if (reads == Role::weights && kinds.has(Role::join)) return "";
  const std::vector<Kind> feeders =
      KindSet::where([&](const Signature& each) { return feeds(each.role, reads); }).list();
  const bool fed = std::ranges::any_of(feeders, [&](Kind kind) { return kinds.has(kind); });
  return fed ? "" : std::string(signature(feeders[0]).word);
}

}  // namespace

std::string needed_to_send(Kind kind, const TraceRules& rules) {
  const Signature& row = signature(kind);
  const KindSet& kinds = rules.kinds;
  if (is_versioning(kind) && !kinds.has(Kind::save)) return "save";
  if (kind == "batch-connected"_op && !kinds.has(Kind::connected)) return "connected";
  if (kind == "batch-cut"_op && !kinds.has(Role::part))
    return rules.start() == Kind::vertices ? "cut" : "remove-edge";
  if ((row.role == Role::strip || (row.role == Role::gather && kind != "batch-connected"_op)) &&
      !kinds.has(Role::join))
    return join_word(rules);
  const bool sent_anyway = row.role == Role::part && rules.rejected.has(Rejection::non_edge);
  if ((row.need == Need::edge || row.need == Need::long_path) && !kinds.has(Role::join) &&
      !sent_anyway)
    return join_word(rules);
  if (row.role == Role::roots && rules.roots == Roots::after_reroot && !kinds.has(Role::turn))
    return "reroot, or --rooted";
  return "";
}

std::vector<std::string> idle_queries(const TraceRules& rules) {
  std::vector<std::string> idle;
  for (const Kind kind : rules.kinds.list()) {
    const std::string missing = is_query(kind) ? needed_to_vary(kind, rules) : "";
    if (!missing.empty())
      idle.push_back(quote(signature(kind).word) + " can never vary without " + missing);
  }
  return idle;
}

void require_testable(const TraceRules& rules) {
  const std::vector<Kind> kinds = rules.kinds.list();
  const auto queries = std::size_t(std::ranges::count_if(kinds, is_query));
  if (queries == 0) throw InputError("--ops needs a query, or no answer could be checked");
  for (const Kind kind : kinds) {
    if (const std::string missing = needed_to_send(kind, rules); !missing.empty()) {
      throw InputError("--ops: " + quote(signature(kind).word) + " can never be sent without " +
                       missing);
    }
  }
  if (const std::vector<std::string> idle = idle_queries(rules); idle.size() == queries) {
    throw InputError("--ops: " + idle[0] + ", so nothing would be tested");
  }
}

KindSet usable(KindSet offered, Roots roots) {
  TraceRules rules{.kinds = offered, .rejected = false, .roots = roots};
  offered = rules.kinds =
      offered & (KindSet::of(signature(rules.start()).domain) | KindSet::markers());
  for (const Kind kind : offered.list()) {
    if (!needed_to_send(kind, rules).empty()) offered.remove(kind);
  }
  return offered;
}

}  // namespace funseqset::harness
