// How our own targets play operations. A finding is printed at once, and nothing is shrunk.
#pragma once

#include "fuzz/forest_target.hpp"
#include "fuzz/swarm/profile.hpp"

namespace funseqset::fuzz {

/// Plays a trace, or the history that other bytes are a seed for. Gives what
/// `LLVMFuzzerTestOneInput` is to return.
int play(std::span<const harness::EngineSpec> engines, std::span<const std::uint8_t> bytes);

}  // namespace funseqset::fuzz
