// How a model is asked, and how it answers where the manual allows more than one thing.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <exception>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

namespace funseqset::model {

/// What a caller gives as a vertex. It need not be one, nor fit in a `Vertex`.
using Name = std::int64_t;
/// Each with a weight or a value, where the structure has those.
using Edges = std::vector<std::tuple<Name, Name, double>>;

/// The name of the exception that the library must throw. No model throws the library's own, so
/// that a mistake in one of those shows.
struct Refusal : std::exception {
  explicit Refusal(std::string name) : error(std::move(name)) {}
  std::string error;
};
inline constexpr const char* overflow = "std::overflow_error";
inline constexpr const char* unspecified = "anything";

inline std::string cycle_text(std::size_t index, Name u, Name v) {
  return "edge " + std::to_string(index) + ", {" + std::to_string(u) + ", " + std::to_string(v) +
         '}';
}

/// A number that may have been rounded.
struct Near {
  double value = 0;
  double slack = 0;

  [[nodiscard]] bool allows(double given) const {
    return given == value || std::abs(given - value) <= slack ||
           (std::isnan(given) && std::isnan(value));
  }
};

/// The answer of a search, which may instead throw for a sum that it passed.
template <std::copyable T>
struct Perhaps {
  T answer;
  bool may_overflow = false;
};

}  // namespace funseqset::model
