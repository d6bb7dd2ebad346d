// From a long test that fails, in any way, to a short trace of the first thing that goes wrong.
#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>

#include "harness/shrink/reproducer.hpp"

namespace funseqset::harness {

/// A test from a seed, on at most that many vertices.
using SmallerTests = std::function<TestCase(std::uint64_t, Vertex)>;

/// A reproducer whose first comments are `signature: `, `structure: ` and `operation: `; nothing if
/// the test passes. It ends soon after that time. It also looks for the same failure among
/// `smaller` tests, if it has some.
std::optional<std::string> explain(TestCase test, std::chrono::duration<double> time,
                                   const SmallerTests& smaller = {}, bool seeks_leaks = false);

}  // namespace funseqset::harness
