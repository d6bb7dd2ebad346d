// The operations on paths, on `PathFoldForest`. Each is one call, and nothing walks a path.
#pragma once

#include <funseqset/path_fold_forest.hpp>

#include "../../oracle/checkers/fold_checker.hpp"
#include "calls.hpp"
#include "folds.hpp"
#include "inspected.hpp"

namespace funseqset::harness {

/// Maps compose in the order of the path, so this is not commutative.
struct Along {
  struct value_type {
    Folds::value_type values{};  // without their XOR, which an addition would not distribute over
    std::int64_t count = 0;
    Folds::value_type weights{};
    oracle::Affine map{};
    friend bool operator==(const value_type&, const value_type&) = default;
  };

  static value_type of_vertex(std::int64_t x, const oracle::Affine& map) {
    value_type vertex{
        .values = Folds::value_type(x), .count = 1, .map = {map.a % oracle::modulus, map(0)}};
    vertex.values.bits = 0;
    if (vertex.map.a < 0) vertex.map.a += oracle::modulus;
    return vertex;
  }
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return {
        Folds::combine(a.values, b.values),
        a.count + b.count,
        Folds::combine(a.weights, b.weights),
        {a.map.a * b.map.a % oracle::modulus, ((a.map.b * b.map.a) + b.map.b) % oracle::modulus}};
  }
};

/// Of the vertices' values alone.
struct Changes : AddOrAssign<CountedSum<Wide>> {
  static Along::value_type apply(const value_type& change, Along::value_type fold) {
    if (fold.count == 0) return fold;
    const auto changed = [&](Wide old, Wide count) {
      return (change.assigns ? 0 : old) + (change.x * count);
    };
    fold.values.sum = changed(fold.values.sum, fold.count);
    fold.values.min = std::int64_t(changed(fold.values.min, 1));
    fold.values.max = std::int64_t(changed(fold.values.max, 1));
    return fold;
  }
};

template <ForestGeometry G>
class Folded {
 public:
  explicit Folded(Vertex count) {
    while (count-- > 0) add_vertex();
  }
  Folded(Vertex count, std::span<const Op> links)
      : f_(decltype(f_)::from_edges(count, weighted(links, edge))) {
    for (Vertex v = 0; v < count; ++v) set(v, 0, {});
  }
  [[nodiscard]] Folded clone() const { return *this; }
  [[nodiscard]] const auto& inner() const { return f_; }

  void add_vertex() { f_ = std::move(f_).add_vertex(Along::of_vertex(0, {})); }
  void link(Vertex u, Vertex v, std::int64_t weight) {
    f_ = std::move(f_).link(u, v, edge(weight));
  }
  void cut(Vertex u, Vertex v) { f_ = std::move(f_).cut(u, v); }
  void set_value(Vertex v, std::int64_t x) { set(v, x, f_.value(v).map); }
  void set_map(Vertex v, std::int64_t a, std::int64_t b) { set(v, f_.value(v).values.min, {a, b}); }
  void set_weight(Vertex u, Vertex v, std::int64_t weight) {
    f_ = std::move(f_).set_edge_value(u, v, edge(weight));
  }
  void path_add(Vertex u, Vertex v, std::int64_t x) {
    oracle::checked_sum(x < 0 ? path_min(u, v) : path_max(u, v), x);
    f_ = std::move(f_).path_apply(u, v, Changes::add(x));
  }
  void path_set(Vertex u, Vertex v, std::int64_t x) {
    f_ = std::move(f_).path_apply(u, v, Changes::assign(x));
  }

  // NOLINTBEGIN(*-use-nodiscard)
  auto connected(Vertex u, Vertex v) const { return f_.connected(u, v); }
  auto has_edge(Vertex u, Vertex v) const { return f_.has_edge(u, v); }
  auto tree_count() const { return f_.tree_count(); }
  auto tree_size(Vertex v) const { return f_.tree_size(v); }
  auto value(Vertex v) const { return f_.value(v).values.sum; }
  auto weight(Vertex u, Vertex v) const { return f_.edge_value(u, v).weights.min; }
  auto distance(Vertex u, Vertex v) const { return f_.distance(u, v); }
  auto jump(Vertex u, Vertex v, std::int64_t steps) const {
    return f_.jump(u, v, std::size_t(steps));
  }
  auto path_sum(Vertex u, Vertex v) const { return f_.path_fold(u, v).values.sum; }
  std::int64_t path_min(Vertex u, Vertex v) const { return f_.path_fold(u, v).values.min; }
  std::int64_t path_max(Vertex u, Vertex v) const { return f_.path_fold(u, v).values.max; }
  auto path_map(Vertex u, Vertex v, std::int64_t x) const { return f_.path_fold(u, v).map(x); }
  auto edges_sum(Vertex u, Vertex v) const { return f_.path_fold(u, v).weights.sum; }
  auto edges_xor(Vertex u, Vertex v) const { return f_.path_fold(u, v).weights.bits; }
  auto edges_min(Vertex u, Vertex v) const { return some_weights("edges-min"_op, u, v).min; }
  /// By way of the edge that has it, so that traces reach `find_on_path`.
  auto edges_max(Vertex u, Vertex v) const {
    const std::int64_t most = some_weights("edges-max"_op, u, v).max;
    const auto reached = [&](const Along::value_type& seen) {
      return seen.weights != Folds::identity() && seen.weights.max == most;
    };
    const auto [x, y] = f_.find_on_path(u, v, reached).value();
    return weight(x, y);
  }
  // NOLINTEND(*-use-nodiscard)

 private:
  static Along::value_type edge(std::int64_t weight) {
    return {.weights = Folds::value_type(weight)};
  }
  void set(Vertex v, std::int64_t x, const oracle::Affine& map) {
    f_ = std::move(f_).set_value(v, Along::of_vertex(x, map));
  }
  [[nodiscard]] Folds::value_type some_weights(Kind kind, Vertex u, Vertex v) const {
    if (u == v) throw unmet({kind, u, v});
    return f_.path_fold(u, v).weights;
  }

  PathFoldForest<Along, Changes, G> f_;
};

struct FoldChecks {
  static constexpr std::string_view funseqset_operations =
      "get add add-vertex components distance jump path-sum path-min path-max path-add path-set "
      "set-map path-map set-weight weight edges-sum edges-min edges-max edges-xor";
  static constexpr std::string_view structure = "PathFoldForest";

  template <std::copyable F>
  static F build(Vertex count, std::span<const Op> links) {
    return {count, links};
  }

  static oracle::Findings drill(const std::copyable auto& forest, const Drill& drill) {
    const Question& q = drill.question;
    Facts facts = facts_of_forest(forest, q);
    facts.emplace_back("edge errors", thrown_by([&] { return forest.edge_value(q.u, q.v); }));
    if (forest.connected(q.u, q.v)) {
      const auto before = std::int64_t(q.k % (forest.distance(q.u, q.v) + 2));
      const auto found = forest.find_on_path(
          q.u, q.v, [&](const Along::value_type& seen) { return seen.count > before; });
      facts.emplace_back("find_on_path", found ? Fact{found->first, found->second} : Fact());
    }
    return drill.judge(facts);
  }

  template <ForestGeometry G>
  static Inspection inspect(const Folded<G>& folded) {
    Inspection seen{oracle::check_folds(folded.inner())};
    if (!seen.findings.empty()) return seen;
    std::vector<oracle::Bundle>& edges = seen.edges.emplace();
    for (const auto& [u, v] : folded.inner().edges())
      edges.push_back({std::minmax(u, v), 1, folded.weight(u, v)});
    std::ranges::sort(edges);
    for (Vertex v = 0; folded.inner().contains(v); ++v) seen.values.push_back(folded.value(v));
    return seen;
  }
};

}  // namespace funseqset::harness
