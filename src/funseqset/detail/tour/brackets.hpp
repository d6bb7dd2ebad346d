// The measure that answers questions about paths.
//
// Walking a tour from u to v crosses each edge of their path once, and any other twice or never.
// Call the first arc of an edge, as the tour is stored, an opening bracket, and the second a
// closing one. Any stretch then reduces to some closes followed by some opens, and those arcs are
// the path.
//
// Here is a tree, and its tour in three leaves. 12 is the arc from 1 to 2.
//
//         0              leaf A             leaf B                leaf C
//        / \             0  01  1  12  2    21  13  3  31  10     04  4  40
//       1   4               (      (        )   (      )   )      (      )
//      / \     closes:   0                  2                     0
//     2   3    opens:    2                  0                     0
//
// Between the vertices 2 and 4 stand ) ( ) ) (. The arcs 13 and 31 match, which leaves 21, 10 and
// 04: the path 2, 1, 0, 4. Now rotate the tour, so that it is stored from leaf B on:
//
//                        leaf B                leaf C        leaf A
//                        21  13  3  31  10     04  4  40     0  01  1  12  2
//                        (   (      )   (      (      )         )      )
//              closes:   0                     0             2
//              opens:    2                     0             0
//
// A rotation swaps open and close for the edges of one path. Each leaf has the same unmatched arcs
// as before, and only their division into closes and opens has changed. So a rotation corrects the
// records of the digits, and touches nothing below them. A node's own items may therefore be stale:
// they have the right pairs among themselves, but may divide the rest otherwise than the node's
// record does. Whoever moves a node's items first mends them from its record.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <limits>
#include <span>
#include <type_traits>

namespace funseqset {

/// What an edge may weigh: a commutative group under `+`, with `W()` as its zero.
template <class W>
concept EdgeWeight = std::semiregular<W> && !std::same_as<W, bool> && requires(const W& a) {
  static_cast<W>(a + a);
  static_cast<W>(a - a);
};

/// Whether (a + b) - b is always a, so that a path's weight can be had by subtraction in O(log n).
/// Any other type of a user's is added edge by edge. By default it is true of a type that says so
/// in `std::numeric_limits`, or is made of integers alone with no padding. Specialise it for
/// others.
template <EdgeWeight W>
inline constexpr bool exact_weight =
    std::numeric_limits<W>::is_exact || std::has_unique_object_representations_v<W>;

namespace detail {

struct Weightless {
  friend Weightless operator+(Weightless /*a*/, Weightless /*b*/) { return {}; }
  friend Weightless operator-(Weightless /*a*/, Weightless /*b*/) { return {}; }
  friend bool operator==(Weightless, Weightless) = default;
};

/// Some arcs, and their total weight. W is an exact group (totals.hpp).
template <EdgeWeight W>
struct Arcs {
  std::uint32_t count = 0;
  [[no_unique_address]] W weight = W();

  friend Arcs operator+(const Arcs& a, const Arcs& b) {
    return {a.count + b.count, static_cast<W>(a.weight + b.weight)};
  }
  friend Arcs operator-(const Arcs& a, const Arcs& b) {
    return {a.count - b.count, static_cast<W>(a.weight - b.weight)};
  }
};

/// Of two runs of arcs of which one starts with the other, the shorter.
template <EdgeWeight W>
Arcs<W> shorter(const Arcs<W>& a, const Arcs<W>& b) {
  return a.count <= b.count ? a : b;
}

/// The unmatched arcs of a stretch.
template <EdgeWeight W>
struct Brackets {
  Arcs<W> closes;
  Arcs<W> opens;

  [[nodiscard]] Arcs<W> all() const { return closes + opens; }

  /// Of this stretch, then that one.
  [[nodiscard]] Brackets then(const Brackets& next) const {
    if constexpr (sizeof(W) > 16) {  // where a branch costs less than the arithmetic that it saves
      if (opens.count <= next.closes.count) return {closes + (next.closes - opens), next.opens};
      return {closes, (opens - next.closes) + next.opens};
    } else {
      const Arcs<W> matched = shorter(opens, next.closes);
      return {closes + (next.closes - matched), (opens - matched) + next.opens};
    }
  }

  /// With its weights, or without them.
  template <EdgeWeight Wanted>
  [[nodiscard]] Brackets<Wanted> as() const {
    if constexpr (std::same_as<Wanted, W>) {
      return *this;
    } else {
      return {{closes.count}, {opens.count}};
    }
  }
};

/// Shows `visit` each of up to `Most` stretches in a row, with its closes and its opens that the
/// others match, until it returns false.
template <std::size_t Most, std::invocable<std::size_t> At, Object Visit>
void match_row(std::size_t count, At at, Visit visit) {
  FUNSEQSET_ASSERT(count <= Most);
  using Row = std::remove_cvref_t<std::invoke_result_t<At, std::size_t>>;
  using Run = decltype(Row::opens);
  std::array<Run, Most> matched_later;
  Run closes;
  for (std::size_t i = count; i-- > 0;) {
    const Row& part = at(i);
    matched_later[i] = shorter(part.opens, closes);
    closes = part.closes + (closes - matched_later[i]);
  }
  Run opens;
  for (std::size_t i = 0; i < count; ++i) {
    const Row& part = at(i);
    const Run matched = shorter(opens, part.closes);
    opens = (opens - matched) + part.opens;
    if (!visit(i, part, Row{matched, matched_later[i]})) return;
  }
}

/// Makes the first of the row's unmatched arcs these closes, and the rest opens.
template <std::size_t Most, EdgeWeight W>
void reframe(std::size_t count, std::invocable<std::size_t> auto at, Arcs<W> closes) {
  match_row<Most>(count, at,
                  [&](std::size_t i, const Brackets<W>& part, const Brackets<W>& matched) {
                    const Arcs<W> loose = part.all() - matched.all();
                    const Arcs<W> closing = shorter(loose, closes);
                    closes = closes - closing;
                    at(i) = {matched.closes + closing, matched.opens + (loose - closing)};
                    return true;
                  });
}

/// The positions of the unmatched arcs among up to `Most` elements, in order.
template <std::size_t Most>
class Unmatched {
 public:
  explicit Unmatched(std::span<const Element> elements) {
    FUNSEQSET_ASSERT(elements.size() <= Most);
    // The closes gather at the bottom, under a stack of opens. Whether an arc is matched is as good
    // as random, so this does not branch on it.
    std::uint32_t position = 0;
    for (const Element x : elements) {
      const bool closing = !x.is_vertex() && !x.opens();
      const bool matches = closing && size > closes;
      positions[size] = position++;
      closes += closing && !matches ? 1 : 0;
      size += (x.is_vertex() ? 0U : 1U) - (matches ? 2U : 0U);
    }
  }

  std::array<std::uint32_t, Most + 1> positions;
  std::uint32_t size = 0;
  std::uint32_t closes = 0;
};

template <std::size_t Most>
void reframe(std::span<Element> elements, std::uint32_t closes) {
  const Unmatched<Most> loose(elements);
  for (std::uint32_t i = 0; i < loose.size; ++i) {
    Element& arc = elements[loose.positions[i]];
    arc = arc.as_bracket(i >= closes);
  }
}

inline Brackets<Weightless> count_brackets(std::span<const Element> elements) {
  std::int32_t depth = 0;
  std::int32_t least = 0;
  for (const Element x : elements) {
    depth += (x.opens() ? 2 : 0) - (x.is_vertex() ? 0 : 1);
    least = (std::min)(least, depth);
  }
  return {{static_cast<std::uint32_t>(-least)}, {static_cast<std::uint32_t>(depth - least)}};
}

}  // namespace detail
}  // namespace funseqset
