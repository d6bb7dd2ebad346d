// A fuzz input that is no trace is a seed for the generator. What a seed means may change with
// that, so a finding is kept as a trace.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace funseqset::harness {

/// Any bytes are a seed, but those that a target makes start so. `decode` can then tell them from
/// the inputs of earlier releases.
inline constexpr std::string_view seed_mark = "funseqset seed ";

inline std::uint64_t seed_of(std::span<const std::uint8_t> bytes) {
  std::uint64_t hash = bytes.size();
  for (const std::uint8_t byte : bytes) {
    hash = (hash + byte + 1) * 0x9E37'79B9'7F4A'7C15;
    hash ^= hash >> 29U;
  }
  return hash;
}

/// The bytes of one of many unrelated tests.
inline std::vector<std::uint8_t> swarm_input(std::uint64_t number) {
  const std::string text = std::string(seed_mark) + std::to_string(number) + '\n';
  return {text.begin(), text.end()};
}

/// For `LLVMFuzzerCustomMutator`. Changing the text of a trace reaches no more than a fresh seed.
inline std::size_t write_seed(std::span<std::uint8_t> room, unsigned number) {
  const std::vector<std::uint8_t> fresh = swarm_input(number);
  const std::span kept = std::span(fresh).last(std::min(fresh.size(), room.size()));
  std::ranges::copy(kept, room.begin());
  return kept.size();
}

}  // namespace funseqset::harness
