// PathForest and WeightedForest: by example, by their laws, and by counted visits.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <funseqset/path_forest.hpp>
#include <numeric>

#include "oracle/checkers/forest_checker.hpp"
#include "oracle/checkers/path_checker.hpp"
#include "properties/below.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties {
namespace {

using harness::Shape;
using Weighted = WeightedForest<std::int64_t>;
using Vertices = std::vector<Vertex>;

// Forest pays nothing for them.
static_assert(sizeof(detail::Store<detail::PlainPolicy<NoValues, DefaultGeometry>>::Child) == 8 &&
              sizeof(Forest) == sizeof(void*));
static_assert(std::is_empty_v<
              decltype(detail::Store<detail::PlainPolicy<NoValues, DefaultGeometry>>::annex)>);
static_assert(std::ranges::sized_range<decltype(PathForest().path(0, 0))>);

TEST(PathForest, ByExample) {
  const PathForest f = PathForest(6).link(1, 0).link(2, 1).link(3, 1).link(4, 0);
  EXPECT_EQ(f.distance(2, 4), 3);
  EXPECT_EQ(f.path(2, 4), (Vertices{2, 1, 0, 4}));
  EXPECT_EQ(f.path(5, 5), Vertices{5});
  EXPECT_EQ(f.jump(4, 2, 2), 1);
  EXPECT_FALSE(f.jump(4, 2, 4) || f.jump(5, 5, 1) || f.jump(4, 2, ~std::size_t{0}) || f.parent(0) ||
               f.parent(5));
  EXPECT_EQ(std::tuple(f.lca(2, 3), f.lca(2, 4), f.lca(0, 2, 3), f.lca(5, 5)),
            std::tuple(1, 0, 1, 5));
  EXPECT_EQ(std::tuple(f.parent(2), f.depth(2), f.depth(5)), std::tuple(1, 2, 0));
  EXPECT_EQ(f.reroot(2).parent(0), 1);
}

TEST(PathForest, HasForestsRuleForErrors) {
  const Weighted f = Weighted(3).link(0, 1, 5);
  EXPECT_THROW(std::ignore = f.distance(0, 2), NotConnected);
  EXPECT_THROW(std::ignore = f.jump(0, 2, 0), NotConnected);
  EXPECT_THROW(std::ignore = f.lca(0, 2), NotConnected);
  EXPECT_THROW(std::ignore = f.lca(0, 0, 2), NotConnected);
  EXPECT_THROW(std::ignore = f.path(2, 0), NotConnected);
  EXPECT_THROW(std::ignore = f.path_weight(0, 2), NotConnected);
  EXPECT_THROW(std::ignore = f.distance(3, 3), UnknownVertex);
  EXPECT_THROW(std::ignore = Weighted().depth(0), UnknownVertex);
  EXPECT_THROW(std::ignore = f.weight(0, 2), UnknownEdge);
  Weighted kept = f;
  EXPECT_THROW(std::ignore = std::move(kept).set_weight(1, 2, 1), UnknownEdge);
  EXPECT_EQ(kept, f);  // NOLINT(bugprone-use-after-move)
  EXPECT_EQ(f.try_link(1, 0, 9).status, Status::would_cycle);
  EXPECT_EQ(Weighted(f).try_link(1, 0, 9).forest.weight(0, 1), 5);
}

TEST(WeightedForest, ByExample) {
  const Weighted w = Weighted(4).link(0, 1, 7).set_weight(1, 0, 9).link(2, 1, -2).link(3, 2);
  EXPECT_EQ(std::tuple(w.weight(0, 1), w.path_weight(3, 0), w.path_weight(2, 2)),
            std::tuple(9, 7, 0));
  EXPECT_EQ(w, Weighted::from_edges(4, {{0, 1, 9}, {2, 1, -2}, {3, 2, 0}}));
  EXPECT_NE(w, w.set_weight(3, 2, 1));
  EXPECT_EQ(w.cut(0, 1).link(0, 1).weight(0, 1), 0);
  struct Road {
    int from, to;
    std::int64_t length;
  };
  EXPECT_EQ(Weighted::from_edges(2, std::array{Road{0, 1, 4}}).weight(1, 0), 4);
  EXPECT_EQ(Weighted::from_rose_trees(2, {{0, {{1}}}}).path_weight(0, 1), 0);
}

TEST(WeightedForest, IsExactWheneverTheResultFits) {
  constexpr std::int8_t most = 127;
  auto f = WeightedForest<std::int8_t, Sum<int>, SmallestGeometry>(41);
  for (Vertex v = 1; v <= 40; ++v) f = f.link(v, v - 1, v <= 20 ? most : std::int8_t(-most));
  EXPECT_EQ(f.path_weight(0, 39), most);
  EXPECT_THROW(std::ignore = f.path_weight(0, 2), std::overflow_error);
  EXPECT_EQ(WeightedForest<double>::from_edges(3, {{0, 1, 0.5}, {1, 2, 0.25}}).path_weight(2, 0),
            0.75);
}

/// One tree, after rerooting and relinking has left stale nodes in it.
template <ForestGeometry G>
WeightedForest<std::int64_t, NoValues, G> churned(Shape shape, Vertex n, std::uint64_t seed,
                                                  int rounds) {
  harness::Random random(seed);
  std::vector<std::tuple<Vertex, Vertex, std::int64_t>> edges;
  for (const auto& [u, v] : tree_edges(shape, n))
    edges.emplace_back(u, v, std::int64_t(random.below(99U)) - 40);
  auto forest = WeightedForest<std::int64_t, NoValues, G>::from_edges(n, edges);
  for (; rounds > 0; --rounds) {
    const auto [u, v, weight] = edges[random.below(edges.size())];
    forest = std::move(forest).cut(u, v).link(v, u, weight).reroot(random.below(n));
  }
  return forest;
}

auto any_tree() {
  return churned<SmallestGeometry>(Shape{below<std::uint8_t>(5)}, 2 + below(150U), below(1000U),
                                   below(40));
}
Vertex any_of(const auto& forest) { return below(Vertex(forest.vertex_count())); }

RC_GTEST_PROP(PathLaws, DistanceIsATreeMetric, ()) {
  const auto f = any_tree();
  RC_ASSERT(oracle::check_forest(f).text() + oracle::check_paths(f).text() == "");
  for (int i = 0; i < 10; ++i) {
    const std::array v{any_of(f), any_of(f), any_of(f), any_of(f)};
    RC_ASSERT(f.distance(v[0], v[1]) == f.distance(v[1], v[0]));
    RC_ASSERT(f.path_weight(v[0], v[1]) == f.path_weight(v[1], v[0]));
    RC_ASSERT((f.distance(v[0], v[1]) == 0) == (v[0] == v[1]));
    // The four-point condition: of the three ways to pair them, the two longest are equal.
    std::array sums{f.distance(v[0], v[1]) + f.distance(v[2], v[3]),
                    f.distance(v[0], v[2]) + f.distance(v[1], v[3]),
                    f.distance(v[0], v[3]) + f.distance(v[1], v[2])};
    std::ranges::sort(sums);
    RC_ASSERT(sums[1] == sums[2]);
  }
}

RC_GTEST_PROP(PathLaws, JumpAndWeightFollowThePath, ()) {
  const auto f = any_tree();
  const Vertex u = any_of(f);
  const Vertex v = any_of(f);
  const Vertices path = f.path(u, v);
  RC_ASSERT(path.size() == f.distance(u, v) + 1 && path.back() == v && !f.jump(u, v, path.size()));
  std::int64_t total = 0;
  for (std::size_t i = 0; i < path.size(); ++i) {
    RC_ASSERT(f.jump(u, v, i) == path[i]);
    total += i == 0 ? 0 : f.weight(path[i - 1], path[i]);
  }
  RC_ASSERT(total == f.path_weight(u, v));
}

RC_GTEST_PROP(PathLaws, RerootChangesOnlyWhoIsAbove, ()) {
  const auto f = any_tree();
  const auto [u, v, root] = std::array{any_of(f), any_of(f), any_of(f)};
  const auto turned = f.reroot(root);
  RC_ASSERT(turned.path(u, v) == f.path(u, v) && turned.path_weight(u, v) == f.path_weight(u, v));
  const Vertex top = turned.lca(u, v);
  RC_ASSERT(top == f.lca(u, v, root) && top == f.lca(root, u, v) && top == f.lca(v, root, u));
  RC_ASSERT(turned.depth(u) + turned.depth(v) == f.distance(u, v) + (2 * turned.depth(top)));
  RC_ASSERT(turned.parent(u) == f.jump(u, root, 1));
}

/// The most visits of one query or update, each on the same version, and of `path` for each vertex.
template <ForestGeometry G>
std::pair<std::size_t, double> worst_visits(Shape shape, Vertex n) {
  const auto f = churned<Hooked<G>>(shape, n, n, 300);
  harness::Random random(1);
  std::size_t worst = 0;
  const auto count = [&](std::invocable auto operation) {
    visits = 0;
    std::ignore = operation();
    worst = std::max(worst, visits);
  };
  std::size_t listed = 0;
  std::size_t listing = 0;
  for (int i = 0; i < 200; ++i) {
    const Vertex u = random.below(n);
    const Vertex v = i % 2 == 0 ? random.below(n) : n - 1 - u;
    const std::size_t half = f.distance(u, v) / 2;
    const Vertex next = f.jump(u, u == 0 ? 1 : 0, 1).value();
    count([&] { return f.distance(u, v); });
    count([&] { return f.path_weight(u, v); });
    count([&] { return f.jump(u, v, half); });
    count([&] { return f.lca(u, v); });
    count([&] { return f.parent(u); });
    count([&] { return f.depth(u); });
    count([&] { return f.weight(u, next); });
    count([&] { return f.set_weight(u, next, 1); });
    count([&] { return f.cut(u, next).link(u, next); });
    visits = 0;
    if (i < 10) listed += f.path(u, v).size();
    listing += visits;
  }
  return {worst, double(listing) / double(listed)};
}

// From 2^8 to 2^16 vertices a logarithm doubles, and a square root grows sixteenfold.
template <ForestGeometry G>
void expect_logarithmic() {
  for (const Shape shape : {Shape::path, Shape::star, Shape::caterpillar}) {
    const std::size_t few = worst_visits<G>(shape, 1U << 8U).first;
    const auto [many, each_listed] = worst_visits<G>(shape, 1U << 16U);
    EXPECT_LE(many, 3 * few) << name_of(shape);
    EXPECT_LE(many, 16 * 100) << name_of(shape);
    EXPECT_LE(each_listed, shape == Shape::star ? 80 : 3) << name_of(shape);
  }
}

TEST(PathCost, VisitsGrowLogarithmically) { expect_logarithmic<DefaultGeometry>(); }
TEST(PathCost, VisitsGrowLogarithmicallyInTheSmallestGeometry) {
  expect_logarithmic<SmallestGeometry>();
}

}  // namespace
}  // namespace funseqset::properties
