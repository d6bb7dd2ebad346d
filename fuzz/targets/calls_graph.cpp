// Every call of graph.hpp. Each case names a call, its cost in the manual, and its arguments. The
// pool makes it on a graph and on that graph's model.
#include "fuzz/calls/models/graph.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/set_values.hpp"
#include "fuzz/calls/ties.hpp"
#include "harness/engines/inspected_graph.hpp"
#include "oracle/checkers/outage_checker.hpp"

namespace funseqset::calls {
namespace {

using model::Fold, model::Numbers;
using Model = model::Graph;

template <class G>
concept WithValues = requires(const G& g) { g.value(0); };

/// Whether it searches to make sure, which may cost the whole graph.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
constexpr bool confirms(const BasicGraph<M, G, C>& /*graph*/) {
  return C::confirms;
}

template <std::copyable G>
void check(const Session& session, const G& g, Model& m) {
  session.require(g.vertex_count() == m.vertex_count() && g.edge_count() == m.edge_count() &&
                      g.component_count() == m.component_count(),
                  "count");
  if (m.size() == 0) return;
  session.require(harness::inspect_graph(g).findings);
  session.require(oracle::in_order(g.edges()) == m.oracle().edges(), "edges");
  if constexpr (WithValues<G>) {
    for (Vertex v = 0; m.contains(v); ++v)
      session.require(double(g.value(v)) == m.value(v), "value");
  }
}

template <std::copyable G>
void make(Pool<G, Model>& p) {
  const std::size_t n = model::size_from(p.record().k, 1100);
  const std::optional<Seed> seed =
      p.record().x % 16 == 15 ? std::nullopt : std::optional(Seed{p.record().x});
  if (p.code() == 9) {
    const std::size_t count = p.record().v > 60'000 ? max_vertices + 1 : n - 1;
    return p.make(
        {"Graph", {count}}, n, (2 * n) * step + edit, [&] { return G(count, seed); },
        [&] { return p.blank().from_edges(count, {}); });
  }
  const model::Edges edges = Model::some_graph(n, p.record());
  const model::Pairs pairs = model::pairs_of(edges);
  p.make(
      {"from_edges", {n, edges}}, n, (n + edges.size()) * (step + 4 * climb) + edit,
      [&] { return G::from_edges(n, pairs, seed); },
      [&] { return p.blank().from_edges(n, edges); });
}

/// O(log n) if at most ten other edges cross its cut.
template <std::copyable G>
Cost removal(Pool<G, Model>& p, model::Name a, model::Name b) {
  const Model& m = p.model();
  const Cost quick = 2 * edit + 16 * climb;
  if (m.multiplicity(a, b) != 1) return quick;
  const bool searches =
      confirms(p.value()) ||
      m.crossing(a, b, harness::spanning_tours(*detail::Inspect::nodes(p.value()))) > 10;
  return searches ? quick + (4 * m.items()) * climb : quick;
}

template <std::copyable G>
void try_remove_edge(Pool<G, Model>& p, model::Name a, model::Name b) {
  p.update({"try_remove_edge", {a, b}}, removal(p, a, b), [&](auto&& g) {
    auto result = std::forward<decltype(g)>(g).try_remove_edge(a, b);
    if (result.cut_off && result.cut_off != a && result.cut_off != b)
      throw std::logic_error("cut_off is no end");
    return result;
  });
}

/// An island keeps its version, as its range does.
template <std::copyable G>
void check_islands(Pool<G, Model>& p, const model::Edges& outage,
                   const std::vector<typename G::Island>& islands) {
  std::vector<oracle::SeenIsland> all;
  const auto n = Vertex(p.model().size());
  for (const auto& island : islands) {
    oracle::SeenIsland& seen =
        all.emplace_back(oracle::SeenIsland{island.size, island.vertex, island.component, {}, {}});
    for (const Vertex v : island.vertices()) seen.vertices.push_back(v);
    std::vector<Vertex> asked = seen.vertices;
    for (Vertex v = 0; v <= n; v += 1 + Vertex(islands.size() * n / 2000)) asked.push_back(v);
    std::ranges::sort(asked);
    std::unique_copy(asked.begin(), asked.end(), std::back_inserter(seen.contained));
    std::erase_if(seen.contained, [&](Vertex v) { return !island.contains(v); });
    p.session().require(!island.contains(island.vertex + (1LL << 32U)), "Island::contains");
  }
  p.session().require(
      oracle::check_islands(p.model().oracle(), p.model().known_edges(outage), all));
  for (std::size_t i = 0; i < islands.size(); ++i) {
    if constexpr (WithValues<G>)
      p.session().require(p.model().fold_of(all[i].vertices).allows(double(islands[i].fold)),
                          "Island::fold");
    if (i == p.record().u % islands.size()) p.keep_range(islands[i].vertices());
  }
}

/// In braces, or as a span.
template <std::copyable G>
void ask_about_outage(Pool<G, Model>& p, const model::Arguments& given, bool braces, bool parts) {
  const model::Edges outage = braces ? model::Edges{{given.a, given.b, 0}, {given.u, given.v, 0}}
                                     : p.model().some_outage(p.record());
  std::vector<Edge> edges;
  for (const auto& [u, v, unused] : outage) edges.emplace_back(Vertex(u), Vertex(v));
  const bool searches = confirms(p.value()) || edges.size() > 50;
  const Cost cost = ((16 * (1 + edges.size())) + (searches ? 4 * p.model().items() : 0)) * climb;
  if (!parts) {
    return p.ask(
        {"would_disconnect", {outage}}, cost,
        [&](const G& g) {
          return braces ? g.would_disconnect({{given.a, given.b}, {given.u, given.v}})
                        : g.would_disconnect(edges);
        },
        [&](const Model& m) { return m.would_disconnect(outage); });
  }
  std::vector<typename G::Island> islands;
  p.ask(
      {"islands", {outage}}, cost,
      [&](const G& g) {
        return (islands =
                    braces ? g.islands({{given.a, given.b}, {given.u, given.v}}) : g.islands(edges))
            .size();
      },
      [&](const Model& m) { return m.island_count(outage, WithValues<G>); });
  if (p.answered()) check_islands(p, outage, islands);
}

/// One of the lists may fail or cost too much, and then all must be Boost.Graph's.
template <std::copyable G>
void ask_for_lists(Pool<G, Model>& p, const Call& call, const Cost& each, const auto& list) {
  p.ask(
      call, (8 * (1 + p.most_items())) * each,
      [&](const G& g) { return static_cast<void>(list(g)), true; },
      [](const Model& /*m*/) { return true; });
  p.session().require(check_lists(p.model().oracle(), oracle::lists_of(p.value()),
                                  2 + (200 / (p.model().size() + 9))));
}

template <std::copyable G>
void call(Pool<G, Model>& p) {
  const model::Arguments given = p.model().arguments(p.record());
  const auto u = given.u, v = given.v, a = given.a, b = given.b, far = given.far;
  const Cost search = (4 * p.model().items()) * climb;
  const std::size_t degree = p.model().contains(u) ? p.model().neighbours(u).size() : 0;
  switch (p.code() < 56 ? p.code() : 10 + (p.code() % 8)) {
    case 8:
    case 9: return make(p);
    case 10: return UPDATE(edit, add_edge, u, v);
    case 11: return UPDATE(edit, add_edge, u, far);
    case 12: return UPDATE(edit, add_edge, a, b);
    case 13: return UPDATE(edit, try_add_edge, far, u);
    case 14:
    case 15: return UPDATE(removal(p, a, b), remove_edge, a, b);
    case 16:
    case 17: return try_remove_edge(p, a, b);
    case 18:
    case 19: return UPDATE(edit + degree * (2 * edit + search), isolate, u);
    case 20: return UPDATE(edit, add_vertex);
    case 21: return UPDATE(edit, add_edge, u, u);

    case 22: return ASK(step, vertex_count);
    case 23: return ASK(step, edge_count);
    case 24: return ASK(step, component_count);
    case 25: return ASK(step, contains, u);
    case 26: return ASK(2 * climb, connected, u, v);
    case 27: return ASK(2 * climb, connected, far, u);
    case 28: return ASK(2 * climb, has_edge, a, b);
    case 29: return ASK(2 * climb, multiplicity, a, b);
    case 30:
    case 31: return ASK(confirms(p.value()) ? 2 * edit + search : 8 * climb, is_bridge, a, b);
    case 32: return ASK(2 * climb, component_size, u);
    case 33: return RANGE(any_order, Bound(8 * climb, 4 * step), vertices, u);
    case 34:
    case 35: return RANGE(any_order, Bound(2 * step, 2 * step), neighbours, u);
    case 36:
    case 37:
    case 38: return ask_about_outage(p, given, p.code() == 36, false);
    case 39:
    case 40:
    case 41:
    case 42: return ask_about_outage(p, given, p.code() == 39, true);
    case 43: return ask_for_lists(p, {"edges"}, step, [](const G& g) { return g.edges(); });
    case 44: return ask_for_lists(p, {"bridges"}, step, [](const G& g) { return g.bridges(); });
    case 45:
      return ask_for_lists(p, {"articulation_points"}, step,
                           [](const G& g) { return g.articulation_points(); });
    case 46: return ask_for_lists(p, {"cut_pairs"}, step, [](const G& g) { return g.cut_pairs(); });
    case 47:
      return ask_for_lists(p, {"components"}, step, [](const G& g) { return g.components(); });
    default: break;
  }
  if constexpr (WithValues<G>) {
    const double x = p.blank().of_values.drawn(p.record().x);
    switch (p.code()) {
      case 48: return UPDATE(edit, add_vertex, x);
      case 49: return ASK(climb, value, u);
      case 50:
      case 51: return ASK(2 * climb, component_fold, u);
      case 52:
      case 53: return UPDATE(touch, set_value, u, x);
      default: return set_values(p, u);
    }
  } else if (p.code() == 55) {
    remove_a_tie<G>(p.session());
  }
}

template <std::copyable G>
void play(Session& session, const Numbers& values) {
  Pool<G, Model> pool(session, Model(values), check<G>, 4 * climb);
  while (pool.next()) call(pool);
}

constexpr std::array types{
    Type{"Graph", usual, [](Session& s) { play<BasicGraph<NoValues, Usual>>(s, {}); }},
    Type{"BasicGraph<OwnedSum, Smallest>", smallest,
         [](Session& s) { play<BasicGraph<OwnedSum, Smallest>>(s, {Fold::sum}); }},
    Type{"BasicGraph<Sum<int8_t>, Middle, ConfirmZeros>", middle, [](Session& s) {
           play<BasicGraph<Sum<std::int8_t>, Middle, ConfirmZeros>>(s, Numbers::of<std::int8_t>());
         }}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("Graph", funseqset::calls::types, {data, size});
}
