// Building a whole forest at once.
#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/edge_index.hpp>
#include <funseqset/detail/tour/node_editor.hpp>
#include <funseqset/errors.hpp>
#include <funseqset/rose_tree.hpp>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// Splices the tours as linked cycles, then packs each into nodes from the bottom up.
/// The store starts with its vertices and no edges.
template <ForestPolicy P>
class ForestBuilder {
  using State = Store<P>;
  using Child = State::Child;

 public:
  explicit ForestBuilder(State& store) : nodes_(store), vertex_count_(store.vertices.size()) {
    ring_.reserve(std::size_t{3} * vertex_count_);
    sets_.reserve(vertex_count_);
    for (Vertex v = 0; v < vertex_count_; ++v) {
      ring_.push_back({Element::of(v), v, v});
      sets_.push_back({v, 1, v});
    }
  }

  void link(Vertex u, Vertex v, const State::Weight& weight) {
    if (u >= vertex_count_ || v >= vertex_count_) throw UnknownVertex();
    Vertex smaller = find(u);
    Vertex larger = find(v);
    if (smaller == larger) throw CycleError(nodes_.store.edge_count, u, v);
    const Vertex start = sets_[larger].start;
    if (sets_[smaller].size > sets_[larger].size) std::swap(smaller, larger);
    sets_[smaller].leader = larger;
    sets_[larger] = {larger, sets_[larger].size + sets_[smaller].size, start};

    const Element arc = EdgeIndex<P>::insert(nodes_.store, nodes_.sharing, u, v);
    nodes_.set_weight(arc, weight);
    const std::uint32_t after_v = ring_[v].next;
    const std::uint32_t before_u = ring_[u].previous;
    join(v, arc.reverse(), u);
    join(before_u, arc, after_v);
  }

  bool connected(Vertex u, Vertex v) { return find(u) == find(v); }

  void finish() {
    std::vector<Element> tour;
    for (Vertex v = 0; v < vertex_count_; ++v) {
      if (sets_[v].leader != v || sets_[v].size == 1) continue;
      tour.resize(State::tour_length(sets_[v].size));
      std::uint32_t at = sets_[v].start;
      for (Element& x : tour) x = ring_[std::exchange(at, ring_[at].next)].element;
      if constexpr (State::has_paths) mark_brackets(tour);
      pack(tour);
    }
  }

 private:
  struct RingNode {
    Element element;
    std::uint32_t previous;
    std::uint32_t next;
  };
  struct DisjointSet {
    Vertex leader;
    std::uint32_t size;
    Vertex start;
  };

  Vertex find(Vertex v) {
    while (sets_[v].leader != v) v = sets_[v].leader = sets_[sets_[v].leader].leader;
    return v;
  }

  void join(std::uint32_t previous, Element arc, std::uint32_t next) {
    ring_[previous].next = ring_[next].previous = static_cast<std::uint32_t>(ring_.size());
    ring_.push_back({arc, previous, next});
  }

  static void mark_brackets(std::span<Element> tour) {
    std::vector<Element> open;
    for (Element& x : tour) {
      if (x.is_vertex()) continue;
      x = x.as_bracket(open.empty() || open.back() != x.reverse());
      x.opens() ? open.push_back(x) : open.pop_back();
    }
  }

  void pack(std::span<const Element> tour) {
    FUNSEQSET_ASSERT(tour.size() % 3 == 1);
    if (tour.size() <= State::Leaf::capacity) return nodes_.put_run(tour);
    std::vector<Child> row = pack_level<typename State::Leaf>(tour);
    const TourId id{nodes_.store.tours.allocate(nodes_.sharing)};
    auto& spine = nodes_.store.tours.reuse(id.index, nodes_.sharing);
    spine.start = tour.front();
    for (;;) {
      FUNSEQSET_ASSERT(spine.height < spine.levels.size());
      auto& digits = spine.levels[spine.height++];
      digits = {row.front(), row.size() > 1 ? row.back() : Child{}};
      nodes_.set_parent(row.front().id, Parent::of(id));
      nodes_.set_parent(row.back().id, Parent::of(id));
      FUNSEQSET_REACH(row.size() == 1, "tour: building leaves one digit at the top");
      FUNSEQSET_REACH(spine.height > 2 && State::Leaf::capacity > 32,
                      "tour: building stacks three levels of wide nodes");
      if (row.size() <= 2) return;
      row = pack_level<typename State::Branch>(std::span(row).subspan(1, row.size() - 2));
    }
  }

  /// Equal nodes, about three quarters full so that the first updates find room.
  template <AnyWideNode Node>
  std::vector<Child> pack_level(std::span<const typename Node::Item> items) {
    FUNSEQSET_ASSERT(!items.empty());
    constexpr std::size_t fill = Node::capacity * 3 / 4;
    std::vector<Child> row;
    for (std::size_t left = items.size() <= Node::capacity ? 1 : (items.size() + fill - 1) / fill;
         left > 0; --left) {
      const auto node = nodes_.template create<Node>();
      nodes_.insert(node, 0, items.first(items.size() / left));
      items = items.subspan(node->size);
      row.push_back(nodes_.measured(node));
    }
    return row;
  }

  NodeEditor<P> nodes_;
  std::uint32_t vertex_count_;
  std::vector<RingNode> ring_;  // the vertices, then the arcs
  std::vector<DisjointSet> sets_;
};

/// Links whose tours visit each vertex, then its subtrees in order.
inline std::vector<std::pair<Vertex, Vertex>> rose_edges(
    std::size_t vertex_count, const std::vector<RoseTree<Vertex>>& roses) {
  std::vector<std::pair<Vertex, Vertex>> edges;
  std::vector<bool> seen(vertex_count);
  std::vector<const RoseTree<Vertex>*> pending;
  pending.reserve(roses.size());
  for (const RoseTree<Vertex>& rose : roses) pending.push_back(&rose);
  while (!pending.empty()) {
    const RoseTree<Vertex>& node = *pending.back();
    pending.pop_back();
    if (node.label >= vertex_count) throw UnknownVertex();
    if (seen[node.label]) throw DuplicateVertex();
    seen[node.label] = true;
    // A link puts its subtree first, so the last child goes in first.
    for (std::size_t i = node.children.size(); i-- > 0;) {
      edges.emplace_back(node.children[i].label, node.label);
      pending.push_back(&node.children[i]);
    }
  }
  return edges;
}

}  // namespace funseqset::detail
