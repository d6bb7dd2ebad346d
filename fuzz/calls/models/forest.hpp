// `Forest`, `WeightedForest` and `PaperForest` in plain terms: the oracle, the paper's tours on
// lists, and a number for each vertex and edge. Each call is the one of that name in the manual.
#pragma once

#include <funseqset/rose_tree.hpp>
#include <map>

#include "fuzz/calls/models/network.hpp"
#include "oracle/reference/tour_model.hpp"

namespace funseqset::model {

using oracle::Tour;
using Roses = std::vector<RoseTree<Vertex>>;

/// The trees of a forest's edges, and those edges in the order of their tours. The record may ask
/// for a label that is repeated, or that is n.
Roses some_roses(std::size_t n, const calls::Record& record, Edges& edges);

class Forest : public Network {
 public:
  explicit Forest(const Numbers& values = {}, const Numbers& weights = {})
      : of_values(values), of_weights(weights) {}

  Numbers of_values;
  Numbers of_weights;

  [[nodiscard]] Forest from_edges(std::size_t n, const Edges& edges) const;
  [[nodiscard]] Forest from_rose_trees(std::size_t n, const Roses& roses) const;

  [[nodiscard]] Tried<Forest> try_link(Name u, Name v, double weight = 0) const;
  [[nodiscard]] Tried<Forest> try_cut(Name u, Name v) const;
  [[nodiscard]] Forest link(Name u, Name v, double weight = 0) const {
    return try_link(u, v, weight).forest;
  }
  [[nodiscard]] Forest cut(Name u, Name v) const { return try_cut(u, v).forest; }
  [[nodiscard]] Forest reroot(Name v) const;
  [[nodiscard]] Forest add_vertex(std::optional<double> value = std::nullopt) const;
  [[nodiscard]] Forest set_value(Name v, double value) const;
  [[nodiscard]] Forest set_weight(Name u, Name v, double weight) const;

  using Network::connected;
  [[nodiscard]] std::vector<bool> connected(std::span<const Pair> pairs) const;
  [[nodiscard]] bool in_subtree(Name v, Name p, Name x) const;
  [[nodiscard]] Vertex root(Name v) const { return tour(v).front().first; }
  [[nodiscard]] double value(Name v) const { return values_[known(v)]; }
  [[nodiscard]] double weight(Name u, Name v) const { return weights_.at(edge(u, v)); }
  [[nodiscard]] Near tree_fold(Name v) const { return of_values.folded(values_of(vertices(v))); }
  [[nodiscard]] std::size_t subtree_size(Name v, Name p) const {
    return subtree_vertices(v, p).size();
  }
  [[nodiscard]] Near subtree_fold(Name v, Name p) const {
    return of_values.folded(values_of(subtree_vertices(v, p)));
  }
  [[nodiscard]] const Tour& tour(Name v) const { return tours_->tour(known(v)); }
  [[nodiscard]] Vertices vertices(Name v) const;
  [[nodiscard]] std::vector<Pair> edges(Name v) const;
  [[nodiscard]] Vertices subtree_vertices(Name v, Name p) const;
  [[nodiscard]] Vertices roots() const;
  [[nodiscard]] bool same_edges(const Forest& other) const;
  [[nodiscard]] bool equals(const Forest& other) const;

  /// The fold of the first k vertices of v's tour; NaN if there is none, or it may round.
  [[nodiscard]] double fold_of_first(Name v, std::size_t k) const;
  /// For a predicate that first holds of k vertices, or of one if k is 0.
  [[nodiscard]] Perhaps<std::optional<Vertex>> kth_vertex(Name v, std::size_t k) const;

  [[nodiscard]] Near path_weight(Name u, Name v) const;
  /// The weights between them that cost O(log n) each.
  [[nodiscard]] std::size_t dear_weights(Name u, Name v) const;
  [[nodiscard]] Vertex lca(Name u, Name v, Name top) const;
  [[nodiscard]] Vertex lca(Name u, Name v) const { return lca(u, v, root(u)); }
  [[nodiscard]] std::optional<Vertex> parent(Name v) const { return jump(v, root(v), 1); }
  [[nodiscard]] std::size_t depth(Name v) const { return distance(v, root(v)); }

 private:
  [[nodiscard]] std::vector<double> values_of(const Vertices& vertices) const;
  [[nodiscard]] std::vector<double> weights_between(Name u, Name v) const;
  oracle::TourModel& edit_tours();

  std::shared_ptr<oracle::TourModel> tours_ = std::make_shared<oracle::TourModel>(0);
  std::vector<double> values_;
  std::map<Pair, double> weights_;
};

}  // namespace funseqset::model
