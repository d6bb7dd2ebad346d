// The runner's part in drills: the lines of a trace that change no answer, and test our own
// engines.
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/versioned.hpp>
#include <new>

#include "../language/trace_writer.hpp"
#include "lockstep.hpp"

namespace funseqset::harness {
namespace {

/// Above this, building a second forest for each failure would take most of the time.
constexpr Vertex most_for_a_twin = 512;

/// How the version in which an update fails stands to the others.
enum class Victim : std::uint8_t { borrowing, settled, alone };

/// Whether the action threw what the fuse, set to `nth`, made it throw; nothing if it went on.
std::optional<bool> blown(Fuse& fuse, std::size_t nth, std::invocable auto action) {
  bool threw = true;
  fuse.remaining = nth;
  try {
    action();
    threw = false;
  } catch (const std::bad_alloc&) {
    if (fuse.remaining > 0) throw;
  } catch (const std::exception&) {  // whatever else it is, the update itself will meet it
    threw = fuse.remaining == 0;
  }
  const bool fired = std::exchange(fuse.remaining, 0) == 0;
  return threw == fired ? std::optional(threw) : std::nullopt;
}

bool works_again(Engine& emptied, Kind join) {
  for (const Op& op : {Op{"add-vertex"_op}, Op{"add-vertex"_op}, Op{join, 0, 1}}) emptied.apply(op);
  return emptied.apply({Kind::connected, 0, 1}) == Answer(true) &&
         emptied.apply({Kind::size, 0}) == Answer(Wide{2});
}

}  // namespace

void Lockstep::drill(const Op& op) {
  ++tally_.drills;
  if (op.kind == "engine"_op) {
    choose_engine(op.name);
  } else if (role(op.kind) == Role::gather) {
    begin_batch(op.kind);
  } else if (op.kind == "fail-allocation"_op || op.kind == "fail-combine"_op) {
    fuse_ = op.kind == "fail-combine"_op ? &combine_fuse : &allocation_fuse;
    fuse_length_ = std::size_t(op.value);
  } else if (op.kind == "fail-edge"_op) {
    outage_.emplace_back(op.u, op.v);
  } else {
    ask_other_calls(op);
  }
}

void Lockstep::choose_engine(const std::string& name) {
  if (!options_.engine_named) return;
  if (!untouched_) throw InputError("'engine' must come before the first update");
  const EngineSpec engine = options_.engine_named(name);
  const Op start{graph_ ? "graph"_op : Kind::vertices, vertex_count()};
  if (!has(engine, start.kind)) throw lacking(engine, start.kind);
  for (const Player& player : players_) tally_.lacking.erase(player.spec().name);
  players_.clear();
  play(players_.emplace_back(engine), start);
}

void Lockstep::ask_other_calls(const Op& op) {
  oracle::CachedGraph& graph = referee_->graph();
  std::erase_if(outage_, [&](const Pair& ends) {  // a load may have lost vertices
    return std::max(ends.first, ends.second) >= vertex_count();
  });
  Drill asked{.kind = op.kind,
              .question = {vertex_count(), op.u, op.v, op.u, std::uint32_t(op.value),
                           op.kind == "list-all"_op},
              .truth = referee_->world(),
              .oracle = [&]() -> const oracle::Oracle& { return referee_->oracle(); },
              .outage = op.kind == "islands"_op ? std::exchange(outage_, {}) : std::vector<Pair>()};
  if (!graph_) {
    const bool towards = op.u != op.v && graph.connected(op.u, op.v);
    const Vertices near = towards ? graph.path(op.u, op.v) : graph.reach(op.u, op.u);
    if (near.size() > 1) asked.question.p = near[1];
    std::optional<Answer> tour = referee_->answer({Kind::tour, op.u});
    if (!tour) tour = referee_->second_answer({Kind::tour, op.u});
    if (tour) asked.tour = std::get<Tour>(*std::move(tour));
  }
  for (const Player& player : players_) {
    if (out_of_step_.contains(player.spec().name)) continue;
    oracle::Findings findings;
    guarded(player, [&] { referee_->consult([&] { findings = player.current().drill(asked); }); });
    require(player, "a call differs from the oracle", findings);
  }
}

// It fails in copies, so the trace goes on as if nothing had happened.
void Lockstep::fail_part_way(const Player& player, const Op& op) {
  const EngineSpec& spec = player.spec();
  const Kind join = graph_ ? "add-edge"_op : Kind::link;
  if (!player.current().is_empty()) return;  // it is not ours
  std::vector<Victim> victims{Victim::borrowing};
  if (spec.kinds.has(Role::grow)) victims.push_back(Victim::settled);
  Trace joins;
  if (spec.build && vertex_count() <= most_for_a_twin) {
    victims.push_back(Victim::alone);
    for (const oracle::Bundle& each : referee_->graph().bundles())
      joins.push_back({join, each.ends.first, each.ends.second, each.weight});
  }

  for (const Victim kind : victims) {
    const std::ptrdiff_t before = live_blocks;
    std::unique_ptr<Engine> victim =
        kind == Victim::alone ? spec.build(vertex_count(), joins) : player.current().clone();
    for (std::uint32_t i = 0; kind == Victim::settled && i <= detail::loan_updates; ++i)
      victim->apply({"add-vertex"_op});
    const std::optional<bool> threw = blown(*fuse_, fuse_length_, [&] { victim->apply(op); });
    if (!threw) fail(player, "a failure was swallowed", "an exception", "none");
    tally_.failures += *threw ? 1U : 0U;

    if (*threw && !*victim->is_empty()) {  // it failed before it was moved
      const Inspection seen = victim->inspect().value();
      require(player, "a failed update left it half changed",
              kind == Victim::borrowing ? referee_->compare(seen) : seen.findings);
      continue;
    }
    FUNSEQSET_REACH(*threw && fuse_ == &combine_fuse && kind == Victim::alone && fuse_length_ > 9,
                    "runner: a combine throws part way through an update in place");
    FUNSEQSET_REACH(
        *threw && fuse_ == &allocation_fuse && kind == Victim::settled && fuse_length_ > 3,
        "runner: an allocation fails part way through an update of shared blocks");
    if (*threw && spec.kinds.has(Role::grow) && !works_again(*victim, join))
      fail(player, "unusable after a failure", "a forest of two vertices", "something else");
    victim.reset();
    if (live_blocks > before && !spec.lazy)
      fail(player, "leak after a failure", "0 blocks", std::to_string(live_blocks - before));
  }
}

}  // namespace funseqset::harness
