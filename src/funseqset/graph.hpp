// A fully persistent graph that knows its components, and what an outage would do to them.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/cut_mark.hpp>
#include <funseqset/detail/graph/graph_editor.hpp>
#include <funseqset/detail/graph/islands.hpp>
#include <funseqset/detail/graph/neighbour_range.hpp>
#include <funseqset/detail/graph/search_forest.hpp>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/detail/tour/given_edge.hpp>
#include <funseqset/errors.hpp>
#include <initializer_list>
#include <optional>
#include <random>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

namespace funseqset {

/// Fixes a graph's labels, to repeat a run. Whoever knows it can build a graph that is misjudged.
struct Seed {
  std::uint64_t value = 0;
};

/// The result of `try_add_edge`. Unless the status is `ok`, the graph is the old one.
template <detail::Object AnyGraph>
struct [[nodiscard]] Addition {
  AnyGraph graph;
  Status status;
  explicit operator bool() const { return status == Status::ok; }
};

/// The result of `try_remove_edge`. Unless the status is `ok`, the graph is the old one.
template <detail::Object AnyGraph>
struct [[nodiscard]] Removal {
  AnyGraph graph;
  Status status;
  /// If a component split, the edge's end in the smaller part; `graph.vertices` lists that part.
  std::optional<Vertex> cut_off;
  explicit operator bool() const { return status == Status::ok; }
};

/// An undirected graph with parallel edges and loops: a spanning forest, and labels that tell which
/// of its edges can be replaced. It is a value with the conventions of `BasicForest`.
template <VertexMonoid M = NoValues, ForestGeometry G = DefaultGeometry,
          ChancePolicy C = TrustZeros>
class BasicGraph {
  using Policy = detail::GraphPolicy<M, G>;
  using State = detail::Store<Policy>;
  using Editor = detail::GraphEditor<M, G, C>;
  using Values = detail::Inside<M>;
  using GivenVertex = detail::GivenVertex;
  using GivenValue = detail::Given<typename M::value_type>;
  using GivenEdge = detail::GivenEdge<detail::Weightless>;
  static constexpr bool has_values = !std::same_as<M, NoValues>;

 public:
  using value_type = M::value_type;
  using VertexRange = detail::TourRange<Policy, detail::Listing::vertices>;
  using Island = detail::Island<M, G>;
  using NeighbourRange = detail::NeighbourRange<M, G>;

  /// No vertices.
  BasicGraph() = default;

  /// Vertices 0 to count - 1 with the monoid's identity as values, and no edges. O(n). Without a
  /// seed, `std::random_device` gives one. Throws `std::length_error` past `max_vertices`.
  explicit BasicGraph(std::size_t count, std::optional<Seed> seed = std::nullopt) {
    detail::require_room(count);
    State& store = nodes_.own();
    store.annex.key = seed ? detail::SipKey{seed->value, 0} : fresh_key();
    Editor editor(store);
    const detail::InnerValue<M> identity = Values::Inner::identity();
    for (std::size_t i = 0; i < count; ++i) editor.add_vertex(identity);
  }

  /// O(m log d + n α(n)) for a greatest degree d. Throws `UnknownVertex`.
  template <std::ranges::input_range Range = std::vector<GivenEdge>>
  [[nodiscard]] static BasicGraph from_edges(std::size_t count, Range&& edges,
                                             std::optional<Seed> seed = std::nullopt) {
    BasicGraph graph(count, seed);
    State& store = graph.nodes_.own();
    Editor editor(store);
    detail::ForestBuilder<Policy> builder(store);
    for (const auto& given : edges) {
      const auto edge = detail::read_edge<detail::Weightless>(given);
      graph.require((std::max)(edge.u, edge.v));
      editor.add_edge(edge.u, edge.v, builder);
    }
    builder.finish();
    return graph;
  }

  // Updates. Without `try_` they throw `UnknownVertex`, before anything is moved.

  /// One more copy of {u, v}. O(log n). Throws `std::length_error` past `max_edges`.
  [[nodiscard]] BasicGraph add_edge(GivenVertex u, GivenVertex v) const& {
    return copy().add_edge(u, v);
  }
  [[nodiscard]] BasicGraph add_edge(GivenVertex u, GivenVertex v) && {
    require((std::max<Vertex>)(u, v));
    return std::move(*this).try_add_edge(u, v).graph;
  }

  /// `add_edge`, with a status of `ok` or `unknown_vertex`.
  Addition<BasicGraph> try_add_edge(GivenVertex u, GivenVertex v) const& {
    return copy().try_add_edge(u, v);
  }
  Addition<BasicGraph> try_add_edge(GivenVertex u, GivenVertex v) && {
    const Status status = contains((std::max<Vertex>)(u, v)) ? Status::ok : Status::unknown_vertex;
    Addition<BasicGraph> result{std::move(*this), status};
    if (result) Editor(result.graph.nodes_.own()).add_edge(u, v);
    return result;
  }

  /// One copy fewer, if there is one. O(log n), unless more than ten other edges cross its cut.
  /// Then one is searched for, at the cost of the nearest detour, or at worst of the smaller side's
  /// spare edges.
  [[nodiscard]] BasicGraph remove_edge(GivenVertex u, GivenVertex v) const& {
    return copy().remove_edge(u, v);
  }
  [[nodiscard]] BasicGraph remove_edge(GivenVertex u, GivenVertex v) && {
    require((std::max<Vertex>)(u, v));
    return std::move(*this).try_remove_edge(u, v).graph;
  }

  /// `remove_edge`, with whether it did anything and what it cut off.
  Removal<BasicGraph> try_remove_edge(GivenVertex u, GivenVertex v) const& {
    return copy().try_remove_edge(u, v);
  }
  Removal<BasicGraph> try_remove_edge(GivenVertex u, GivenVertex v) && {
    const detail::EdgeId edge = find(u, v);
    const Status missing =
        contains((std::max<Vertex>)(u, v)) ? Status::missing_edge : Status::unknown_vertex;
    Removal<BasicGraph> result{std::move(*this), edge ? Status::ok : missing, std::nullopt};
    if (edge) result.cut_off = Editor(result.graph.nodes_.own()).remove_edge(edge);
    return result;
  }

  /// Without any of v's edges, at the cost of removing each.
  [[nodiscard]] BasicGraph isolate(GivenVertex v) const& { return copy().isolate(v); }
  [[nodiscard]] BasicGraph isolate(GivenVertex v) && {
    require(v);
    BasicGraph result = std::move(*this);
    Editor(result.nodes_.own()).isolate(v);
    return result;
  }

  /// Adds a lone vertex, numbered `vertex_count()`. Throws `std::length_error` past `max_vertices`.
  [[nodiscard]] BasicGraph add_vertex(const GivenValue& value = M::identity()) const& {
    return copy().add_vertex(value);
  }
  [[nodiscard]] BasicGraph add_vertex(const GivenValue& value = M::identity()) && {
    const auto& inner = Values::in(value);
    BasicGraph result = nodes_ ? std::move(*this) : BasicGraph(0);
    detail::require_room(result.vertex_count() + 1);
    Editor(result.nodes_.own()).add_vertex(inner);
    return result;
  }

  [[nodiscard]] BasicGraph set_value(GivenVertex v, const GivenValue& value) const&
    requires has_values
  {
    return copy().set_value(v, value);
  }
  [[nodiscard]] BasicGraph set_value(GivenVertex v, const GivenValue& value) &&
    requires has_values
  {
    require(v);
    const auto& inner = Values::in(value);
    BasicGraph result = std::move(*this);
    Editor(result.nodes_.own()).set_value(v, inner);
    return result;
  }

  // Counts, in O(1). Each copy of an edge counts.

  [[nodiscard]] std::size_t vertex_count() const { return nodes_ ? nodes_->vertices.size() : 0; }
  [[nodiscard]] std::size_t edge_count() const { return nodes_ ? nodes_->annex.copies : 0; }
  [[nodiscard]] std::size_t component_count() const {
    return nodes_ ? vertex_count() - nodes_->edge_count : 0;
  }

  // Questions whose answer is false or 0 for anything unknown. Each is O(log n).

  [[nodiscard]] bool contains(GivenVertex v) const { return v < vertex_count(); }

  [[nodiscard]] bool connected(GivenVertex u, GivenVertex v) const {
    if (!contains((std::max<Vertex>)(u, v))) return false;
    const auto [at_u, at_v] = find_trees(*nodes_, u, v);
    return at_u.same_tree(at_v);
  }

  [[nodiscard]] bool has_edge(GivenVertex u, GivenVertex v) const {
    return static_cast<bool>(find(u, v));
  }
  [[nodiscard]] std::size_t multiplicity(GivenVertex u, GivenVertex v) const {
    const detail::EdgeId edge = find(u, v);
    return edge ? nodes_->annex.edges[edge.index].copies : 0;
  }

  /// Whether removing one copy of {u, v} would part u from v.
  [[nodiscard]] bool is_bridge(GivenVertex u, GivenVertex v) const {
    const std::optional<detail::Mark> mark =
        contains((std::max<Vertex>)(u, v)) ? cut_mark(u, v) : std::nullopt;
    if (!mark || !mark->is_zero() || multiplicity(u, v) > 1) return false;
    return !C::confirms || try_remove_edge(u, v).cut_off.has_value();
  }

  // Outages. They throw `UnknownVertex`.

  /// Whether removing these together would add a component. An edge loses a copy each time it is
  /// listed. O(log n) for each of up to 64 edges; more than that cost what `islands` does.
  [[nodiscard]] bool would_disconnect(std::span<const Edge> edges) const {
    require(edges);
    if (!nodes_) return false;
    if (C::confirms || edges.size() > detail::MarkBasis::capacity)
      return !detail::find_islands<C, false>(nodes_, edges).empty();
    std::vector<detail::Failure> failures = detail::lost_edges(nodes_->annex, edges);
    detail::read_marks<C>(*nodes_, failures);
    keep_cuts(failures);
    return !failures.empty();
  }
  [[nodiscard]] bool would_disconnect(std::initializer_list<GivenEdge> edges) const {
    return would_disconnect(listed(edges));
  }

  /// All parts of each component that removing these together would split, the largest of each
  /// first. It makes no version, and counts copies as `would_disconnect` does. O(k log n) and an
  /// elimination for k edges; past 60 of them it may search, and never costs much more than one
  /// search of the whole graph.
  [[nodiscard]] std::vector<Island> islands(std::span<const Edge> edges) const {
    require(edges);
    return nodes_ ? detail::find_islands<C, has_values>(nodes_, edges) : std::vector<Island>();
  }
  [[nodiscard]] std::vector<Island> islands(std::initializer_list<GivenEdge> edges) const {
    return islands(listed(edges));
  }

  // Lists of the whole graph. Each is near linear, uses constant stack, and is never wrong by
  // chance.

  /// Each copy of each edge.
  [[nodiscard]] std::vector<Edge> edges() const {
    std::vector<Edge> all;
    if (!nodes_) return all;
    all.reserve(edge_count());
    nodes_->annex.for_each_edge([&](const detail::EdgeRecord& record) {
      all.insert(all.end(), record.copies, {record.ends[0], record.ends[1]});
    });
    return all;
  }

  /// The edges whose loss alone would add a component.
  [[nodiscard]] std::vector<Edge> bridges() const { return searched().bridges(); }

  /// The vertices whose loss would part two others, in ascending order.
  [[nodiscard]] std::vector<Vertex> articulation_points() const {
    return searched().articulation_points();
  }

  /// Classes of two or more edges that are no bridges. Losing any two of one class would add a
  /// component, and losing no other two such edges would. Two copies of an edge may be in one.
  [[nodiscard]] std::vector<std::vector<Edge>> cut_pairs() const { return searched().cut_pairs(); }

  /// A vertex of each component, in ascending order. O(n log n).
  [[nodiscard]] std::vector<Vertex> components() const {
    return nodes_ ? roots_of(*nodes_) : std::vector<Vertex>();
  }

  // Other queries throw `UnknownVertex`. Each is O(log n).

  [[nodiscard]] value_type value(GivenVertex v) const
    requires has_values
  {
    require(v);
    return Values::out(nodes_->values[v].own);
  }

  [[nodiscard]] std::size_t component_size(GivenVertex v) const {
    const detail::TreeRef at = tree(v);
    return size_of(*nodes_, at);
  }
  [[nodiscard]] value_type component_fold(GivenVertex v) const
    requires has_values
  {
    const detail::TreeRef at = tree(v);
    return Values::out(measure_of(*nodes_, at).value.own);
  }

  /// The vertices of v's component, as a sized forward range that keeps this version alive. A pass
  /// is O(k + log n) for k vertices.
  [[nodiscard]] VertexRange vertices(GivenVertex v) const { return {nodes_, tree(v)}; }

  /// The far end of each copy of each of v's edges, in O(1) each; v itself once for each loop.
  [[nodiscard]] NeighbourRange neighbours(GivenVertex v) const {
    require(v);
    return {nodes_, v};
  }

  /// The same vertices, copies of edges and values. O(n + m log n).
  friend bool operator==(const BasicGraph& a, const BasicGraph& b)
    requires std::equality_comparable<value_type>
  {
    if (a.vertex_count() != b.vertex_count() || a.edge_count() != b.edge_count()) return false;
    for (Vertex v = 0; v < a.vertex_count(); ++v) {
      if (a.nodes_->values[v].own != b.nodes_->values[v].own) return false;
      for (const Vertex other : a.neighbours(v)) {
        if (a.multiplicity(v, other) != b.multiplicity(v, other)) return false;
      }
    }
    return true;
  }

 private:
  friend detail::Inspect;

  static detail::SipKey fresh_key() {
    std::random_device source;
    std::uniform_int_distribution<std::uint64_t> any;
    return {any(source), any(source)};
  }

  [[nodiscard]] BasicGraph copy() const { return *this; }
  void require(Vertex v) const {
    if (!contains(v)) throw UnknownVertex();
  }
  void require(std::span<const Edge> edges) const {
    for (const auto& [u, v] : edges) require((std::max)(u, v));
  }
  static std::vector<Edge> listed(std::initializer_list<GivenEdge> given) {
    std::vector<Edge> edges;
    edges.reserve(given.size());
    for (const GivenEdge& edge : given) edges.emplace_back(edge.u, edge.v);
    return edges;
  }
  [[nodiscard]] detail::TreeRef tree(Vertex v) const {
    require(v);
    return find_tree(*nodes_, v);
  }
  [[nodiscard]] detail::EdgeId find(Vertex u, Vertex v) const {
    return contains((std::max)(u, v)) ? nodes_->annex.find(u, v) : detail::EdgeId();
  }

  /// For an edge of the spanning forest, the XOR of the other edges that cross its cut.
  [[nodiscard]] std::optional<detail::Mark> cut_mark(Vertex u, Vertex v) const {
    const std::optional<detail::Element> arc = detail::EdgeIndex<Policy>::find(*nodes_, u, v);
    if (!arc) return std::nullopt;
    return detail::mark_between(*nodes_, *arc);
  }

  [[nodiscard]] detail::SearchForest searched() const {
    return nodes_ ? detail::SearchForest(nodes_->annex) : detail::SearchForest();
  }

  detail::Versioned<State, G> nodes_;  // null in a graph that was moved from or made by default
};

/// The graph without values.
using Graph = BasicGraph<>;

}  // namespace funseqset
