#include <gtest/gtest.h>

#include <funseqset/paper_forest.hpp>
#include <string>

#include "properties/support/small_stack.hpp"

namespace funseqset::properties::paper_forest_test {
namespace {

using Named = PaperForest<std::string>;
using Rose = RoseTree<std::string>;

std::string text(const Named::Tree& tour) {
  std::string all;
  for (const auto& [u, v] : tour) all.append(all.empty() ? "" : " ").append(u).append(v);
  return all;
}

Named sample() {
  return Named::from_rose_trees(
      {Rose("a", {Rose("b", {Rose("c")}), Rose("d")}), Rose("x", {Rose("y")})});
}

TEST(PaperForest, FlattensRoseTreesInOrder) {
  EXPECT_EQ(text(sample().tour("c")), "aa ab bb bc cc cb ba ad dd da");
  EXPECT_EQ(sample().tree_count(), 2);
  EXPECT_EQ(sample().tree_size("d"), 4);
  EXPECT_EQ(Named::from_rose_trees({}).tree_count(), 0);
  EXPECT_THROW(std::ignore = Named::from_rose_trees({Rose("a"), Rose("b", {Rose("a")})}),
               DuplicateVertex);
  EXPECT_EQ(Named::from_vertices(std::vector<std::string>{"p", "q"}).root("q"), "q");
  EXPECT_THROW(PaperForest<std::uint8_t>(257), std::length_error);
  EXPECT_THROW(PaperForest<int>(~std::size_t{0}), std::length_error);
}

TEST(PaperForest, HasThePapersFunctionsOnTrees) {
  const Named::Tree a = sample().tour("a");
  const Named::Tree x = sample().tour("x");
  EXPECT_EQ(Named::root(a), "a");
  EXPECT_EQ(Named::root(Named::Tree()), std::nullopt);
  EXPECT_EQ(text(Named::reroot(a, "c")), "cc cb ba ad dd da aa ab bb bc");
  EXPECT_EQ(Named::reroot(a, "x"), a);
  EXPECT_TRUE(Named::pair_in({"b", "a"}, a));
  EXPECT_FALSE(Named::pair_in({"c", "a"}, a));

  EXPECT_EQ(text(Named::link_tree("y", x, "b", a).value()),
            "aa ab bb by yy yx xx xy yb bc cc cb ba ad dd da");
  EXPECT_FALSE(Named::link_tree("b", x, "b", a));
  EXPECT_FALSE(Named::link_tree("y", x, "y", a));

  for (const auto& [u, v] : {Named::Pair("a", "b"), Named::Pair("b", "a")}) {
    const auto [inner, outer] = Named::cut_tree(u, v, a).value();
    EXPECT_EQ(text(inner), "bb bc cc cb");
    EXPECT_EQ(text(outer), "aa ad dd da");
  }
  EXPECT_FALSE(Named::cut_tree("a", "c", a));
  EXPECT_FALSE(Named::cut_tree("a", "b", Named::Tree{{"a", "a"}, {"a", "b"}}));
}

TEST(PaperForest, ConnectedReturnsTheTreesAndRoots) {
  const auto [connected, trees] = sample().connection("c", "y");
  EXPECT_FALSE(connected);
  EXPECT_EQ(trees.value().first.root, "a");
  EXPECT_EQ(text(trees.value().second.tree), "xx xy yy yx");
  EXPECT_TRUE(sample().connection("c", "d").connected);
  EXPECT_FALSE(sample().connection("?", "d").trees);
  EXPECT_FALSE(sample().connected("d", "?"));
  EXPECT_FALSE(sample().search_for("?"));
}

TEST(PaperForest, PutsNewTreesFirstAsThePaperDoes) {
  const auto roots = [](const Named& forest) {
    std::string all;
    for (const Named::Tree& tree : forest.trees()) all += Named::root(tree).value();
    return all;
  };
  const Named forest = Named::from_vertices(std::vector<std::string>{"a", "b", "c", "d"});
  EXPECT_EQ(roots(forest.link("b", "d")), "dac");
  EXPECT_EQ(roots(forest.link("b", "d").cut("d", "b")), "bdac");
  EXPECT_EQ(roots(sample().reroot("y")), "ay");
}

TEST(PaperForest, SaysWhyItChangedNothing) {
  const Named forest = sample();
  EXPECT_EQ(forest.try_link("a", "x").status, Status::ok);
  EXPECT_EQ(forest.try_link("a", "a").status, Status::same_vertex);
  EXPECT_EQ(forest.try_link("a", "?").status, Status::unknown_vertex);
  EXPECT_EQ(forest.try_link("c", "d").status, Status::would_cycle);
  EXPECT_EQ(forest.try_cut("b", "a").status, Status::ok);
  EXPECT_EQ(forest.try_cut("a", "a").status, Status::same_vertex);
  EXPECT_EQ(forest.try_cut("?", "a").status, Status::unknown_vertex);
  EXPECT_EQ(forest.try_cut("a", "c").status, Status::missing_edge);
  EXPECT_EQ(forest.try_cut("a", "x").status, Status::missing_edge);
  EXPECT_EQ(forest.reroot("?").link("a", "?").cut("a", "c").trees(), forest.trees());
  EXPECT_TRUE(forest.contains("y"));
  EXPECT_FALSE(forest.contains("?") || forest.has_edge("a", "a") || forest.has_edge("a", "?"));
  EXPECT_THROW(std::ignore = forest.root("?"), UnknownVertex);
}

std::string text(const RoseTree<int>& rose) {
  std::string all = std::to_string(rose.label) + '(';
  for (const RoseTree<int>& child : rose.children) all += text(child);
  return all + ')';
}

TEST(RoseTree, CopiesAndAssignsWhole) {
  const RoseTree<int> rose(1, {{2, {{3}, {4, {{5}}}}}, {6}, {7, {{8}, {9}}}});
  RoseTree<int> copy(0, {{10}});
  copy = rose;
  EXPECT_EQ(text(copy), "1(2(3()4(5()))6()7(8()9()))");
  copy = copy.children[2];
  EXPECT_EQ(text(copy), "7(8()9())");
  copy = std::move(copy.children[1]);
  EXPECT_EQ(text(copy), "9()");

  // Otherwise a failed allocation would end the program.
  struct Holder {
    RoseTree<int> rose;
  };
  static_assert(!std::is_nothrow_copy_assignable_v<Holder>);
}

TEST(RoseTree, ADeepOneIsCopiedFlattenedAndDestroyedInConstantStack) {
  on_small_stack([] {
    constexpr int depth = 10'000;
    std::vector<RoseTree<int>> roses{{0}};
    RoseTree<int>* tip = roses.data();
    for (int i = 1; i <= depth; ++i) {
      tip->children = {{i}, {-i}};
      tip = &tip->children[static_cast<std::size_t>(i % 3 == 0)];
    }
    EXPECT_EQ(PaperForest<int>::from_rose_trees(std::vector(roses)).tree_size(0), (2 * depth) + 1);
  });
}

}  // namespace
}  // namespace funseqset::properties::paper_forest_test
