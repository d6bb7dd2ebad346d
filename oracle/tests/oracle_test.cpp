// The oracle by example, the first reference's versions, the tour model against something simpler,
// and the tour checker's rules.
#include <gtest/gtest.h>

#include <set>

#include "harness/generate/generator.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/runner/referee.hpp"
#include "oracle/checkers/tour_checker.hpp"

namespace funseqset::properties::oracle_test {
namespace {

using namespace harness;
using Rules = std::set<std::string>;

TEST(Oracle, ByExample) {
  using Edges = std::vector<Pair>;
  // A triangle, a bridge, a double line, a loop; and a vertex apart.
  const oracle::Oracle graph(6, {{1, 0}, {1, 2}, {2, 0}, {3, 2}, {3, 4}, {4, 3}, {4, 4}});
  EXPECT_EQ(graph.labels(), (Vertices{0, 0, 0, 0, 0, 1}));
  EXPECT_EQ(std::tuple(graph.copies(4, 3), graph.copies(4, 4), graph.copies(0, 3)),
            std::tuple(2, 1, 0));
  EXPECT_EQ(graph.path(4, 0), (Vertices{4, 3, 2, 0}));
  EXPECT_EQ(graph.side(3, 2), (Vertices{3, 4}));
  EXPECT_EQ(graph.bridges(), (Edges{{2, 3}}));
  EXPECT_EQ(graph.articulation_points(), (Vertices{2, 3}));
  EXPECT_TRUE(graph.is_bridge(3, 2) && !graph.is_bridge(3, 4) && !graph.is_bridge(0, 5));
  EXPECT_EQ(graph.without(Edges{{4, 3}, {0, 5}}).bridges(), (Edges{{2, 3}, {3, 4}}));
  EXPECT_EQ(graph.without(Edges{{4, 3}, {3, 4}, {3, 4}}).component_count(), 3);
  EXPECT_EQ(graph.with({5, 0}).component_count(), 1);
  EXPECT_EQ(oracle::Oracle().component_count(), 0);
}

TEST(CachedGraph, VersionsSpanChunks) {
  constexpr Vertex n = 3000;
  oracle::CachedGraph graph(n);
  const auto empty = graph.save();
  for (Vertex v = 1; v < n; ++v) graph.add_edge(v, v - 1);
  const auto path = graph.save();
  EXPECT_TRUE(graph.remove_edge(4, 5));
  graph.add_vertex();
  EXPECT_EQ(graph.components().count, 3);
  graph.load(empty);
  EXPECT_EQ(graph.components().count, n);
  graph.load(path);
  EXPECT_TRUE(graph.connected(0, n - 1));
  EXPECT_EQ(graph.components().count, 1);
}

TEST(CachedGraph, RemovesOneCopyAtATime) {
  oracle::CachedGraph graph(2);
  graph.add_edge(0, 1);
  graph.add_edge(1, 0);
  EXPECT_TRUE(graph.remove_edge(0, 1) && graph.connected(0, 1));
  EXPECT_TRUE(graph.remove_edge(0, 1));
  EXPECT_FALSE(graph.remove_edge(0, 1) || graph.connected(0, 1));
}

TEST(CachedGraph, SwitchingBetweenDistantVersionsCostsNothingUntilASearch) {
  constexpr Vertex n = 1000;
  oracle::CachedGraph graph(n);
  const auto oldest = graph.save();
  for (Vertex v = 1; v < n; ++v) graph.add_edge(v, v - 1);
  const auto newest = graph.save();
  for (int i = 0; i < 100; ++i) {
    graph.load(i % 2 == 0 ? newest : oldest);
    EXPECT_EQ(graph.remove_edge(7, 8), i % 2 == 0);
  }
  EXPECT_EQ(graph.work(), 0);
  EXPECT_FALSE(graph.connected(0, 1));
  EXPECT_GE(graph.work(), n);  // so the runner's allowance bounds it
}

/// The paper's listings on plain lists, by searching and joining.
struct Lists {
  std::vector<Tour> tours;

  /// Removes the tour that holds a pair, and returns what lies before and after the pair.
  std::pair<Tour, Tour> take(const Pair& pair) {
    const auto tour =
        std::ranges::find_if(tours, [&](const Tour& t) { return std::ranges::count(t, pair) > 0; });
    const auto at = std::ranges::find(*tour, pair);
    std::pair<Tour, Tour> sides{{tour->begin(), at}, {at + 1, tour->end()}};
    tours.erase(tour);
    return sides;
  }

  void put(std::initializer_list<Tour> parts) {
    Tour& tour = tours.emplace_back();
    for (const Tour& part : parts) tour.insert(tour.end(), part.begin(), part.end());
  }

  void play(Kind kind, Vertex u, Vertex v) {
    const auto [left, right] = take({u, kind == Kind::cut ? v : u});
    if (kind == Kind::reroot) return put({{{u, u}}, right, left});
    if (kind == Kind::link) {
      const auto [before, after] = take({v, v});
      return put({before, {{v, v}, {v, u}, {u, u}}, right, left, {{u, v}}, after});
    }
    const bool on_left = std::ranges::count(left, Pair(v, u)) > 0;
    put({on_left ? left : right});
    const auto [before, after] = take({v, u});
    put({on_left ? after : before});
    put({on_left ? before : left, on_left ? right : after});
  }
};

TEST(TourModel, AgreesWithThePapersListingsOnLists) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const auto n = static_cast<Vertex>(2 + (seed % 10));
    oracle::TourModel model(n);
    Lists lists;
    for (Vertex v = 0; v < n; ++v) lists.put({{{v, v}}});
    TraceState state;
    for (const Op& op : generate({.seed = seed,
                                  .vertices = n,
                                  .operations = 200,
                                  .rules = {.kinds = {Kind::link, Kind::cut, Kind::reroot}}})) {
      apply(op, model);
      if (state.try_apply(op) && op.kind != Kind::vertices) lists.play(op.kind, op.u, op.v);
      for (const Tour& tour : lists.tours) {
        for (const Pair& pair : tour) ASSERT_EQ(model.tour(pair.first), tour);
      }
    }
  }
}

Rules broken(const std::vector<std::string_view>& texts, Vertex n, const std::vector<Pair>& edges) {
  std::vector<Tour> tours;
  std::vector<std::string_view> words;
  for (const std::string_view text : texts) {
    split_words(text, words);
    tours.push_back(std::get<Tour>(parse_answer(Kind::tour, words)));
  }
  return oracle::check_tours(tours, n, edges).rules();
}

TEST(TourChecker, AcceptsAnyRotation) {
  EXPECT_EQ(broken({"0-0 0-1 1-1 1-0", "2-2"}, 3, {{1, 0}}), Rules{});
  EXPECT_EQ(broken({"1-0 0-0 0-1 1-1", "2-2"}, 3, {{0, 1}}), Rules{});
}

TEST(TourChecker, PairCount) {
  EXPECT_EQ(broken({"0-0 0-1 1-1 1-2 2-2 2-0 0-2 2-1 1-0"}, 3, {{0, 1}, {1, 2}, {2, 0}}),
            Rules{"pair-count"});
}

TEST(TourChecker, VertexOnce) {
  EXPECT_EQ(broken({"0-0 0-0 0-1 1-0"}, 2, {{0, 1}}), Rules{"vertex-once"});
}

TEST(TourChecker, ArcOnce) {
  EXPECT_EQ(broken({"0-0 0-1 1-1 1-2 2-2 2-0 0-3 3-3 3-4 4-4 4-5 5-5 5-0 0-1 1-2 2-0"}, 6,
                   {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 5}, {5, 0}}),
            Rules{"arc-once"});
}

TEST(TourChecker, Chaining) {
  EXPECT_EQ(broken({"0-0 1-1 0-1 1-0"}, 2, {{0, 1}}), Rules{"chaining"});
}

// The four rules above imply this one, so it can break only in company: here with two of them in
// turn.
TEST(TourChecker, Nesting) {
  EXPECT_EQ(broken({"0-0 0-1 1-1 0-2 2-2 1-0 2-0"}, 3, {{0, 1}, {0, 2}}),
            (Rules{"nesting", "chaining"}));
  EXPECT_EQ(broken({"0-0 0-1 1-1 1-2 2-2 2-0 0-3 3-3 3-1 1-0 0-2 2-1 1-3 3-0"}, 4,
                   {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 1}}),
            (Rules{"nesting", "pair-count"}));
}

TEST(TourChecker, Edges) {
  EXPECT_EQ(broken({"0-0 0-1 1-1 1-0"}, 2, {}), Rules{"edges"});
  EXPECT_EQ(broken({"0-0", "1-1"}, 2, {{0, 1}}), Rules{"edges"});
}

TEST(TourChecker, Partition) {
  EXPECT_EQ(broken({"0-0"}, 2, {}), Rules{"partition"});
  EXPECT_EQ(broken({"0-0", "0-0"}, 1, {}), Rules{"partition"});
  EXPECT_EQ(broken({"0-0", "1-1"}, 1, {}), Rules{"partition"});
}

}  // namespace
}  // namespace funseqset::properties::oracle_test
