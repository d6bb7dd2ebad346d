// From the two arguments of `BasicForest` to its policy.
//
// Users' programs match `BasicForest<M, G>` against a `PathForest` too, and take M for a monoid. So
// the class cannot have a third parameter, and its first must tell a forest on paths. Only
// `BasicForest` reads that argument. All code below it is given the policy.
#pragma once

#include <funseqset/detail/tour/policy.hpp>

namespace funseqset::detail {

template <VertexMonoid M, EdgeWeight W>
struct PathArgument {
  using value_type = M::value_type;
  static value_type identity() { return M::identity(); }
  static value_type combine(const value_type& a, const value_type& b) { return M::combine(a, b); }
};

/// Defined in path_forest.hpp.
template <Object Forest, ForestPolicy P>
class PathQueries;  // NOLINT(*-crtp-constructor-accessibility): it is named by an alias

template <VertexMonoid M, ForestGeometry G>
struct ForestArguments {
  using Policy = PlainPolicy<M, G>;
  template <Object Forest>
  struct FurtherMembers {};
};

template <VertexMonoid M, EdgeWeight W, ForestGeometry G>
struct ForestArguments<PathArgument<M, W>, G> {
  using Policy = PathPolicy<M, G, W>;
  template <Object Forest>
  using FurtherMembers = PathQueries<Forest, Policy>;
};

}  // namespace funseqset::detail
