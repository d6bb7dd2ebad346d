// The plain data in which right answers are stated.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace funseqset::oracle {

using Vertex = std::uint32_t;
using Vertices = std::vector<Vertex>;
using Pair = std::pair<Vertex, Vertex>;
using Tour = std::vector<Pair>;

/// A pair as one number, which sorts as the pair does.
inline std::uint64_t key_of(const Pair& pair) {
  return std::uint64_t{pair.first} << 32U | pair.second;
}
inline Pair pair_of(std::uint64_t key) { return {Vertex(key >> 32U), Vertex(key)}; }

/// Of 32 bits.
inline std::size_t hash_of(const Pair& pair) {
  return (key_of(pair) * 0x9E37'79B9'7F4A'7C15U) >> 32U;
}

inline std::string to_text(const Pair& pair) {
  return std::to_string(pair.first) + '-' + std::to_string(pair.second);
}

inline std::string to_text(const Tour& tour) {
  std::string text;
  for (const Pair& pair : tour) text.append(text.empty() ? 0 : 1, ' ').append(to_text(pair));
  return text;
}

}  // namespace funseqset::oracle
