#include "fuzz/calls/records.hpp"

#include <array>
#include <bit>
#include <cstring>

namespace funseqset::calls {

Record Record::at_random(std::uint64_t& state) {
  std::array<std::uint64_t, 2> words{};
  for (std::uint64_t& word : words) {
    word = state += 0x9E37'79B9'7F4A'7C15;
    for (int round = 0; round < 2; ++round) word = (word ^ word >> 31U) * 0xD6E8'FEB8'6659'FD93;
    word ^= word >> 32U;
  }
  return std::bit_cast<Record>(words);
}

Records records_in(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t most = 200;
  Records all;
  for (; bytes.size() >= sizeof(Record) && all.size() < most;
       bytes = bytes.subspan(sizeof(Record))) {
    Record record;
    std::memcpy(&record, bytes.data(), sizeof record);
    all.push_back(record);
    std::uint64_t state = record.seed();
    for (int left = 3 * (record.repeats + 1 - first_repeat); left > 0; --left) {
      Record& again = all.emplace_back(Record::at_random(state));
      again.code = record.code;
      again.slots = record.slots;
    }
  }
  return all;
}

}  // namespace funseqset::calls
