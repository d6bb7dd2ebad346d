// Makes a failing trace small.
#pragma once

#include "../generate/trace_state.hpp"
#include "any_shrinker.hpp"
#include "trace_measures.hpp"

namespace funseqset::harness {

struct ShrinkOptions {
  TraceRules rules{};
  std::size_t group_lines = 0;  // both as in `ShrinkPace`
  bool frugal = false;
};

struct Shrunk {
  Trace trace;
  /// Whether no step helps any more; false if a trial gave up.
  bool minimal = true;
};

/// Removes operations and vertices, contracts edges, renumbers and lowers values for as long as the
/// trace still fails. It also looks for a shorter failure nearby, since a fault that depends on
/// vertex numbers moves when a step is removed. Every candidate keeps the rules' preconditions.
Shrunk shrink(Trace failing, const Trials<Trace>& trials, const TraceRules& rules,
              const SkipRule& skip_rule, const ShrinkPace<Trace>& pace);
Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options);

}  // namespace funseqset::harness
