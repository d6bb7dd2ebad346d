// Makes a failing trace small.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "../generate/trace_state.hpp"

namespace funseqset::harness {

/// Any failure counts: one fault may show in many ways, and the shortest is the one to report.
enum class Trial : std::uint8_t { passes, fails, give_up };

/// A trial that also says between which two of the trace's steps, counted from 0, it seems to fail.
struct Sighting {
  Trial trial = Trial::passes;
  std::size_t first = 0;
  std::size_t last = 0;
  bool sure = false;  // it failed at that very step
};

struct ShrinkOptions {
  TraceRules rules{};
  /// When a trial has a high fixed cost, candidates are first tried joined end to end, in groups of
  /// up to this many lines.
  std::size_t group_lines = 0;
  /// How many traces to try at once.
  std::size_t workers = 1;
  /// Makes a candidate fit to be tried, or empty. By default that is `repaired`.
  std::function<Trace(const Trace&)> conform{};
  /// Leaves out the searches that try thousands of candidates for a step or two.
  bool frugal = false;
  /// With this, one trial holds the candidates of every edit, the simplest first, and finds the
  /// best of them. That makes far more steps, in far fewer trials.
  std::function<Sighting(const Trace&)> sight{};
};

struct Shrunk {
  Trace trace;
  /// Whether no step helps any more; false if a trial gave up.
  bool minimal = true;
};

/// Tries up to `workers` traces.
using Trials = std::function<std::vector<Trial>(std::span<const Trace>)>;

/// Removes operations and vertices, contracts edges, renumbers and lowers values for as long as the
/// trace still fails. It also looks for a shorter failure nearby, since a fault that depends on
/// vertex numbers moves when a step is removed. Every candidate keeps the rules' preconditions.
Shrunk shrink(Trace failing, const Trials& trials, const ShrinkOptions& options);
Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options);

}  // namespace funseqset::harness
