// Each call of "PaperForest" and "FingerTree" in docs/library.md, made as a user would.
#include <gtest/gtest.h>

#include <funseqset/finger_tree.hpp>
#include <funseqset/paper_forest.hpp>
#include <iterator>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

namespace documented::paper_test {

using namespace funseqset;

struct Count : Sum<int> {
  static int measure(char /*letter*/) { return 1; }
};

namespace {

using Paper = PaperForest<int>;
using Pairs = std::vector<Paper::Pair>;
using Letters = FingerTree<char, Count>;

static_assert(std::is_same_v<Paper, PaperForest<int, OrderedSet>>);
static_assert(SetOf<OrderedSet<int>, int> && SetOf<LazyPairingHeap<int>, int>);
static_assert(MeasureOf<Count, char> && std::bidirectional_iterator<decltype(Letters().begin())>);

Pairs pairs_of(const Paper::Tree& tree) { return {tree.begin(), tree.end()}; }
std::string text_of(const Letters& tree) { return {tree.begin(), tree.end()}; }

TEST(Documented, MakingAPaperForest) {
  EXPECT_EQ(Paper().tree_count(), 0U);
  EXPECT_EQ(Paper(4).tree_count(), 4U);
  const Paper two = Paper::from_vertices(std::vector{7, 9});
  EXPECT_TRUE(two.contains(9) && !two.contains(8));
  EXPECT_EQ(pairs_of(Paper::from_rose_trees({{1, {{0}}}}).tour(0)),
            (Pairs{{1, 1}, {1, 0}, {0, 0}, {0, 1}}));
}

TEST(Documented, ThePapersFunctionsOnForests) {
  const Paper a = Paper(4).link(0, 1).link(1, 2);
  EXPECT_TRUE(a.connected(0, 2) && !a.cut(1, 0).connected(0, 2));
  EXPECT_TRUE(a.has_edge(1, 0) && !a.has_edge(0, 2));
  EXPECT_EQ(a.tree_size(0), 3U);
  EXPECT_EQ(a.try_link(0, 2).status, Status::would_cycle);
  EXPECT_EQ(a.try_cut(0, 1).status, Status::ok);
  EXPECT_EQ(a.root(0), 2);
  EXPECT_EQ(a.reroot(0).root(2), 0);
  const Paper::Trees& trees = a.trees();
  EXPECT_EQ(std::ranges::distance(trees), 2);

  const Paper::Connection both = a.connection(0, 3);
  EXPECT_FALSE(both.connected);
  EXPECT_EQ(both.trees.value().second.root, 3);
  const std::optional<Paper::Located> at = a.search_for(0);
  EXPECT_TRUE(at.value().tree == a.tour(1));
  EXPECT_FALSE(a.search_for(4));
}

TEST(Documented, ThePapersFunctionsOnTrees) {
  const Paper lone(2);
  const Paper::Tree tree = Paper::link_tree(0, lone.tour(0), 1, lone.tour(1)).value();
  EXPECT_EQ(pairs_of(tree), (Pairs{{1, 1}, {1, 0}, {0, 0}, {0, 1}}));
  EXPECT_EQ(Paper::root(Paper::reroot(tree, 0)), 0);
  EXPECT_TRUE(Paper::pair_in({0, 1}, tree) && !Paper::pair_in({0, 2}, tree));
  const auto [inside, outside] = Paper::cut_tree(0, 1, tree).value();
  EXPECT_TRUE(inside == lone.tour(0) && outside == lone.tour(1));
  EXPECT_FALSE(Paper::cut_tree(0, 2, tree));
}

TEST(Documented, APaperForestOfStringsOnHeaps) {
  using Named = PaperForest<std::string, LazyPairingHeap>;
  const Named f = Named::from_vertices(std::vector{"a", "b", "c"}).link("a", "b").link("b", "c");
  EXPECT_EQ(f.root("a"), "c");
  EXPECT_TRUE(f.connected("a", "c") && !f.cut("b", "a").connected("a", "c"));
}

template <class Set>
void expect_a_set() {
  const Set set = Set(2).unite(Set(1)).unite({});
  EXPECT_TRUE(set.contains(1) && !set.contains(3));
  EXPECT_EQ(set.elements(), (std::vector{1, 2}));
  EXPECT_TRUE(set == Set(1).unite(Set(2)) && set != Set(1));
}

TEST(Documented, ThePapersTwoSets) {
  expect_a_set<OrderedSet<int>>();
  expect_a_set<LazyPairingHeap<int>>();
}

TEST(Documented, AFingerTreeIsASequence) {
  const std::string text = "abc";
  const Letters tree = Letters{'b'}.push_front('a').push_back('c');
  EXPECT_TRUE(tree == Letters(text.begin(), text.end()) && tree == Letters::from_range(text));
  EXPECT_TRUE(Letters().empty() && !Letters().front() && !Letters().view_back());
  EXPECT_EQ(tree.measure(), 3);
  EXPECT_EQ(*tree.front(), 'a');
  EXPECT_EQ(*tree.back(), 'c');
  EXPECT_EQ(*std::prev(tree.end()), 'c');
  EXPECT_EQ(tree.view_front().value().element, 'a');
  EXPECT_EQ(text_of(tree.view_back().value().rest), "ab");
  EXPECT_EQ(text_of(tree.concat(tree.reverse())), "abccba");
}

TEST(Documented, SearchingAFingerTree) {
  const Letters tree{'a', 'b', 'c'};
  const auto second = [](int count) { return count >= 2; };
  EXPECT_EQ(*tree.find(second), 'b');
  EXPECT_EQ(text_of(tree.take_until(second)), "a");
  EXPECT_EQ(text_of(tree.drop_until(second)), "bc");
  EXPECT_EQ(text_of(tree.split(second).second), "bc");

  const Letters::SearchResult found = tree.search([](int left, int right) { return left > right; });
  EXPECT_TRUE(found);
  EXPECT_EQ(found.outcome, SearchOutcome::position);
  EXPECT_EQ(text_of(found.left), "a");
  EXPECT_EQ(found.element, 'b');
  EXPECT_EQ(text_of(found.right), "c");

  const auto outcome = [&](bool at_left, bool at_right) {
    return tree.search([=](int before) { return before == 0 ? at_left : at_right; }).outcome;
  };
  EXPECT_EQ(outcome(true, true), SearchOutcome::on_left);
  EXPECT_EQ(outcome(false, false), SearchOutcome::on_right);
  EXPECT_EQ(outcome(true, false), SearchOutcome::nowhere);
}

}  // namespace
}  // namespace documented::paper_test
