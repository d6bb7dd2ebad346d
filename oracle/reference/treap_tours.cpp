#include "treap_tours.hpp"

namespace funseqset::oracle {
namespace {

std::uint64_t priority(std::uint64_t id) {
  id *= 0x9E37'79B9'7F4A'7C15;
  return (id ^ id >> 32U) * 0xD6E8'FEB8'6659'FD93;
}

}  // namespace

TreapTours::TreapTours(Vertex vertex_count) : nodes_(id_of(vertex_count), {}) {
  nodes_.edit(0).size = 0;
}

void TreapTours::add_vertex() {
  for (int i = 0; i < 3; ++i) nodes_.push_back({});
}

TreapTours::Id TreapTours::top(Id x) const {
  while (const Id parent = nodes_[x].parent) x = parent;
  return x;
}

// x becomes a top, with these children.
TreapTours::Id TreapTours::adopt(Id x, Id left, Id right) {
  Node& node = nodes_.edit(x);
  node = {0, left, right, nodes_[left].size + 1 + nodes_[right].size, node.arc};
  for (const Id child : {left, right}) {
    if (child != 0 && nodes_[child].parent != x) nodes_.edit(child).parent = x;
  }
  return x;
}

TreapTours::Id TreapTours::concat(Id left, Id right) {
  if (left == 0 || right == 0) return left + right;
  const Id x = priority(left) > priority(right) ? left : right;
  const Node node = nodes_[x];
  return x == left ? adopt(x, node.left, concat(node.right, right))
                   : adopt(x, concat(left, node.left), node.right);
}

// Leaves x alone, and returns what came before it and what came after.
std::pair<TreapTours::Id, TreapTours::Id> TreapTours::take_out(Id x) {
  nodes_.flatten_if_worthwhile();
  Node node = nodes_[x];
  Id before = node.left;
  Id after = node.right;
  adopt(x, 0, 0);
  while (const Id parent = node.parent) {
    node = nodes_[parent];
    if (node.left == std::exchange(x, parent)) {
      after = adopt(x, after, node.right);
    } else {
      before = adopt(x, node.left, before);
    }
  }
  for (const Id part : {before, after}) {
    if (part != 0) nodes_.edit(part).parent = 0;
  }
  return {before, after};
}

TreapTours::Id TreapTours::rotated_to(Vertex v) {
  const auto [before, after] = take_out(id_of(v));
  return concat(concat(id_of(v), after), before);
}

void TreapTours::reroot(Vertex v) { rotated_to(v); }

void TreapTours::link(Vertex u, Vertex v, std::uint32_t edge) {
  const Id down = id_of(edge) + 1;
  nodes_.edit(down).arc = {v, u};
  nodes_.edit(down + 1).arc = {u, v};
  const Id guest = concat(concat(down, rotated_to(u)), down + 1);
  const auto [before, after] = take_out(id_of(v));
  concat(concat(before, concat(id_of(v), guest)), after);
}

void TreapTours::cut(std::uint32_t edge) {
  const Id arc = id_of(edge) + 1;
  const auto [before, after] = take_out(arc);
  const bool arc_first = top(arc + 1) == after;
  const auto [left, right] = take_out(arc + 1);
  concat(arc_first ? before : left, arc_first ? right : after);
}

Vertex TreapTours::root(Vertex v) const {
  Id x = top(id_of(v));
  while (const Id left = nodes_[x].left) x = left;
  return pair_of(x).first;
}

void TreapTours::list(Id x, Tour& tour) const {
  for (; x != 0; x = nodes_[x].right) {
    list(nodes_[x].left, tour);
    tour.push_back(pair_of(x));
  }
}

Tour TreapTours::tour(Vertex v) const {
  Tour tour;
  list(top(id_of(v)), tour);
  return tour;
}

}  // namespace funseqset::oracle
