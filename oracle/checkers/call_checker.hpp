// The calls that no word of a trace stands for, against Boost.Graph. A structure writes down what
// it says as facts, each named after a call, and a wrong one is a finding of that name.
#pragma once

#include <bit>
#include <cmath>
#include <cstdint>
#include <string_view>
#include <vector>

#include "../reference/world.hpp"
#include "finding.hpp"

namespace funseqset::oracle {

struct Question {
  Vertex count = 0;  // of the vertices, and so the first that is unknown
  Vertex u = 0;
  Vertex v = 0;
  Vertex p = 0;  // in a forest, a neighbour of u; or u itself if it has none
  std::uint32_t k = 0;
  bool whole = false;  // the calls about the whole structure, in place of those about u and v

  /// More than one group of `connected(pairs)`, with some that are unknown.
  [[nodiscard]] std::vector<Pair> pairs() const {
    std::vector<Pair> all;
    all.reserve(k % 100);
    for (Vertex i = 0; i < k % 100; ++i)
      all.emplace_back((u + i) % count, (v + (i * i)) % (count + 1));
    return all;
  }
};

/// Short stretches at the start of a path of so many edges, each as the places of its two ends. It
/// is sums of a few terms that fall on a tie, or just beside one.
inline std::vector<Pair> stretches_of(std::size_t edges) {
  std::vector<Pair> all;
  for (Vertex last = 2; last <= edges && last <= 16; ++last) {
    for (Vertex length = 2; length <= last && length <= 5; ++length)
      all.emplace_back(last - length, last);
  }
  return all;
}

using Fact = std::vector<Wide>;
using Facts = std::vector<std::pair<std::string_view, Fact>>;

/// What a call threw.
enum class Thrown : std::uint8_t { nothing, unknown_vertex, unknown_edge, not_connected };

inline Wide bits_of(double number) {
  return std::isnan(number) ? -1 : Wide{std::bit_cast<std::uint64_t>(number)};
}

/// `tour` is the right one of u's tree, if there are tours.
Findings check_calls(World& truth, const Tour& tour, const Question& question, const Facts& facts);

}  // namespace funseqset::oracle
