// Plays a trace in a process of its own, so that an engine may crash or hang.
#pragma once

#include <limits>
#include <optional>
#include <string>

#include "../../harness/shrink/reproducer.hpp"
#include "child.hpp"

namespace funseqset::harness {

inline constexpr double no_limit = std::numeric_limits<double>::infinity();

struct Outcome {
  std::string signature;  // empty if it passed
  std::string text;
  std::size_t step = 0;  // at which it failed, or the last that was played
  Kind kind{};           // of that step
  double seconds = 0;    // of processor time
  std::string said{};    // on standard error

  [[nodiscard]] bool failed() const { return !signature.empty(); }
};

/// `Lockstep::run`, but it ends the trace early once that has taken so much processor time.
std::optional<Failure> run_within(Lockstep& lockstep, std::span<const Op> trace, double seconds);

Outcome play_apart(const Fixture& fixture, const Trace& trace, const Care& care,
                   double most_seconds = no_limit);

/// Whether playing it leaves blocks allocated every time, which only failing_new.cpp can tell. It
/// must not fail otherwise.
bool leaks(const Fixture& fixture, const Trace& trace);

}  // namespace funseqset::harness
