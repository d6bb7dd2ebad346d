// The one operation type. Traces, generators, properties and fuzz inputs all come down to it.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "../../oracle/tour.hpp"

namespace funseqset::harness {

using oracle::Pair;
using oracle::Tour;
using oracle::Vertex;
using oracle::Wide;

/// In the order of `signatures`.
enum class Kind : std::uint8_t {
  vertices,
  link,
  cut,
  reroot,
  set,
  save,
  load,
  drop,
  connected,
  has_edge,
  root,
  tour,
  size,
  sum,
  subtree_size,
  subtree_sum,
  trees,
};

enum class Reply : std::uint8_t { none, boolean, number, tour };

struct Signature {
  Kind kind;
  std::string_view word;
  std::string_view arguments;  // a letter each: U, V, P vertices; N a count; X a value; S a name
  Reply reply;
};

inline constexpr std::array<Signature, 17> signatures{{
    {Kind::vertices, "vertices", "N", Reply::none},
    {Kind::link, "link", "UV", Reply::none},
    {Kind::cut, "cut", "UV", Reply::none},
    {Kind::reroot, "reroot", "V", Reply::none},
    {Kind::set, "set", "VX", Reply::none},
    {Kind::save, "save", "S", Reply::none},
    {Kind::load, "load", "S", Reply::none},
    {Kind::drop, "drop", "S", Reply::none},
    {Kind::connected, "connected", "UV", Reply::boolean},
    {Kind::has_edge, "has-edge", "UV", Reply::boolean},
    {Kind::root, "root", "V", Reply::number},
    {Kind::tour, "tour", "V", Reply::tour},
    {Kind::size, "size", "V", Reply::number},
    {Kind::sum, "sum", "V", Reply::number},
    {Kind::subtree_size, "subtree-size", "VP", Reply::number},
    {Kind::subtree_sum, "subtree-sum", "VP", Reply::number},
    {Kind::trees, "trees", "", Reply::number},
}};

constexpr const Signature& signature(Kind kind) {
  return signatures[static_cast<std::size_t>(kind)];
}
constexpr bool is_query(Kind kind) { return signature(kind).reply != Reply::none; }
constexpr bool is_versioning(Kind kind) { return signature(kind).arguments == "S"; }
/// Whether the two vertices must be the ends of an edge.
constexpr bool needs_edge(Kind kind) { return signature(kind).arguments == "VP"; }

/// How many of `Op::u` and `Op::v` are vertices.
constexpr std::size_t vertex_arguments(Kind kind) {
  std::size_t count = 0;
  for (const char letter : signature(kind).arguments) {
    if (letter == 'U' || letter == 'V' || letter == 'P') ++count;
  }
  return count;
}

class KindSet {
 public:
  constexpr KindSet(std::initializer_list<Kind> kinds = {}) {
    for (const Kind kind : kinds) add(kind);
  }
  static constexpr KindSet all() {
    KindSet set;
    for (const Signature& each : signatures) set.add(each.kind);
    return set;
  }
  constexpr void add(Kind kind) { bits_ |= bit(kind); }
  [[nodiscard]] constexpr bool has(Kind kind) const { return (bits_ & bit(kind)) != 0; }
  friend bool operator==(KindSet, KindSet) = default;

 private:
  static constexpr std::uint32_t bit(Kind kind) { return 1U << static_cast<std::uint32_t>(kind); }
  std::uint32_t bits_ = bit(Kind::vertices);
};

using Answer = std::variant<bool, Wide, Tour>;

struct Op {
  Kind kind = Kind::vertices;
  Vertex u = 0;  // the first vertex, or the vertex count
  Vertex v = 0;
  std::int64_t value = 0;
  std::string name{};
  std::optional<Answer> expected{};

  friend bool operator==(const Op&, const Op&) = default;
};

using Trace = std::vector<Op>;

/// The most vertices a trace may ask for.
inline constexpr Vertex vertex_limit = 1U << 24U;

/// Bad input or usage, as opposed to a fault in a forest.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace funseqset::harness
