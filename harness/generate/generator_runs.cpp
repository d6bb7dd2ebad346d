// Long runs of one operation, and the markers that make a run one call.
#include <algorithm>

#include "generator.hpp"

namespace funseqset::harness {

/// Repeats an operation many times, so that whatever it counts grows large.
void Generator::follow_up_with_run(const Op& op) {
  const bool dear = is_query(op.kind) && (drills_ || rarity(signature(op.kind)) > 0);
  if (runs_left_ == 0 || is_drill(op.kind) || dear || !script_.empty() ||
      !random_.one_in(1 + (recipe_.operations / 8)))
    return;
  const std::uint64_t length = runs_left_-- > 1 ? 1 + random_.below(recipe_.run) : recipe_.run;
  if (op.kind == "add-edge"_op && drills_ && (length > 1000 || !random_.one_in(4))) {
    const Op removal{part_, op.u, op.v};
    queue_.insert(queue_.end(), length, op);
    for (const std::uint64_t removals : {std::uint64_t{2}, random_.below(2U) * length}) {
      queue_.insert(queue_.end(), removals, removal);
      queue_.insert(queue_.end(), {{"is-bridge"_op, op.u, op.v}, {"ask-all"_op, op.u, op.v}});
    }
  } else if (changes_edges(op.kind) && !(drills_ && random_.one_in(2))) {
    start_wave(length);
  } else if (is_versioning(op.kind) && length <= 1000) {
    for (std::uint64_t i = std::min<std::uint64_t>(length, 200); i > 0; --i)
      script_.insert(script_.end(), {Kind::save, random_.one_in(2) ? join_ : part_});
  } else if (length <= 1000 || is_query(op.kind)) {
    script_.assign(length, op.kind);
  }
  uncounted_ += script_.size();
}

/// Links that many edges, cuts as many, asks about those that it cut, and links them again.
void Generator::start_wave(std::uint64_t length) {
  const KindSet& kinds = recipe_.rules.kinds;
  const std::uint64_t joins = std::min(length, missing());
  const std::uint64_t edges = network_ ? recipe_.vertices : state_.now.edge_count() + joins;
  const std::uint64_t parts = kinds.has(part_) ? std::min(length, edges) : 0;
  const std::uint64_t asked = random_.one_in(2) ? parts : random_.below(1 + (parts / 8));
  script_.insert(script_.end(), parts, join_);
  script_.insert(script_.end(), kinds.has(Kind::connected) ? asked : 0, Kind::connected);
  script_.insert(script_.end(), parts, part_);
  script_.insert(script_.end(), joins, join_);
}

/// For a line of that kind, which is about to be applied. Now and then one batch follows another.
void Generator::choose_marker(Kind kind) {
  if (batch_odds_ == 0 || !(changes_edges(kind) || kind == Kind::connected)) return;
  if (state_.in_batch(kind) ? building_ || !random_.one_in(8 + (4 * recipe_.run))
                            : !random_.one_in(batch_odds_))
    return;
  for (const Kind marker : {"at-once"_op, "batch-link"_op, "batch-cut"_op, "batch-connected"_op}) {
    if (!recipe_.rules.kinds.has(marker) || !gathers(marker, kind) || !state_.allows({marker}))
      continue;
    if (marker == "at-once"_op && random_.one_in(2)) continue;
    return state_.apply(marker_.emplace(Op{marker}));
  }
}

}  // namespace funseqset::harness
