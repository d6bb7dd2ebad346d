// The invariants of one version of `PathFoldForest`:
//   chain-shape   a node has enough children and is not full, they are one level lower and lead
//   back
//                 to it, and a vertex owes nothing; each vertex is met once, and each node is in
//                 use or free, once
//   length, fold, balance   a node's record of a child is what the child gives, once it has paid
//   what
//                 it owes
//   hooks         the chains that hang from a vertex are listed by falling class, with their sizes,
//                 and add up to its weight
//   light         twice the class of a chain is at most the subtree of the vertex that it hangs
//   from edge-count    the edges add up to the count
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/path_fold_forest.hpp>
#include <string>
#include <vector>

#include "finding.hpp"

namespace funseqset::oracle {

/// Trusts no id, and calls none of the library's algorithms. Values must combine exactly.
template <detail::AnyChains S>
class FoldChecker {
  using PartId = detail::PartId;
  using Value = S::Value;

 public:
  explicit FoldChecker(const S& store)
      : store_(store), met_(store.vertices.size()), uses_(store.nodes.records.size()) {}

  Findings check() && {
    for (Vertex v = 0; v < met_.size(); ++v) {
      if (!store_.vertices[v].head.up) pending_.push_back(PartId::of_vertex(v));
    }
    for (std::uint32_t i = 0; i < std::min(store_.nodes.free_count, store_.nodes.free.size());
         ++i) {
      if (store_.nodes.free[i] < uses_.size()) ++uses_[store_.nodes.free[i]];
    }
    for (std::uint32_t i = 0; i < uses_.size(); ++i) {
      if (uses_[i] == 0 && !store_.nodes.records[i].head.up) pending_.push_back(PartId::of_node(i));
    }
    const std::size_t trees = pending_.size();
    while (sound_ && !pending_.empty()) {
      const PartId chain = pending_.back();
      pending_.pop_back();
      check_chain(chain);
    }
    const auto once = [](std::uint32_t count) { return count == 1; };
    if (sound_ && !(std::ranges::all_of(met_, once) && std::ranges::all_of(uses_, once)))
      broken("chain-shape", "something is lost, or is both free and in use", {});
    if (sound_ && trees + store_.edge_count != met_.size())
      findings_.add("edge-count", std::to_string(trees) + " trees");
    return std::move(findings_);
  }

 private:
  /// A part as it stands, without what it owes.
  struct Seen {
    std::vector<Vertex> vertices;
    std::array<Value, 2> folds{S::Values::identity(), S::Values::identity()};
  };

  void report(std::string_view rule, const std::string& what, PartId id) {
    findings_.add(
        rule, what + (id.is_vertex() ? " at vertex " : " at node ") + std::to_string(id.index()));
  }
  /// After this nothing more can be read safely.
  void broken(std::string_view rule, const std::string& what, PartId id) {
    report(rule, what, id);
    sound_ = false;
  }

  [[nodiscard]] bool exists(PartId id) const {
    return id.index() < (id.is_vertex() ? met_.size() : uses_.size());
  }
  [[nodiscard]] const auto& head(PartId id) const {
    return id.is_vertex() ? store_.vertices[id.index()].head
                          : store_.nodes.records[id.index()].head;
  }

  /// The most by which twice a class exceeds the weight from its vertex to the end, and to the
  /// start.
  [[nodiscard]] detail::Balance balance_of(const std::vector<Vertex>& vertices) const {
    std::int64_t total = 0;
    for (const Vertex v : vertices) total += store_.vertices[v].weight;
    std::array<std::int64_t, 2> most{-total, -total};
    std::int64_t before = 0;
    for (const Vertex v : vertices) {
      const std::int64_t twice = 2 * std::int64_t{store_.vertices[v].top_class};
      most[0] = std::max(most[0], twice - (total - before));
      before += store_.vertices[v].weight;
      most[1] = std::max(most[1], twice - before);
    }
    return {std::uint32_t(total), {std::int32_t(most[0]), std::int32_t(most[1])}};
  }

  void check_chain(PartId chain) {
    const Seen seen = check_part(chain, true);
    if (!sound_) return;
    const detail::Balance balance = balance_of(seen.vertices);
    if (balance.excess[0] > 0) report("light", "too much hangs from the chain", chain);
    if (head(chain).up && head(chain).hook.size != balance.weight)
      report("hooks", "wrong size", chain);
    for (const Vertex v : seen.vertices) check_hooks(v);
  }

  Seen check_part(PartId id, bool root) {
    Seen seen;
    if (++(id.is_vertex() ? met_ : uses_)[id.index()] > 1) broken("chain-shape", "met twice", id);
    if (id.is_vertex()) seen.vertices = {id.index()};
    if (id.is_vertex() || !sound_) return seen;
    const auto& node = store_.nodes.records[id.index()];
    if (node.size < (root ? 2 : S::Node::minimum) || node.size >= S::Node::capacity ||
        node.height > 30)
      broken("chain-shape", "wrong number of children, or too high", id);
    for (std::uint32_t i = 0; sound_ && i < node.size; ++i) {
      const std::vector<Vertex> more = check_child(id, node, i);
      seen.vertices.insert(seen.vertices.end(), more.begin(), more.end());
      const auto add = [&](const Value& forwards, const Value& backwards) {
        seen.folds = {S::Values::combine(seen.folds[0], forwards),
                      S::Values::combine(backwards, seen.folds[1])};
      };
      add(*node.folds[i].fold[0], *node.folds[i].fold[1]);
      if (i + 1 < node.size) add(*node.folds[i].edge, *node.folds[i].edge);
    }
    return seen;
  }

  /// Gives its vertices, in the node's order.
  std::vector<Vertex> check_child(PartId id, const S::Node& node, std::uint32_t i) {
    const auto link = node.links[i];
    const bool fits =
        exists(link.id) && head(link.id).up == id &&
        (link.id.is_vertex() ? node.height == 1 && !link.reversed && !link.pending
                             : store_.nodes.records[link.id.index()].height + 1 == node.height);
    if (!fits) return broken("chain-shape", "a child is out of place", id), std::vector<Vertex>();
    auto [vertices, folds] = check_part(link.id, false);
    if (!sound_) return {};
    if (link.id.is_vertex()) folds = {*node.folds[i].fold[0], *node.folds[i].fold[0]};
    if (link.reversed) {
      std::ranges::reverse(vertices);
      std::swap(folds[0], folds[1]);
    }
    for (std::size_t way = 0; way < 2; ++way) {
      if (link.pending) folds.at(way) = S::Actions::apply(*node.folds[i].action, folds.at(way));
      if (!(folds.at(way) == *node.folds[i].fold.at(way))) report("fold", "wrong record", id);
    }
    if (link.length != (2 * vertices.size()) - 1) report("length", "wrong record", id);
    if (node.balances[i] != balance_of(vertices)) report("balance", "wrong record", id);
    return vertices;
  }

  static std::uint32_t class_of(std::uint32_t size) {
    return size < 8 ? size : 2 * class_of(size / 2);
  }

  void check_hooks(Vertex v) {
    const auto& vertex = store_.vertices[v];
    const PartId here = PartId::of_vertex(v);
    const auto hangs_here = [&](PartId chain, PartId previous) {
      if (!exists(chain) || head(chain).up != here || head(chain).hook.previous != previous)
        broken("hooks", "a chain is out of place", here);
      return sound_;
    };
    std::uint64_t weight = 1;
    std::vector<std::uint32_t> classes;
    for (PartId first = vertex.hanging; first && hangs_here(first, {});
         first = head(first).hook.lower) {
      const std::uint32_t its_class = class_of(head(first).hook.size);
      if (!classes.empty() && its_class >= classes.back())
        return broken("hooks", "classes do not fall", here);
      classes.push_back(its_class);
      for (PartId chain = first, previous; chain && hangs_here(chain, previous);) {
        if (class_of(head(chain).hook.size) != its_class)
          report("hooks", "a list of two classes", here);
        weight += head(chain).hook.size;
        pending_.push_back(chain);
        previous = std::exchange(chain, head(chain).hook.next);
      }
    }
    if (weight != vertex.weight || vertex.top_class != (classes.empty() ? 0 : classes[0]))
      report("hooks", "wrong weight or top class", here);
  }

  const S& store_;
  Findings findings_;
  bool sound_ = true;
  std::vector<std::uint32_t> met_;   // by vertex
  std::vector<std::uint32_t> uses_;  // by node
  std::vector<PartId> pending_;      // chains
};

template <Monoid M, ActionOn<M> A, ForestGeometry G>
Findings check_folds(const PathFoldForest<M, A, G>& forest) {
  const auto& store = detail::Inspect::nodes(forest);
  return store ? FoldChecker(*store).check() : Findings();
}

}  // namespace funseqset::oracle
