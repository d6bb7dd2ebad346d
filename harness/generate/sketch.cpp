#include "sketch.hpp"

#include <numeric>
#include <utility>

#include "../language/versions.hpp"

namespace funseqset::harness {

Sketch::Sketch(Vertex count) : parent_(count) {
  std::iota(parent_.begin(), parent_.end(), 0);
  order_ = place_ = parent_;
}

Vertex Sketch::root(Vertex v) const {
  while (parent_[v] != v) v = parent_[v];
  return v;
}

void Sketch::move_to(Vertex v, Vertex place) {
  const Vertex other = order_[place];
  std::swap(order_[place_[v]], order_[place]);
  std::swap(place_[v], place_[other]);
}

void Sketch::link(Vertex u, Vertex v) {
  while (parent_[u] != u) v = std::exchange(u, std::exchange(parent_[u], v));
  parent_[u] = v;
  move_to(u, edge_count_++);
}

void Sketch::cut(Vertex u, Vertex v) {
  const Vertex child = parent_[u] == v ? u : v;
  parent_[child] = child;
  move_to(child, --edge_count_);
}

bool SketchBook::allows(const Op& op) const {
  if (op.kind == Kind::link) return !now.connected(op.u, op.v);
  if (op.kind == Kind::cut || needs_edge(op.kind)) return now.has_edge(op.u, op.v);
  return (op.kind != Kind::load && op.kind != Kind::drop) || saved.contains(op.name);
}

void SketchBook::apply(const Op& op) {
  if (op.kind == Kind::vertices) *this = {Sketch(op.u), {}};
  if (op.kind == Kind::link) now.link(op.u, op.v);
  if (op.kind == Kind::cut) now.cut(op.u, op.v);
  if (is_versioning(op.kind)) apply_versioning(op, saved, now);
}

bool SketchBook::try_apply(const Op& op) {
  if (!allows(op)) return false;
  apply(op);
  return true;
}

}  // namespace funseqset::harness
