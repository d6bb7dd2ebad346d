// Runs a test in a process of its own, so that what it tests may crash or hang.
#pragma once

#include <functional>
#include <string>

#include "../../harness/runner/whereabouts.hpp"

namespace funseqset::harness {

/// How a child is watched.
struct Care {
  /// It is a hang once `whereabouts` has stayed at one step for so long. Waiting for a processor
  /// does not count.
  double hang_seconds = 5;
  /// Whether LeakSanitizer, if the program has it, is asked what the test has left.
  bool seeks_leaks = false;
  /// Whether a sanitizer may finish its report. Naming the frames takes up to a second.
  bool in_full = false;
};

/// How a child ended. It passed unless it has a signature or a crash.
struct Ending {
  std::string signature;  // these two are what it gave to `end_child`
  std::string text;
  /// A failed assertion, "hang", "leak", "out of memory", a sanitizer's word for it, or "crash".
  std::string crash;
  bool asserted = false;
  std::string said;  // its standard error, or the last megabyte of that
  Whereabouts where;
  double seconds = 0;  // of processor time

  /// The signature of a crash in that operation.
  [[nodiscard]] std::string crash_in(std::string_view operation) const {
    const bool anywhere = crash == "hang" || crash == "leak" || crash == "out of memory";
    return asserted || anywhere ? crash : crash + " in " + std::string(operation);
  }
};

Ending run_child(const std::function<void()>& test, const Care& care);

/// For a test that has found something.
[[noreturn]] void end_child(const std::string& signature, const std::string& text);

/// Whether the program has LeakSanitizer, alone or within AddressSanitizer.
bool can_seek_leaks();
/// Whether this process has leaked already, so that every child would seem to.
bool has_leaked();

/// That this process has used.
double processor_seconds();

}  // namespace funseqset::harness
