// Forests that also answer questions about paths, with the tours and roots of `Forest`.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/tour/path_scan.hpp>
#include <funseqset/forest.hpp>
#include <optional>
#include <type_traits>
#include <vector>

namespace funseqset {
namespace detail {

/// The queries that a forest on paths has beyond those of `Forest`. Each is const, makes no
/// version, and takes O(log n) node visits. They throw `UnknownVertex`, and `NotConnected` for
/// vertices in two trees.
template <Object Self, ForestPolicy P>
class PathQueries {
  using W = P::Weight;
  using Counting = PathScan<P, Weightless>;

 public:
  /// The number of edges between them.
  [[nodiscard]] std::size_t distance(GivenVertex u, GivenVertex v) const {
    const auto trees = locate<2>({u, v});
    if (u == v) return 0;
    const Counting scan(store(), trees[0].tour);
    const auto places = measured(scan, trees);
    return scan.between(places[0], places[1]).path.count;
  }

  /// The total weight of those edges. For signed integers it is exact, or it throws
  /// `std::overflow_error`. For floating point it is their exact sum, rounded once; each
  /// of them that is not 0, nor between 2^-80 and 2^80 in magnitude, costs O(log n) more.
  [[nodiscard]] W path_weight(GivenVertex u, GivenVertex v) const
    requires(!std::same_as<W, Weightless>)
  {
    const auto trees = locate<2>({u, v});
    if (u == v) return W();
    const PathScan<P, typename Totals<W>::Total> scan(store(), trees[0].tour);
    const auto places = measured(scan, trees);
    const auto stretch = scan.between(places[0], places[1]);
    return Totals<W>::result(stretch.path.weight, [&](auto visit) {
      scan.search(stretch, Totals<W>::has_outliers,
                  [&](Element arc) { visit(store().weight(arc)); });
    });
  }

  /// The vertex that many steps from u towards v, unless that is past v.
  [[nodiscard]] std::optional<Vertex> jump(GivenVertex u, GivenVertex v, std::size_t steps) const {
    const auto trees = locate<2>({u, v});
    if (steps == 0) return u;
    if (u == v) return std::nullopt;
    const Counting scan(store(), trees[0].tour);
    const auto places = measured(scan, trees);
    const auto stretch = scan.between(places[0], places[1]);
    if (steps > stretch.path.count) return std::nullopt;
    return step(scan, stretch, static_cast<std::uint32_t>(steps));
  }

  /// The lowest common ancestor under any root: the vertex at which the three paths meet.
  [[nodiscard]] Vertex lca(GivenVertex u, GivenVertex v, GivenVertex root) const {
    const auto trees = locate<3>({u, v, root});
    if (u == v || u == root) return u;
    if (v == root) return v;
    const Counting scan(store(), trees[0].tour);
    const auto places = measured(scan, trees);
    const auto stretch = scan.between(places[0], places[1]);
    const std::uint32_t steps =
        (stretch.path.count + scan.between(places[0], places[2]).path.count -
         scan.between(places[1], places[2]).path.count) /
        2;
    return steps == 0 ? Vertex{u} : step(scan, stretch, steps);
  }

  // Under the tree's current root, which has no parent and depth 0.

  [[nodiscard]] Vertex lca(GivenVertex u, GivenVertex v) const { return lca(u, v, self().root(u)); }
  [[nodiscard]] std::optional<Vertex> parent(GivenVertex v) const {
    return jump(v, self().root(v), 1);
  }
  [[nodiscard]] std::size_t depth(GivenVertex v) const { return distance(v, self().root(v)); }

  /// The vertices from u to v. Each costs at most O(log n) visits, and usually about one.
  [[nodiscard]] std::vector<Vertex> path(GivenVertex u, GivenVertex v) const {
    const auto trees = locate<2>({u, v});
    if (u == v) return {Vertex{u}};
    const Counting scan(store(), trees[0].tour);
    const auto places = measured(scan, trees);
    const auto stretch = scan.between(places[0], places[1]);
    std::vector<Vertex> vertices;
    vertices.reserve(std::size_t{stretch.path.count} + 1);
    vertices.push_back(stretch.backwards ? v : u);
    scan.walk(stretch, 0, stretch.path.count,
              [&](Element arc) { vertices.push_back(store().pair_of(arc).second); });
    if (stretch.backwards) std::ranges::reverse(vertices);
    return vertices;
  }

 private:
  [[nodiscard]] const Self& self() const { return static_cast<const Self&>(*this); }
  [[nodiscard]] const auto& store() const { return *Inspect::nodes(self()); }

  template <std::size_t Count>
  [[nodiscard]] std::array<TreeRef, Count> locate(const std::array<Vertex, Count>& vertices) const {
    if (!self().contains((std::ranges::max)(vertices))) throw UnknownVertex();
    std::array<TreeRef, Count> trees;
    for (std::size_t i = 0; i < Count; ++i) trees[i].vertex = vertices[i];
    find_trees(store(), std::span(trees));
    for (const TreeRef& tree : trees) {
      if (!tree.same_tree(trees[0])) throw NotConnected();
    }
    return trees;
  }

  template <EdgeWeight Wanted, std::size_t Count>
  static auto measured(const PathScan<P, Wanted>& scan, const std::array<TreeRef, Count>& trees) {
    std::array<typename PathScan<P, Wanted>::Place, Count> places;
    for (std::size_t i = 0; i < Count; ++i) scan.approach(trees[i], places[i]);
    for (auto& place : places) scan.measure(place);
    return places;
  }

  /// From 1 step up to the path's length.
  [[nodiscard]] Vertex step(const Counting& scan, const auto& stretch, std::uint32_t steps) const {
    const std::uint32_t rank = stretch.backwards ? stretch.path.count - steps : steps - 1;
    Edge arc;
    scan.walk(stretch, rank, rank + 1, [&](Element found) { arc = store().pair_of(found); });
    return stretch.backwards ? arc.first : arc.second;
  }
};

}  // namespace detail

/// A forest with a weight on each edge. `link` and `from_edges` take weights, and it also has
/// `weight`, `set_weight` and `path_weight`.
template <EdgeWeight W, VertexMonoid M = NoValues, ForestGeometry G = DefaultGeometry>
using WeightedForest = BasicForest<detail::PathArgument<M, W>, G>;

template <VertexMonoid M = NoValues, ForestGeometry G = DefaultGeometry>
using BasicPathForest = WeightedForest<detail::Weightless, M, G>;

/// `Forest`, with `distance`, `jump`, `lca`, `parent`, `depth` and `path`.
using PathForest = BasicPathForest<>;

}  // namespace funseqset
