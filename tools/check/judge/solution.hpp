// A judge's case as a kind of input: a solution, which is sent one case in each process.
#pragma once

#include <atomic>

#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/search/subject.hpp"

namespace funseqset::harness {

/// What a solution should print.
struct Expectation {
  std::string input{};                 // which may depend on the answers
  std::optional<RightOutput> right{};  // none if nothing can say
  /// With this, the solution is not run: the brute force has failed, or was too slow.
  std::optional<Verdict> instead{};
  /// The brute force has failed, and the solution is still to be tried for a crash.
  std::optional<Verdict> besides{};
  Seconds elapsed{};  // of the brute force
};

struct Solution : Subject {
  using Input = Case;
  static constexpr bool joins = false;

  std::shared_ptr<const Format> format{};
  // Shell commands, or empty.
  std::string against{};  // gives the right output in the place of our engines
  std::string checker{};  // judges an output
  std::string validator{};
  std::string launcher{};  // as in `ProcessLimits`
  bool judged = true;      // or its answers are never read
  /// Whether the checker has rejected any output. Until then it is also shown wrong ones.
  std::shared_ptr<std::atomic<bool>> checker_rejects = std::make_shared<std::atomic<bool>>();

  [[nodiscard]] Case least() const;
  [[nodiscard]] CaseStream stream() const {
    return {*format, options.seed, options.rules, !validator.empty()};
  }
  [[nodiscard]] Verdict run(const Case& tests, const RunOptions& how) const;
  void count(const Case& tests, Sent& sent) const;
  [[nodiscard]] std::string unsent(const Sent& sent) const;
  [[nodiscard]] Case conformed(const Case& tests) const;
  [[nodiscard]] Case prefix(Case tests, std::size_t steps) const;
  [[nodiscard]] Case narrowed(Case tests) const;
  [[nodiscard]] Case questioned(Case tests, const TraceRules& rules) const;
  bool shrink(Case& tests, const Trials<Case>& trials, const ShrinkPace<Case>& pace) const;
  [[nodiscard]] Trace operations(const Case& tests) const;
  [[nodiscard]] std::string hint(const Finding<Case>& found) const;

  /// By our engines, or by the brute force.
  [[nodiscard]] Expectation expectation(const Case& tests, const RunOptions& how) const;
  [[nodiscard]] bool knows_answers() const {
    return !against.empty() || std::ranges::any_of(format->queries, &Query::answers);
  }
};

}  // namespace funseqset::harness
