// A fully persistent Euler-tour forest, with the tours and roots of `PaperForest`.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <functional>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/detail/tour/forest_builder.hpp>
#include <funseqset/detail/tour/given_edge.hpp>
#include <funseqset/detail/tour/public_arguments.hpp>
#include <funseqset/detail/tour/tour_editor.hpp>
#include <funseqset/detail/tour/tour_range.hpp>
#include <funseqset/detail/tour/tour_scan.hpp>
#include <funseqset/errors.hpp>
#include <funseqset/geometry.hpp>
#include <funseqset/monoid.hpp>
#include <funseqset/rose_tree.hpp>
#include <funseqset/summary.hpp>
#include <optional>
#include <ranges>
#include <span>
#include <stdexcept>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace funseqset {

/// A value: copies are O(1) and independent, and any number of threads may read, copy and branch
/// from one forest. Costs are worst-case on any version and count node visits, each of which is
/// one access to a radix trie.
///
/// Every update has two forms. On an lvalue it returns a new version. On an rvalue it works in
/// place wherever nothing is shared, and leaves the source with no vertices, also if it throws.
/// No exception changes any other version, and none leaks.
///
/// A vertex, a weight or a value may be any kind of number, and is never narrowed. A vertex that
/// does not fit is unknown, and anything else throws `WeightOutOfRange` before the call begins.
template <VertexMonoid M = NoValues, ForestGeometry G = DefaultGeometry>
class BasicForest
    : public detail::ForestArguments<M, G>::template FurtherMembers<BasicForest<M, G>> {
  using Policy = detail::ForestArguments<M, G>::Policy;
  using State = detail::Store<Policy>;
  using Editor = detail::TourEditor<Policy>;
  using Edges = detail::EdgeIndex<Policy>;
  using Element = detail::Element;
  using Weight = State::Weight;
  using Measure = State::Measure;
  using Values = Policy::Values;
  using GivenVertex = detail::GivenVertex;
  using GivenValue = detail::Given<typename M::value_type>;
  using GivenWeight = detail::Given<Weight>;

 public:
  using value_type = M::value_type;
  using measure_type = Summary<value_type>;
  using TourRange = detail::TourRange<Policy, detail::Listing::pairs>;
  using VertexRange = detail::TourRange<Policy, detail::Listing::vertices>;
  using EdgeRange = detail::TourRange<Policy, detail::Listing::edges>;

  /// No vertices.
  BasicForest() = default;

  /// Vertices 0 to count - 1 with the monoid's identity as values, and no edges. O(n).
  /// Throws `std::length_error` past `max_vertices`.
  explicit BasicForest(std::size_t count) {
    detail::require_room(count);
    Editor editor(own());
    const auto identity = State::nothing().value;
    for (std::size_t i = 0; i < count; ++i) editor.add_vertex(identity);
  }

  /// The forest that linking the edges in order gives, in O(n α(n)). Throws `UnknownVertex`, or
  /// `CycleError` for the first edge that closes a cycle. With weights, an edge is a pair, or
  /// anything with three members.
  template <std::ranges::input_range Range = std::vector<detail::GivenEdge<Weight>>>
  [[nodiscard]] static BasicForest from_edges(std::size_t count, Range&& edges) {
    BasicForest forest(count);
    detail::ForestBuilder<Policy> builder(forest.own());
    for (const auto& given : edges) {
      const auto edge = detail::read_edge<Weight>(given);
      builder.link(edge.u, edge.v, edge.weight);
    }
    builder.finish();
    return forest;
  }

  /// Each tour visits a vertex, then its subtrees in order; vertices in no tree stand alone.
  /// O(n α(n)). Throws `UnknownVertex` or `DuplicateVertex`.
  [[nodiscard]] static BasicForest from_rose_trees(std::size_t count,
                                                   const std::vector<RoseTree<Vertex>>& roses) {
    detail::require_room(count);
    return from_edges(count, detail::rose_edges(count, roses));
  }

  // Updates. Each is O(log n).

  /// Adds the edge {u, v}; the tree keeps v's root. Changes nothing if that is not possible.
  [[nodiscard]] BasicForest link(GivenVertex u, GivenVertex v) const& { return copy().link(u, v); }
  [[nodiscard]] BasicForest link(GivenVertex u, GivenVertex v) && {
    return std::move(*this).try_link(u, v).forest;
  }

  [[nodiscard]] BasicForest link(GivenVertex u, GivenVertex v, const GivenWeight& weight) const&
    requires State::has_weights
  {
    return copy().join(u, v, weight).forest;
  }
  [[nodiscard]] BasicForest link(GivenVertex u, GivenVertex v, const GivenWeight& weight) &&
    requires State::has_weights
  {
    return join(u, v, weight).forest;
  }

  /// Removes the edge {u, v}, if there is one.
  [[nodiscard]] BasicForest cut(GivenVertex u, GivenVertex v) const& { return copy().cut(u, v); }
  [[nodiscard]] BasicForest cut(GivenVertex u, GivenVertex v) && {
    return std::move(*this).try_cut(u, v).forest;
  }

  /// `link`, and why it changed nothing if so.
  Attempt<BasicForest> try_link(GivenVertex u, GivenVertex v) const& {
    return copy().try_link(u, v);
  }
  Attempt<BasicForest> try_link(GivenVertex u, GivenVertex v) && { return join(u, v, Weight()); }
  Attempt<BasicForest> try_link(GivenVertex u, GivenVertex v, const GivenWeight& weight) const&
    requires State::has_weights
  {
    return copy().join(u, v, weight);
  }
  Attempt<BasicForest> try_link(GivenVertex u, GivenVertex v, const GivenWeight& weight) &&
    requires State::has_weights
  {
    return join(u, v, weight);
  }

  /// `cut`, and why it changed nothing if so.
  Attempt<BasicForest> try_cut(GivenVertex u, GivenVertex v) const& { return copy().try_cut(u, v); }
  Attempt<BasicForest> try_cut(GivenVertex u, GivenVertex v) && {
    Attempt<BasicForest> result = attempt(u, v);
    if (!result) return result;
    if (const auto arc = Edges::find(*result.forest.nodes_, u, v)) {
      Editor(result.forest.own()).cut(*arc);
    } else {
      result.status = Status::missing_edge;
    }
    return result;
  }

  /// Rotates the tour of v's tree to start at v. Changes nothing if v is unknown.
  [[nodiscard]] BasicForest reroot(GivenVertex v) const& { return copy().reroot(v); }
  [[nodiscard]] BasicForest reroot(GivenVertex v) && {
    BasicForest result = std::move(*this);
    if (result.contains(v)) Editor(result.own()).reroot(result.tree(v));
    return result;
  }

  /// Adds a lone vertex, numbered `vertex_count()`. Throws `std::length_error` past `max_vertices`.
  [[nodiscard]] BasicForest add_vertex(const GivenValue& value = M::identity()) const& {
    return copy().add_vertex(value);
  }
  [[nodiscard]] BasicForest add_vertex(const GivenValue& value = M::identity()) && {
    const auto& inner = Values::in(value);
    BasicForest result = std::move(*this);
    detail::require_room(result.vertex_count() + 1);
    Editor(result.own()).add_vertex(inner);
    return result;
  }

  /// Throws `UnknownVertex`, before anything is moved.
  [[nodiscard]] BasicForest set_value(GivenVertex v, const GivenValue& value) const&
    requires State::has_values
  {
    return copy().set_value(v, value);
  }
  [[nodiscard]] BasicForest set_value(GivenVertex v, const GivenValue& value) &&
    requires State::has_values
  {
    require(v);
    const auto& inner = Values::in(value);
    BasicForest result = std::move(*this);
    Editor(result.own()).set_value(v, inner);
    return result;
  }

  /// Throws `UnknownVertex` or `UnknownEdge`, before anything is moved.
  [[nodiscard]] BasicForest set_weight(GivenVertex u, GivenVertex v,
                                       const GivenWeight& weight) const&
    requires State::has_weights
  {
    return copy().set_weight(u, v, weight);
  }
  [[nodiscard]] BasicForest set_weight(GivenVertex u, GivenVertex v, const GivenWeight& weight) &&
    requires State::has_weights
  {
    const Element edge = arc(u, v);
    BasicForest result = std::move(*this);
    Editor(result.own()).set_weight(edge, weight);
    return result;
  }

  // Counts, in O(1).

  [[nodiscard]] std::size_t vertex_count() const { return nodes_ ? nodes_->vertices.size() : 0; }
  [[nodiscard]] std::size_t edge_count() const { return nodes_ ? nodes_->edge_count : 0; }
  [[nodiscard]] std::size_t tree_count() const { return vertex_count() - edge_count(); }

  // Yes-or-no questions, false for anything unknown. Each is O(log n).

  [[nodiscard]] bool contains(GivenVertex v) const { return v < vertex_count(); }

  [[nodiscard]] bool connected(GivenVertex u, GivenVertex v) const {
    if (!contains((std::max<Vertex>)(u, v))) return false;
    const auto [at_u, at_v] = find_trees(*nodes_, u, v);
    return at_u.same_tree(at_v);
  }

  /// `connected` for each pair, with the cache misses of neighbouring pairs overlapped.
  [[nodiscard]] std::vector<bool> connected(std::span<const Edge> pairs) const {
    std::vector<bool> answers(pairs.size());
    std::array<detail::TreeRef, 64> trees;
    for (std::size_t done = 0; vertex_count() > 0 && done < pairs.size();
         done += trees.size() / 2) {
      const auto group = pairs.subspan(done, (std::min)(trees.size() / 2, pairs.size() - done));
      for (std::size_t i = 0; i < group.size(); ++i) {
        const auto [u, v] = group[i];
        const bool known = contains((std::max)(u, v));
        answers[done + i] = known;
        trees[2 * i].vertex = known ? u : 0;
        trees[(2 * i) + 1].vertex = known ? v : 0;
      }
      find_trees(*nodes_, std::span(trees).first(2 * group.size()));
      for (std::size_t i = 0; i < group.size(); ++i) {
        if (!trees[2 * i].same_tree(trees[(2 * i) + 1])) answers[done + i] = false;
      }
    }
    return answers;
  }

  [[nodiscard]] bool has_edge(GivenVertex u, GivenVertex v) const {
    return contains((std::max<Vertex>)(u, v)) && Edges::find(*nodes_, u, v).has_value();
  }

  /// Whether x lies on v's side of the edge {v, p}.
  [[nodiscard]] bool in_subtree(GivenVertex v, GivenVertex p, GivenVertex x) const {
    if (!has_edge(v, p) || !connected(v, x)) return false;
    const Element enter = arc(p, v);
    return Scan(*nodes_, tree(v)).within(enter, enter.reverse(), Element::of(x));
  }

  // Other queries throw `UnknownVertex` or `UnknownEdge`, and folds `std::overflow_error`. Each is
  // O(log n).

  /// The first vertex of the first pair of v's tour.
  [[nodiscard]] Vertex root(GivenVertex v) const {
    const detail::TreeRef at = tree(v);
    return nodes_->pair_of(start_of(*nodes_, at)).first;
  }

  [[nodiscard]] value_type value(GivenVertex v) const
    requires State::has_values
  {
    require(v);
    return Values::out(nodes_->values[v]);
  }

  [[nodiscard]] Weight weight(GivenVertex u, GivenVertex v) const
    requires State::has_weights
  {
    const Element edge = arc(u, v);
    return nodes_->weight(edge);
  }

  [[nodiscard]] std::size_t tree_size(GivenVertex v) const {
    const detail::TreeRef at = tree(v);
    return size_of(*nodes_, at);
  }
  [[nodiscard]] value_type tree_fold(GivenVertex v) const
    requires State::has_values
  {
    return Values::out(tree_measure(v).value);
  }

  /// The vertex count, and the fold, of v's side of the edge {v, p}.
  [[nodiscard]] std::size_t subtree_size(GivenVertex v, GivenVertex p) const {
    return side(v, arc(p, v)).size;
  }
  [[nodiscard]] value_type subtree_fold(GivenVertex v, GivenVertex p) const
    requires State::has_values
  {
    return Values::out(side(v, arc(p, v)).value);
  }

  /// The first vertex in the tour of v's tree for which a monotonic predicate holds of the measure
  /// of the vertices up to and including it. If values round, and it holds of `tree_fold` but of no
  /// such measure, that is the last vertex. A sum overflows only if one up to that vertex does.
  template <detail::Object Predicate>
    requires std::predicate<Predicate&, const measure_type&>
  [[nodiscard]] std::optional<Vertex> find_vertex(GivenVertex v, Predicate predicate) const {
    bool fits = true;  // a total that does not ends the search, unless an earlier one does
    auto holds = [&](const Measure& total) -> bool {
      if constexpr (std::same_as<Measure, measure_type>) {
        return std::invoke(predicate, total);
      } else {
        fits = Values::fits(total.value);
        if (!fits) return true;
        const measure_type shown{total.size, Values::out(total.value)};
        return std::invoke(predicate, shown);
      }
    };
    const std::optional<Vertex> found = first_vertex(tree(v), holds);
    if (!fits) detail::overflow();
    return found;
  }

  /// Sized forward ranges in tour order, which keep this version alive. A pass is O(k + log n)
  /// for a tree of k vertices. Each edge comes once, with its ends in either order.
  [[nodiscard]] TourRange tour(GivenVertex v) const { return {nodes_, tree(v)}; }
  [[nodiscard]] VertexRange vertices(GivenVertex v) const { return {nodes_, tree(v)}; }
  [[nodiscard]] EdgeRange edges(GivenVertex v) const { return {nodes_, tree(v)}; }

  /// The same for v's side of the edge {v, p}.
  [[nodiscard]] VertexRange subtree_vertices(GivenVertex v, GivenVertex p) const {
    const Element enter = arc(p, v);
    return {nodes_, enter, static_cast<Vertex>(side(v, enter).size)};
  }

  /// The root of each tree, in ascending order. O(n log n).
  [[nodiscard]] std::vector<Vertex> roots() const {
    return nodes_ ? roots_of(*nodes_) : std::vector<Vertex>();
  }

  /// The same vertices and edges, whatever the tours and values. O(n log n).
  [[nodiscard]] bool same_edges(const BasicForest& other) const {
    const auto in_other = [&](const Edge& e) { return other.has_edge(e.first, e.second); };
    return alike(other,
                 [&](Vertex v) { return root(v) != v || std::ranges::all_of(edges(v), in_other); });
  }

  /// The same tours, values and weights. O(n log n).
  friend bool operator==(const BasicForest& a, const BasicForest& b)
    requires std::equality_comparable<value_type> && std::equality_comparable<Weight>
  {
    return a.alike(b, [&](Vertex v) {
      if constexpr (State::has_values) {
        if (a.value(v) != b.value(v)) return false;
      }
      if (a.root(v) != v) return true;
      if (!std::ranges::equal(a.tour(v), b.tour(v))) return false;
      if constexpr (State::has_weights) {
        for (const auto& [x, y] : a.edges(v)) {
          if (a.weight(x, y) != b.weight(x, y)) return false;
        }
      }
      return true;
    });
  }

 private:
  friend detail::Inspect;
  using Scan = detail::TourScan<Policy>;

  [[nodiscard]] BasicForest copy() const { return *this; }

  State& own() { return nodes_.own(); }

  /// Moves this forest into the start of a link or cut.
  Attempt<BasicForest> attempt(Vertex u, Vertex v) {
    const Status status = detail::status_of_ends(u, v, vertex_count());
    return {std::move(*this), status};
  }

  Attempt<BasicForest> join(Vertex u, Vertex v, const Weight& weight) {
    Attempt<BasicForest> result = attempt(u, v);
    if (!result) return result;
    const State& store = *result.forest.nodes_;
    store.prefetch(store.vertices[u].leaf());
    store.prefetch(store.vertices[v].leaf());
    const auto [at_u, at_v] = find_trees(store, u, v);
    if (at_u.tour) store.prefetch_above(at_u.leaf);
    if (at_v.tour) store.prefetch_above(at_v.leaf);
    if (at_u.same_tree(at_v)) {
      result.status = Status::would_cycle;
    } else {
      Editor(result.forest.own()).link(at_u, at_v, weight);
    }
    return result;
  }

  void require(Vertex v) const {
    if (!contains(v)) throw UnknownVertex();
  }

  [[nodiscard]] detail::TreeRef tree(Vertex v) const {
    require(v);
    return find_tree(*nodes_, v);
  }

  [[nodiscard]] Measure tree_measure(Vertex v) const {
    const detail::TreeRef at = tree(v);
    return measure_of(*nodes_, at);
  }

  [[nodiscard]] Element arc(Vertex from, Vertex to) const {
    require((std::max)(from, to));
    if (const auto found = Edges::find(*nodes_, from, to)) return *found;
    throw UnknownEdge();
  }

  /// Of the subtree that an arc enters at v.
  [[nodiscard]] Measure side(Vertex v, Element enter) const {
    Scan scan(*nodes_, tree(v));
    auto never = [](const Measure& /*total*/) { return false; };
    scan.scan(enter, enter.reverse(), never);
    return scan.total();
  }

  [[nodiscard]] std::optional<Vertex> first_vertex(
      const detail::TreeRef& at, std::predicate<const Measure&> auto& holds) const {
    if (!at.leaf) return holds(measure_of(*nodes_, at)) ? std::optional(at.vertex) : std::nullopt;
    const Element start = start_of(*nodes_, at);
    if (const auto found = Scan(*nodes_, at).scan(start, start, holds)) return found;
    const Measure whole = measure_of(*nodes_, at);
    if (!holds(whole)) return std::nullopt;
    auto last = [&](const Measure& total) { return total.size == whole.size; };
    return Scan(*nodes_, at).scan(start, start, last);
  }

  [[nodiscard]] bool alike(const BasicForest& other, std::predicate<Vertex> auto agrees_at) const {
    if (nodes_ == other.nodes_) return true;
    if (vertex_count() != other.vertex_count() || edge_count() != other.edge_count()) return false;
    return std::ranges::all_of(std::views::iota(Vertex{0}, static_cast<Vertex>(vertex_count())),
                               agrees_at);
  }

  detail::Versioned<State, G> nodes_;  // null in a forest that was moved from or never had a vertex
};

/// The forest without values.
using Forest = BasicForest<>;

}  // namespace funseqset
