// How our own targets play operations. A finding is printed at once, and nothing is shrunk.
//
// scripts/fuzz talks to them through the environment:
//   FUNSEQSET_LOG       a file, to which they add the lines `mark NAME`, `known SIGNATURE`, and
//                       `checked STRUCTURE INPUTS OPERATIONS MOST_VERTICES`
//   FUNSEQSET_KNOWN     signatures, one a line, which are logged and passed over
//   FUNSEQSET_EXPLAIN   seconds in which to shrink the input's failure; the trace goes to standard
//   output
#pragma once

#include "fuzz/forest_target.hpp"
#include "fuzz/swarm/profile.hpp"

namespace funseqset::fuzz {

/// Plays a trace, or the history that other bytes are a seed for. Gives what
/// `LLVMFuzzerTestOneInput` is to return.
int play(std::span<const harness::EngineSpec> engines, std::span<const std::uint8_t> bytes);

}  // namespace funseqset::fuzz
