// Adding and removing edges, while the forest goes on spanning and the labels add up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/graph/crossing.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/forest_builder.hpp>
#include <funseqset/detail/tour/tour_editor.hpp>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// Lives for one update, whose vertices the caller has checked.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
class GraphEditor {
  using Policy = GraphPolicy<M, G>;
  using Monoid = Policy::Monoid;
  using State = Store<Policy>;

 public:
  explicit GraphEditor(State& store) : store_(store), all_(store.annex), tours_(store) {}

  void add_vertex(const InnerValue<M>& value) {
    tours_.add_vertex(Monoid::with({}, value));
    all_.roots.push_back({}, store_.sharing);
  }

  void set_value(Vertex v, InnerValue<M> value) {
    tours_.set_value(v, Monoid::with(store_.values[v].label, std::move(value)));
  }

  void add_edge(Vertex u, Vertex v) {
    if (add_copy(u, v)) return;
    const auto [at_u, at_v] = find_trees(store_, u, v);
    insert(u, v, at_u.same_tree(at_v));
    if (!at_u.same_tree(at_v)) tours_.link(at_u, at_v, {});
  }

  /// The same on a graph whose forest is still being built, so that no label has a way up yet.
  void add_edge(Vertex u, Vertex v, ForestBuilder<Policy>& builder) {
    if (add_copy(u, v)) return;
    const bool connected = builder.connected(u, v);
    insert(u, v, connected);
    if (!connected) builder.link(u, v, {});
  }

  /// If that splits a component, returns the edge's end in the smaller part.
  std::optional<Vertex> remove_edge(EdgeId edge) {
    --all_.copies;
    const EdgeRecord record = all_.edges[edge.index];
    FUNSEQSET_ASSERT(record.copies > 0);
    FUNSEQSET_REACH(record.copies > 256, "graph: one of more than 256 copies is removed");
    FUNSEQSET_REACH(record.copies == 1 && record.was_spare && !record.spare,
                    "graph: an edge that replaced another is removed");
    if (record.copies > 1) {
      --all_.edges.edit(edge.index, store_.sharing).copies;
      return std::nullopt;
    }
    const auto [u, v] = record.ends;
    if (record.spare) toggle(edge);
    all_.erase(edge, store_.sharing);
    if (record.spare || u == v) return std::nullopt;
    tours_.cut(EdgeIndex<Policy>::find(store_, u, v).value());
    return rejoin(u, v);
  }

  /// The spare edges go first, so that none of them replaces another of the vertex's edges.
  void isolate(Vertex v) {
    std::vector<EdgeId> edges;
    for (typename Adjacency<G>::Walk walk(all_, v); !walk.done();) edges.push_back(walk.next(all_));
    std::ranges::partition(edges, [&](EdgeId edge) { return all_.edges[edge.index].spare; });
    FUNSEQSET_REACH(edges.size() > 256, "graph: a vertex of more than 256 edges is isolated");
    for (const EdgeId edge : edges) {
      all_.copies -= std::exchange(all_.edges.edit(edge.index, store_.sharing).copies, 1) - 1;
      remove_edge(edge);
    }
  }

 private:
  /// Counts the copy, and says whether there was a record to add it to.
  bool add_copy(Vertex u, Vertex v) {
    if (all_.copies == max_edges) throw std::length_error("funseqset: more than 2^31 edges");
    ++all_.copies;
    const EdgeId known = all_.find(u, v);
    if (known) ++all_.edges.edit(known.index, store_.sharing).copies;
    return static_cast<bool>(known);
  }

  void insert(Vertex u, Vertex v, bool connected) {
    const bool spare = connected && u != v;
    const EdgeId edge = all_.insert(u, v, spare, store_.sharing);
    if (spare) toggle(edge);
  }

  /// Puts an edge's label into its two ends, or takes it out.
  void toggle(EdgeId edge) {
    const auto change = Monoid::with(Label::of<C>(edge.index, all_.key), Monoid::Own::identity());
    const std::array ends = all_.edges[edge.index].ends;
    tours_.combine_into_both(ends[0], ends[1], change);
  }

  std::optional<Vertex> rejoin(Vertex u, Vertex v) {
    auto [smaller, larger] = find_trees(store_, u, v);
    // Only a tree that fits in a leaf costs a read of each vertex, so the other is not measured.
    if (smaller.tour || (smaller.leaf && !larger.leaf)) std::swap(smaller, larger);
    const auto side = measure_of(store_, smaller);
    if (size_of(store_, larger) < side.size) std::swap(smaller, larger);
    FUNSEQSET_ASSERT(!smaller.same_tree(larger));
    const bool searching = C::confirms || !side.value.label.is_zero();
    const EdgeId edge =
        searching ? Crossing<M, G>(store_, smaller, larger).find(side.value.label) : EdgeId();
    if (!edge) return smaller.vertex;
    toggle(edge);
    all_.edges.edit(edge.index, store_.sharing).spare = false;
    const auto [x, y] = all_.edges[edge.index].ends;
    const auto [at_x, at_y] = find_trees(store_, x, y);
    FUNSEQSET_REACH(at_x.tour && at_y.tour, "graph: a replacement joins two long tours");
    tours_.link(at_x, at_y, {});
    return std::nullopt;
  }

  State& store_;
  Adjacency<G>& all_;
  TourEditor<Policy> tours_;
};

}  // namespace funseqset::detail
