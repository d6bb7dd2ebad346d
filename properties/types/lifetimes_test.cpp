// What comes from a version keeps that version, or does not compile. Memory that was changed in
// place gives a wrong list here, and the sanitizers see memory that was freed.
#include <gtest/gtest.h>

#include <funseqset/boost_graph.hpp>
#include <funseqset/paper_forest.hpp>
#include <funseqset/screening.hpp>

#include "properties/support/trees.hpp"

namespace funseqset::properties::lifetimes_test {
namespace {

constexpr Vertex n = 3000;

/// `ends_of` gives two iterators, and nothing else of the version outlives it.
template <std::copyable F>
void expect_iterators_to_keep_their_version(F (*make)(), auto ends_of, auto update) {
  const auto listed = [](const auto& ends) { return std::vector(ends.first, ends.second); };
  const F witness = make();
  const auto right = listed(ends_of(witness));
  ASSERT_GT(right.size(), 2);
  EXPECT_TRUE(listed(ends_of(make())) == right);

  F f = make();
  auto ends = ends_of(f);
  for (int i = 0; i < 20; ++i) f = update(std::move(f), i);
  EXPECT_TRUE(listed(ends) == right);
  f = F();
  EXPECT_TRUE(listed(std::move(ends)) == right);
  EXPECT_TRUE(listed(ends) == right);  // NOLINT(bugprone-use-after-move): a move copies them
}

/// `range_of` gives a range that is not empty.
template <std::copyable F>
void expect_range_to_keep_its_version(F (*make)(), auto range_of, auto update) {
  const auto ends_of = [&](const F& f) {
    return std::pair(range_of(f).begin(), range_of(f).end());
  };
  expect_iterators_to_keep_their_version(make, ends_of, update);

  auto range = range_of(make());
  auto taken = std::move(range);
  // NOLINTBEGIN(bugprone-use-after-move)
  EXPECT_TRUE(range.empty() && range.begin() == range.end() && !taken.empty());
  EXPECT_EQ(std::ranges::distance(range), 0);
  range = std::move(taken);
  EXPECT_TRUE(taken.empty() && std::ranges::equal(range, range_of(make())));
  // NOLINTEND(bugprone-use-after-move)
}

Forest path() { return Forest::from_edges(n, tree_edges(harness::Shape::path, n)); }
Graph star() { return Graph::from_edges(n, tree_edges(harness::Shape::star, n), Seed{1}); }
const auto cut = [](Forest f, int i) { return std::move(f).cut(10 * i, (10 * i) + 1); };
const auto isolate = [](Graph g, int i) { return std::move(g).isolate(i); };

TEST(Lifetimes, AForestsRanges) {
  expect_range_to_keep_its_version(path, [](const Forest& f) { return f.tour(0); }, cut);
  expect_range_to_keep_its_version(path, [](const Forest& f) { return f.vertices(0); }, cut);
  expect_range_to_keep_its_version(path, [](const Forest& f) { return f.edges(0); }, cut);
  expect_range_to_keep_its_version(
      path, [](const Forest& f) { return f.subtree_vertices(1, 0); }, cut);
}

TEST(Lifetimes, AGraphsRanges) {
  expect_range_to_keep_its_version(star, [](const Graph& g) { return g.vertices(0); }, isolate);
  expect_range_to_keep_its_version(star, [](const Graph& g) { return g.neighbours(0); }, isolate);
  for (const std::size_t failed : {1U, n / 2}) {  // by labels, and by one pass
    const auto largest = [&](const Graph& g) {
      return g.islands(std::span<const Edge>(g.edges()).first(failed)).at(0).vertices();
    };
    expect_range_to_keep_its_version(star, largest, isolate);
  }
  auto island = star().islands({{0, 1}}).at(0);
  const auto taken = std::move(island);
  EXPECT_TRUE(taken.contains(0) && !island.contains(0));  // NOLINT(bugprone-use-after-move)
}

TEST(Lifetimes, BoostsIterators) {
  const auto check = [](auto ends) { expect_iterators_to_keep_their_version(star, ends, isolate); };
  check([](const Graph& g) { return edges(g); });
  check([](const Graph& g) { return out_edges(0, g); });
  check([](const Graph& g) { return in_edges(0, g); });
  check([](const Graph& g) { return adjacent_vertices(0, g); });
}

struct Count : Sum<int> {
  static int measure(const std::string& /*word*/) { return 1; }
};
using Words = FingerTree<std::string, Count>;
Words words() { return {"a word too long to be kept in place", "b", "c", "d"}; }
bool first(int count) { return count > 0; }

template <class Tree>
concept GivesPlainPointers =
    std::convertible_to<decltype(std::declval<Tree>().front()), const std::string*> ||
    std::convertible_to<decltype(std::declval<Tree>().back()), const std::string*> ||
    std::convertible_to<decltype(std::declval<Tree>().find(first)), const std::string*>;
static_assert(GivesPlainPointers<const Words&> && GivesPlainPointers<Words&>);
static_assert(!GivesPlainPointers<Words> && !GivesPlainPointers<const Words>);

TEST(Lifetimes, AFingerTreesElements) {
  const Words right = words();
  const auto ends = [](const Words& tree) { return std::pair(tree.begin(), tree.end()); };
  expect_iterators_to_keep_their_version(words, ends, [](const Words& tree, int /*i*/) {
    return tree.view_front().value().rest.push_back("z");
  });

  Words tree = words();
  const auto of_updated = std::array{tree.front(), tree.find(first), tree.back()};
  tree = Words();
  const auto of_temporary = std::array{words().front(), words().find(first), words().back()};
  const std::string& through_pointer = *words().front();
  const std::string& through_iterator = *words().begin();
  EXPECT_EQ(*of_updated[0] + *of_updated[1] + *of_updated[2],
            *right.front() + *right.front() + "d");
  EXPECT_EQ(*of_temporary[0] + of_temporary[1]->c_str() + *of_temporary[2],
            through_pointer + through_iterator + "d");
  EXPECT_EQ(through_pointer, *right.front());
  EXPECT_TRUE(Words().front() == nullptr && !Words().back() && tree.find(first) == nullptr);
}

TEST(Lifetimes, ThePapersTrees) {
  PaperForest<int> forest(3);
  const auto& before = forest.trees();
  forest = forest.link(0, 1);
  EXPECT_EQ(std::ranges::distance(before), 3);
  int roots = 0;
  for (const auto& tree : forest.link(1, 2).trees()) roots += tree.front()->first;
  EXPECT_EQ(roots, 2);
  const PaperForest<int>::Trees::iterator second = ++forest.trees().begin();
  EXPECT_TRUE(std::next(second) == forest.trees().end());
}

TEST(Lifetimes, AScreeningThatWasMovedFromIsEmpty) {
  const std::vector<Screening::Word> failed{1};
  Screening screening(2, std::vector<Edge>{{0, 1}}, std::vector<Screening::Source>{{0, 9}},
                      std::vector{0.0, 5.0});
  const Screening taken = std::move(screening);
  std::vector lost{-1.0};
  // NOLINTBEGIN(bugprone-use-after-move)
  EXPECT_THROW(screening.losses(failed, {}, lost), std::invalid_argument);
  screening.losses({}, {}, lost);
  // NOLINTEND(bugprone-use-after-move)
  EXPECT_EQ(lost[0], 0);
  taken.losses(failed, {}, lost);
  EXPECT_EQ(lost[0], 5);
}

}  // namespace
}  // namespace funseqset::properties::lifetimes_test
