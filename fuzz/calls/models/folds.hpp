// `PathFoldForest` in plain terms: the oracle, and perhaps a number for each vertex and edge.
#pragma once

#include <map>

#include "fuzz/calls/models/network.hpp"

namespace funseqset::model {

/// What a fold shows. Unless it is `counted`, its count is 0.
struct Folded {
  Near sum;
  std::size_t count = 0;
};

/// x becomes `scale * x + shift`. An assignment has a scale of 0.
struct Change {
  double scale = 1;
  double shift = 0;
};

/// The base of the hash that spells a path.
inline constexpr std::uint32_t spelling_base = 1'000'003;

class Folds : public Network {
 public:
  enum class Kind : std::uint8_t {
    plain,    // no action, so that no value is the same as the identity
    extreme,  // under `Min` or `Max`
    counted,  // under `CountedSum`
    spelled,  // by a hash of the values in order, modulo 2^32
  };
  Folds(const Numbers& of, Kind as) : numbers(of), kind(as) {}

  Numbers numbers;
  Kind kind;

  using Value = std::optional<double>;
  [[nodiscard]] Folds from_edges(std::size_t n, const Edges& edges, bool valued) const;
  [[nodiscard]] Tried<Folds> try_link(Name u, Name v, Value value = {}) const;
  [[nodiscard]] Tried<Folds> try_cut(Name u, Name v) const;
  [[nodiscard]] Folds link(Name u, Name v, Value value = {}) const {
    return try_link(u, v, value).forest;
  }
  [[nodiscard]] Folds cut(Name u, Name v) const { return try_cut(u, v).forest; }
  [[nodiscard]] Folds add_vertex(Value value = {}) const;
  [[nodiscard]] Folds set_value(Name v, Value value) const;
  [[nodiscard]] Folds set_edge_value(Name u, Name v, Value value) const;
  [[nodiscard]] Folds path_apply(Name u, Name v, Change change) const;

  [[nodiscard]] Folded value(Name v) const { return fold_of({Pair(known(v), known(v))}); }
  [[nodiscard]] Folded edge_value(Name u, Name v) const { return fold_of({edge(u, v)}); }
  [[nodiscard]] Folded path_fold(Name u, Name v) const { return fold_of(places(u, v)); }
  /// For the predicate that `key` of the fold is at least that.
  [[nodiscard]] Perhaps<std::optional<Pair>> find_on_path(Name u, Name v, double least_key) const;
  [[nodiscard]] std::vector<Pair> edges() const { return oracle().edges(); }
  [[nodiscard]] bool equals(const Folds& other) const;

  /// What grows along a path, unless a sum has a negative term.
  [[nodiscard]] double key(double sum, double count) const;

  /// Additions may be grouped in any way, but folds must agree exactly with the values that the
  /// forest reports. So the model takes each over, and says whether it was near enough.
  [[nodiscard]] bool rounds() const { return numbers.rounds(); }
  bool adopt(const Pair& place, double reported, double count);

 private:
  /// A vertex x is (x, x), and an edge has first the end that is nearer to u.
  [[nodiscard]] std::vector<Pair> places(Name u, Name v) const;
  [[nodiscard]] Folded fold_of(const std::vector<Pair>& places) const;
  [[nodiscard]] Value fitted(Value value) const;
  void put(const Pair& place, Value value);

  std::map<Pair, double> values_;  // with the lower end first
  double largest_ = 0;             // of the finite values and amounts so far
};

}  // namespace funseqset::model
