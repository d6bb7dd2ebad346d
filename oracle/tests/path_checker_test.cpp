// Each rule of the checker of paths, broken in a copy of a sound store; and what a stale node may
// hold.
#include "oracle/checkers/path_checker.hpp"

#include <gtest/gtest.h>

namespace funseqset::properties::path_checker_test {
namespace {

using Tiny = WeightedForest<int, NoValues, SmallestGeometry>;
using Store = detail::Store<detail::PathPolicy<NoValues, SmallestGeometry, int>>;
using Rules = std::set<std::string>;

constexpr auto shared = detail::Sharing::possible;

/// A path of 30 vertices, whose tour goes down and comes back, and a pair.
class PathChecker : public testing::Test {
 protected:
  static Tiny sample() {
    std::vector<std::tuple<Vertex, Vertex, int>> edges{{30, 31, 1}};
    for (Vertex v = 1; v < 30; ++v) edges.emplace_back(v, v - 1, v);
    return Tiny::from_edges(32, edges);
  }
  Rules broken() { return oracle::PathChecker(store).check().rules(); }
  Store::Child& digit(std::size_t level) { return store.tours.edit(0, shared).levels.at(level)[0]; }
  std::span<detail::Element> leaf_of(Vertex v) {
    Store::Leaf& leaf = store.leaves.edit(store.vertices[v].leaf().index(), shared);
    return std::span(leaf.items).first(leaf.size);
  }
  /// A leaf with two unmatched opens.
  std::span<detail::Element> descending_leaf() {
    Vertex v = 5;
    while (detail::count_brackets(leaf_of(v)).opens.count != 2) ++v;
    return leaf_of(v);
  }
  static void flip(std::ranges::range auto&& elements) {
    detail::Element& arc = *std::ranges::find(elements, false, &detail::Element::is_vertex);
    arc = arc.as_bracket(!arc.opens());
  }

  Tiny source = sample();
  Store store = *detail::Inspect::nodes(source);
};

TEST_F(PathChecker, PassesASoundStore) { EXPECT_EQ(broken(), Rules{}); }

TEST_F(PathChecker, ALeafMayBeStale) {
  flip(descending_leaf());
  EXPECT_EQ(broken(), Rules{});
}

TEST_F(PathChecker, ABranchMayBeStale) {
  auto& first = store.branches.edit(digit(1).id.index(), shared).items[0].nesting;
  ASSERT_GT(first.opens.count, 0);
  std::swap(first.closes, first.opens);
  EXPECT_EQ(broken(), Rules{});
}

TEST_F(PathChecker, ButItsClosesComeFirst) {
  flip(descending_leaf() | std::views::reverse);
  EXPECT_EQ(broken(), Rules{"bracket-order"});
}

TEST_F(PathChecker, ADigitMayNotBeStale) {
  std::swap(digit(1).nesting.closes, digit(1).nesting.opens);
  EXPECT_EQ(broken(), Rules{"bracket-pair"});
}

TEST_F(PathChecker, APairInOneLeaf) {
  flip(leaf_of(30));
  EXPECT_EQ(broken(), Rules{"bracket-pair"});
}

TEST_F(PathChecker, AVertexIsNoBracket) {
  leaf_of(30)[0] = leaf_of(30)[0].as_bracket(true);
  EXPECT_EQ(broken(), Rules{"bracket-pair"});
}

TEST_F(PathChecker, Count) {
  ++digit(0).nesting.opens.count;
  EXPECT_EQ(broken(), Rules{"bracket-count"});
}

TEST_F(PathChecker, Weight) {
  ++store.annex.weights[0].edit(7, shared);
  EXPECT_EQ(broken(), Rules{"bracket-weight"});
}

}  // namespace
}  // namespace funseqset::properties::path_checker_test
