// Each call that takes a vertex, a weight, a value or an amount, given a number that would change.
#include <gtest/gtest.h>

#include <atomic>
#include <funseqset/boost_graph.hpp>
#include <funseqset/paper_forest.hpp>
#include <funseqset/path_fold_forest.hpp>
#include <funseqset/path_forest.hpp>

// NOLINTNEXTLINE(*-macro-usage, *-macro-parentheses)
#define EXPECT_REFUSED(call, Error) EXPECT_THROW(std::ignore = call, Error)

namespace funseqset::properties::narrowing_test {
namespace {

using Sums = CountedSum<int>;
using Weighted = WeightedForest<int, Sum<int>>;
using Folded = PathFoldForest<Sums, Add<Sums>>;
using Valued = BasicGraph<Sum<int>>;

/// Each would be 1, if it were cast to 32 bits.
enum Far : std::uint64_t { far_enumerator = (1ULL << 32U) + 1 };
void with_each_wrong_one(const auto& check) {
  check((std::int64_t{1} << 32U) + 1);
  check(1 - (std::int64_t{1} << 32U));
  check(1.5);
  check(far_enumerator);
  check(std::atomic<std::uint64_t>(far_enumerator));
}

/// It has the edge {0, 1}, and a lone vertex 2.
template <std::copyable F>
void expect_unknown(const F& f, const auto& one) {
  EXPECT_FALSE(f.contains(one) || f.connected(0, one) || f.connected(one, one) ||
               f.has_edge(one, 0));
  if constexpr (requires { f.link(0, 0); }) {
    EXPECT_FALSE(f.link(2, one).connected(2, 0) || f.link(one, 2).connected(2, 0));
    EXPECT_TRUE(f.cut(0, one).connected(0, 1) && f.cut(one, 0).connected(0, 1));
    EXPECT_EQ(f.try_link(one, one).status, Status::unknown_vertex);
    EXPECT_EQ(F(f).try_cut(0, one).status, Status::unknown_vertex);
    EXPECT_REFUSED(f.tree_size(one), UnknownVertex);
  }
  if constexpr (requires { f.reroot(0); }) {
    EXPECT_EQ(f.reroot(0).reroot(one).root(0), 0);
    EXPECT_REFUSED(f.root(one), UnknownVertex);
    EXPECT_REFUSED(f.tour(one), UnknownVertex);
  }
  if constexpr (requires { f.value(0); }) {
    EXPECT_REFUSED(f.value(one), UnknownVertex);
    EXPECT_REFUSED(f.set_value(one, 5), UnknownVertex);
    EXPECT_REFUSED(F::from_edges(2, {{0, one}}), UnknownVertex);
  }
  if constexpr (requires { f.distance(0, 0); }) {
    EXPECT_REFUSED(f.distance(0, one), UnknownVertex);
    EXPECT_REFUSED(f.jump(one, 0, 0), UnknownVertex);
  }
}

TEST(Narrowing, AVertexThatDoesNotFitAForestIsUnknown) {
  with_each_wrong_one([](const auto& one) {
    const Weighted f = Weighted(3).link(0, 1);
    expect_unknown(f, one);
    EXPECT_FALSE(f.in_subtree(one, 0, 1) || f.in_subtree(1, 0, one) || f.in_subtree(0, one, 0));
    EXPECT_EQ(f.link(2, one, 5).edge_count(), 1);
    EXPECT_REFUSED(f.tree_fold(one), UnknownVertex);
    EXPECT_REFUSED(f.subtree_size(one, 0), UnknownVertex);
    EXPECT_REFUSED(f.subtree_fold(0, one), UnknownVertex);
    EXPECT_REFUSED(f.subtree_vertices(0, one), UnknownVertex);
    EXPECT_REFUSED(f.find_vertex(one, &Summary<int>::size), UnknownVertex);
    EXPECT_REFUSED(f.vertices(one), UnknownVertex);
    EXPECT_REFUSED(f.edges(one), UnknownVertex);
    EXPECT_REFUSED(f.weight(0, one), UnknownVertex);
    EXPECT_REFUSED(f.set_weight(0, one, 5), UnknownVertex);
    EXPECT_REFUSED(f.path_weight(0, one), UnknownVertex);
    EXPECT_REFUSED(f.path(0, one), UnknownVertex);
    EXPECT_REFUSED(f.lca(0, one), UnknownVertex);
    EXPECT_REFUSED(f.lca(0, 0, one), UnknownVertex);
    EXPECT_REFUSED(f.parent(one), UnknownVertex);
    EXPECT_REFUSED(f.depth(one), UnknownVertex);

    const Folded folded = Folded(3).link(0, 1);
    expect_unknown(folded, one);
    EXPECT_REFUSED(folded.edge_value(0, one), UnknownVertex);
    EXPECT_REFUSED(folded.set_edge_value(0, one, 5), UnknownVertex);
    EXPECT_REFUSED(folded.path_fold(0, one), UnknownVertex);
    EXPECT_REFUSED(folded.path_apply(0, one, 5), UnknownVertex);
    EXPECT_REFUSED(folded.find_on_path(0, one, &Sums::value_type::count), UnknownVertex);
  });
}

TEST(Narrowing, AVertexThatDoesNotFitThePapersForestIsUnknown) {
  using Paper = PaperForest<int>;
  with_each_wrong_one([](const auto& one) {
    const Paper f = Paper(3).link(0, 1);
    expect_unknown(f, one);
    const Paper::Tree tree = f.tour(0);
    EXPECT_FALSE(f.search_for(one) || Paper::cut_tree(0, one, tree) ||
                 Paper::link_tree(2, f.tour(2), one, tree));
  });
  EXPECT_REFUSED(Paper::from_vertices(std::array{0.0, 1.5}), UnknownVertex);
  EXPECT_REFUSED(RoseTree<Vertex>(-1), UnknownVertex);
  EXPECT_REFUSED(PaperForest<std::int8_t>(129), std::length_error);
  EXPECT_REFUSED(PaperForest<double>::from_rose_trees({{std::nan("")}}), UnknownVertex);
  EXPECT_FALSE(PaperForest<double>::from_vertices(std::array{0.5}).contains(std::nan("")));
}

TEST(Narrowing, AGraphRefusesAnEdgeOrAnOutageWithAnUnknownEnd) {
  const auto check = [](const auto& one) {
    Valued g = Valued(3).add_edge(0, 1);
    expect_unknown(g, one);
    EXPECT_FALSE(g.is_bridge(0, one) || g.multiplicity(0, one) > 0 || edge(0, one, g).second);
    EXPECT_EQ(g.try_add_edge(0, one).status, Status::unknown_vertex);
    EXPECT_EQ(g.try_remove_edge(0, one).status, Status::unknown_vertex);
    for (const auto& island : g.islands({{0, 1}})) EXPECT_FALSE(island.contains(one));
    // NOLINTBEGIN(bugprone-use-after-move): they must refuse before they move anything
    EXPECT_REFUSED(std::move(g).add_edge(one, 2), UnknownVertex);
    EXPECT_REFUSED(std::move(g).remove_edge(0, one), UnknownVertex);
    EXPECT_REFUSED(std::move(g).isolate(one), UnknownVertex);
    EXPECT_EQ(g.edge_count(), 1);
    EXPECT_REFUSED(g.would_disconnect({{0, 1}, {0, one}}), UnknownVertex);
    EXPECT_REFUSED(g.islands({{one, one}}), UnknownVertex);
    EXPECT_REFUSED(g.component_size(one), UnknownVertex);
    EXPECT_REFUSED(g.component_fold(one), UnknownVertex);
    EXPECT_REFUSED(g.vertices(one), UnknownVertex);
    EXPECT_REFUSED(g.neighbours(one), UnknownVertex);
    EXPECT_REFUSED(out_edges(one, g), UnknownVertex);
    EXPECT_REFUSED(in_edges(one, g), UnknownVertex);
    EXPECT_REFUSED(degree(one, g), UnknownVertex);
    // NOLINTEND(bugprone-use-after-move)
  };
  with_each_wrong_one(check);
  check(3);
  EXPECT_REFUSED(Valued().islands({{0, 0}}), UnknownVertex);
}

TEST(Narrowing, AWeightAValueOrAnAmountIsRefusedBeforeAnythingIsMoved) {
  with_each_wrong_one([](const auto& one) {
    const auto expect_refused = [&](auto f) {
      // NOLINTBEGIN(bugprone-use-after-move)
      EXPECT_REFUSED(std::move(f).set_value(0, one), WeightOutOfRange);
      EXPECT_REFUSED(std::move(f).add_vertex(one), WeightOutOfRange);
      if constexpr (requires { f.link(0, 0); }) {
        EXPECT_REFUSED(std::move(f).link(1, 2, one), WeightOutOfRange);
        EXPECT_REFUSED(f.try_link(1, 2, one), WeightOutOfRange);
        EXPECT_REFUSED(decltype(f)::from_edges(2, {{0, 1, one}}), WeightOutOfRange);
      }
      if constexpr (requires { f.weight(0, 1); }) {
        EXPECT_REFUSED(std::move(f).set_weight(0, 1, one), WeightOutOfRange);
      }
      if constexpr (requires { f.edge_value(0, 1); }) {
        EXPECT_REFUSED(std::move(f).set_edge_value(0, 1, one), WeightOutOfRange);
        EXPECT_REFUSED(std::move(f).path_apply(0, 1, one), WeightOutOfRange);
      }
      EXPECT_EQ(f.vertex_count(), 3);
      // NOLINTEND(bugprone-use-after-move)
    };
    expect_refused(Weighted(3).link(0, 1));
    expect_refused(Valued(3));
    expect_refused(Folded(3).link(0, 1));
    expect_refused(PathFoldForest<Min<int>, Assign<Min<int>>>(3).link(0, 1));
    EXPECT_REFUSED(Sums::value_type(one, 1), WeightOutOfRange);
    EXPECT_REFUSED(Sums::value_type(1, one), WeightOutOfRange);
    EXPECT_REFUSED(AddOrAssign<Sums>::add(one), WeightOutOfRange);
    EXPECT_REFUSED(AddOrAssign<Sums>::assign(one), WeightOutOfRange);
  });
}

struct Id {
  static const int without_address = 2;
  explicit(false) operator Vertex() {
    return 1;
  }  // NOLINT(*-explicit-constructor): it is not const
};

TEST(Narrowing, WhatFitsIsTakenWhateverItsType) {
  EXPECT_EQ(Weighted(3).link(Id(), Id::without_address, Id::without_address).weight(1, 2), 2);
  const Weighted f = Weighted(3).link(std::size_t{0}, 1.0, 7.0).link('\1', short{2}, {});
  EXPECT_EQ(f.set_value({}, 5ULL).tree_fold(2LL) + f.path_weight(0, 2), 12);
}

}  // namespace
}  // namespace funseqset::properties::narrowing_test
