// The invariants of one version of `Forest`:
//   node-fill     a digit has 1 to capacity items, and any other node a quarter of that or more
//   depth         all leaves under a digit at level k are k nodes down; the top level has a digit
//   measure       each stored measure equals its recomputation from the vertices
//   form          a tour is a lone leaf exactly when it fits in one, and holds its own start
//   parent-table  each node's entry names what holds it
//   leaf-table    each element is in one leaf, the one its record names
//   edge-table    each edge is in the tours and where a search for its ends would find it
//   free-list     each record is either in use or free, once
#pragma once

#include <algorithm>
#include <cstdint>
#include <funseqset/forest.hpp>
#include <string>
#include <vector>

#include "finding.hpp"

namespace funseqset::oracle {

/// Trusts no id, and calls none of the library's algorithms.
template <detail::ForestPolicy P>
class ForestChecker {
  using M = P::Monoid;
  using G = P::Geometry;
  using Store = detail::Store<P>;
  using Measure = Store::Measure;
  using Element = detail::Element;
  using NodeId = detail::NodeId;
  using Parent = detail::Parent;

 public:
  explicit ForestChecker(const Store& store)
      : store_(store),
        leaves_(census(store.leaves, "leaf")),
        twigs_(census(store.twigs, "twig")),
        branches_(census(store.branches, "branch")),
        tours_(census(store.tours, "tour")),
        spills_(census(store.spills, "spilled edge")),
        vertex_places_(store.vertices.size()),
        spill_places_(store.spills.records.size()) {}

  Findings check() && {
    for (std::uint32_t i = 0; i < tours_.size(); ++i) {
      if (tours_[i] == Use::unseen) check_tour(i);
    }
    for (std::uint32_t i = 0; i < leaves_.size(); ++i) {
      if (leaves_[i] == Use::unseen && !parent_entry(NodeId::of(i, true)))
        check_lone_leaf(NodeId::of(i, true));
    }
    for (std::uint32_t i = 0; i < twigs_.size(); ++i) {
      if (twigs_[i] == Use::unseen) check_lone_leaf(NodeId::of_twig(i));
    }
    for (Vertex v = 0; v < store_.vertices.size(); ++v) check_vertex(v);
    if (edges_ != store_.edge_count) report("edge-table", "the edge count is not", edges_);
    for (const std::vector<Use>* uses : {&leaves_, &branches_, &spills_}) {
      if (const auto lost = std::ranges::find(*uses, Use::unseen); lost != uses->end()) {
        report("free-list", "neither in use nor free: record", std::size_t(lost - uses->begin()));
      }
    }
    return std::move(findings_);
  }

 private:
  enum class Use : std::uint8_t { unseen, free, seen };

  void report(std::string_view rule, const std::string& what, std::size_t number) {
    findings_.add(rule, what + ' ' + std::to_string(number));
  }

  template <detail::Poisonable Record, TableShape Shape>
  std::vector<Use> census(const detail::Pool<Record, G, Shape>& pool, const std::string& name) {
    std::vector<Use> uses(pool.records.size());
    for (std::uint32_t i = 0; i < pool.free_count; ++i) {
      const std::uint32_t id = i < pool.free.size() ? pool.free[i] : detail::no_id;
      if (id >= uses.size() || std::exchange(uses[id], Use::free) == Use::free) {
        report("free-list", "freed twice or never made: " + name, id);
      }
    }
    return uses;
  }

  /// Marks a record as reached, and says whether it is safe to read.
  bool claim(std::vector<Use>& uses, std::uint32_t id) {
    if (id < uses.size() && std::exchange(uses[id], Use::seen) == Use::unseen) return true;
    report("free-list", "free, unknown or used twice: record", id);
    return false;
  }

  [[nodiscard]] Parent parent_entry(NodeId node) const {
    const auto& table = store_.parents[node.kind()];
    return !node.is_twig() && node.index() < table.size() ? table[node.index()] : Parent{};
  }

  void check_tour(std::uint32_t id) {
    const auto& spine = store_.tours.records[id];
    if (spine.height == 0 || spine.height > Store::max_height) {
      return report("depth", "impossible height of tour", id);
    }
    start_ = spine.start;
    met_start_ = false;
    length_ = 0;
    for (std::uint32_t level = 0; level < Store::max_height; ++level) {
      const auto& [front, back] = spine.levels[level];
      if (level + 1 >= spine.height && (front || back) != (level + 1 == spine.height)) {
        report("depth", "wrong height of tour", id);
      }
      for (const auto& digit : spine.levels[level]) {
        if (digit) check_child(digit, level, Parent::of(detail::TourId{id}));
      }
    }
    if (length_ <= G::leaf_capacity) report("form", "one leaf would hold tour", id);
    if (!met_start_) report("form", "the start is outside tour", id);
  }

  void check_lone_leaf(NodeId leaf) {
    if (check_node(leaf, 0, {}).size < 2) report("form", "one vertex in leaf", leaf.index());
  }

  Measure check_child(const Store::Child& child, std::uint32_t level, Parent above) {
    Measure total = check_node(child.id, level, above);
    if (total.size != child.measure.size || total.value != child.value()) {
      report("measure", "stale at level " + std::to_string(level) + " for node", child.id.index());
    }
    return total;
  }

  Measure check_node(NodeId node, std::uint32_t level, Parent above) {
    Measure total{0, M::identity()};
    const auto add = [&](const Measure& part) {
      total = {total.size + part.size, M::combine(total.value, part.value)};
    };
    if (node.is_leaf() != (level == 0)) report("depth", "at the wrong level: node", node.index());
    auto& uses = node.is_leaf() ? leaves_ : branches_;
    if (!claim(node.is_twig() ? twigs_ : uses, node.index())) return total;
    if (parent_entry(node) != above) report("parent-table", "wrong for node", node.index());
    if (node.is_leaf()) {
      for (const Element x : node.is_twig()
                                 ? items(store_.twigs.records[node.index()], node, above)
                                 : items(store_.leaves.records[node.index()], node, above)) {
        add(check_element(x, node));
      }
    } else {
      for (const auto& child : items(store_.branches.records[node.index()], node, above)) {
        add(check_child(child, level - 1, Parent::of(node)));
      }
    }
    return total;
  }

  template <detail::AnyWideNode Node>
  auto items(const Node& node, NodeId id, Parent above) {
    const std::uint32_t least = above.is_branch() ? std::max(2U, Node::capacity / 4) : 1;
    if (node.size < least || node.size > Node::capacity) {
      report("node-fill", std::to_string(node.size) + " items in node", id.index());
    }
    return std::span(node.items).first(std::min(node.size, Node::capacity));
  }

  Measure check_element(Element x, NodeId leaf) {
    ++length_;
    met_start_ = met_start_ || x == start_;
    auto& places = x.is_spilled() ? spill_places_ : vertex_places_;
    if (x.record() >= places.size() || x.place() > (x.is_spilled() ? 1U : 2U)) {
      report("leaf-table", "an unknown element is in leaf", leaf.index());
      return {0, M::identity()};
    }
    const NodeId named = x.is_spilled() ? store_.spills.records[x.record()].leaves[x.place()]
                                        : store_.vertices[x.record()].leaves[x.place()];
    if (named != leaf || std::exchange(places[x.record()][x.place()], true)) {
      report("leaf-table", "a misfiled or repeated element is in leaf", leaf.index());
    }
    if constexpr (Store::has_values) {
      if (x.is_vertex()) return {1, store_.values[x.record()]};
    }
    return {x.is_vertex() ? 1U : 0U, M::identity()};
  }

  void check_vertex(Vertex v) {
    const detail::VertexRecord& record = store_.vertices[v];
    const auto [leaves, arrives, itself] = vertex_places_[v];
    if (itself != static_cast<bool>(record.leaves[2])) report("leaf-table", "wrong for vertex", v);
    const bool holds_edge = record.other != detail::no_id;
    if (leaves != holds_edge || arrives != holds_edge ||
        (holds_edge && record.other >= store_.vertices.size())) {
      report("edge-table", "the tours disagree about the edge held by vertex", v);
    }
    edges_ += holds_edge ? 1 : 0;
    check_spills(v, record.spills, 0, 0);
  }

  /// Every key under this link must end in the `bits` low bits of `suffix`.
  void check_spills(Vertex owner, detail::SpillId id, std::uint64_t suffix, std::uint32_t bits) {
    if (!id || !claim(spills_, id.index)) return;
    ++edges_;
    const detail::SpillRecord& edge = store_.spills.records[id.index];
    const Vertex key = edge.ends[edge.ends[0] == owner ? 1 : 0];
    if (std::ranges::count(edge.ends, owner) != 1 || key >= store_.vertices.size() || bits > 32 ||
        key % (std::uint64_t{1} << bits) != suffix || !spill_places_[id.index][0] ||
        !spill_places_[id.index][1]) {
      return report("edge-table", "misplaced or in no tour: spilled edge", id.index);
    }
    check_spills(owner, edge.below[0], suffix, bits + 1);
    check_spills(owner, edge.below[1], suffix | std::uint64_t{1} << bits, bits + 1);
  }

  const Store& store_;
  Findings findings_;
  std::vector<Use> leaves_;
  std::vector<Use> twigs_;
  std::vector<Use> branches_;
  std::vector<Use> tours_;
  std::vector<Use> spills_;
  std::vector<std::array<bool, 3>> vertex_places_;  // which elements the leaves hold
  std::vector<std::array<bool, 3>> spill_places_;
  std::uint32_t edges_ = 0;
  Element start_{};  // of the tour being walked
  bool met_start_ = false;
  std::uint32_t length_ = 0;
};

template <VertexMonoid M, ForestGeometry G>
Findings check_forest(const BasicForest<M, G>& forest) {
  const auto& store = detail::Inspect::nodes(forest);
  return store ? ForestChecker(*store).check() : Findings();
}

}  // namespace funseqset::oracle
