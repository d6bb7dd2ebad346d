#include "fixed_tree.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

namespace funseqset::oracle {
namespace {

Fold lone(std::int64_t x) { return {Extremes::of(x), x, 1}; }

Fold both(Fold a, const Fold& b) {
  a.add(b);
  a.sum += b.sum;
  a.count += b.count;
  return a;
}

}  // namespace

FixedTree::FixedTree(Vertex count)
    : sets_(count), roots_(count), degrees_(count), neighbours_(count), values_(count) {
  std::iota(roots_.begin(), roots_.end(), 0);
}

void FixedTree::link(Vertex u, Vertex v) {
  const Vertex kept = root(v);
  if (!sets_.join(u, v)) return;
  for (const auto& [end, other] : {Pair(u, v), Pair(v, u)}) {
    ++degrees_[end];
    neighbours_[end] ^= other;
  }
  reroot(kept);
}

void FixedTree::reroot(Vertex v) {
  roots_[sets_.find(v)] = v;
  places_.clear();
  folds_.clear();
}

void FixedTree::set_value(Vertex v, std::int64_t x) {
  values_[v] = x;
  if (folds_.empty()) return;
  std::size_t at = values_.size() + places_[v].index;
  folds_[at] = lone(x);
  while ((at /= 2) > 0) folds_[at] = both(folds_[2 * at], folds_[(2 * at) + 1]);
}

// A root is its own parent.
std::vector<Vertex> FixedTree::parents_first(std::vector<Vertex>& parent) {
  std::vector<Vertex> degrees = degrees_;
  std::vector<Vertex> order;
  std::vector<Vertex> roots;
  parent = neighbours_;
  for (Vertex v = 0; v < parent.size(); ++v) {
    if (root(v) != v) continue;
    roots.push_back(v);
    degrees[v] += 2;  // so that it is never a leaf
  }
  for (Vertex first = 0; first < parent.size(); ++first) {
    for (Vertex v = first; degrees[v] == 1; v = parent[v]) {
      order.push_back(v);
      degrees[v] = 0;
      --degrees[parent[v]];
      parent[parent[v]] ^= v;
    }
  }
  for (const Vertex v : roots) parent[order.emplace_back(v)] = v;
  std::ranges::reverse(order);
  return order;
}

void FixedTree::decompose() {
  std::vector<Vertex> parent;
  const std::vector<Vertex> order = parents_first(parent);
  const auto none = Vertex(order.size());
  std::vector<Vertex> size(none + 1, 1);
  std::vector<Vertex> heavy(none, none);
  size[none] = 0;
  for (const Vertex v : order | std::views::reverse) {
    if (parent[v] == v) continue;
    size[parent[v]] += size[v];
    if (size[v] > size[heavy[parent[v]]]) heavy[parent[v]] = v;
  }
  places_.resize(none);
  vertices_.resize(none);
  std::vector<Vertex> free(none +
                           1);  // the index for a vertex's next light child, or the next root
  for (const Vertex v : order) {
    const bool is_root = parent[v] == v;
    Place here = places_[parent[v]];
    here.depth = is_root ? 0 : here.depth + 1;
    if (heavy[parent[v]] == v) {
      ++here.index;
    } else {
      Vertex& next = free[is_root ? none : parent[v]];
      here = {std::exchange(next, next + size[v]), here.depth, here.depth, parent[v]};
    }
    here.size = size[v];
    free[v] = here.index + 1 + size[heavy[v]];
    places_[v] = here;
    vertices_[here.index] = v;
  }
}

const FixedTree::Place& FixedTree::place(Vertex v) {
  if (places_.empty()) decompose();
  return places_[v];
}

Vertex FixedTree::lca(Vertex u, Vertex v) {
  while (place(u).top_index() != place(v).top_index()) {
    Vertex& lower = place(u).top_depth > place(v).top_depth ? u : v;
    lower = place(lower).above_top;
  }
  return depth(u) < depth(v) ? u : v;
}

Vertex FixedTree::ancestor(Vertex v, Vertex at_depth) {
  while (place(v).top_depth > at_depth) v = place(v).above_top;
  return vertices_[place(v).index - (depth(v) - at_depth)];
}

Vertex FixedTree::jump(Vertex u, Vertex v, Vertex steps) {
  const Vertex highest = depth(lca(u, v));
  const Vertex rise = depth(u) - highest;
  return steps <= rise ? ancestor(u, depth(u) - steps) : ancestor(v, highest + steps - rise);
}

void FixedTree::add_range(Fold& fold, Vertex first, Vertex end) {
  const std::size_t n = values_.size();
  if (folds_.empty()) {
    folds_.resize(2 * n);
    for (std::size_t i = 0; i < n; ++i) folds_[n + i] = lone(values_[vertices_[i]]);
    for (std::size_t i = n; i-- > 1;) folds_[i] = both(folds_[2 * i], folds_[(2 * i) + 1]);
  }
  for (std::size_t from = n + first, to = n + end; from < to; from /= 2, to /= 2) {
    if (from % 2 == 1) fold = both(fold, folds_[from++]);
    if (to % 2 == 1) fold = both(fold, folds_[--to]);
  }
}

Fold FixedTree::path_values(Vertex u, Vertex v) {
  const Place top = place(lca(u, v));
  Fold fold;
  for (Vertex end : {u, v}) {
    for (; place(end).top_depth > top.depth; end = place(end).above_top)
      add_range(fold, place(end).top_index(), place(end).index + 1);
    add_range(fold, top.index + 1, place(end).index + 1);
  }
  add_range(fold, top.index, top.index + 1);
  return fold;
}

Fold FixedTree::values(Reach reach, Vertex u, Vertex v) {
  if (reach == Reach::path) return path_values(u, v);
  const bool below = reach == Reach::side && depth(u) > depth(v);
  const Place whole = place(below ? u : root(u));
  const Place left_out = reach == Reach::side && !below ? place(v) : Place{whole.index};
  Fold fold;
  add_range(fold, whole.index, left_out.index);
  add_range(fold, left_out.index + left_out.size, whole.index + whole.size);
  return fold;
}

}  // namespace funseqset::oracle
