// Answers as text. It needs nothing linked.
#pragma once

#include <algorithm>
#include <string>

#include "op.hpp"

namespace funseqset::harness {

inline std::string decimal(Wide number) {
  if (number == static_cast<std::int64_t>(number)) {
    return std::to_string(static_cast<std::int64_t>(number));
  }
  const int digit = static_cast<int>(number % 10);
  return decimal(number / 10) + static_cast<char>('0' + std::max(digit, -digit));
}

inline std::string to_text(const Answer& answer) {
  if (const bool* truth = std::get_if<bool>(&answer)) return *truth ? "true" : "false";
  if (const Wide* number = std::get_if<Wide>(&answer)) return decimal(*number);
  if (const Tour* tour = std::get_if<Tour>(&answer)) return oracle::to_text(*tour);
  std::string text;
  for (const Vertex v : std::get<Vertices>(answer))
    text.append(text.empty() ? "" : " ").append(std::to_string(v));
  return text;
}

}  // namespace funseqset::harness
