#include "fuzz/swarm/apart.hpp"

#include <new>

#include "fuzz/common/child.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

void be_the_child(const Fixture& fixture, const Trace& trace) try {
  const std::ptrdiff_t before = live_blocks;
  {
    Lockstep lockstep(fixture.engines, fixture.options);
    if (const auto failure = lockstep.run(trace)) end_child(failure->signature(), failure->text());
  }
  if (live_blocks > before && leaks(fixture, trace))
    end_child("leak", "memory is still allocated after the last version has gone\n");
} catch (const std::bad_alloc&) {
  end_child("out of memory", "step " + std::to_string(whereabouts->step) + ": out of memory\n");
} catch (const InputError&) {
  return;  // no engine is to blame
}

}  // namespace

bool leaks(const Fixture& fixture, const Trace& trace) {
  const std::ptrdiff_t before = live_blocks;
  static_cast<void>(Lockstep(fixture.engines, fixture.options).run(trace));
  return live_blocks > before;
}

Outcome play_apart(const Fixture& fixture, const Trace& trace, double most_seconds) {
  const Ending end = run_child([&] { be_the_child(fixture, trace); }, most_seconds);
  Outcome outcome{end.signature, end.text, end.where.step, end.where.kind, end.seconds};
  if (end.crash.empty()) return outcome;
  const Op& op = trace.at(std::max<std::size_t>(outcome.step, 1) - 1);
  outcome.signature = end.crash_in(signature(outcome.kind).word);
  outcome.text = "step " + std::to_string(outcome.step) + ", '" + to_text(op) + "', engine " +
                 end.where.engine.data() + ": " + (end.asserted ? "assertion failed: " : "") +
                 end.crash + '\n';
  return outcome;
}

}  // namespace funseqset::harness
