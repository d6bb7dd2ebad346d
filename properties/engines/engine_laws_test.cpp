// Laws that every engine obeys. Each is a trace whose expected answers come from the law, run
// through the lockstep runner, so a breach prints a trace that `funseqset verify` replays.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <numeric>

#include "harness/engines/engines.hpp"
#include "harness/generate/small_cases.hpp"
#include "harness/generate/trace_state.hpp"
#include "harness/shrink/reproducer.hpp"
#include "properties/below.hpp"
#include "properties/support/generated.hpp"

namespace funseqset::properties::engine_laws_test {
namespace {

using namespace harness;
using enum Kind;

/// A trace being written, with the default engine's answers to hand.
class Script {
 public:
  Script() {
    // A history ends by taking its tree apart, so a law starts from some earlier point.
    Trace history = any_history_of({{}, {}, {.kinds = {link, cut, reroot, set}}}, 15).trace();
    history.resize(history.size() - below(history.size()));
    for (const Op& op : history) play(op);
  }

  Answer play(const Op& op) {
    trace.push_back(op);
    state.try_apply(op);
    return player_.play(op).value_or(false);
  }

  void expect(Op query, Answer answer) {
    query.expected = std::move(answer);
    play(query);
  }

  [[nodiscard]] Vertex any_vertex() const { return below(state.now.vertex_count()); }

  /// Every query whose answer does not depend on the order of a tour, with its answer.
  Trace observe() {
    Trace queries =
        every_query(state.now, {.kinds = {connected, has_edge, size, sum, subtree_sum, trees}});
    for (Op& query : queries) query.expected = play(query);
    return queries;
  }

  void verify() const {
    const Fixture fixture{engines_of(Domain::forests), {.check_every = 1000}};
    if (const auto report = fixture.test(trace)) RC_FAIL('\n' + *report);
  }

  Trace trace;
  TraceState state;

 private:
  Player player_{fast_engine()};
};

RC_GTEST_PROP(EngineLaws, ConnectivityIsAnEquivalence, ()) {
  Script script;
  const Vertex a = script.any_vertex();
  const Vertex b = script.any_vertex();
  const Answer joined = script.play({connected, a, b});
  script.expect({connected, a, a}, true);
  script.expect({connected, b, a}, joined);
  for (Vertex c = 0; c < script.state.now.vertex_count(); ++c) {
    if (script.play({connected, b, c}) == Answer(true)) script.expect({connected, a, c}, joined);
  }
  script.verify();
}

RC_GTEST_PROP(EngineLaws, CutUndoesLink, ()) {
  Script script;
  const Op join{link, script.any_vertex(), script.any_vertex()};
  RC_PRE(script.state.allows(join));
  const Trace before = script.observe();
  const Answer host = script.play({tour, join.v});
  script.play(join);
  script.play(below(2) == 0 ? Op{cut, join.u, join.v} : Op{cut, join.v, join.u});
  for (const Op& query : before) script.play(query);
  script.expect({tour, join.v}, host);
  script.expect({root, join.u}, Wide{join.u});
  script.verify();
}

RC_GTEST_PROP(EngineLaws, RerootOnlyRotates, ()) {
  Script script;
  const Vertex v = script.any_vertex();
  const Trace before = script.observe();
  Tour rotated = std::get<Tour>(script.play({tour, v}));
  std::ranges::rotate(rotated, std::ranges::find(rotated, Pair(v, v)));
  script.play({reroot, v});
  script.expect({tour, v}, rotated);
  for (const Op& query : before) script.play(query);
  script.verify();
}

RC_GTEST_PROP(EngineLaws, IndependentUpdatesCommute, ()) {
  Script script;
  const Topology& now = script.state.now;
  const std::vector<Op> updates =
      every_update(now, {.kinds = {link, cut, reroot}, .rejected = false});
  const Op& first = updates[below(updates.size())];
  const Op& second = updates[below(updates.size())];
  const auto touches = [&](Vertex v) {
    return now.connected(v, first.u) || now.connected(v, first.v);
  };
  const bool same_trees = touches(second.u) || touches(second.v);
  script.play({.kind = save, .name = "start"});
  script.play(first);
  // In one tree they still give the same edges, provided that neither disables the other.
  RC_PRE(script.state.allows(second));
  script.play(second);
  Trace results = script.observe();
  for (Vertex v = 0; !same_trees && v < now.vertex_count(); ++v) {
    results.push_back({.kind = tour, .u = v, .expected = script.play({tour, v})});
  }
  script.play({.kind = load, .name = "start"});
  script.play(second);
  script.play(first);
  for (const Op& query : results) script.play(query);
  script.verify();
}

RC_GTEST_PROP(EngineLaws, RelabellingChangesNoAnswer, ()) {
  Script script;
  Trace original = script.trace;
  for (Op query : every_query(script.state.now, {})) {
    query.expected = script.play(query);
    original.push_back(query);
  }
  std::vector<Vertex> label(original[0].u);
  std::iota(label.begin(), label.end(), 0);
  Random(below<std::uint64_t>(1U << 30U)).shuffle(label);
  for (Op& op : original) {
    if (vertex_arguments(op.kind) > 0) op.u = label[op.u];
    if (vertex_arguments(op.kind) > 1) op.v = label[op.v];
    if (op.kind == root)
      op.expected = Wide{label[std::size_t(std::get<Wide>(op.expected.value()))]};
    if (op.kind == tour) {
      for (auto& [u, v] : std::get<Tour>(op.expected.value()))
        std::tie(u, v) = Pair(label[u], label[v]);
    }
    script.play(op);
  }
  script.verify();
}

RC_GTEST_PROP(EngineLaws, ForestAndPaperForestGiveEqualTours, ()) {
  Script script;
  for (Vertex v = 0; v < script.state.now.vertex_count(); ++v)
    script.expect({tour, v}, script.play({tour, v}));
  script.verify();
}

}  // namespace
}  // namespace funseqset::properties::engine_laws_test
