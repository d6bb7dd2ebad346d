// The 32-bit names by which a forest's records refer to each other.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/errors.hpp>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace funseqset {

using Vertex = std::uint32_t;
using Edge = std::pair<Vertex, Vertex>;

/// The most vertices a `Forest` can have; it keeps every id within 32 bits in any geometry.
inline constexpr std::uint32_t max_vertices = 1U << 28U;
/// The most edges a `Graph` can have, counting each copy.
inline constexpr std::uint32_t max_edges = 1U << 31U;

namespace detail {

inline void require_room(std::size_t vertices) {
  if (vertices > max_vertices) throw std::length_error("funseqset: more than 2^28 vertices");
}

inline constexpr std::uint32_t no_id = 0xFFFF'FFFF;

/// The parameter for a vertex. A number that no `Vertex` holds becomes one that no structure has.
class GivenVertex {
 public:
  GivenVertex() = default;
  /// By value, since a named constant need have no address.
  template <std::convertible_to<Vertex> From>
    requires(!std::is_class_v<From>)
  explicit(false) GivenVertex(From given)
      : vertex_(survives<Vertex>(given) ? static_cast<Vertex>(given) : no_id) {}
  template <std::convertible_to<Vertex> From, class Plain = std::remove_cvref_t<From>>
    requires std::is_class_v<Plain> && (!std::same_as<Plain, GivenVertex>)
  explicit(false) GivenVertex(From&& given)
      : vertex_(survives<Vertex>(given) ? static_cast<Vertex>(given) : no_id) {}
  explicit(false) operator Vertex() const { return vertex_; }  // NOLINT(*-explicit-constructor)

 private:
  Vertex vertex_ = 0;
};

/// Throws `UnknownVertex` for such a number.
inline Vertex to_vertex(GivenVertex v) {
  if (v == no_id) throw UnknownVertex();
  return v;
}

/// Whether an edge could join them.
inline Status status_of_ends(Vertex u, Vertex v, std::size_t vertex_count) {
  if (u == v && u != no_id) return Status::same_vertex;
  return u < vertex_count && v < vertex_count ? Status::ok : Status::unknown_vertex;
}

inline constexpr std::uint32_t top_bit = 1U << 31U;
/// Set in an arc that is an opening bracket (brackets.hpp). It is no part of the arc's name.
inline constexpr std::uint32_t opening_bit = 1U << 30U;

/// An edge record that no vertex had room for.
struct SpillId {
  std::uint32_t index = no_id;
  explicit operator bool() const { return index != no_id; }
  friend bool operator==(SpillId, SpillId) = default;
};

/// One pair of a tour, named by the record that knows its leaf and by its place in that record:
/// 0 and 1 for the arcs that leave an edge's ends, 2 for a vertex.
struct Element {
  std::uint32_t bits;

  static Element of(Vertex v) { return {v << 2U | 2U}; }
  /// The arc that leaves v along the edge in v's own record.
  static Element leaving(Vertex v) { return {v << 2U}; }
  static Element of(SpillId edge, std::uint32_t end) { return {top_bit | edge.index << 2U | end}; }

  [[nodiscard]] bool is_vertex() const { return (bits & 2U) != 0; }
  [[nodiscard]] bool is_spilled() const { return bits >= top_bit; }
  [[nodiscard]] std::uint32_t record() const { return (bits & (opening_bit - 1)) >> 2U; }
  [[nodiscard]] std::uint32_t place() const { return bits & 3U; }
  [[nodiscard]] Element reverse() const { return {bits ^ 1U}; }
  [[nodiscard]] bool opens() const { return (bits & opening_bit) != 0; }
  [[nodiscard]] Element as_bracket(bool opening) const {
    return {(bits & ~opening_bit) | (opening ? opening_bit : 0)};
  }
  friend bool operator==(Element a, Element b) { return ((a.bits ^ b.bits) & ~opening_bit) == 0; }
};

/// A leaf, a twig or a branch. They are numbered apart, and a twig counts as a leaf.
struct NodeId {
  static constexpr std::uint32_t twig_bits = 3U << 30U;
  std::uint32_t bits = no_id;

  static NodeId of(std::uint32_t index, bool leaf) { return {index << 1U | (leaf ? 0U : 1U)}; }
  /// Its bits are those of no `Parent`.
  static NodeId of_twig(std::uint32_t index) { return {twig_bits | index << 1U}; }
  /// Whether it is neither absent nor a twig.
  [[nodiscard]] bool may_have_parent() const { return bits < top_bit; }
  [[nodiscard]] bool is_twig() const { return is_leaf() && bits >= twig_bits; }
  [[nodiscard]] std::uint32_t kind() const { return bits & 1U; }
  [[nodiscard]] bool is_leaf() const { return kind() == 0; }
  [[nodiscard]] std::uint32_t index() const {
    return (may_have_parent() ? bits : bits & ~twig_bits) >> 1U;
  }
  explicit operator bool() const { return bits != no_id; }
  friend bool operator==(NodeId, NodeId) = default;
};

struct TourId {
  std::uint32_t index;
};

/// What is above a node: a branch, the tour of which it is a digit, or nothing.
struct Parent {
  std::uint32_t bits = no_id;

  static Parent of(NodeId branch) { return {branch.bits}; }
  static Parent of(TourId tour) { return {top_bit | tour.index}; }
  [[nodiscard]] bool is_branch() const { return bits < top_bit; }
  [[nodiscard]] NodeId branch() const { return {bits}; }
  [[nodiscard]] TourId tour() const { return {bits & ~top_bit}; }
  explicit operator bool() const { return bits != no_id; }
  friend bool operator==(Parent, Parent) = default;
};

}  // namespace detail
}  // namespace funseqset
