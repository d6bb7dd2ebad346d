// Walking up from a vertex to its tree.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/tour/store.hpp>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

struct TreeRef {
  Vertex vertex = 0;
  NodeId leaf;  // none for a lone vertex
  Parent tour;  // none for a lone vertex or a lone leaf

  [[nodiscard]] bool same_tree(const TreeRef& other) const {
    if (tour) return tour == other.tour;
    return leaf ? leaf == other.leaf : vertex == other.vertex;
  }
};

/// Finds the trees of several known vertices. The walks advance together, a level at a time, so
/// that their cache misses overlap.
template <ForestPolicy P, std::size_t Count>
void find_trees(const Store<P>& store, std::span<TreeRef, Count> trees) {
  for (TreeRef& tree : trees) tree.leaf = store.vertices[tree.vertex].leaf();
  for (TreeRef& tree : trees) tree.tour = store.parent(tree.leaf);
  for (bool climbing = true; climbing;) {
    climbing = false;
    for (TreeRef& tree : trees) {
      if (!tree.tour.is_branch()) continue;
      tree.tour = store.parents[1][tree.tour.branch().index()];
      climbing = true;
    }
  }
}

template <ForestPolicy P>
std::array<TreeRef, 2> find_trees(const Store<P>& store, Vertex u, Vertex v) {
  const NodeId leaf_u = store.vertices[u].leaf();
  const NodeId leaf_v = store.vertices[v].leaf();
  return {{{u, leaf_u, store.top(leaf_u).second}, {v, leaf_v, store.top(leaf_v).second}}};
}

template <ForestPolicy P>
TreeRef find_tree(const Store<P>& store, Vertex v) {
  const NodeId leaf = store.vertices[v].leaf();
  return {v, leaf, store.top(leaf).second};
}

/// The first element of the tour.
template <ForestPolicy P>
Element start_of(const Store<P>& store, const TreeRef& tree) {
  if (tree.tour) return store.tour(tree.tour).start;
  return tree.leaf ? store.leaf(tree.leaf).items[0] : Element::of(tree.vertex);
}

template <ForestPolicy P>
Store<P>::Measure measure_of(const Store<P>& store, const TreeRef& tree) {
  if (tree.tour) return store.measure(store.tour(tree.tour));
  if (tree.leaf) return store.measure(store.leaf(tree.leaf).span());
  auto total = store.nothing();
  store.add(total, Element::of(tree.vertex));
  return total;
}

/// The size alone, for which no value need be read.
template <ForestPolicy P>
std::uint32_t size_of(const Store<P>& store, const TreeRef& tree) {
  if (tree.tour) return store.tour(tree.tour).vertex_count();
  return tree.leaf ? (store.leaf(tree.leaf).size + 2) / 3 : 1;
}

/// The first vertex of each tour, in ascending order.
template <ForestPolicy P>
std::vector<Vertex> roots_of(const Store<P>& store) {
  std::vector<Vertex> roots;
  roots.reserve(store.vertices.size() - store.edge_count);
  for (Vertex v = 0; v < store.vertices.size(); ++v) {
    if (store.pair_of(start_of(store, find_tree(store, v))).first == v) roots.push_back(v);
  }
  return roots;
}

}  // namespace funseqset::detail
