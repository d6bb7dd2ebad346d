// The kinds of forest. Everything in this folder takes one policy, which says what a forest keeps.
#pragma once

#include <array>
#include <concepts>
#include <funseqset/detail/numbers/inside.hpp>
#include <funseqset/detail/storage/table.hpp>
#include <funseqset/detail/tour/totals.hpp>
#include <type_traits>

namespace funseqset::detail {

template <class P>
concept ForestPolicy = VertexMonoid<typename P::Monoid> && ForestGeometry<typename P::Geometry> &&
                       EdgeWeight<typename P::Weight> && std::semiregular<typename P::Nesting> &&
                       std::copy_constructible<typename P::Annex>;

struct NoNesting {};

struct NoTables {
  static void for_each_table(Object auto /*visit*/) {}
};

/// `Forest`'s: tours with a value at each vertex. What it leaves empty takes no space.
template <VertexMonoid M, ForestGeometry G>
struct PlainPolicy {
  using Values = Inside<M>;
  using Monoid = Values::Inner;
  using Geometry = G;
  /// On each edge.
  using Weight = Weightless;
  /// Beside each node's measure.
  using Nesting = NoNesting;
  /// Further tables in each version.
  using Annex = NoTables;
};

/// The weight of an edge stands at the number of the record that holds the edge.
template <EdgeWeight W, ForestGeometry G>
struct WeightTables {
  std::array<Table<W, G>, 2> weights;  // by Element::is_spilled

  void for_each_table(Object auto visit) {
    for (auto& table : weights) visit(table);
  }
};

/// `PathForest`'s and `WeightedForest`'s: each node also measures its brackets (brackets.hpp).
template <VertexMonoid M, ForestGeometry G, EdgeWeight W>
struct PathPolicy : PlainPolicy<M, G> {
  using Weight = W;
  using Nesting = Brackets<typename Totals<W>::Total>;
  using Annex = std::conditional_t<std::same_as<W, Weightless>, NoTables, WeightTables<W, G>>;
};

}  // namespace funseqset::detail
