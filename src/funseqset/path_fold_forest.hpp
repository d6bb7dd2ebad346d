// A fully persistent forest that folds the values along a path, under any monoid.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <functional>
#include <funseqset/actions.hpp>
#include <funseqset/detail/fold/chain_scan.hpp>
#include <funseqset/detail/fold/fold_builder.hpp>
#include <funseqset/detail/fold/fold_editor.hpp>
#include <funseqset/detail/fold/terms.hpp>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/errors.hpp>
#include <optional>
#include <ranges>
#include <utility>
#include <vector>

namespace funseqset {

/// Each vertex and each edge has a value of M, which need be neither commutative nor invertible. It
/// is a value with the conventions of `BasicForest`, but its trees have no roots and no tours.
///
/// Each call costs O(log² n) node visits at worst, on any version and at any degree, unless it says
/// otherwise. A visit combines a few values.
template <Monoid M, ActionOn<M> A = NoAction, ForestGeometry G = DefaultGeometry>
class PathFoldForest {
  using Values = detail::FoldInside<typename decltype(detail::plainest<M>())::type, A>;
  using Inner = Values::Inner::value_type;
  using State = detail::Chains<typename Values::Inner, typename Values::Action, G>;
  using Route = detail::Route<State>;
  using Climb = detail::Climb<State>;
  using Spot = detail::Spot;
  using GivenVertex = detail::GivenVertex;
  using GivenValue = Values::GivenValue;
  using GivenAction = detail::Given<typename A::value_type>;

 public:
  using value_type = M::value_type;
  using action_type = A::value_type;

  /// No vertices.
  PathFoldForest() = default;

  /// Vertices 0 to count - 1 with no values, which read as the monoid's identity, and no edges.
  /// O(n). Throws `std::length_error` past `max_vertices`.
  explicit PathFoldForest(std::size_t count) {
    detail::require_room(count);
    State& store = nodes_.own();
    for (std::size_t i = 0; i < count; ++i) store.vertices.push_back({}, store.sharing);
  }

  /// An edge is a pair, or anything with three members. O(n log n). Throws `UnknownVertex`, or
  /// `CycleError` for the first edge that closes a cycle.
  template <std::ranges::input_range Range = std::vector<detail::ValuedEdge<Values>>>
  [[nodiscard]] static PathFoldForest from_edges(std::size_t count, Range&& edges) {
    PathFoldForest forest(count);
    std::vector<detail::HeldEdge<typename Values::Inner>> all;
    for (const auto& given : edges) {
      all.push_back(detail::ValuedEdge<Values>::of(given));
      forest.require((std::max)(all.back().u, all.back().v));
    }
    if (detail::build_chains<State>(forest.nodes_.own(), all)) return forest;
    forest = PathFoldForest(count);
    for (std::size_t i = 0;; ++i) {
      if (forest.connected(all[i].u, all[i].v)) throw CycleError(i, all[i].u, all[i].v);
      forest = std::move(forest).link(all[i].u, all[i].v);
    }
  }

  // Updates.

  /// Adds the edge {u, v}. Changes nothing if that is not possible.
  [[nodiscard]] PathFoldForest link(GivenVertex u, GivenVertex v,
                                    const GivenValue& value = Values::none()) const& {
    return copy().link(u, v, value);
  }
  [[nodiscard]] PathFoldForest link(GivenVertex u, GivenVertex v,
                                    const GivenValue& value = Values::none()) && {
    return std::move(*this).try_link(u, v, value).forest;
  }

  /// Removes the edge {u, v}, if there is one.
  [[nodiscard]] PathFoldForest cut(GivenVertex u, GivenVertex v) const& { return copy().cut(u, v); }
  [[nodiscard]] PathFoldForest cut(GivenVertex u, GivenVertex v) && {
    return std::move(*this).try_cut(u, v).forest;
  }

  /// `link`, and why it changed nothing if so.
  Attempt<PathFoldForest> try_link(GivenVertex u, GivenVertex v,
                                   const GivenValue& value = Values::none()) const& {
    return copy().try_link(u, v, value);
  }
  Attempt<PathFoldForest> try_link(GivenVertex u, GivenVertex v,
                                   const GivenValue& value = Values::none()) && {
    const auto& inner = Values::in(value);
    Attempt<PathFoldForest> result = attempt(u, v);
    if (!result) return result;
    const State& store = *result.forest.nodes_;
    const Route route(store, u, v);
    if (route.connected()) return {std::move(result.forest), Status::would_cycle};
    // The smaller tree is turned over, if either must be.
    const bool u_below =
        store.balance(route.start.top()).weight <= store.balance(route.end.top()).weight;
    const Climb& lower = u_below ? route.start : route.end;
    detail::FoldEditor<State>(result.forest.nodes_.own())
        .link(u_below ? u : v, lower.from_root() ? lower.top() : detail::PartId(), u_below ? v : u,
              inner);
    return result;
  }

  /// `cut`, and why it changed nothing if so.
  Attempt<PathFoldForest> try_cut(GivenVertex u, GivenVertex v) const& {
    return copy().try_cut(u, v);
  }
  Attempt<PathFoldForest> try_cut(GivenVertex u, GivenVertex v) && {
    Attempt<PathFoldForest> result = attempt(u, v);
    if (!result) return result;
    const std::optional<Spot> at = find_edge(*result.forest.nodes_, u, v);
    if (!at) return {std::move(result.forest), Status::missing_edge};
    detail::FoldEditor<State>(result.forest.nodes_.own()).cut(*at);
    return result;
  }

  /// Adds a lone vertex, numbered `vertex_count()`. O(1). Throws `std::length_error` past
  /// `max_vertices`.
  [[nodiscard]] PathFoldForest add_vertex(const GivenValue& value = Values::none()) const& {
    return copy().add_vertex(value);
  }
  [[nodiscard]] PathFoldForest add_vertex(const GivenValue& value = Values::none()) && {
    typename State::VertexRecord record;
    record.value = Values::in(value);
    PathFoldForest result = std::move(*this);
    detail::require_room(result.vertex_count() + 1);
    State& store = result.nodes_.own();
    store.vertices.push_back(std::move(record), store.sharing);
    return result;
  }

  // These throw `UnknownVertex`, `UnknownEdge` or `NotConnected`, before anything is moved.

  /// O(log n).
  [[nodiscard]] PathFoldForest set_value(GivenVertex v, const GivenValue& value) const& {
    return copy().set_value(v, value);
  }
  [[nodiscard]] PathFoldForest set_value(GivenVertex v, const GivenValue& value) && {
    return set(spot(v), Values::in(value));
  }

  /// O(log n).
  [[nodiscard]] PathFoldForest set_edge_value(GivenVertex u, GivenVertex v,
                                              const GivenValue& value) const& {
    return copy().set_edge_value(u, v, value);
  }
  [[nodiscard]] PathFoldForest set_edge_value(GivenVertex u, GivenVertex v,
                                              const GivenValue& value) && {
    return set(spot(u, v), Values::in(value));
  }

  /// Applies the action to every vertex and edge from u to v. An addition that would take an
  /// integer out of its type throws `std::overflow_error`, before anything is moved.
  [[nodiscard]] PathFoldForest path_apply(GivenVertex u, GivenVertex v,
                                          const GivenAction& action) const&
    requires State::has_actions
  {
    return copy().path_apply(u, v, action);
  }
  [[nodiscard]] PathFoldForest path_apply(GivenVertex u, GivenVertex v,
                                          const GivenAction& action) &&
    requires State::has_actions
  {
    const Route route = route_of(u, v);
    require(route);
    const detail::Held<typename Values::Action> held(
        Values::admit(action, [&] { return fold(route); }));
    PathFoldForest result = std::move(*this);
    detail::ChainNodes<State> nodes(result.nodes_.own());
    route.any_leg([&](const detail::Leg& leg) { return nodes.apply(leg, held), false; });
    return result;
  }

  // Counts, in O(1).

  [[nodiscard]] std::size_t vertex_count() const { return nodes_ ? nodes_->vertices.size() : 0; }
  [[nodiscard]] std::size_t edge_count() const { return nodes_ ? nodes_->edge_count : 0; }
  [[nodiscard]] std::size_t tree_count() const { return vertex_count() - edge_count(); }

  // Yes-or-no questions, false for anything unknown.

  [[nodiscard]] bool contains(GivenVertex v) const { return v < vertex_count(); }
  [[nodiscard]] bool connected(GivenVertex u, GivenVertex v) const {
    return contains((std::max<Vertex>)(u, v)) && Route(*nodes_, u, v).connected();
  }
  /// O(log n).
  [[nodiscard]] bool has_edge(GivenVertex u, GivenVertex v) const {
    return contains((std::max<Vertex>)(u, v)) && find_edge(*nodes_, u, v).has_value();
  }

  // Other queries throw `UnknownVertex`, `UnknownEdge`, or `NotConnected` for vertices of two
  // trees.

  /// O(log n).
  [[nodiscard]] value_type value(GivenVertex v) const {
    const Spot at = spot(v);
    return Values::out(value_at(*nodes_, at));
  }
  /// O(log n).
  [[nodiscard]] value_type edge_value(GivenVertex u, GivenVertex v) const {
    const Spot at = spot(u, v);
    return Values::out(value_at(*nodes_, at));
  }

  [[nodiscard]] std::size_t tree_size(GivenVertex v) const {
    require(v);
    Climb climb(*nodes_, v);
    climb.finish();
    return nodes_->balance(climb.top()).weight;
  }

  /// The number of edges between them.
  [[nodiscard]] std::size_t distance(GivenVertex u, GivenVertex v) const {
    return require(route_of(u, v)).edge_count();
  }

  /// The vertex that many steps from u towards v, unless that is past v.
  [[nodiscard]] std::optional<Vertex> jump(GivenVertex u, GivenVertex v, std::size_t steps) const {
    const Route route = route_of(u, v);
    if (steps > require(route).edge_count()) return std::nullopt;
    return route.vertex_at(static_cast<Vertex>(steps));
  }

  /// Combines u's value, the first edge's, the next vertex's, and so on to v's. A sum that does
  /// not fit throws `std::overflow_error`.
  [[nodiscard]] value_type path_fold(GivenVertex u, GivenVertex v) const {
    return Values::out(fold(require(route_of(u, v))));
  }

  /// The first vertex or edge from u to v at which a monotonic predicate holds of the fold up to
  /// and including it. As in a tour, a vertex x is (x, x), and an edge has first the end nearer to
  /// u. Even if values round, it finds one whenever the predicate holds of `path_fold`. A sum
  /// overflows only if one up to that place does.
  template <detail::Object Predicate>
    requires std::predicate<Predicate&, const value_type&>
  [[nodiscard]] std::optional<Edge> find_on_path(GivenVertex u, GivenVertex v,
                                                 Predicate predicate) const {
    const Route route = route_of(u, v);
    bool fits = true;  // a total that does not ends the search, unless an earlier one does
    const auto holds = [&](const Inner& total) -> bool {
      fits = Values::fits(total);
      if (!fits) return true;
      const value_type& shown = Values::out(total);
      return std::invoke(predicate, shown);
    };
    detail::ChainScan<State, decltype(holds)> scan(*nodes_, holds);
    if (!require(route).any_leg([&](const detail::Leg& leg) { return scan.scan(leg); }))
      return std::nullopt;
    if (!fits) detail::overflow();
    return Edge(route.vertex_at(scan.passed() / 2), route.vertex_at((scan.passed() + 1) / 2));
  }

  /// Each edge of the whole forest once, with its ends in either order. O(n log n).
  [[nodiscard]] std::vector<Edge> edges() const {
    std::vector<Edge> all;
    all.reserve(edge_count());
    for (Vertex v = 0; contains(v); ++v) {
      const Spot at = spot(v);
      if (at.position > 0) {
        all.emplace_back(v, nodes_->vertex_at(at.chain(), at.position - 2));
      } else if (const detail::PartId above = nodes_->head(at.chain()).up) {
        all.emplace_back(v, above.index());
      }
    }
    return all;
  }

  /// The same edges and values. O(n log n).
  friend bool operator==(const PathFoldForest& a, const PathFoldForest& b)
    requires std::equality_comparable<value_type>
  {
    if (a.nodes_ == b.nodes_) return true;
    if (a.vertex_count() != b.vertex_count() || a.edge_count() != b.edge_count()) return false;
    const auto same = [&](const Spot& in_a, const Spot& in_b) {
      return Values::same(value_at(*a.nodes_, in_a), value_at(*b.nodes_, in_b));
    };
    for (Vertex v = 0; a.contains(v); ++v) {
      if (!same(a.spot(v), b.spot(v))) return false;
    }
    return std::ranges::all_of(a.edges(), [&](const Edge& edge) {
      const auto [u, v] = edge;
      return b.has_edge(u, v) && same(a.spot(u, v), b.spot(u, v));
    });
  }

 private:
  friend detail::Inspect;

  [[nodiscard]] PathFoldForest copy() const { return *this; }

  /// Moves this forest into the start of a link or cut.
  Attempt<PathFoldForest> attempt(Vertex u, Vertex v) {
    const Status status = detail::status_of_ends(u, v, vertex_count());
    return {std::move(*this), status};
  }

  [[nodiscard]] Inner fold(const Route& route) const {
    detail::ChainScan<State> scan(*nodes_);
    route.any_leg([&](const detail::Leg& leg) { return scan.scan(leg); });
    return std::move(scan).total();
  }

  PathFoldForest set(const Spot& at, const Inner& value) {
    PathFoldForest result = std::move(*this);
    detail::ChainNodes<State>(result.nodes_.own()).set(at, value);
    return result;
  }

  void require(Vertex v) const {
    if (!contains(v)) throw UnknownVertex();
  }
  static const Route& require(const Route& route) {
    if (!route.connected()) throw NotConnected();
    return route;  // NOLINT(*-return-const-ref-from-parameter): it is used within the statement
  }

  [[nodiscard]] Route route_of(Vertex u, Vertex v) const {
    require((std::max)(u, v));
    return {*nodes_, u, v};
  }
  [[nodiscard]] Spot spot(Vertex v) const {
    require(v);
    return Climb::spot_of(*nodes_, v);
  }
  [[nodiscard]] Spot spot(Vertex u, Vertex v) const {
    require((std::max)(u, v));
    if (const std::optional<Spot> at = find_edge(*nodes_, u, v)) return *at;
    throw UnknownEdge();
  }

  detail::Versioned<State, G> nodes_;  // null in a forest that was moved from or made by default
};

}  // namespace funseqset
