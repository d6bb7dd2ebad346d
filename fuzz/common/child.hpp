// Runs a test in a process of its own, so that the library may crash or hang.
#pragma once

#include <functional>
#include <string>

#include "harness/runner/whereabouts.hpp"

namespace funseqset::harness {

/// How a child ended. It passed unless it has a signature or a crash.
struct Ending {
  std::string signature;  // these two are what it gave to `end_child`
  std::string text;
  std::string crash;  // a failed assertion, "hang", a sanitizer's word for it, or "crash"
  bool asserted = false;
  std::string said;  // its standard error
  Whereabouts where;
  double seconds = 0;  // of processor time

  /// The signature of a crash in that operation.
  [[nodiscard]] std::string crash_in(std::string_view operation) const {
    return asserted || crash == "hang" ? crash : crash + " in " + std::string(operation);
  }
};

/// It is a hang once `whereabouts` has stayed at one step for `most_seconds` of processor time.
Ending run_child(const std::function<void()>& test, double most_seconds);

/// For a test that has found something.
[[noreturn]] void end_child(const std::string& signature, const std::string& text);

}  // namespace funseqset::harness
