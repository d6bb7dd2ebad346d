// Every operation of a forest, on `WeightedForest`. Where the library has no logarithmic call, the
// engine walks the path or the side. And `PathForest`, with the calls that it has.
#pragma once

#include <funseqset/path_forest.hpp>

#include "../../oracle/checkers/path_checker.hpp"
#include "../../oracle/chunked.hpp"
#include "folds.hpp"
#include "inspected_forest.hpp"

namespace funseqset::harness {

template <ForestGeometry G>
class Paths {
 public:
  using Inner = WeightedForest<Wide, Folds, G>;

  explicit Paths(Vertex count) : maps_(0, {}) {
    while (count-- > 0) add_vertex();
  }
  Paths(Vertex count, std::span<const Op> links)
      : f_(Inner::from_edges(count, weighted(links, [](std::int64_t x) { return Wide{x}; }))),
        maps_(count, {}) {
    for (Vertex v = 0; v < count; ++v) set_value(v, 0);
  }
  [[nodiscard]] Paths clone() const { return *this; }
  [[nodiscard]] const Inner& inner() const { return f_; }

  void add_vertex() {
    maps_.push_back({});  // first, so that a failure here leaves the forest as it was
    f_ = std::move(f_).add_vertex(Fold(0));
  }
  void link(Vertex u, Vertex v, Wide weight) { f_ = std::move(f_).link(u, v, weight); }
  void cut(Vertex u, Vertex v) { f_ = std::move(f_).cut(u, v); }
  void isolate(Vertex v) {
    for (const Vertex other : neighbours_in(to_tour(f_.tour(v)), v)) cut(v, other);
  }
  void reroot(Vertex v) { f_ = std::move(f_).reroot(v); }
  void set_value(Vertex v, std::int64_t x) { f_ = std::move(f_).set_value(v, Fold(x)); }
  void set_weight(Vertex u, Vertex v, Wide weight) { f_ = std::move(f_).set_weight(u, v, weight); }
  void set_map(Vertex v, std::int64_t a, std::int64_t b) { maps_.set(v, {a, b}); }
  void path_add(Vertex u, Vertex v, std::int64_t x) { change(f_.path(u, v), x, true); }
  void path_set(Vertex u, Vertex v, std::int64_t x) { change(f_.path(u, v), x, false); }
  void subtree_add(Vertex v, Vertex p, std::int64_t x) { change(side(v, p), x, true); }
  void subtree_set(Vertex v, Vertex p, std::int64_t x) { change(side(v, p), x, false); }

  // NOLINTBEGIN(*-use-nodiscard)
  auto connected(Vertex u, Vertex v) const { return f_.connected(u, v); }
  auto has_edge(Vertex u, Vertex v) const { return f_.has_edge(u, v); }
  auto root(Vertex v) const { return f_.root(v); }
  auto tour(Vertex v) const { return f_.tour(v); }
  auto members(Vertex v) const { return f_.vertices(v); }
  auto tree_count() const { return f_.tree_count(); }
  auto value(Vertex v) const { return f_.value(v).sum; }
  auto tree_size(Vertex v) const { return f_.tree_size(v); }
  auto tree_fold(Vertex v) const { return f_.tree_fold(v).sum; }
  auto tree_min(Vertex v) const { return f_.tree_fold(v).min; }
  auto tree_max(Vertex v) const { return f_.tree_fold(v).max; }
  auto tree_xor(Vertex v) const { return f_.tree_fold(v).bits; }
  auto subtree_size(Vertex v, Vertex p) const { return f_.subtree_size(v, p); }
  auto subtree_fold(Vertex v, Vertex p) const { return f_.subtree_fold(v, p).sum; }
  auto subtree_min(Vertex v, Vertex p) const { return f_.subtree_fold(v, p).min; }
  auto subtree_max(Vertex v, Vertex p) const { return f_.subtree_fold(v, p).max; }
  auto subtree_xor(Vertex v, Vertex p) const { return f_.subtree_fold(v, p).bits; }
  auto distance(Vertex u, Vertex v) const { return f_.distance(u, v); }
  auto path(Vertex u, Vertex v) const { return f_.path(u, v); }
  auto jump(Vertex u, Vertex v, std::int64_t steps) const {
    return f_.jump(u, v, std::size_t(steps));
  }
  auto parent(Vertex v) const { return f_.parent(v); }
  auto depth(Vertex v) const { return f_.depth(v); }
  auto lca(Vertex u, Vertex v) const { return f_.lca(u, v); }
  auto path_sum(Vertex u, Vertex v) const { return values(u, v).sum; }
  auto path_min(Vertex u, Vertex v) const { return values(u, v).min; }
  auto path_max(Vertex u, Vertex v) const { return values(u, v).max; }
  auto path_xor(Vertex u, Vertex v) const { return values(u, v).bits; }
  auto weight(Vertex u, Vertex v) const { return f_.weight(u, v); }
  auto edges_sum(Vertex u, Vertex v) const { return f_.path_weight(u, v); }
  auto edges_min(Vertex u, Vertex v) const { return some_weights("edges-min"_op, u, v).min; }
  auto edges_max(Vertex u, Vertex v) const { return some_weights("edges-max"_op, u, v).max; }
  auto edges_xor(Vertex u, Vertex v) const { return weights(u, v).bits; }
  std::int64_t path_map(Vertex u, Vertex v, std::int64_t x) const {
    for (const Vertex each : f_.path(u, v)) x = maps_[each](x);
    return x;
  }
  // NOLINTEND(*-use-nodiscard)

 private:
  [[nodiscard]] Vertices side(Vertex v, Vertex p) const {
    if (!f_.has_edge(v, p)) throw UnknownEdge();
    const auto vertices = f_.cut(v, p).vertices(v);
    return {vertices.begin(), vertices.end()};
  }
  void change(const Vertices& vertices, std::int64_t x, bool adding) {
    for (const Vertex v : vertices) set_value(v, oracle::checked_sum(adding ? value(v) : 0, x));
  }
  [[nodiscard]] Fold values(Vertex u, Vertex v) const {
    Fold total;
    for (const Vertex each : f_.path(u, v)) total = Folds::combine(total, f_.value(each));
    return total;
  }
  [[nodiscard]] Fold weights(Vertex u, Vertex v) const {
    const Vertices way = f_.path(u, v);
    Fold total;
    for (std::size_t i = 1; i < way.size(); ++i)
      total = Folds::combine(total, Fold(std::int64_t(f_.weight(way[i - 1], way[i]))));
    return total;
  }
  [[nodiscard]] Fold some_weights(Kind kind, Vertex u, Vertex v) const {
    if (u == v) throw unmet({kind, u, v});
    return weights(u, v);
  }

  Inner f_;
  oracle::Chunked<oracle::Affine> maps_;
};

struct BarePathChecks : ForestDrills {
  static constexpr std::string_view structure = "PathForest";
  static constexpr std::string_view funseqset_operations =
      "add-vertex components members distance path jump parent depth lca";

  template <VertexMonoid M, ForestGeometry G>
  static Inspection inspect(const BasicForest<M, G>& forest) {
    Inspection seen = inspect_tours(forest);
    if (seen.findings.empty()) seen.findings = oracle::check_paths(forest);
    return seen;
  }
};

struct PathChecks : ForestDrills {
  static constexpr std::string_view structure = "WeightedForest";
  static constexpr std::string_view funseqset_operations = further_forest_operations;
  static constexpr KindSet walked = KindSet::where([](const Signature& row) {
    return (spans_path(row.kind) && row.kind != "edges-sum"_op) || changes_side(row.kind) ||
           row.role == Role::remap || row.role == Role::strip;
  });

  template <std::copyable F>
  static F build(Vertex count, std::span<const Op> links) {
    return {count, links};
  }

  template <ForestGeometry G>
  static Inspection inspect(const Paths<G>& paths) {
    const auto& forest = paths.inner();
    Inspection seen = BarePathChecks::inspect(forest);
    if (!seen.findings.empty()) return seen;
    std::vector<oracle::Bundle>& edges = seen.edges.emplace();
    for (const Tour& tour : seen.tours) {
      for (const auto& [u, v] : tour) {
        if (u < v) edges.push_back({{u, v}, 1, std::int64_t(forest.weight(u, v))});
      }
    }
    std::ranges::sort(edges);
    for (Vertex v = 0; v < forest.vertex_count(); ++v) seen.values.push_back(paths.value(v));
    return seen;
  }
};

}  // namespace funseqset::harness
