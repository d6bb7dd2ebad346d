// The edges that `from_edges` and an outage are given.
#pragma once

#include <concepts>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/detail/tour/brackets.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <tuple>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

/// An edge in a braced list. A tuple would narrow its members where no compiler warns.
template <EdgeWeight W>
struct GivenEdge {
  GivenEdge() = default;
  template <std::convertible_to<Vertex> U = Vertex, std::convertible_to<Vertex> V = Vertex,
            Object X = W>
  GivenEdge(const U& from, const V& to, const X& given = W())
      : u(to_vertex(from)), v(to_vertex(to)), weight(exactly<W>(given)) {}
  template <Object U, Object V>
  explicit(false) GivenEdge(const std::pair<U, V>& edge) : GivenEdge(edge.first, edge.second) {}
  template <Object U, Object V, Object X>
  explicit(false) GivenEdge(const std::tuple<U, V, X>& edge)
      : GivenEdge(std::get<0>(edge), std::get<1>(edge), std::get<2>(edge)) {}
  /// From whatever else converts to the standard form of an edge.
  template <Object Other, Object Standard = std::conditional_t<std::same_as<W, Weightless>, Edge,
                                                               std::tuple<Vertex, Vertex, W>>>
    requires std::convertible_to<const Other&, Standard>
  explicit(false) GivenEdge(const Other& edge) : GivenEdge(static_cast<const Standard&>(edge)) {}

  Vertex u = 0;
  Vertex v = 0;
  [[no_unique_address]] W weight = W();
};

/// Any pair; with weights, also anything with three members.
template <EdgeWeight W, Object Other>
GivenEdge<W> read_edge(const Other& edge) {
  if constexpr (std::same_as<Other, GivenEdge<W>>) {
    return edge;
  } else if constexpr (std::same_as<W, Weightless> ||
                       requires { requires std::tuple_size<Other>::value == 2; }) {
    const auto& [u, v] = edge;
    static_assert(std::integral<decltype(+u)> && std::integral<decltype(+v)>,
                  "vertices are integers");
    return {u, v};
  } else {
    const auto& [u, v, weight] = edge;
    static_assert(std::integral<decltype(+u)> && std::integral<decltype(+v)>,
                  "vertices are integers");
    return {u, v, weight};
  }
}

}  // namespace funseqset::detail
