// Each call of docs/folds.md, made as a user would.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <funseqset/actions.hpp>
#include <funseqset/path_fold_forest.hpp>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

namespace documented::folds_test {

using namespace funseqset;

/// It does not commute, so a fold shows the order of a path.
struct Text {
  using value_type = std::string;
  static std::string identity() { return ""; }
  static std::string combine(const std::string& a, const std::string& b) { return a + b; }
};

struct Shift {
  using value_type = int;
  static int identity() { return 0; }
  static int combine(int later, int earlier) { return later + earlier; }
  static std::string apply(int by, std::string text) {
    for (char& letter : text) letter = static_cast<char>(letter + by);
    return text;
  }
};

struct RoundingShift : Shift {
  static constexpr bool rounds = true;
};

struct Tuned : DefaultGeometry {
  static constexpr std::uint32_t chain_capacity = 5;
};

namespace {

using Spelling = PathFoldForest<Text, Shift, Tuned>;
using Heaviest = PathFoldForest<Max<int>>;

static_assert(ActionOn<Shift, Text> && ActionOn<NoAction, Text> && !ActionOn<Sum<int>, Sum<int>>);
static_assert(Rounding<RoundingShift> && !Rounding<Shift>);
static_assert(std::is_same_v<Heaviest, PathFoldForest<Max<int>, NoAction, DefaultGeometry>>);
static_assert(std::is_nothrow_copy_constructible_v<Spelling>);
static_assert(std::is_same_v<Spelling::value_type, std::string>);
static_assert(std::is_same_v<Spelling::action_type, int>);

// Users' own templates take it apart.
template <class M, class A, class G>
std::size_t trees_of(const PathFoldForest<M, A, G>& forest) {
  return forest.tree_count();
}

/// The path 0 - 1 - 2, and the lone vertex 3.
Spelling small() { return Spelling::from_edges(4, {{0, 1, "b"}, {2, 1, "d"}}).set_value(0, "a"); }

/// It also has the branch 1 - 3 - 4, and the lone vertex 5.
Spelling branched() {
  const Spelling start = small();
  Spelling made = start.add_vertex().add_vertex("z").link(1, 3).link(4, 3, "x");
  return std::move(made).set_edge_value(3, 1, "w").set_value(1, "c");
}

TEST(Documented, MakingAFoldForest) {
  EXPECT_EQ(Spelling().vertex_count(), 0U);
  EXPECT_EQ(trees_of(Spelling(3)), 3U);
  EXPECT_TRUE(Spelling(3).contains(2) && !Spelling(3).contains(3));
  const Spelling pair = Spelling::from_edges(2, std::vector<Edge>{{0, 1}});
  EXPECT_TRUE(pair == Spelling(2).link(1, 0));
  EXPECT_EQ(pair.path_fold(0, 1), Text::identity());
}

TEST(Documented, FoldForestQueries) {
  const Spelling f = branched();
  EXPECT_EQ(f.vertex_count(), 6U);
  EXPECT_EQ(f.edge_count(), 4U);
  EXPECT_EQ(f.tree_size(0), 5U);
  EXPECT_TRUE(f.connected(0, 4) && f.has_edge(3, 4) && !f.connected(0, 5));
  EXPECT_EQ(f.value(5), "z");
  EXPECT_EQ(f.edge_value(1, 3), "w");
  EXPECT_EQ(f.path_fold(0, 2), "abcd");
  EXPECT_EQ(f.path_fold(4, 0), "xwcba");
  EXPECT_EQ(f.distance(0, 4), 3U);
  EXPECT_EQ(f.jump(0, 4, 2), 3U);
  EXPECT_FALSE(f.jump(0, 4, 4));
  std::multiset<Edge> undirected;
  for (const auto& [u, v] : f.edges()) undirected.insert(std::minmax(u, v));
  EXPECT_EQ(undirected, (std::multiset<Edge>{{0, 1}, {1, 2}, {1, 3}, {3, 4}}));
}

TEST(Documented, FindingAPlaceOnAPath) {
  const auto first_with = [f = branched()](std::size_t letters) -> std::optional<Edge> {
    return f.find_on_path(2, 0, [&](const std::string& seen) { return seen.size() >= letters; });
  };
  EXPECT_EQ(first_with(1), Edge(2, 1));
  EXPECT_EQ(first_with(2), Edge(1, 1));
  EXPECT_FALSE(first_with(5));
}

TEST(Documented, TheHeaviestEdgeNeedsNoAction) {
  const Heaviest f = Heaviest::from_edges(4, {{0, 1, 4}, {1, 2, 9}, {2, 3, 1}});
  EXPECT_EQ(f.path_fold(0, 3), 9);
  EXPECT_EQ(f.find_on_path(3, 0, [](int seen) { return seen >= 9; }), Edge(2, 1));
}

TEST(Documented, FoldForestAttemptsAndErrors) {
  const Spelling a = small();
  EXPECT_TRUE(a.link(0, 2) == a && a.cut(0, 2) == a && a.cut(0, 1) != a);
  EXPECT_FALSE(Spelling(a).cut(1, 0).has_edge(0, 1));
  const Attempt<Spelling> joined = a.try_link(3, 0, "y");
  EXPECT_TRUE(joined);
  EXPECT_EQ(joined.forest.edge_value(0, 3), "y");
  const auto [rest, status] = Spelling(a).try_cut(0, 1);
  EXPECT_EQ(status, Status::ok);
  EXPECT_EQ(rest.edge_count(), 1U);
  EXPECT_EQ(a.edge_count(), 2U);
  EXPECT_EQ(Spelling(a).try_link(0, 2).status, Status::would_cycle);
  EXPECT_EQ(a.try_cut(0, 2).status, Status::missing_edge);
  EXPECT_THROW(std::ignore = a.path_fold(0, 3), NotConnected);
  EXPECT_THROW(std::ignore = a.edge_value(0, 2), UnknownEdge);
  EXPECT_THROW(std::ignore = a.value(4), UnknownVertex);
  EXPECT_THROW(std::ignore = Spelling::from_edges(2, {{0, 1}, {1, 0}}), CycleError);
}

TEST(Documented, AnActionOfOnesOwn) {
  const Spelling f = branched();
  EXPECT_EQ(f.path_apply(0, 1, 1).path_fold(0, 2), "bcdd");
  EXPECT_EQ(Spelling(f).path_apply(0, 0, 2).value(0), "c");
  EXPECT_EQ(f.path_fold(0, 2), "abcd");
}

TEST(Documented, AddingAlongAPathLeavesTheIdentity) {
  using Sums = CountedSum<long>;
  auto f = PathFoldForest<Sums, Add<Sums>>::from_edges(3, {{0, 1, 4}, {1, 2, 9}});
  f = f.path_apply(0, 2, 10);
  EXPECT_EQ(f.path_fold(2, 0).sum, 33);
  EXPECT_EQ(f.path_fold(2, 0).count, 2U);
  EXPECT_TRUE(f.edge_value(0, 1) == Sums::value_type(14, 1));
  EXPECT_TRUE(f.value(0) == Sums::identity());
}

TEST(Documented, AssigningAlongAPath) {
  using Least = PathFoldForest<Min<int>, Assign<Min<int>>>;
  EXPECT_EQ(Least::from_edges(3, {{0, 1, 4}, {1, 2, 9}}).path_apply(0, 1, 20).path_fold(0, 2), 9);
}

TEST(Documented, AddingAndAssigningValuesThatRound) {
  using Change = AddOrAssign<Max<double>>;
  const auto f = PathFoldForest<Max<double>, Change>::from_edges(3, {{0, 1, 4.5}, {1, 2, 9.0}})
                     .path_apply(1, 2, Change::assign(1))
                     .path_apply(0, 2, Change::add(2));
  EXPECT_EQ(f.path_fold(0, 2), 6.5);
  EXPECT_EQ(f.edge_value(1, 2), 3);
}

TEST(DocumentedFolds, TheHeaviestEdge) {
  auto f = funseqset::PathFoldForest<funseqset::Max<int>>::from_edges(
      4, {{0, 1, 4}, {1, 2, 9}, {2, 3, 1}});
  const int most = f.path_fold(0, 3);
  auto edge = f.find_on_path(0, 3, [&](int seen) { return seen >= most; });
  EXPECT_EQ(most, 9);
  EXPECT_EQ(edge, funseqset::Edge(1, 2));
}

}  // namespace
}  // namespace documented::folds_test
