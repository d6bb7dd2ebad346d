// A fuzz input that is a trace.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "../../harness/language/op.hpp"

namespace funseqset::harness {

/// Of all its forests together. A fuzzer that adds a digit must not run the target out of memory.
inline constexpr std::uint64_t most_vertices_of_an_input = 1U << 17U;

/// Whether the word that starts a trace is anywhere in it. This spares other inputs the parser,
/// whose coverage would only distract a fuzzer.
bool may_be_trace(std::span<const std::uint8_t> bytes);

/// Nothing unless it begins with `vertices` or `graph` and a digit. Throws `InputError` for a
/// mistake. Expected answers are dropped: the oracle gives them, and a fuzzer may have changed
/// them.
std::optional<Trace> as_trace(std::span<const std::uint8_t> bytes);

/// Says, the first time, why a trace was not played. Gives what the target is then to return.
int pass_over(const InputError& mistake);

}  // namespace funseqset::harness
