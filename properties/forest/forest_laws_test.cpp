// What holds of every forest, for the calls that traces cannot express too.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <funseqset/forest.hpp>

#include "harness/adapter/adapter.hpp"
#include "oracle/checkers/forest_checker.hpp"
#include "oracle/checkers/sharing_checker.hpp"
#include "properties/below.hpp"
#include "properties/support/generated.hpp"

namespace funseqset::properties::forest_laws_test {
namespace {

using harness::Kind;

/// Sorted lists under merging. They own memory, so a stale or moved-from measure shows.
struct Bag {
  using value_type = std::vector<Vertex>;
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    value_type both(a.size() + b.size());
    std::ranges::merge(a, b, both.begin());
    return both;
  }
};

using Bags = BasicForest<Bag, SmallestGeometry>;

/// The effective links and cuts, and the reroots, that grow and churn a tree.
harness::Trace any_history(Vertex most) {
  const harness::TraceRules rules{.kinds = {Kind::link, Kind::cut, Kind::reroot},
                                  .rejected = false};
  harness::Trace trace = any_history_of({{}, {}, rules}, most).trace();
  trace.resize(trace.size() - below(1 + (trace.size() / 3)));  // its end takes the tree apart
  return trace;
}

template <harness::Persistent F>
F after(const harness::Trace& history, F forest) {
  for (const harness::Op& op : history) {
    if (op.kind == Kind::link) forest = std::move(forest).link(op.u, op.v);
    if (op.kind == Kind::cut) forest = std::move(forest).cut(op.u, op.v);
    if (op.kind == Kind::reroot) forest = std::move(forest).reroot(op.u);
  }
  return forest;
}

/// Each vertex's value is the list of itself.
Bags any_bags() {
  const harness::Trace history = any_history(50);
  Bags forest;
  for (Vertex v = 0; v < history[0].u; ++v) forest = std::move(forest).add_vertex({v});
  return after(history, std::move(forest));
}

Forest any_forest() {
  const harness::Trace history = any_history(300);
  return after(history, Forest(history[0].u));
}

Vertex any_vertex(const harness::Persistent auto& forest) {
  return below(Vertex(forest.vertex_count()));
}

std::vector<Vertex> listed(const std::ranges::range auto& vertices) {
  return {vertices.begin(), vertices.end()};
}

std::vector<Vertex> sorted(std::vector<Vertex> vertices) {
  std::ranges::sort(vertices);
  return vertices;
}

void check_ranges(const harness::Persistent auto& forest) {
  const Vertex v = any_vertex(forest);
  std::vector<Vertex> vertices;
  std::set<Edge> edges;
  for (const auto [a, b] : forest.tour(v)) {
    if (a == b) vertices.push_back(a);
    if (a < b) edges.emplace(a, b);
  }
  RC_ASSERT(listed(forest.vertices(v)) == vertices);
  RC_ASSERT(forest.edges(v).size() == edges.size());
  for (const auto [a, b] : forest.edges(v)) RC_ASSERT(edges.erase(std::minmax(a, b)) == 1U);
  RC_ASSERT(edges.empty());
  for (std::size_t k = 0; k <= vertices.size(); ++k) {
    const auto found = forest.find_vertex(v, [&](const auto& seen) { return seen.size > k; });
    RC_ASSERT(bool(k < vertices.size() ? found == vertices[k] : !found));
  }
  RC_ASSERT(bool(forest.find_vertex(v, [](const auto& /*seen*/) { return true; }) == vertices[0]));
}

RC_GTEST_PROP(ForestLaws, RangesAndSearchFollowTheTour, ()) {
  check_ranges(any_forest());
  check_ranges(any_bags());
}

RC_GTEST_PROP(ForestLaws, ASideOfAnEdgeIsWhatCuttingItLeaves, ()) {
  const Bags forest = any_bags();
  for (auto [v, p] : forest.edges(any_vertex(forest))) {
    if (below(2) == 0) std::swap(v, p);
    const Bags apart = forest.cut(v, p);
    RC_ASSERT(forest.subtree_fold(v, p) == sorted(listed(apart.vertices(v))));
    RC_ASSERT(forest.subtree_fold(v, p) == apart.tree_fold(v));
    RC_ASSERT(forest.subtree_fold(v, p) == sorted(listed(forest.subtree_vertices(v, p))));
    RC_ASSERT(forest.subtree_fold(p, v) == sorted(listed(forest.subtree_vertices(p, v))));
    RC_ASSERT(forest.subtree_size(v, p) + forest.subtree_size(p, v) == forest.tree_size(v));
    for (Vertex x = 0; x < forest.vertex_count(); ++x) {
      RC_ASSERT(forest.in_subtree(v, p, x) == apart.connected(v, x));
    }
  }
  RC_ASSERT(oracle::check_forest(forest).text().empty());
}

RC_GTEST_PROP(ForestLaws, SearchSeesTheFoldOfThePrefix, ()) {
  const Bags forest = any_bags();
  const Vertex v = any_vertex(forest);
  const auto holds_v = [&](const Bags::measure_type& seen) {
    return std::ranges::binary_search(seen.value, v);
  };
  RC_ASSERT(bool(forest.find_vertex(v, holds_v) == v));
}

RC_GTEST_PROP(ForestLaws, ABatchOfQuestionsHasTheSameAnswers, ()) {
  const Forest forest = any_forest();
  std::vector<Edge> pairs(below<std::size_t>(100));
  std::vector<bool> answers;
  for (auto& [u, v] : pairs) {
    u = any_vertex(forest) + below(2U);
    v = any_vertex(forest) + below(2U);
    answers.push_back(forest.connected(u, v));
  }
  RC_ASSERT(forest.connected(pairs) == answers);
}

template <harness::Persistent F>
void check_build(Vertex most) {
  const harness::Trace history = any_history(most);
  F linked(history[0].u);
  std::vector<Edge> edges;
  for (const harness::Op& op : history) {
    if (op.kind != Kind::link || linked.connected(op.u, op.v)) continue;
    edges.emplace_back(op.u, op.v);
    linked = std::move(linked).link(op.u, op.v);
  }
  const F built = F::from_edges(history[0].u, edges);
  RC_ASSERT(oracle::check_forest(built).text().empty());
  RC_ASSERT(bool(built == linked));
  RC_ASSERT(bool(after(history, built) == after(history, linked)));
}

RC_GTEST_PROP(ForestLaws, BuildingAtOnceEqualsLinkingInOrder, ()) {
  check_build<Forest>(600);
  check_build<Bags>(100);
}

/// Moves and assignments are C++'s, so no trace has them. Each slot's history is kept, and in the
/// end replayed on a forest that was never shared.
RC_GTEST_PROP(ForestLaws, APoolOfVersionsSurvivesCopiesMovesAndDrops, ()) {
  const harness::Trace script = any_history(40);
  const Vertex n = script[0].u;
  std::vector<Bags> pool(4, Bags(n));
  std::vector<harness::Trace> histories(pool.size());
  for (const harness::Op& op : script) {
    const std::size_t from = below(pool.size());
    const std::size_t to = below(3) == 0 ? below(pool.size()) : from;
    const int action = below(12);
    histories[to] = action == 0 ? harness::Trace() : histories[from];
    if (action == 0) {
      pool[to] = Bags(n);
    } else if (action == 1) {
      pool[to] = pool[from];
    } else {
      histories[to].push_back(op);
      pool[to] = after({op}, action < 5 ? pool[from] : std::move(pool[from]));
    }
    if (pool[from].vertex_count() == 0) {
      pool[from] = pool[to];
      histories[from] = histories[to];
    }
  }
  oracle::SharingChecker sharing;
  for (std::size_t i = 0; i < pool.size(); ++i) {
    sharing.add(pool[i]);
    RC_ASSERT(oracle::check_forest(pool[i]).text().empty());
    RC_ASSERT(bool(pool[i] == after(histories[i], Bags(n))));
  }
  RC_ASSERT(sharing.check().text().empty());
}

RC_GTEST_PROP(ForestLaws, RootsAreEachVertexsRoot, ()) {
  const Forest forest = any_forest();
  std::set<Vertex> roots;
  for (Vertex v = 0; forest.contains(v); ++v) roots.insert(forest.root(v));
  RC_ASSERT(forest.roots() == listed(roots));
}

}  // namespace
}  // namespace funseqset::properties::forest_laws_test
