#include "top_tree.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace funseqset::oracle {
namespace {

std::int64_t changed(std::int64_t value, const Change& change) {
  return static_cast<std::int64_t>((change.assigns ? 0 : value) + change.amount);
}

void alter(Wide& sum, std::uint32_t count, Change& pending, const Change& change) {
  sum = (change.assigns ? 0 : sum) + (change.amount * count);
  pending = change.assigns ? change : Change{pending.amount + change.amount, pending.assigns};
}

void alter(Extremes& extremes, std::uint32_t count, const Change& change) {
  extremes.min = changed(extremes.min, change);
  extremes.max = changed(extremes.max, change);
  extremes.bits = count % 2 == 0 ? 0 : static_cast<std::uint64_t>(extremes.min);
  extremes.bits_known = extremes.min == extremes.max;
}

bool matters(const Change& change) { return change.assigns || change.amount != 0; }

using Map = std::array<std::uint32_t, 2>;

Map then(const Map& first, const Map& second) {
  const std::uint64_t factor = second[0];
  return {static_cast<std::uint32_t>(first[0] * factor % modulus),
          static_cast<std::uint32_t>(((first[1] * factor) + second[1]) % modulus)};
}

}  // namespace

void Extremes::add(const Extremes& more) {
  min = std::min(min, more.min);
  max = std::max(max, more.max);
  bits ^= more.bits;
  bits_known = bits_known && more.bits_known;
}

TopTree::TopTree(Vertex vertex_count, bool with_extremes)
    : ids_(vertex_count, 0),
      nodes_(1, {}),
      vertices_(1, 0),
      extremes_(1, {}),
      with_extremes_(with_extremes) {}

template <std::copyable T>
void TopTree::start_using(Chunked<T>& column, bool& used) {
  if (std::exchange(used, true)) return;
  while (column.size() < nodes_.size()) column.push_back({});
}

TopTree::Id TopTree::make(Kind kind) {
  if (free_ == 0) {
    free_ = static_cast<Id>(nodes_.size());
    nodes_.push_back({});
    vertices_.push_back(0);
    if (with_changes_) changes_.push_back({});
    if (with_extremes_) extremes_.push_back({});
    if (with_maps_) maps_.push_back({});
    if (with_weights_) weights_.push_back({});
  }
  const Id x = std::exchange(free_, nodes_[free_].parent);
  (nodes_.edit(x) = {}).kind = kind;
  return x;
}

void TopTree::release(Id x) { nodes_.edit(x).parent = std::exchange(free_, x); }

TopTree::Id TopTree::id_of(Vertex v) {
  if (const Id known = ids_[v]) return known;
  const Id x = make(Kind::vertex);
  ids_.set(v, x);
  vertices_.set(x, v);
  pull(x);
  return x;
}

void TopTree::attach(Id parent, std::size_t side, Id child) {
  nodes_.edit(parent).children.at(side) = child;
  if (child != 0) nodes_.edit(child).parent = parent;
}

void TopTree::flip(Id x) {
  if (x == 0) return;
  Node& node = nodes_.edit(x);
  std::swap(node.children[0], node.children[1]);
  node.flipped = !node.flipped;
  if (with_maps_) std::ranges::reverse(maps_.edit(x).along);
}

void TopTree::apply(Id x, const Change& to_path, const Change& to_rest) {
  if (x == 0) return;
  Node& node = nodes_.edit(x);
  if (node.kind == Kind::vertex) node.value = changed(node.value, to_path);
  Both<Change>& pending = changes_.edit(x);
  if (!node.pending) pending = {};
  node.pending = true;
  if (node.path_count > 0 && matters(to_path)) {
    alter(node.path_sum, node.path_count, pending.path, to_path);
    if (with_extremes_) alter(extremes_.edit(x).path, node.path_count, to_path);
  }
  if (node.rest_count > 0 && matters(to_rest)) {
    alter(node.rest_sum, node.rest_count, pending.rest, to_rest);
    if (with_extremes_) alter(extremes_.edit(x).rest, node.rest_count, to_rest);
  }
}

void TopTree::push(Id x) {
  if (!nodes_[x].flipped && !nodes_[x].pending) return;
  Node& node = nodes_.edit(x);
  const auto [left, right, below] = node.children;
  if (node.flipped) {
    node.flipped = false;
    flip(left);
    flip(right);
  }
  if (!node.pending) return;
  node.pending = false;
  const auto [to_path, to_rest] = changes_[x];
  apply(left, to_path, to_rest);
  apply(right, to_path, to_rest);
  apply(below, to_rest, to_rest);
}

// Node 0 has nothing in its folds.
void TopTree::pull(Id x) {
  ++work_;
  Node& node = nodes_.edit(x);
  const Node& left = nodes_[node.children[0]];
  const Node& right = nodes_[node.children[1]];
  const Node& below = nodes_[node.children[middle]];
  const bool own = node.kind == Kind::vertex;
  node.path_count = (std::uint32_t{own} + left.path_count + right.path_count) % (1U << 28U);
  node.rest_count = left.rest_count + right.rest_count + below.path_count + below.rest_count;
  node.path_sum = left.path_sum + right.path_sum + (own ? node.value : 0);
  node.rest_sum = left.rest_sum + right.rest_sum + below.path_sum + below.rest_sum;
  if (with_extremes_) pull_extremes(x);
  if (with_maps_ && node.kind != Kind::rake) pull_maps(x);
  if (with_weights_ && node.kind != Kind::rake) pull_weights(x);
}

void TopTree::pull_extremes(Id x) {
  const Node& node = nodes_[x];
  Both<Extremes> all{node.kind == Kind::vertex ? Extremes::of(node.value) : Extremes()};
  for (std::size_t side = 0; side <= middle; ++side) {
    const Both<Extremes>& child = extremes_[node.children.at(side)];
    (side == middle ? all.rest : all.path).add(child.path);
    all.rest.add(child.rest);
  }
  extremes_.set(x, all);
}

// A vertex's node is never released, so any other node's own map is the identity.
void TopTree::pull_maps(Id x) {
  Maps& maps = maps_.edit(x);
  const Maps& left = maps_[nodes_[x].children[0]];
  const Maps& right = maps_[nodes_[x].children[1]];
  maps.along = {then(then(left.along[0], maps.own), right.along[0]),
                then(then(right.along[1], maps.own), left.along[1])};
}

void TopTree::pull_weights(Id x) {
  const Node& node = nodes_[x];
  Fold all = node.kind == Kind::edge ? Fold{Extremes::of(node.value), node.value, 1} : Fold();
  for (const Id child : {node.children[0], node.children[1]}) {
    const Fold& more = weights_[child];
    all.add(more);
    all.sum += more.sum;
    all.count += more.count;
  }
  weights_.set(x, all);
}

bool TopTree::is_top(Id x) const {
  const Id parent = nodes_[x].parent;
  return parent == 0 || nodes_[parent].children[middle] == x;
}

void TopTree::rotate(Id x) {
  const Id parent = nodes_[x].parent;
  const Id above = nodes_[parent].parent;
  const std::size_t side = nodes_[parent].children[0] == x ? 0 : 1;
  if (above != 0) *std::ranges::find(nodes_.edit(above).children, parent) = x;
  nodes_.edit(x).parent = above;
  attach(parent, side, nodes_[x].children.at(1 - side));
  attach(x, 1 - side, parent);
  pull(parent);
}

// Nothing may be pending on the way up, and the caller pulls x.
void TopTree::splay(Id x) {
  while (!is_top(x)) {
    const Id parent = nodes_[x].parent;
    if (!is_top(parent)) {
      const bool straight = (nodes_[nodes_[parent].parent].children[0] == parent) ==
                            (nodes_[parent].children[0] == x);
      rotate(straight ? parent : x);
    }
    rotate(x);
  }
}

// Of two trees of rake nodes.
TopTree::Id TopTree::join(Id left, Id right) {
  if (left == 0) return right;
  nodes_.edit(left).parent = 0;
  for (push(left); nodes_[left].children[1] != 0; push(left)) left = nodes_[left].children[1];
  splay(left);
  attach(left, 1, right);
  pull(left);
  return left;
}

void TopTree::rake_in(Id x, Id path) {
  const Id rake = make(Kind::rake);
  attach(rake, 0, nodes_[x].children[middle]);
  attach(rake, middle, path);
  attach(x, middle, rake);
  pull(rake);
}

// Afterwards x is the top of everything, and the right end of its path.
void TopTree::access(Id x) {
  nodes_.flatten_if_worthwhile();
  vertices_.flatten_if_worthwhile();
  changes_.flatten_if_worthwhile();
  extremes_.flatten_if_worthwhile();
  maps_.flatten_if_worthwhile();
  weights_.flatten_if_worthwhile();
  exposed_ = {};
  thread_local std::vector<Id> way;
  way.clear();
  for (Id at = x; at != 0; at = nodes_[at].parent) {
    way.push_back(at);
    for (const Id child : nodes_[at].children) {
      __builtin_prefetch(&nodes_[child]);
      if (with_changes_) __builtin_prefetch(&changes_[child]);
      if (with_extremes_) __builtin_prefetch(&extremes_[child]);
      if (with_maps_) __builtin_prefetch(&maps_[child]);
      if (with_weights_) __builtin_prefetch(&weights_[child]);
    }
  }
  for (const Id at : way | std::views::reverse) push(at);

  splay(x);
  if (const Id after = std::exchange(nodes_.edit(x).children[1], 0)) rake_in(x, after);
  while (const Id rake = nodes_[x].parent) {
    splay(rake);
    const Id above = nodes_[rake].parent;
    splay(above);
    if (const Id after = nodes_[above].children[1]) {
      attach(rake, middle, after);
      pull(rake);
    } else {
      attach(above, middle, join(nodes_[rake].children[0], nodes_[rake].children[1]));
      release(rake);
    }
    attach(above, 1, x);
    rotate(x);
  }
  pull(x);
}

// Afterwards `to` is the top, with nothing pending, and its path is the one between the two.
TopTree::Id TopTree::expose(Id from, Id to) {
  if (exposed_ == std::array{from, to}) {
    push(to);
    return to;
  }
  access(from);
  flip(from);
  access(to);
  exposed_ = {from, to};
  return to;
}

// For a side, the node's own value and its middle child are what is reached.
TopTree::Id TopTree::select(Reach reach, Vertex u, Vertex v) {
  const Id first = id_of(u);
  if (reach == Reach::tree || u == v) {
    access(first);
    return first;
  }
  const Id second = id_of(v);
  return reach == Reach::side ? expose(second, first) : expose(first, second);
}

bool TopTree::connected(Vertex u, Vertex v) {
  if (u == v) return true;
  select(Reach::path, u, v);
  return nodes_[id_of(u)].parent != 0;
}

void TopTree::prepare(Vertex u, Vertex v) {
  access(id_of(u));
  access(id_of(v));
}

void TopTree::hang(Id x, Id parent) {
  expose(x, parent);
  exposed_ = {};
  rake_in(parent, x);
  pull(parent);
}

void TopTree::sever(Id x, Id parent) {
  expose(parent, x);
  exposed_ = {};
  nodes_.edit(parent).parent = 0;
  attach(x, 0, 0);
  pull(x);
}

TopTree::Id TopTree::link(Vertex u, Vertex v, std::int64_t weight) {
  const Id edge = weight == 0 ? 0 : make(Kind::edge);
  if (edge != 0) {
    start_using(weights_, with_weights_);
    nodes_.edit(edge).value = weight;
    hang(edge, id_of(v));
  }
  hang(id_of(u), edge != 0 ? edge : id_of(v));
  return edge;
}

void TopTree::cut(Vertex u, Vertex v, Id edge) {
  sever(id_of(u), edge != 0 ? edge : id_of(v));
  if (edge == 0) return;
  sever(edge, id_of(v));
  release(edge);
}

void TopTree::change(Reach reach, Vertex u, Vertex v, const Change& change) {
  const Fold before = values(reach, u, v);
  if (!change.assigns && with_extremes_) {
    checked_sum(change.amount, before.min);
    checked_sum(change.amount, before.max);
  }
  if (reach != Reach::path || u != v) start_using(changes_, with_changes_);
  const Id x = id_of(reach == Reach::path ? v : u);
  if (reach == Reach::tree || (reach == Reach::path && u != v))
    return apply(x, change, reach == Reach::tree ? change : Change());
  nodes_.edit(x).value = changed(nodes_[x].value, change);
  if (reach == Reach::side) apply(nodes_[x].children[middle], change, change);
  pull(x);
}

void TopTree::set_map(Vertex v, const Affine& map) {
  const Id x = select(Reach::path, v, v);
  start_using(maps_, with_maps_);
  const auto reduced = [](std::int64_t number) {
    return static_cast<std::uint32_t>(((number % modulus) + modulus) % modulus);
  };
  maps_.edit(x).own = {reduced(map.a), reduced(map.b)};
  pull(x);
}

void TopTree::recover_bits(Id x) {
  std::vector<Id> unknown{x};
  for (std::size_t next = 0; next < unknown.size(); ++next) {
    push(unknown[next]);
    for (const Id child : nodes_[unknown[next]].children) {
      if (!extremes_[child].path.bits_known || !extremes_[child].rest.bits_known)
        unknown.push_back(child);
    }
  }
  for (const Id each : unknown | std::views::reverse) pull(each);
}

Fold TopTree::values(Reach reach, Vertex u, Vertex v, bool with_bits) {
  const Id x = select(reach, u, v);
  if (with_bits) recover_bits(x);
  const Node& node = nodes_[x];
  const bool alone = reach == Reach::side || (reach == Reach::path && u == v);
  const auto extremes = [&](Id of) { return extremes_[with_extremes_ ? of : 0]; };
  Fold fold = alone ? Fold{Extremes::of(node.value), node.value, 1}
                    : Fold{extremes(x).path, node.path_sum, node.path_count};
  if (reach == Reach::path) return fold;
  const Id holder = alone ? node.children[middle] : x;
  fold.add(extremes(holder).rest);
  fold.sum += nodes_[holder].rest_sum;
  fold.count += nodes_[holder].rest_count;
  return fold;
}

Fold TopTree::weights(Vertex u, Vertex v) {
  start_using(weights_, with_weights_);
  const Id first = id_of(u);
  const Id x = expose(first, id_of(v));
  Fold fold = weights_[x];
  if (fold.count + 1 < nodes_[x].path_count) fold.add(Extremes::of(0));
  return fold;
}

Affine TopTree::maps(Vertex u, Vertex v) {
  start_using(maps_, with_maps_);
  const Id first = id_of(u);
  const Id x = expose(first, id_of(v));
  return {maps_[x].along[0][0], maps_[x].along[0][1]};
}

Vertex TopTree::jump(Vertex u, Vertex v, std::uint32_t steps) {
  for (Id x = expose(id_of(u), id_of(v));;) {
    push(x);
    const Node& node = nodes_[x];
    const std::uint32_t before = nodes_[node.children[0]].path_count;
    const std::uint32_t through = before + (node.kind == Kind::vertex ? 1 : 0);
    if (steps >= before && steps < through) {
      access(x);
      return vertices_[x];
    }
    x = node.children[steps < before ? 0 : 1];
    if (steps >= through) steps -= through;
  }
}

std::vector<Vertex> TopTree::path(Vertex u, Vertex v) {
  std::vector<Vertex> vertices;
  std::vector<Id> above;
  for (Id x = expose(id_of(u), id_of(v)); x != 0 || !above.empty();) {
    for (; x != 0; x = nodes_[x].children[0]) {
      push(x);
      above.push_back(x);
    }
    const Node& node = nodes_[above.back()];
    if (node.kind == Kind::vertex) vertices.push_back(vertices_[above.back()]);
    above.pop_back();
    x = node.children[1];
  }
  return vertices;
}

}  // namespace funseqset::oracle
