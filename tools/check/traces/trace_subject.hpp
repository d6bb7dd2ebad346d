// Our own language as a kind of input: a subject that reads traces and prints answers.
#pragma once

#include "harness/generate/trace_stream.hpp"
#include "tools/check/search/subject.hpp"

namespace funseqset::harness {

struct TraceSubject : Subject {
  using Input = Trace;
  static constexpr bool joins = true;

  Vertex first_vertex = 0;              // what it calls vertex 0
  Vertex most_vertices = vertex_limit;  // that it says it takes
  bool reports = false;  // it prints whether each update of one edge changed anything
  std::string banner{};  // what it prints first, and anywhere, that is no answer
  std::string prompt{};

  [[nodiscard]] Trace least() const { return {{options.rules.start(), 1}}; }
  [[nodiscard]] TraceStream stream() const { return {options.seed, options.rules, 1000}; }
  [[nodiscard]] Verdict run(const Trace& trace, const RunOptions& how) const;
  static void count(const Trace& trace, Sent& sent);
  [[nodiscard]] std::string unsent(const Sent& sent) const;
  [[nodiscard]] Trace conformed(const Trace& trace) const {
    return repaired(trace, options.rules, skip_rule);
  }
  static Trace prefix(const Trace& trace, std::size_t steps) {
    return {trace.begin(), trace.begin() + std::ptrdiff_t(steps)};
  }
  [[nodiscard]] Trace narrowed(Trace trace) const;
  [[nodiscard]] Trace questioned(const Trace& trace, const TraceRules& rules) const {
    return conformed(interrogated(prefix(trace, trace.size() - 1), rules));
  }
  bool shrink(Trace& trace, const Trials<Trace>& trials, const ShrinkPace<Trace>& pace) const;
  static Trace operations(const Trace& trace) { return trace; }
  [[nodiscard]] std::string hint(const Finding<Trace>& found) const;
  /// For each step, whether the subject prints a line for it.
  [[nodiscard]] std::vector<bool> printing_steps(const Trace& trace) const;

  // The search asks these only of a kind that joins.

  /// A wrong answer has its step. Any other fault is sought between the last answer and the next.
  [[nodiscard]] Sighting sighting_of(const Trace& trace, const Verdict& verdict) const;
  Sighting sight(const Trace& candidates, bool crashes,
                 const std::function<Verdict(const Trace&)>& send) const;
  /// A rare fault may slip through a brief search, though a ban only made it take other numbers, or
  /// ends or links in another order.
  [[nodiscard]] bool fails_renumbered(const Trace& trace) const;
};

}  // namespace funseqset::harness
