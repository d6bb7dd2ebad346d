// The invariants of one version of `Graph`, whose forest has passed `check_forest`:
//   adjacency   each edge is stored once at each end, where a search for the other end would find
//               it, and each record is in use or free, once
//   spanning    each edge of the forest is one of the graph, and no other edge joins two trees
//   spare       an edge is marked as spare exactly if it is no loop, and not in the forest
//   labels      each vertex holds the XOR of the labels of its edges that are not in the forest
//   copy-count  the copies of the edges add up to the count
#pragma once

#include <algorithm>
#include <cstdint>
#include <funseqset/graph.hpp>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "../tour.hpp"
#include "finding.hpp"

namespace funseqset::oracle {

/// Trusts no id. Of the library's algorithms it calls only the one that gives an edge its label.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
class GraphChecker {
  using Store = detail::Store<detail::GraphPolicy<M, G>>;

 public:
  /// The tours are those of its forest.
  GraphChecker(const Store& store, std::span<const Tour> tours)
      : store_(store),
        records_(store.annex.edges.records),
        tree_(store.vertices.size()),
        hung_(records_.size()) {
    for (const Tour& tour : tours) {
      for (const auto& [u, v] : tour) {
        tree_[u] = tour.front().first;
        if (u < v) spanning_.emplace(u, v);
      }
    }
  }

  Findings check() && {
    const auto& all = store_.annex;
    if (all.roots.size() != tree_.size())
      report("adjacency", "vertices with edges", all.roots.size());
    for (Vertex v = 0; findings_.empty() && v < tree_.size(); ++v)
      for (const bool was_spare : {false, true})
        check_tree(v, was_spare, all.roots[v].at(was_spare ? 1 : 0), 0, 0);
    std::vector<std::uint32_t> freed(records_.size());
    for (std::uint32_t i = 0; i < std::min(all.edges.free_count, all.edges.free.size()); ++i) {
      if (all.edges.free[i] < freed.size()) ++freed[all.edges.free[i]];
    }
    for (std::uint32_t id = 0; id < records_.size(); ++id) {
      const detail::EdgeRecord& edge = records_[id];
      const std::array<std::uint32_t, 2> wanted{edge.copies > 0,
                                                edge.copies > 0 && edge.ends[0] != edge.ends[1]};
      if (hung_[id] != wanted || freed[id] + wanted[0] != 1)
        report("adjacency", "lost or repeated: edge", id);
    }
    if (findings_.empty()) check_sums();
    return std::move(findings_);
  }

 private:
  void report(std::string_view rule, const std::string& what, std::uint64_t number) {
    findings_.add(rule, what + ' ' + std::to_string(number));
  }

  /// Every key under this link must end in the `bits` low bits of `suffix`.
  void check_tree(Vertex owner, bool was_spare, detail::EdgeId id, std::uint64_t suffix,
                  std::uint32_t bits) {
    if (!id) return;
    if (id.index >= records_.size() || bits > 29)
      return report("adjacency", "no such edge at vertex", owner);
    const detail::EdgeRecord& edge = records_[id.index];
    const std::size_t end = edge.ends[0] == owner ? 0 : 1;
    const Vertex key = edge.ends.at(1 - end);
    if (edge.ends.at(end) != owner || edge.was_spare != was_spare || key >= tree_.size() ||
        key % (std::uint64_t{1} << bits) != suffix || ++hung_[id.index].at(end) > 1 ||
        !stored_.emplace(owner, key).second) {
      return report("adjacency", "misplaced: edge", id.index);
    }
    check_tree(owner, was_spare, edge.below.at(end)[0], suffix, bits + 1);
    check_tree(owner, was_spare, edge.below.at(end)[1], suffix | std::uint64_t{1} << bits,
               bits + 1);
  }

  void check_sums() {
    std::vector<detail::Label> labels(tree_.size());
    std::uint64_t copies = 0;
    for (std::uint32_t id = 0; id < records_.size(); ++id) {
      const detail::EdgeRecord& edge = records_[id];
      copies += edge.copies;
      const bool spare = edge.copies > 0 && edge.ends[0] != edge.ends[1] &&
                         spanning_.erase(std::minmax(edge.ends[0], edge.ends[1])) == 0;
      if (edge.spare != spare || (spare && !edge.was_spare)) report("spare", "wrong for edge", id);
      if (!spare) continue;
      if (tree_[edge.ends[0]] != tree_[edge.ends[1]])
        report("spanning", "two trees are joined by edge", id);
      for (const Vertex v : edge.ends)
        labels[v] = labels[v] ^ detail::Label::of<C>(id, store_.annex.key);
    }
    if (!spanning_.empty())
      report("spanning", "the graph lacks a tree edge of vertex", spanning_.begin()->first);
    if (copies != store_.annex.copies) report("copy-count", "the copies add up to", copies);
    for (Vertex v = 0; v < labels.size(); ++v) {
      if (labels[v] != store_.values[v].label) report("labels", "wrong at vertex", v);
    }
  }

  const Store& store_;
  const detail::Table<detail::EdgeRecord, G>& records_;
  Findings findings_;
  std::vector<Vertex> tree_;
  std::set<Pair> spanning_;
  std::set<Pair> stored_;
  std::vector<std::array<std::uint32_t, 2>> hung_;  // how often each edge was met at each end
};

}  // namespace funseqset::oracle
