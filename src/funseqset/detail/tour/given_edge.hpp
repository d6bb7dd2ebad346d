// From the numbers that `from_edges` is given to the forest's own types, without losing any
// silently.
#pragma once

#include <cmath>
#include <concepts>
#include <funseqset/detail/numbers/time.hpp>
#include <funseqset/detail/tour/brackets.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <funseqset/errors.hpp>
#include <limits>
#include <tuple>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

template <class T>
concept Number = std::is_scalar_v<T> && std::numeric_limits<T>::is_specialized;

/// Whether it lies in the range of `To`, once any fraction is dropped.
template <Number To, Number From>
bool fits(From number) {
  using Limits = std::numeric_limits<To>;
  if constexpr (std::numeric_limits<From>::is_integer) {
    const auto narrow = static_cast<To>(number);
    return !Limits::is_integer ||
           (static_cast<From>(narrow) == number && (narrow > 0) == (number > 0));
  } else if constexpr (Limits::is_integer) {
    const From whole = std::trunc(number);
    return whole >= static_cast<From>((Limits::min)()) &&
           whole < std::ldexp(From(1), Limits::digits);
  } else {
    return !std::isfinite(number) || std::fabs(number) <= (Limits::max)();
  }
}

/// Throws `WeightOutOfRange`.
template <std::copyable W, Object From>
W to_weight(const From& weight) {
  if constexpr (std::same_as<W, From>) {
    return weight;
  } else if constexpr (Number<W> && Number<From>) {
    if (!fits<W>(weight)) throw WeightOutOfRange();
    if constexpr (std::floating_point<From> && !std::floating_point<W>) {
      return weight;  // with no cast, so that the compiler warns of the lost fraction
    } else {
      return static_cast<W>(weight);
    }
  } else {
    if constexpr (Duration<W> && Duration<From>) {
      if constexpr (Number<typename W::rep> && Number<typename From::rep>) {
        const long double ticks = static_cast<long double>(From::period::num) * W::period::den /
                                  From::period::den / W::period::num;
        if (!fits<typename W::rep>(ticks * static_cast<long double>(weight.count())))
          throw WeightOutOfRange();
      }
    }
    return weight;
  }
}

/// An edge in a braced list. A tuple would narrow its members where no compiler warns.
template <EdgeWeight W>
struct GivenEdge {
  GivenEdge() = default;
  template <std::convertible_to<Vertex> U = Vertex, std::convertible_to<Vertex> V = Vertex,
            Object X = W>
  GivenEdge(const U& from, const V& to, const X& given = W())
      : u(to_vertex(from)), v(to_vertex(to)), weight(to_weight<W>(given)) {}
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
template <EdgeWeight W, Object Given>
GivenEdge<W> read_edge(const Given& edge) {
  if constexpr (std::same_as<Given, GivenEdge<W>>) {
    return edge;
  } else if constexpr (std::same_as<W, Weightless> ||
                       requires { requires std::tuple_size<Given>::value == 2; }) {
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
