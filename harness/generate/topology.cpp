#include "topology.hpp"

#include <numeric>
#include <utility>

namespace funseqset::harness {

Topology::Topology(Vertex count) : parent_(count) {
  std::iota(parent_.begin(), parent_.end(), 0);
  order_ = place_ = parent_;
}

Vertex Topology::root(Vertex v) const {
  while (parent_[v] != v) v = parent_[v];
  return v;
}

void Topology::move_to(Vertex v, Vertex place) {
  const Vertex other = order_[place];
  std::swap(order_[place_[v]], order_[place]);
  std::swap(place_[v], place_[other]);
}

void Topology::link(Vertex u, Vertex v) {
  while (parent_[u] != u) v = std::exchange(u, std::exchange(parent_[u], v));
  parent_[u] = v;
  move_to(u, edge_count_++);
}

void Topology::cut(Vertex u, Vertex v) {
  const Vertex child = parent_[u] == v ? u : v;
  parent_[child] = child;
  move_to(child, --edge_count_);
}

Vertices Topology::neighbours(Vertex v) const {
  Vertices all;
  for (Vertex i = 0; i < edge_count_; ++i) {
    const auto [child, parent] = edge(i);
    if (child == v || parent == v) all.push_back(child ^ parent ^ v);
  }
  for (const auto& [ends, copies] : copies_) {
    if (ends.first == v || ends.second == v)
      all.insert(all.end(), copies, ends.first ^ ends.second ^ v);
  }
  return all;
}

void Topology::isolate(Vertex v) {
  for (const Vertex other : neighbours(v)) copies_.empty() ? cut(v, other) : remove_edge(v, other);
}

void Topology::reroot(Vertex v) {
  const Vertex above = parent_[v];
  if (above == v) return;
  cut(v, above);
  link(above, v);
}

void Topology::add_vertex() {
  const Vertex v = vertex_count();
  for (std::vector<Vertex>* list : {&parent_, &order_, &place_}) list->push_back(v);
}

void Topology::set_value(Vertex v, std::int64_t value) {
  if (v >= values_.size()) values_.resize(v + 1);
  values_[v] = value;
}

void Topology::remove_edge(Vertex u, Vertex v) {
  const auto edge = copies_.find(std::minmax(u, v));
  if (--edge->second == 0) copies_.erase(edge);
}

std::optional<Pair> Topology::edge_near(const Pair& ends) const {
  if (copies_.empty()) return std::nullopt;
  const auto next = copies_.lower_bound(ends);
  return (next == copies_.end() ? copies_.begin() : next)->first;
}

Vertices Topology::path(Vertex u, Vertex v) const {
  Vertices up{u};
  Vertices down{v};
  for (Vertices* way : {&up, &down}) {
    while (parent_[way->back()] != way->back()) way->push_back(parent_[way->back()]);
  }
  for (; up.size() > 1 && down.size() > 1 && up[up.size() - 2] == down[down.size() - 2];
       down.pop_back())
    up.pop_back();
  up.insert(up.end(), down.rbegin() + 1, down.rend());
  return up;
}

Vertices Topology::side(Vertex v, Vertex p) const {
  // Each vertex's top, once the edge is gone.
  const Vertex child = parent_[v] == p ? v : p;
  const Vertex unknown = vertex_count();
  Vertices top(vertex_count(), unknown);
  top[child] = child;
  for (Vertex x = 0; x < vertex_count(); ++x) {
    Vertex known = x;
    while (top[known] == unknown && parent_[known] != known) known = parent_[known];
    if (top[known] == unknown) top[known] = known;
    for (Vertex y = x; y != known; y = parent_[y]) top[y] = top[known];
  }
  Vertices found;
  for (Vertex x = 0; x < vertex_count(); ++x) {
    if (top[x] == top[v]) found.push_back(x);
  }
  return found;
}

}  // namespace funseqset::harness
