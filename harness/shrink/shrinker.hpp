// Makes a failing trace small.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "../generate/generator.hpp"

namespace funseqset::harness {

enum class Trial : std::uint8_t { passes, fails, fails_otherwise, give_up };

struct ShrinkOptions {
  Demands demands{};
  /// When a trial has a high fixed cost, candidates are first tried joined end to end, in groups of
  /// up to this many lines.
  std::size_t group_lines = 0;
};

struct Shrunk {
  Trace trace;
  /// Whether no single step helps any more; false if a trial gave up.
  bool minimal = true;
};

/// Removes operations and vertices, contracts edges, renumbers and lowers values for as long as
/// the trace still fails. Every candidate keeps the preconditions that the demands ask for.
Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options);

/// Drops the operations whose preconditions do not hold, and all expected answers.
Trace repaired(const Trace& trace, bool keep_rejected);

}  // namespace funseqset::harness
