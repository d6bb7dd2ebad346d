// Aumasson and Bernstein's SipHash-2-4, for a message of eight bytes.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace funseqset::detail {

using SipKey = std::array<std::uint64_t, 2>;

/// The form with 128 bits of output. Without the key, it cannot be told from a random function.
constexpr std::array<std::uint64_t, 2> sip_hash(const SipKey& key, std::uint64_t message) {
  std::uint64_t a = key[0] ^ 0x736F'6D65'7073'6575U;
  std::uint64_t b = key[1] ^ 0x646F'7261'6E64'6F6DU ^ 0xEEU;
  std::uint64_t c = key[0] ^ 0x6C79'6765'6E65'7261U;
  std::uint64_t d = key[1] ^ 0x7465'6462'7974'6573U;
  const auto mix = [&](int rounds) {
    for (; rounds > 0; --rounds) {
      a += b;
      c += d;
      b = std::rotl(b, 13) ^ a;
      d = std::rotl(d, 16) ^ c;
      a = std::rotl(a, 32) + d;
      c += b;
      b = std::rotl(b, 17) ^ c;
      d = std::rotl(d, 21) ^ a;
      c = std::rotl(c, 32);
    }
    return a ^ b ^ c ^ d;
  };
  for (const std::uint64_t word : {message, std::uint64_t{8} << 56U}) {
    d ^= word;
    mix(2);
    a ^= word;
  }
  c ^= 0xEEU;
  const std::uint64_t first = mix(4);
  b ^= 0xDDU;
  return {first, mix(4)};
}

}  // namespace funseqset::detail
