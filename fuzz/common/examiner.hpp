// One test of a user's class: it plays each trace in a process of its own.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "own_class.hpp"

namespace funseqset::harness {

class Examiner {
 public:
  explicit Examiner(OwnClass subject);

  [[nodiscard]] const OwnClass& subject() const { return subject_; }

  /// Why it fails; empty if it passes. A `fresh` one, unlike a simplified one, counts as reached,
  /// and may be cut short.
  std::string objection(const Trace& trace, bool fresh);
  /// All that the class and the sanitizers say on the trace that failed last, if one did.
  [[nodiscard]] std::string last_words() const;

  /// The first so many small cases. Gives the shrunk reproducer of a failure, or nothing.
  std::string try_small_cases(std::size_t count);
  /// The same for a saved trace, or a folder of them. Throws `InputError`.
  std::string try_saved(const std::string& path);

  /// Whole lines, on what was reached and left out.
  [[nodiscard]] std::string summary(const std::string& further) const;

  /// Whether a child would lack threads that this process has, or inherit its leaks. Earlier tests
  /// may have left either.
  [[nodiscard]] bool needs_fresh_process() const;
  /// Starts this program again with that one argument, and says whether it ends well.
  static bool passes_in_fresh_process(const std::string& argument);

 private:
  std::string explained(const Trace& trace);

  OwnClass subject_;
  Care care_;
  std::map<std::uint64_t, std::string> objections_;  // by fingerprint
  Trace last_failed_;
  /// What shrinking may still spend. It is counted and not timed, so that a seed gives one trace.
  int effort_left_ = 6000;
  int effort_of_a_run_ = 1;
};

}  // namespace funseqset::harness
