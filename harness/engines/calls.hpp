// Asks one of the library's structures the calls that no word of a trace stands for. It leaves out
// those that the structure lacks. oracle/checkers/call_checker.cpp has the right answers.
#pragma once

#include <algorithm>
#include <concepts>
#include <funseqset/errors.hpp>
#include <ranges>

#include "../../oracle/checkers/call_checker.hpp"
#include "../language/op.hpp"

namespace funseqset::harness {

using oracle::Fact;
using oracle::Facts;
using oracle::Question;

Fact thrown_by(std::invocable auto call) {
  using oracle::Thrown;
  Thrown thrown = Thrown::nothing;
  try {
    static_cast<void>(call());
  } catch (const UnknownVertex&) {
    thrown = Thrown::unknown_vertex;
  } catch (const UnknownEdge&) {
    thrown = Thrown::unknown_edge;
  } catch (const NotConnected&) {
    thrown = Thrown::not_connected;
  }
  return {Wide(thrown)};
}

/// Its vertices or edges, and then its size.
template <std::ranges::sized_range Range>
Fact listed(const Range& range, bool sort) {
  Fact fact;
  for (const auto each : range) {
    if constexpr (std::integral<decltype(each)>) {
      fact.push_back(each);
    } else {
      fact.push_back(oracle::key_of(std::minmax(each.first, each.second)));
    }
  }
  if (sort) std::sort(fact.begin(), fact.end());
  fact.push_back(range.size());
  return fact;
}

template <std::copyable F>
Facts facts_of_any(const F& f, const Question& q) {
  Facts facts{{"contains",
               {f.contains(q.count - 1), f.contains(q.count), f.connected(q.u, q.count),
                f.has_edge(q.count, q.u)}}};
  if constexpr (requires { f.edge_count(); })
    facts.emplace_back("counts", Fact{f.vertex_count(), f.edge_count()});
  return facts;
}

template <std::copyable F>
void add_facts_of_tours(const F& f, const Question& q, Facts& facts) {
  const std::vector<Pair> pairs = q.pairs();
  const std::vector<bool> joined = f.connected(pairs);
  facts.emplace_back("connected(pairs)", Fact(joined.begin(), joined.end()));
  facts.emplace_back("vertices", listed(f.vertices(q.u), false));
  facts.emplace_back("edges(v)", listed(f.edges(q.u), true));
  facts.emplace_back("edge errors", thrown_by([&] { return f.subtree_size(q.u, q.v); }));
  const std::size_t before = q.k % (f.tree_size(q.u) + 1);
  const auto found = f.find_vertex(q.u, [&](const auto& seen) { return seen.size > before; });
  facts.emplace_back("find_vertex", Fact{found ? Wide{*found} : -1});
  Fact inside;
  for (const Pair& pair : pairs) inside.push_back(f.in_subtree(q.u, q.p, pair.second));
  facts.emplace_back("in_subtree", inside);
  if (q.p != q.u)
    facts.emplace_back("subtree_vertices", listed(f.subtree_vertices(q.u, q.p), true));
  if constexpr (requires { f.lca(q.u, q.v, q.p); }) {
    Fact meetings;
    for (const Vertex root : {q.p, q.k % q.count}) {
      if (f.connected(q.u, q.v) && f.connected(q.u, root))
        meetings.push_back(f.lca(q.u, q.v, root));
    }
    facts.emplace_back("lca(root)", meetings);
  }
}

/// NaN is not equal to itself, so `==` is asked only where there is none.
template <std::copyable F>
Facts facts_of_whole(const F& f, const Question& q, bool reflexive) {
  Facts facts;
  if constexpr (requires { f.add_vertex(); }) {
    const F less = f.cut(q.u, q.p);
    const F more = f.add_vertex();
    if (reflexive) facts.emplace_back("==", Fact{f == less, more == f.add_vertex(), f == more});
    if constexpr (requires { f.roots(); }) {
      facts.emplace_back("same_edges", Fact{f.same_edges(less), f.same_edges(less.link(q.p, q.u))});
      const Vertices roots = f.roots();
      bool sound = std::ranges::adjacent_find(roots, std::greater_equal()) == roots.end();
      for (const Vertex root : roots) sound = sound && f.root(root) == root;
      facts.emplace_back("roots", Fact{roots.size(), sound});
    }
  }
  return facts;
}

/// The updates are what-ifs, which leave the forest as it was.
template <std::copyable F>
Facts facts_of_forest(const F& f, const Question& q, bool reflexive = true) {
  if (q.whole) return facts_of_whole(f, q, reflexive);
  Facts facts = facts_of_any(f, q);
  const auto linked = f.try_link(q.u, q.v);
  facts.emplace_back("try_link", Fact{Wide(linked.status), linked.forest.connected(q.u, q.v),
                                      Wide(f.try_link(q.u, q.count).status)});
  facts.emplace_back("try_cut",
                     Fact{Wide(f.try_cut(q.u, q.v).status), f.cut(q.p, q.u).connected(q.u, q.p),
                          Wide(f.try_cut(q.count, q.u).status)});
  facts.emplace_back("errors", thrown_by([&] { return f.tree_size(q.count); }));
  if constexpr (requires { f.distance(q.u, q.v); })
    facts.emplace_back("path errors", thrown_by([&] { return f.distance(q.u, q.v); }));
  if constexpr (requires { f.roots(); }) add_facts_of_tours(f, q, facts);
  return facts;
}

template <std::copyable G>
Facts facts_of_graph(const G& graph, const Question& q) {
  Facts facts = facts_of_any(graph, q);
  facts.emplace_back("errors", thrown_by([&] { return graph.isolate(q.count); }));
  facts.emplace_back("multiplicity",
                     Fact{graph.multiplicity(q.u, q.v), graph.multiplicity(q.count, q.u)});
  Fact neighbours;
  for (const Vertex other : graph.neighbours(q.u)) neighbours.push_back(other);
  std::sort(neighbours.begin(), neighbours.end());
  facts.emplace_back("neighbours", neighbours);
  const auto added = graph.try_add_edge(q.u, q.v);
  facts.emplace_back("try_add_edge", Fact{Wide(added.status), added.graph.multiplicity(q.v, q.u),
                                          Wide(graph.try_add_edge(q.u, q.count).status)});
  return facts;
}

}  // namespace funseqset::harness
