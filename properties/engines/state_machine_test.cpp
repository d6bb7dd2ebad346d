// RapidCheck's state machine over a pool of live versions, on every engine.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include "harness/engines/engines.hpp"
#include "harness/generate/trace_state.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"
#include "properties/below.hpp"

namespace funseqset::properties::state_machine_test {
namespace {

using namespace harness;

struct System {
  Lockstep lockstep;
  Trace trace;

  void step(const Op& op) {
    trace.push_back(op);
    if (const auto failure = lockstep.step(op)) RC_FAIL('\n' + reproducer(failure->text(), trace));
  }
};

class Step : public rc::state::Command<TraceState, System> {
 public:
  explicit Step(const TraceState& state) {
    const Topology& now = state.now;
    const std::vector<Kind> kinds = state.rules.kinds.list();
    const std::vector<Kind> edge_changes =
        (state.rules.kinds & KindSet::where([](const Signature& row) {
           return changes_edges(row.kind);
         })).list();
    op_.kind = below(2) == 0 ? edge_changes[below(3U) / 2] : kinds[below(kinds.size())];
    for_each_vertex(op_, [&](Vertex& v) { v = below(now.vertex_count()); });
    if (signature(op_.kind).need >= Need::edge && below(8) != 0) {
      const Pair ends{op_.u, op_.v};
      std::tie(op_.u, op_.v) = now.edge_count() > 0 ? now.edge(below(now.edge_count()))
                                                    : now.edge_near(ends).value_or(ends);
      if (signature(op_.kind).need != Need::edge) op_.v = now.root(op_.v);
      if (below(2) == 0) std::swap(op_.u, op_.v);
    }
    for (const Argument& each : signature(op_.kind).arguments()) {
      if (each.is_number()) op_.*number_slots[each.slot] = *rc::gen::arbitrary<std::int64_t>();
    }
    state.rules.fit_numbers(op_);
    if (is_versioning(op_.kind)) op_.name = std::string(1, char('a' + below(4)));
  }

  void checkPreconditions(const TraceState& state) const override {
    RC_PRE(std::max(op_.u, op_.v) < state.now.vertex_count());
    RC_PRE(changes_edges(op_.kind) || state.allows(op_));
  }
  void apply(TraceState& state) const override { state.try_apply(op_); }
  void run(const TraceState& /*state*/, System& system) const override { system.step(op_); }
  void show(std::ostream& out) const override { out << to_text(op_); }

 private:
  Op op_;
};

void follow_the_oracle(std::vector<EngineSpec> engines, const TraceRules& rules) {
  const Vertex n = 1 + below(16U);
  System system{Lockstep(std::move(engines)), {}};
  system.step({rules.start(), n});
  rc::state::check(TraceState{Topology(n), {}, rules}, system,
                   rc::state::gen::execOneOfWithArgs<Step>());
  RC_ASSERT(system.lockstep.tally().full_checks == system.trace.size());
}

RC_GTEST_PROP(StateMachine, ForestAndPaperForestFollowTheOracleOnEveryVersion, ()) {
  follow_the_oracle(basic_engines(), {});
}
RC_GTEST_PROP(StateMachine, PathsFollowTheOracleOnEveryVersion, ()) {
  follow_the_oracle(path_engines(), {.kinds = KindSet::of(Domain::forests)});
}
RC_GTEST_PROP(StateMachine, FoldsFollowTheOracleOnEveryVersion, ()) {
  follow_the_oracle(fold_engines(), {.kinds = folds_engine().kinds - KindSet::markers()});
}
RC_GTEST_PROP(StateMachine, GraphsFollowTheOracleOnEveryVersion, ()) {
  follow_the_oracle(graph_engines(), {.kinds = KindSet::of(Domain::graphs)});
}

}  // namespace
}  // namespace funseqset::properties::state_machine_test
