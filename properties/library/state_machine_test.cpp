// RapidCheck's state machine over a pool of live versions, on every engine.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>
#include <rapidcheck/state.h>

#include "harness/generate/sketch_book.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/lockstep/engines.hpp"
#include "harness/shrink/reproducer.hpp"
#include "properties/below.hpp"

namespace funseqset::properties {
namespace {

using namespace harness;

struct System {
  Lockstep lockstep{all_engines()};
  Trace trace;

  void step(const Op& op) {
    trace.push_back(op);
    if (const auto failure = lockstep.step(op)) RC_FAIL('\n' + reproducer(failure->text(), trace));
  }
};

class Step : public rc::state::Command<SketchBook, System> {
 public:
  explicit Step(const SketchBook& book) {
    const Sketch& now = book.now;
    const int pick = below(30);
    op_.kind =
        pick < 14 ? (pick < 10 ? Kind::link : Kind::cut) : signatures[std::size_t(pick - 13)].kind;
    if (vertex_arguments(op_.kind) > 0) op_.u = below(now.vertex_count());
    if (vertex_arguments(op_.kind) > 1) op_.v = below(now.vertex_count());
    if ((op_.kind == Kind::cut || needs_edge(op_.kind)) && now.edge_count() > 0 && below(8) != 0) {
      std::tie(op_.u, op_.v) = now.edge(below(now.edge_count()));
      if (below(2) == 0) std::swap(op_.u, op_.v);
    }
    if (op_.kind == Kind::set) op_.value = *rc::gen::arbitrary<std::int64_t>();
    if (is_versioning(op_.kind)) op_.name = std::string(1, char('a' + below(4)));
  }

  void checkPreconditions(const SketchBook& book) const override {
    RC_PRE(std::max(op_.u, op_.v) < book.now.vertex_count());
    RC_PRE(op_.kind == Kind::link || op_.kind == Kind::cut || book.allows(op_));
  }
  void apply(SketchBook& book) const override { book.try_apply(op_); }
  void run(const SketchBook& /*book*/, System& system) const override { system.step(op_); }
  void show(std::ostream& out) const override { out << to_text(op_); }

 private:
  Op op_;
};

RC_GTEST_PROP(StateMachine, AllEnginesFollowTheOracleOnEveryVersion, ()) {
  const Vertex n = 1 + below(16U);
  System system;
  system.step({Kind::vertices, n});
  rc::state::check(SketchBook{Sketch(n), {}}, system, rc::state::gen::execOneOfWithArgs<Step>());
  RC_ASSERT(system.lockstep.tally().full_checks == system.trace.size());
}

}  // namespace
}  // namespace funseqset::properties
