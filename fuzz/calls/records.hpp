// The input of a call target: one byte that chooses the types, and then a record for each call.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace funseqset::calls {

/// Any bytes are a valid one, and zeros are the simplest.
struct Record {
  std::uint8_t code = 0;     // the call, modulo `codes`
  std::uint8_t slots = 0;    // which values of the pool it reads and writes, and whether it moves
  std::uint8_t fault = 0;    // from `first_fault`, something throws during the call
  std::uint8_t repeats = 0;  // from `first_repeat`, it is made again with other arguments
  std::uint16_t u = 0;       // the arguments, which each target steers to ones that apply
  std::uint16_t v = 0;
  std::uint16_t w = 0;
  std::uint16_t k = 0;
  std::uint32_t x = 0;

  /// For whatever else a call needs, such as a whole list of edges.
  [[nodiscard]] std::uint64_t seed() const { return (std::uint64_t{x} << 16U) + w; }
  static Record at_random(std::uint64_t& state);
};
static_assert(sizeof(Record) == 16);

using Records = std::vector<Record>;

inline constexpr unsigned codes = 80;
/// The codes below this are the pool's own, and with this one each target makes a value.
inline constexpr std::uint8_t first_code = 8;
inline constexpr std::uint8_t first_fault = 216;
inline constexpr std::uint8_t first_repeat = 240;

/// With each repetition written out.
Records records_in(std::span<const std::uint8_t> bytes);

}  // namespace funseqset::calls
