// The field of 2^32 elements, and how one or two of them are recovered from their sum and the sum
// of their cubes. That is the decoding of a BCH code that corrects two errors.
#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <optional>
#include <utility>

namespace funseqset::detail::field {

/// x^32 + x^7 + x^3 + x^2 + 1.
inline constexpr std::uint64_t modulus = 0x1'0000'008D;

FUNSEQSET_INLINE constexpr std::uint32_t times(std::uint32_t a, std::uint32_t b) {
  // With every fourth bit alone, the carries of an integer product stay in the gaps.
  constexpr std::uint64_t comb = 0x1111'1111'1111'1111;
  std::uint64_t product = 0;
  for (unsigned i = 0; i < 4; ++i) {
    for (unsigned j = 0; j < 4; ++j)
      product ^= (a & comb << i) * (b & comb << j) & comb << ((i + j) % 4);
  }
  for (int fold = 0; fold < 2; ++fold) {
    const std::uint64_t high = product >> 32U;
    product = (product & 0xFFFF'FFFF) ^ high ^ high << 2U ^ high << 3U ^ high << 7U;
  }
  return static_cast<std::uint32_t>(product);
}

constexpr std::uint32_t cube(std::uint32_t a) { return times(a, times(a, a)); }

/// Of anything but 0, by Euclid's algorithm.
constexpr std::uint32_t inverse(std::uint32_t a) {
  FUNSEQSET_ASSERT(a != 0);
  std::array<std::uint64_t, 2> rest{a, modulus};
  std::array<std::uint64_t, 2> factor{1, 0};
  while (rest[0] != 1) {
    if (rest[0] < rest[1]) {
      std::swap(rest[0], rest[1]);
      std::swap(factor[0], factor[1]);
    }
    const auto shift = static_cast<unsigned>(std::countl_zero(rest[1]) - std::countl_zero(rest[0]));
    rest[0] ^= rest[1] << shift;
    factor[0] ^= factor[1] << shift;
  }
  return static_cast<std::uint32_t>(factor[0]);
}

/// z → z² + z is linear. Row i holds an image whose highest bit is i, if there is one, and its z.
inline constexpr auto squares_plus_selves = [] {
  std::array<std::array<std::uint32_t, 2>, 32> rows{};
  for (std::uint32_t z = 1; z != 0; z <<= 1U) {
    std::array row{times(z, z) ^ z, z};
    while (row[0] != 0) {
      auto& known = rows[std::size_t(31 - std::countl_zero(row[0]))];
      if (known[0] == 0) known = row;
      row = {row[0] ^ known[0], row[1] ^ known[1]};
    }
  }
  return rows;
}();

/// The only two elements with this sum, which is not 0, and this sum of cubes. One may be 0.
constexpr std::optional<std::array<std::uint32_t, 2>> two_with(std::uint32_t sum,
                                                               std::uint32_t cubes) {
  // They are sum × z for the two roots of z² + z = cubes / sum³ + 1.
  std::uint32_t image = times(cubes, inverse(cube(sum))) ^ 1U;
  std::uint32_t z = 0;
  for (std::size_t bit = 32; bit-- > 0;) {
    const std::uint32_t mask = 0U - (image >> bit & 1U);
    image ^= squares_plus_selves[bit][0] & mask;
    z ^= squares_plus_selves[bit][1] & mask;
  }
  if (image != 0) return std::nullopt;
  const std::uint32_t one = times(sum, z);
  return std::array{one, one ^ sum};
}

}  // namespace funseqset::detail::field
