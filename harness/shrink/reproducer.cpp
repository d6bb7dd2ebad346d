#include "reproducer.hpp"

#include "../language/trace_writer.hpp"
#include "shrinker.hpp"

namespace funseqset::harness {

std::string reproducer(std::string_view description, Trace trace) {
  std::string text;
  while (!description.empty()) {
    const std::size_t length = std::min(description.find('\n'), description.size());
    text += "# " + printable(description.substr(0, length), 1000) + '\n';
    description.remove_prefix(std::min(length + 1, description.size()));
  }
  constexpr auto unlimited = std::numeric_limits<std::uint64_t>::max();
  std::unique_ptr<Referee> referee;
  for (Op& op : trace) {
    if (op.kind == Kind::vertices) {
      referee = std::make_unique<Referee>(op.u, Allowance{unlimited, unlimited}, true);
    } else if (is_query(op.kind)) {
      op.expected = referee->answer(op);
    } else {
      referee->update(op, op.kind == Kind::link && referee->graph().connected(op.u, op.v));
    }
  }
  return text + to_text(trace);
}

std::optional<std::string> Rig::test(const Trace& trace) const {
  std::optional<Failure> failure = Lockstep(engines, options).run(trace);
  if (!failure) return std::nullopt;
  std::size_t lines_left = 5'000'000;  // keeps a fault that needs a large forest from taking hours
  const auto trial = [&](const Trace& candidate) {
    if (lines_left < candidate.size()) return Trial::give_up;
    lines_left -= candidate.size();
    std::optional<Failure> again = Lockstep(engines, options).run(candidate);
    if (!again) return Trial::passes;
    failure = std::move(again);
    return Trial::fails;
  };
  Trace prefix = trace;
  prefix.resize(failure->step);
  Trace small = shrink(std::move(prefix), trial, {.demands = demands}).trace;
  return reproducer(failure->text(), std::move(small));
}

Rig rig_for(const EngineSpec& engine) {
  return {{engine},
          LockstepOptions::answers_only(),
          {.kinds = engine.kinds,
           .rejected = engine.ignores_rejected,
           .min_value = -safe_value,
           .max_value = safe_value}};
}

}  // namespace funseqset::harness
