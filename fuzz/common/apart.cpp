#include "fuzz/common/apart.hpp"

#include <new>

#include "fuzz/common/child.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

void be_the_child(const Fixture& fixture, const Trace& trace, double seconds) try {
  const std::ptrdiff_t before = live_blocks;
  {
    Lockstep lockstep(fixture.engines, fixture.options);
    if (const auto failure = run_within(lockstep, trace, seconds))
      end_child(failure->signature(), failure->text());
  }
  if (live_blocks > before && leaks(fixture, trace))
    end_child("leak", "memory is still allocated after the last version has gone\n");
} catch (const std::bad_alloc&) {
  end_child("out of memory", "step " + std::to_string(whereabouts->step) + ": out of memory\n");
} catch (const InputError&) {
  return;  // no engine is to blame
}

}  // namespace

std::optional<Failure> run_within(Lockstep& lockstep, std::span<const Op> trace, double seconds) {
  const double end = processor_seconds() + seconds;
  for (std::size_t i = 0; i < trace.size() && (i % 64 < 63 || processor_seconds() < end); ++i) {
    if (auto failure = lockstep.step(trace[i])) return failure;
  }
  return lockstep.finish();
}

bool leaks(const Fixture& fixture, const Trace& trace) {
  const std::ptrdiff_t before = live_blocks;
  static_cast<void>(Lockstep(fixture.engines, fixture.options).run(trace));
  return live_blocks > before;
}

Outcome play_apart(const Fixture& fixture, const Trace& trace, const Care& care,
                   double most_seconds) {
  const Ending end = run_child([&] { be_the_child(fixture, trace, most_seconds); }, care);
  Outcome outcome{end.signature, end.text, end.where.step, end.where.kind, end.seconds, end.said};
  if (end.crash.empty()) return outcome;
  outcome.signature = end.crash_in(signature(outcome.kind).word);
  const Op& last = trace.at(std::max<std::size_t>(outcome.step, 1) - 1);
  const Op op =
      last.kind == outcome.kind ? last : Op{outcome.kind};  // or the batch that ends there
  outcome.text = end.crash == "leak"
                     ? "leak: memory is still allocated after the last version has gone\n"
                     : "step " + std::to_string(outcome.step) + ", '" + to_text(op) + "', engine " +
                           end.where.engine.data() + ": " +
                           (end.asserted ? "assertion failed: " : "") + end.crash + '\n';
  return outcome;
}

}  // namespace funseqset::harness
