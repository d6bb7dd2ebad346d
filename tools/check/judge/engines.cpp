#include "tools/check/judge/engines.hpp"

#include "harness/engines/engines.hpp"
#include "tools/check/judge/generate/cases.hpp"

namespace funseqset::harness {
namespace {

/// Versions without values are smaller.
EngineSpec smallest_with(const Format& format, const KindSet& needs) {
  const EngineSpec bare = bare_engine();
  return bare.kinds.includes(needs) ? bare : engine_for(format.start(), needs);
}

}  // namespace

EngineSpec answering_engine(const Format& format) {
  if (suits_fixed_tree(format)) return fixed_tree_engine();
  KindSet needs = CasePlayer::needs(format, Aim::output);
  // Our own engines would walk a path or a side.
  const auto walks = [](const Signature& row) {
    return spans_path(row.kind) || changes_side(row.kind);
  };
  if ((needs & KindSet::where(walks)) == KindSet()) return smallest_with(format, needs);
  // The reference notices an overflow only if it keeps the least and the greatest.
  const TraceRules rules = rules_of(format);
  const Wide largest = std::max(-Wide{rules.min_value}, Wide{rules.max_value});
  if (needs.has(Role::increase) && largest > safe_value) needs.add("min"_op);
  return reference_for(needs);
}

Play checking_engine(const Format& format) {
  if (suits_fixed_tree(format)) return playing(fixed_tree_engine());
  if (format.is_graph() && !format.kinds().has(Kind::save)) return {};
  return playing(smallest_with(format, CasePlayer::needs(format, Aim::validity)));
}

}  // namespace funseqset::harness
