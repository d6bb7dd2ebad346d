// Inputs that the shrinker may try, and many of them in one run.
#pragma once

#include <map>
#include <ranges>
#include <span>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "../language/signature.hpp"

namespace funseqset::harness {

/// Steps, vertices, the size of the numbers, then the vertices' and versions' names. Every edit
/// that the shrinker accepts lowers this, so it ends.
using Weight = std::tuple<std::size_t, std::uint64_t, Wide, Vertices, std::vector<std::string>>;

/// A number's share of a weight.
constexpr Wide size_of(Wide number) { return number < 0 ? 1 - (2 * number) : 2 * number; }

struct Fingerprint {
  void mix(std::integral auto number) {
    hash = (hash ^ static_cast<std::uint64_t>(number)) * 0x9E37'79B9'7F4A'7C15;
    hash = (hash ^ hash >> 29U) + 1;
  }
  std::uint64_t hash = 0;
};

/// A list, which is empty if there is no such input. The fingerprint is of all that tells one from
/// another.
template <class Input>
concept Shrinkable = std::ranges::contiguous_range<Input> && requires(const Input& input) {
  { length(input) } -> std::same_as<std::size_t>;
  { most_vertices(input) } -> std::same_as<Vertex>;
  { weight(input) } -> std::same_as<Weight>;
  { fingerprint(input) } -> std::same_as<std::uint64_t>;
};

template <std::ranges::range Inputs>
auto joined(const Inputs& inputs) {
  std::ranges::range_value_t<Inputs> all;
  for (const auto& each : inputs) all.insert(all.end(), each.begin(), each.end());
  return all;
}

/// Which of the inputs has that step of them all, joined; the last if none does.
template <Shrinkable Input>
std::size_t holder_of(std::size_t step, std::span<const Input> inputs) {
  std::size_t i = 0;
  for (; i + 1 < inputs.size() && step >= length(inputs[i]); ++i) step -= length(inputs[i]);
  return i;
}

/// Different candidates, up to about so many lines in all.
template <Shrinkable Input>
class Pool {
 public:
  explicit Pool(std::size_t most_lines) : room_(most_lines) {}

  [[nodiscard]] bool full() const { return room_ == 0; }
  void add(Input input) {
    const std::size_t lines = length(input);
    auto key = std::pair(weight(input), fingerprint(input));
    if (lines > 0 && inputs_.emplace(std::move(key), std::move(input)).second)
      room_ -= std::min(room_, lines);
  }
  [[nodiscard]] std::vector<Input> simplest_first() && {
    std::vector<Input> all;
    all.reserve(inputs_.size());
    for (auto& [key, input] : inputs_) all.push_back(std::move(input));
    return all;
  }

 private:
  std::map<std::pair<Weight, std::uint64_t>, Input> inputs_;
  std::size_t room_;
};

}  // namespace funseqset::harness
