// Each rule of the outage checker fails on an answer that breaks it alone.
#include "oracle/checkers/outage_checker.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace funseqset::oracle {
namespace {

using Rules = std::set<std::string>;

/// A triangle with a tail of two edges, and a double edge apart.
class OutageChecker : public testing::Test {
 protected:
  Rules lists_after(const std::function<void(GraphLists&)>& change) {
    GraphLists lists = lists_of(graph_);
    change(lists);
    return check_lists(truth_, lists).rules();
  }
  /// They are {0, 1, 2} and {3, 4}, then {5} and {6}.
  Rules islands_after(const std::function<void(std::vector<SeenIsland>&)>& change) {
    const std::vector<Pair> outage{{2, 3}, {5, 6}, {5, 6}};
    std::vector<SeenIsland> islands = islands_of(graph_, outage);
    change(islands);
    return check_islands(truth_, outage, islands).rules();
  }

 private:
  std::vector<Pair> edges_{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {5, 6}, {5, 6}};
  Graph graph_ = Graph::from_edges(7, edges_, Seed{1});
  Oracle truth_{7, edges_};
};

TEST_F(OutageChecker, FindsAWrongList) {
  EXPECT_EQ(lists_after([](GraphLists&) {}), Rules());
  EXPECT_EQ(lists_after([](GraphLists& l) { l.edges.pop_back(); }), Rules{"edge-list"});
  EXPECT_EQ(lists_after([](GraphLists& l) { l.components = {0, 1}; }), Rules{"component-list"});
  EXPECT_EQ(lists_after([](GraphLists& l) { l.components = {0, 1, 5}; }), Rules{"component-list"});
  EXPECT_EQ(lists_after([](GraphLists& l) { l.bridges.emplace_back(5, 6); }), Rules{"bridges"});
  EXPECT_EQ(lists_after([](GraphLists& l) { l.articulation_points.pop_back(); }),
            Rules{"articulation-points"});
}

TEST_F(OutageChecker, FindsWrongClasses) {
  const std::vector<Pair> triangle{{0, 1}, {1, 2}, {2, 0}};
  const std::vector<Pair> both{{5, 6}, {5, 6}};
  using Classes = std::vector<std::vector<Pair>>;
  EXPECT_EQ(lists_after([&](GraphLists& l) { l.cut_pairs = {both, triangle}; }), Rules());
  for (const Classes& wrong :
       {Classes{triangle}, Classes{triangle, {{5, 6}}}, Classes{{{0, 1}, {1, 2}}, both},
        Classes{triangle, both, both}, Classes{triangle, both, {}},
        Classes{triangle, both, {{2, 3}, {3, 4}}}, Classes{triangle, both, {{0, 5}, {0, 6}}}})
    EXPECT_EQ(lists_after([&](GraphLists& l) { l.cut_pairs = wrong; }), Rules{"cut-pairs"});
}

TEST_F(OutageChecker, FindsWrongIslands) {
  EXPECT_EQ(islands_after([](auto&) {}), Rules());
  EXPECT_EQ(islands_after([](auto& all) { all.pop_back(); }), Rules{"islands"});
  EXPECT_EQ(islands_after([](auto& all) { all.push_back(all[3]); }), Rules{"islands"});
  EXPECT_EQ(islands_after([](auto& all) { ++all[0].size; }), Rules{"island-members"});
  EXPECT_EQ(islands_after([](auto& all) { all[0].vertex = 4; }), Rules{"island-members"});
  EXPECT_EQ(islands_after([](auto& all) { all[1].contained.clear(); }), Rules{"island-members"});
  EXPECT_EQ(islands_after([](auto& all) { std::swap(all[0], all[1]); }), Rules{"island-order"});
  EXPECT_EQ(islands_after([](auto& all) { std::swap(all[1], all[2]); }), Rules{"island-order"});
  EXPECT_EQ(islands_after([](auto& all) { all[3].component = 2; }), Rules{"island-order"});
}

}  // namespace
}  // namespace funseqset::oracle
