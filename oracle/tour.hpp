// The plain data in which right answers are stated.
#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

namespace funseqset::oracle {

using Vertex = std::uint32_t;
using Pair = std::pair<Vertex, Vertex>;
using Tour = std::vector<Pair>;

inline std::string to_text(const Pair& pair) {
  return std::to_string(pair.first) + '-' + std::to_string(pair.second);
}

inline std::string to_text(const Tour& tour) {
  std::string text;
  for (const Pair& pair : tour) text += (text.empty() ? "" : " ") + to_text(pair);
  return text;
}

}  // namespace funseqset::oracle
