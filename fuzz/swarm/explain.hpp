// From a long test that fails, in any way, to a short trace of the first thing that goes wrong.
#pragma once

#include <chrono>
#include <optional>
#include <span>
#include <string>

#include "fuzz/swarm/profile.hpp"

namespace funseqset::harness {

/// A reproducer whose first comments are `signature: `, `structure: ` and `operation: `; nothing if
/// the test passes. It ends soon after that time. Given the `engines` of a swarm target, it also
/// looks among smaller tests of theirs for the same failure.
std::optional<std::string> explain(TestCase test, std::chrono::duration<double> time,
                                   std::span<const EngineSpec> engines = {});

}  // namespace funseqset::harness
