// The brackets of a forest on paths, which has passed `check_forest`:
//   bracket-count   each record has as many arcs as its node has unmatched
//   bracket-weight  its closes weigh what the first of those do, and its opens what the rest do
//   bracket-pair    where both arcs of an edge are in one node, or first meet in the spine, its
//   items
//                   make the first an open and the second a close
//   bracket-order   a node's items make its unmatched arcs closes and then opens. How many are
//   closes
//                   may differ from its record: that is all that may be stale.
#pragma once

#include <cstdint>
#include <funseqset/path_forest.hpp>
#include <string>
#include <vector>

#include "finding.hpp"

namespace funseqset::oracle {

/// Pairs arcs by their names, and of the library's algorithms calls only the adding of weights.
template <detail::ForestPolicy P>
class PathChecker {
  using Store = detail::Store<P>;
  using Element = detail::Element;
  using NodeId = detail::NodeId;
  using Total = Store::Total;

 public:
  explicit PathChecker(const Store& store) : store_(store) {}

  Findings check() && {
    std::vector<bool> seen(store_.tours.records.size());
    for (Vertex v = 0; v < store_.vertices.size(); ++v) {
      const NodeId leaf = store_.vertices[v].leaves[2];
      if (!leaf) continue;
      detail::Parent above = leaf.is_twig() ? detail::Parent() : store_.parents[0][leaf.index()];
      if (!above) {
        // Once for each lone leaf.
        const auto items = elements_of(leaf);
        if (std::ranges::find_if(items, &Element::is_vertex)->record() == v) unmatched(leaf);
        continue;
      }
      while (above.is_branch()) above = store_.parents[1][above.branch().index()];
      if (seen[above.tour().index]) continue;
      seen[above.tour().index] = true;
      const auto& spine = store_.tours.records[above.tour().index];
      Row row;
      for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
        if (spine.digit(slot)) add_child(row, spine.digit(slot));
      }
    }
    return std::move(findings_);
  }

 private:
  struct Arc {
    Element name;
    bool opens;
  };
  using Row = std::vector<Arc>;

  void report(std::string_view rule, NodeId node) {
    findings_.add(rule,
                  (node.is_leaf() ? "at leaf " : "at branch ") + std::to_string(node.index()));
  }

  void add_arc(Row& row, const Arc& arc, NodeId where) {
    if (row.empty() || row.back().name != arc.name.reverse()) return row.push_back(arc);
    if (!row.back().opens || arc.opens) report("bracket-pair", where);
    row.pop_back();
  }

  void add_child(Row& row, const Store::Child& child) {
    const Row arcs = unmatched(child.id);
    const auto& [closes, opens] = child.nesting;
    if (std::uint64_t{closes.count} + opens.count != arcs.size()) report("bracket-count", child.id);
    std::array<Total, 2> weights{};
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      const Element name = arcs[i].name;
      add_arc(row, {name, i >= closes.count}, child.id);
      if constexpr (Store::has_weights) {
        auto& total = weights.at(i < closes.count ? 0 : 1);
        total = Sum<Total>::combine(
            total, detail::Totals<typename Store::Weight>::of(
                       store_.annex.weights.at(name.is_spilled() ? 1 : 0)[name.record()]));
      }
    }
    if (weights != std::array{closes.weight, opens.weight}) report("bracket-weight", child.id);
  }

  [[nodiscard]] std::span<const Element> elements_of(NodeId leaf) const {
    return leaf.is_twig() ? store_.twigs.records[leaf.index()].span()
                          : store_.leaves.records[leaf.index()].span();
  }

  Row unmatched(NodeId node) {
    Row row;
    if (node.is_leaf()) {
      for (const Element x : elements_of(node)) {
        if (!x.is_vertex()) add_arc(row, {x, x.opens()}, node);
        if (x.is_vertex() && x.opens()) report("bracket-pair", node);
      }
    } else {
      for (const auto& child : store_.branches.records[node.index()].span()) add_child(row, child);
    }
    if (!std::ranges::is_sorted(row, {}, &Arc::opens)) report("bracket-order", node);
    return row;
  }

  const Store& store_;
  Findings findings_;
};

template <VertexMonoid M, ForestGeometry G>
Findings check_paths(const BasicForest<M, G>& forest) {
  const auto& store = detail::Inspect::nodes(forest);
  return store ? PathChecker(*store).check() : Findings();
}

}  // namespace funseqset::oracle
