// Narrowing down which edges cross, when they are too many for their names to be read.
//
// The edges' numbers are taken in blocks of 8,192, and each block is shuffled in its own way. A
// number's place after that is its *lot*. A label has 59 cells, each for a range of lots, and an
// edge XORs its place in that range into the cell. So a cell that just one crossing edge falls in
// tells that edge's lot, and a lot has only one edge in each block.
//
// The ranges are of 16 to 256 lots. Whether a dozen edges cross or a thousand, many cells expect
// about one, so it is very rare that none has exactly one. The shuffle has no key: which edge
// replaces another must not depend on the random bits.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/inline_vector.hpp>
#include <optional>

namespace funseqset::detail {

class Sieve {
  /// Of the cells in each word.
  static constexpr std::array<std::uint32_t, 6> widths{4, 6, 7, 8, 8, 8};
  static constexpr std::uint32_t cells_in(std::size_t word) { return 64 / widths[word]; }
  static constexpr std::uint32_t lots_in(std::size_t word) {
    return cells_in(word) << widths[word];
  }

 public:
  using Words = std::array<std::uint64_t, widths.size()>;
  static constexpr std::uint32_t block_size = 8192;

  struct Place {
    std::size_t word;
    std::uint32_t cell;
    std::uint32_t offset;  ///< In the cell's range. An edge at 0 leaves no trace.
  };

  static Place place_of(std::uint32_t edge) {
    std::uint32_t lot = edge % block_size;
    for (std::uint32_t round = 0; round < rounds; ++round)
      lot = stir(lot, edge / block_size, round);
    std::size_t word = 0;
    for (; lot >= lots_in(word); ++word) lot -= lots_in(word);
    return {word, lot >> widths[word], lot % (1U << widths[word])};
  }

  static Words words_of(std::uint32_t edge) {
    const auto [word, cell, offset] = place_of(edge);
    Words words{};
    words[word] = std::uint64_t{offset} << (cell * widths[word]);
    return words;
  }

  /// Over the numbers below `count`, and a few more.
  Sieve(const Words& words, std::uint32_t count) : blocks_left_((count / block_size) + 1) {
    for (std::uint32_t word = 0, first = 0; word < widths.size(); ++word) {
      const std::uint32_t range = 1U << widths[word];
      for (std::uint32_t cell = 0; cell < cells_in(word); ++cell, first += range) {
        const auto offset =
            static_cast<std::uint32_t>(words[word] >> (cell * widths[word])) % range;
        if (offset != 0) lots_.push_back(first + offset);
      }
    }
  }

  /// The next number that a cell points to, until there are no more. The cells take turns, so that
  /// crowded ones cannot hold up the others for long. The newest edges come first.
  std::optional<std::uint32_t> step() {
    if (blocks_left_ == 0 || lots_.empty()) return std::nullopt;
    const std::uint32_t block = blocks_left_ - 1;
    std::uint32_t number = lots_[turn_];
    for (std::uint32_t round = rounds; round-- > 0;) number = stir(number, block, round);
    if (++turn_ == lots_.size()) turn_ = 0, --blocks_left_;
    return (block * block_size) + number;
  }

 private:
  static constexpr std::uint32_t rounds = 6;

  /// A round of a Feistel network: half of the bits change the others, so it undoes itself.
  static std::uint32_t stir(std::uint32_t lot, std::uint32_t block, std::uint32_t round) {
    const std::uint32_t kept = round % 2 == 0 ? 0x007F : 0x1F80;
    std::uint64_t hash =
        (((std::uint64_t{block} * rounds) + round + 1) * block_size) + (lot & kept);
    hash *= 0x9E37'79B9'7F4A'7C15;
    hash = (hash ^ hash >> 32U) * 0xBF58'476D'1CE4'E5B9;
    return lot ^ (static_cast<std::uint32_t>(hash >> 51U) & ~kept);
  }

  InlineVector<std::uint32_t, 59> lots_;  // that the cells tell
  std::size_t turn_ = 0;
  std::uint32_t blocks_left_;
};

}  // namespace funseqset::detail
