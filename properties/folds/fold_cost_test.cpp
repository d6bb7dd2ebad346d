// PathFoldForest's bounds, in counted visits and combinations.
#include <gtest/gtest.h>

#include <bit>
#include <funseqset/path_fold_forest.hpp>

#include "properties/support/allocations.hpp"
#include "properties/support/small_stack.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::fold_cost_test {
namespace {

using harness::Random, harness::Shape;
using Edges = std::vector<Edge>;

struct Scaling {
  using value_type = std::uint32_t;
  static std::uint32_t identity() { return 1; }
  static std::uint32_t combine(std::uint32_t a, std::uint32_t b) { return a * b; }
  static std::uint32_t apply(std::uint32_t factor, std::uint32_t sum) {
    return ++visits, factor * sum;
  }
};
using Counted = PathFoldForest<harness::HookedSum<std::uint32_t>, Scaling, Hooked<>>;

/// A path with a star at its end.
Edges broom(Vertex n) {
  Edges edges;
  for (Vertex v = 1; v < n; ++v) edges.emplace_back(v, std::min(v - 1, n / 2));
  return edges;
}

/// A hub with paths of every length, so that it has as many classes as can be.
Edges fan(Vertex n) {
  Edges edges;
  for (Vertex v = 1, next = 1, length = 0; v < n; ++v) {
    edges.emplace_back(v, v == next ? 0 : v - 1);
    if (v == next) next += ++length;
  }
  return edges;
}

/// Two halves joined end to middle, and so on within each: the most chains, each of them long.
Edges nested_paths(Vertex n) {
  Edges edges;
  for (Vertex v = 1; v < n; ++v) {
    const Vertex block = v / 32;
    edges.emplace_back(v, v % 32 != 0 ? v - 1 : ((block - 1) / 2 * 32) + 16);
  }
  return edges;
}

struct Worst {
  std::size_t query = 0;
  std::size_t update = 0;
};

/// Each call is made on one version again and again, and on one that goes on changing.
Worst worst_on(Vertex n, Edges edges) {
  Random random(n);
  Worst worst;
  const auto measure = [](std::size_t& most, const auto& call) {
    visits = harness::combinations = 0;
    call();
    most = std::max(most, visits + harness::combinations);
  };
  Counted changing(n);
  for (const Edge& edge : edges)
    measure(worst.update, [&] { changing = std::move(changing).link(edge.first, edge.second, 1); });
  const std::array reused{changing, Counted::from_edges(n, edges)};
  for (std::size_t i = 0; i < 1500; ++i) {
    Edge& edge = edges[random.below(n - 1)];
    const Vertex u = i % 3 == 0 ? n - 1 : random.below(n);
    const Vertex v = i % 3 == 0 ? Vertex(i) % n : random.below(n);
    for (const Counted& forest : {reused.at(i % 2), changing}) {
      measure(worst.query, [&] { std::ignore = forest.path_fold(u, v); });
      measure(worst.query,
              [&] { std::ignore = forest.find_on_path(u, v, [](auto sum) { return sum > 9; }); });
      measure(worst.update, [&] { std::ignore = forest.path_apply(u, v, 3); });
      measure(worst.update, [&] { std::ignore = forest.set_value(u, 3); });
      Counted parted;
      measure(worst.update, [&] { parted = forest.cut(edge.first, edge.second); });
      measure(worst.update, [&] { std::ignore = parted.link(u, v); });
    }
    changing = std::move(changing).cut(edge.first, edge.second).path_apply(u, u, 5);
    measure(worst.update, [&] { changing = std::move(changing).link(edge.second, edge.first, 1); });
  }
  return worst;
}

void expect_polylogarithmic(Vertex n) {
  const auto log = std::size_t(std::bit_width(n - 1));
  std::map<std::string_view, Edges> trees{
      {"broom", broom(n)}, {"fan", fan(n)}, {"nested paths", nested_paths(n)}};
  for (const Shape shape :
       {Shape::path, Shape::star, Shape::caterpillar, Shape::binary, Shape::random})
    trees[name_of(shape)] = tree_edges(shape, n);
  for (const auto& [name, edges] : trees) {
    const Worst worst = worst_on(n, edges);
    std::cout << name << ", " << n << ": " << worst.query << ", " << worst.update << '\n';
    EXPECT_LE(worst.query, 2 * log * log) << name;
    EXPECT_LE(worst.update, 12 * log * log) << name;
    EXPECT_TRUE(name != "star" || worst.update < 100);
  }
}

TEST(FoldCost, EveryCallIsPolylogarithmic) { expect_polylogarithmic(1U << 10U); }
TEST(HeavyFoldCost, EveryCallIsPolylogarithmic) { expect_polylogarithmic(1U << 17U); }

TEST(FoldCost, QueriesAllocateNothingAndALongPathNeedsLittleStack) {
  on_small_stack([] {
    constexpr Vertex n = 100'000;
    const Counted path = Counted::from_edges(n, broom(n)).set_value(0, 1).path_apply(0, n - 1, 7);
    const std::size_t before = allocations().made;
    EXPECT_EQ(path.path_fold(n - 1, 0), 7);
    EXPECT_EQ(path.find_on_path(n - 1, 0, [](auto sum) { return sum > 0; }), Edge(0, 0));
    EXPECT_EQ(allocations().made, before);
  });
}

TEST(FoldCost, MemoryStaysFlatInALoopOfCopies) {
  const Edges edges = tree_edges(Shape::path, 2000);
  Counted forest = Counted::from_edges(2000, edges);
  Random random(1);
  std::array<std::size_t, 2> bytes{};
  for (std::size_t& after : bytes) {
    for (int i = 0; i < 3000; ++i) {
      const auto [u, v] = edges[random.below(edges.size())];
      forest = forest.cut(u, v).link(v, u).path_apply(0, u, 3);
    }
    after = allocations().live_bytes;
  }
  EXPECT_LE(bytes[1], bytes[0] + (bytes[0] / 10));
}

}  // namespace
}  // namespace funseqset::properties::fold_cost_test
