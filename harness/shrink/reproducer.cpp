#include "reproducer.hpp"

#include "../generate/testable.hpp"
#include "../language/trace_writer.hpp"
#include "shrinker.hpp"

namespace funseqset::harness {

std::string as_comments(std::string_view description) {
  std::string text;
  while (!description.empty()) {
    const std::size_t length = std::min(description.find('\n'), description.size());
    text += "# " + printable_line(description.substr(0, length), 1000) + '\n';
    description.remove_prefix(std::min(length + 1, description.size()));
  }
  return text;
}

std::string reproducer(std::string_view description, Trace trace) {
  return as_comments(description) + to_text(answered(std::move(trace)));
}

std::optional<std::string> Fixture::test(const Trace& trace, std::size_t lines_left) const {
  std::optional<Failure> failure = Lockstep(engines, options).run(trace);
  if (!failure) return std::nullopt;
  const auto trial = [&](const Trace& candidate) {
    if (lines_left < candidate.size()) return Trial::give_up;
    lines_left -= candidate.size();
    return Lockstep(engines, options).run(candidate) ? Trial::fails : Trial::passes;
  };
  Trace prefix = trace;
  prefix.resize(failure->step);
  Trace small = shrink(std::move(prefix), trial, {.rules = rules}).trace;
  const std::string description = Lockstep(engines, options).run(small).value_or(*failure).text();
  return reproducer(description, std::move(small));
}

Fixture fixture_for(const EngineSpec& engine) {
  const Roots roots = engine.rooted ? Roots::rooted : Roots::after_reroot;
  return {
      {engine},
      LockstepOptions::answers_only(),
      {.kinds = usable(engine.kinds, roots),
       .rejected = engine.ignores_rejected,
       .max_vertices = engine.most_vertices > 0 ? engine.most_vertices : TraceRules().max_vertices,
       .min_value = -safe_value,
       .max_value = safe_value,
       .roots = roots,
       .simple = engine.simple,
       .rollback = engine.rollback}};
}

}  // namespace funseqset::harness
