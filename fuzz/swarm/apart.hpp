// Plays a trace in a process of its own, so that an engine may crash or hang.
#pragma once

#include <optional>
#include <string>

#include "harness/shrink/reproducer.hpp"

namespace funseqset::harness {

struct Outcome {
  std::string signature;  // empty if it passed
  std::string text;
  std::size_t step = 0;
  Kind kind{};         // of that step
  double seconds = 0;  // of processor time

  [[nodiscard]] bool failed() const { return !signature.empty(); }
};

/// It is a hang once one step has taken `most_seconds` of processor time.
Outcome play_apart(const Fixture& fixture, const Trace& trace, double most_seconds);

/// Whether playing it leaves blocks allocated every time, which only failing_new.cpp can tell. It
/// must not fail otherwise.
bool leaks(const Fixture& fixture, const Trace& trace);

}  // namespace funseqset::harness
