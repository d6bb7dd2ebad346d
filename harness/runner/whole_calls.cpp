// The runner's part in the calls that take many lines, and in a class's own checks.
#include <funseqset/detail/reach.hpp>

#include "../language/protocol.hpp"
#include "lockstep.hpp"
#include "whereabouts.hpp"

namespace funseqset::harness {
namespace {

class RefereesTruth final : public Truth {
 public:
  explicit RefereesTruth(Referee& referee) : referee_(referee), graph_(referee.graph()) {}

  [[nodiscard]] Vertex vertex_count() const override { return graph_.vertex_count(); }
  [[nodiscard]] std::vector<Pair> edges() const override { return graph_.copies(); }
  [[nodiscard]] std::int64_t value(Vertex v) const override {
    return referee_.world().notes.values[known(v)];
  }
  [[nodiscard]] bool connected(Vertex u, Vertex v) const override {
    const Vertices& label = graph_.components().label;
    return label[known(u)] == label[known(v)];
  }
  [[nodiscard]] Vertices tree(Vertex v) const override {
    return referee_.world().members(known(v));
  }
  [[nodiscard]] Vertices side(Vertex v, Vertex p) const override {
    if (!graph_.has_edge(known(v), known(p))) refuse("side needs an edge", v, p);
    if (!graph_.is_bridge(v, p)) return tree(v);
    Vertices all = graph_.reach(v, p);
    std::ranges::sort(all);
    return all;
  }
  [[nodiscard]] Vertices path(Vertex u, Vertex v) const override {
    if (!connected(u, v)) refuse("path needs two connected vertices", u, v);
    return graph_.path(u, v);
  }

 private:
  [[nodiscard]] Vertex known(Vertex v) const {
    if (v >= vertex_count())
      throw std::invalid_argument("Truth has no vertex " + std::to_string(v));
    return v;
  }
  [[noreturn]] static void refuse(const std::string& need, Vertex u, Vertex v) {
    throw std::invalid_argument("Truth::" + need + ", and was given " + std::to_string(u) +
                                " and " + std::to_string(v));
  }

  Referee& referee_;
  oracle::CachedGraph& graph_;
};

}  // namespace

bool Lockstep::waits(const Player& player) const {
  return marker_ && player.spec().kinds.has(*marker_);
}

void Lockstep::begin_batch(Kind marker) {
  if (marker == "at-once"_op && !untouched_) return;
  marker_ = marker;
  if (std::ranges::none_of(players_, [&](const Player& each) { return waits(each); }))
    marker_.reset();
}

// A failure is at the batch's last step, since a shorter batch may be right.
void Lockstep::end_batch() {
  if (!marker_) return;
  const Trace ops = std::exchange(batch_, {});
  const bool asks = marker_ == "batch-connected"_op;
  FUNSEQSET_REACH(marker_ == "at-once"_op && ops.size() > 65'536,
                  "runner: more than 65,536 edges are built at once");
  op_ = {*marker_};
  if (whereabouts) whereabouts->kind = *marker_;
  for (Player& player : players_) {
    std::size_t answers = 0;
    if (!waits(player)) continue;
    guarded(player, [&] { answers = player.play_batch(vertex_count(), *marker_, ops); });
    if (asks && answers != ops.size())
      fail(player, "wrong number of answers", std::to_string(ops.size()), std::to_string(answers));
  }
  marker_.reset();
  for (const Op& op : asks ? std::span(ops) : std::span<const Op>()) query(op_ = op);
  ask_own_checks(1 + ops.size());
}

void Lockstep::ask_own_checks(std::uint64_t steps) {
  unasked_ += steps;
  if (unasked_ < steps_between_checks(vertex_count())) return;
  // A comparison makes queries, and a link-cut tree may reroot to answer. So it waits while the
  // trace relies on a root, until the forest ends.
  const bool queries =
      options_.on_check || std::ranges::any_of(engines_, &EngineSpec::compares_itself);
  const Role last = role(op_.kind);
  if (queries && steps == 1 && (last == Role::turn || last == Role::roots || last == Role::tours))
    return;
  if (queries) announced_roots_.clear();
  unasked_ = 0;
  const RefereesTruth truth(*referee_);
  for (const Player& player : players_) {
    const EngineSpec& engine = player.spec();
    if (engine.checks_invariants || engine.compares_itself) {
      std::string why;
      guarded(player, [&] { why = player.current().own_objection(&truth); });
      if (!why.empty()) fail(player, "broken-invariant", "its own checks to hold", why);
    }
    if (options_.on_check) guarded(player, [&] { options_.on_check(player.current(), truth); });
  }
}

}  // namespace funseqset::harness
