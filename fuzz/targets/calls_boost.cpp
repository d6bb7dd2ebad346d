// Every call of boost_graph.hpp, on graphs that change in between.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <funseqset/boost_graph.hpp>

#include "fuzz/calls/models/graph.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"

namespace funseqset::calls {
namespace {

using View = BasicGraph<NoValues, Smallest>;
using Model = model::Graph;
using Graphs = Pool<View, Model>;
using model::Name;

void check(const Session& session, const View& g, Model& m) {
  session.require(
      g.vertex_count() == m.vertex_count() && oracle::in_order(g.edges()) == m.oracle().edges(),
      "edges");
}

/// Each copy, with its lower end first.
std::vector<BoostEdge> all_edges(const Model& m) {
  std::vector<BoostEdge> all;
  for (const auto& [u, v] : m.oracle().edges()) {
    const bool again = !all.empty() && all.back().source == u && all.back().target == v;
    all.push_back({u, v, again ? all.back().copy + 1 : 0});
  }
  return all;
}

/// A loop is there twice.
std::vector<BoostEdge> edges_at(const Model& m, Name v, bool leaving) {
  const Vertex at = m.known(v);
  std::vector<BoostEdge> all;
  for (const auto& [low, high, copy] : all_edges(m)) {
    for (const auto& [from, to] : {Edge(low, high), Edge(high, low)}) {
      if ((leaving ? from : to) == at) all.push_back({from, to, copy});
    }
  }
  return all;
}

std::vector<Vertex> targets_at(const Model& m, Name v) {
  std::vector<Vertex> all;
  for (const BoostEdge& edge : edges_at(m, v, true)) all.push_back(edge.target);
  return all;
}

/// From an `adjacency_list` whose edges have directions.
void make(Graphs& p) {
  const std::size_t n = model::size_from(p.record().k, 300);
  model::Edges edges = Model::some_graph(n, p.record());
  std::erase_if(edges, [&](const auto& edge) { return std::get<1>(edge) >= Name(n); });
  boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> other(n);
  for (const auto& [u, v, unused] : edges) add_edge(std::size_t(u), std::size_t(v), other);
  p.make(
      {"from_boost_graph", {n, edges}}, n, (n + edges.size()) * (step + 4 * climb) + edit,
      [&] { return from_boost_graph<View>(other, Seed{p.record().x}); },
      [&] { return p.blank().from_edges(n, edges); });
}

/// An edge is the same from both ends, and differs from its other copies.
void compare_edges(Graphs& p) {
  const Record& r = p.record();
  const BoostEdge a{r.u % 3U, r.v % 3U, r.w % 2U};
  const BoostEdge b{r.x % 3U, r.k % 3U, r.w / 2U % 2U};
  const auto key = [](const BoostEdge& e) {
    return std::tuple(std::min(e.source, e.target), std::max(e.source, e.target), e.copy);
  };
  const std::hash<BoostEdge> hash;
  p.ask(
      {"compare_edges", {a.source, a.target, a.copy, "with", b.source, b.target, b.copy}}, step,
      [&](const View& /*g*/) { return std::array{a == b, a < b, b < a, hash(a) == hash_value(b)}; },
      [&](const Model& /*m*/) {
        return std::array{key(a) == key(b), key(a) < key(b), key(b) < key(a), key(a) == key(b)};
      });
}

void call(Graphs& p) {
  const model::Arguments given = p.model().arguments(p.record());
  const auto u = given.u, v = given.v, a = given.a, b = given.b;
  const std::size_t whole = 1 + p.model().items();
  const Bound listing(4 * step, 4 * step);
  const auto range = [](const auto& ends) {
    return boost::make_iterator_range(ends.first, ends.second);
  };
  const auto degree_by = [&](const Call& named, const auto& ours) {
    const std::size_t degree = p.model().contains(u) ? targets_at(p.model(), u).size() : 0;
    p.ask(named, (4 * (1 + degree)) * step, ours,
          [&](const Model& m) { return targets_at(m, u).size(); });
  };
  const auto all_vertices = [](const Model& m) {
    return std::views::iota(std::size_t{0}, m.size());
  };
  switch (8 + ((p.code() - 8) % 24)) {
    case 8: return make(p);
    case 9: return UPDATE(edit, add_edge, u, v);
    case 10: return UPDATE(edit, add_edge, a, b);
    case 11: return UPDATE(edit, add_edge, u, u);
    case 12: return UPDATE(2 * edit + (4 * whole) * climb, remove_edge, a, b);
    case 13: return UPDATE(edit, add_vertex);
    case 14:
      return p.update(
          {"from_boost_graph"}, whole * (4 * step + 4 * climb) + edit,
          [](const View& g) { return from_boost_graph<View>(g, Seed{}); },
          [](const Model& m) { return m; }, false);
    case 15:
      return p.ask(
          {"num_vertices"}, step, [](const View& g) { return num_vertices(g); },
          std::mem_fn(&Model::vertex_count));
    case 16:
      return p.ask(
          {"num_edges"}, step, [](const View& g) { return num_edges(g); },
          std::mem_fn(&Model::edge_count));
    case 17:
      return p.range<in_order>(
          {"vertices"}, step, [&](const View& g) { return range(vertices(g)); }, all_vertices);
    case 18:
    case 19:
      return p.range<any_order>(
          {"edges"}, (4 * whole) * step, [&](const View& g) { return range(edges(g)); }, all_edges);
    case 20:
    case 21:
      return p.range<any_order>(
          {"out_edges", {u}}, listing, [&](const View& g) { return range(out_edges(u, g)); },
          [&](const Model& m) { return edges_at(m, u, true); });
    case 22:
      return p.range<any_order>(
          {"in_edges", {u}}, listing, [&](const View& g) { return range(in_edges(u, g)); },
          [&](const Model& m) { return edges_at(m, u, false); });
    case 23:
      return p.range<any_order>(
          {"adjacent_vertices", {u}}, listing,
          [&](const View& g) { return range(adjacent_vertices(u, g)); },
          [&](const Model& m) { return targets_at(m, u); });
    case 24: return degree_by({"degree", {u}}, [&](const View& g) { return degree(u, g); });
    case 25: return degree_by({"out_degree", {u}}, [&](const View& g) { return out_degree(u, g); });
    case 26: return degree_by({"in_degree", {u}}, [&](const View& g) { return in_degree(u, g); });
    case 27:
    case 28:
      return p.ask(
          {"edge", {a, b}}, 2 * climb,
          [&](const View& g) {
            const auto [found, is] = edge(a, b, g);
            return is ? std::optional(BoostEdge{source(found, g), target(found, g), found.copy})
                      : std::nullopt;
          },
          [&](const Model& m) {
            return m.has_edge(a, b) ? std::optional(BoostEdge{Vertex(a), Vertex(b)}) : std::nullopt;
          });
    case 29: return compare_edges(p);
    case 30:
      return p.ask(
          {"vertex", {u}}, step,
          [&](const View& g) {
            renumber_vertex_indices(g);
            get(boost::vertex_all, g, 0), get(boost::edge_all, g, BoostEdge());
            const Vertex found = vertex(std::size_t(u), g);
            return std::pair(get(boost::vertex_index, g, found),
                             g.contains(boost::graph_traits<View>::null_vertex()));
          },
          [&](const Model& m) { return std::pair(u >= 0 && u < 1 << 30 ? u : m.known(u), false); });
    default:
      return p.ask(
          {"connected_components"}, (16 * whole) * step,
          [](const View& g) {
            std::vector<Vertex> labels(num_vertices(g));
            boost::connected_components(g, labels.data());
            return labels;
          },
          [](const Model& m) { return m.oracle().labels(); });
  }
}

void play(Session& session) {
  Graphs pool(session, Model(), check, 4 * climb);
  while (pool.next()) call(pool);
}

constexpr std::array types{Type{"BasicGraph<NoValues, Smallest>", smallest, play}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("The Boost view", funseqset::calls::types, {data, size});
}
