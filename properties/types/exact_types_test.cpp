// The matrix of types: those that overflow, wrap, own memory or are large.
#include <fstream>

#include "harness/engines/inspected_graph.hpp"
#include "harness/generate/network.hpp"
#include "harness/language/trace_reader.hpp"
#include "properties/support/small_stack.hpp"
#include "properties/types/type_matrix.hpp"

namespace funseqset::properties {

using ExactTypes = testing::Types<std::int8_t, std::uint16_t, std::chrono::duration<std::int64_t>,
                                  OnTheHeap, Large>;
INSTANTIATE_TYPED_TEST_SUITE_P(Exact, TypeMatrix, ExactTypes);

namespace {

template <std::regular T>
void expect_right_component_folds() {
  constexpr Vertex n = 60;
  harness::Random random(1);
  std::vector<Edge> edges = network_edges(harness::Shape::grid, n, random);
  auto graph = BasicGraph<Sum<T>, SmallestGeometry>::from_edges(n, edges, Seed{1});
  oracle::World truth(n, false);
  for (const auto& [u, v] : edges) truth.add_edge(u, v);
  random.shuffle(edges);
  for (const auto& [u, v] : edges) {
    const std::int64_t number = Coding<T>::nearby(std::int64_t(random.next()));
    graph = graph.set_value(u, Coding<T>::of(number)).remove_edge(u, v);
    truth.set({u}, number);
    truth.graph.remove_edge(u, v);
    ASSERT_EQ(harness::inspect_graph(graph).findings.text(), "");
    ASSERT_TRUE(unless_overflow([&, at = v] { return graph.component_fold(at); }) ==
                right_sum<T>(oracle::sum_of(truth.values(truth.tree(v)))));
  }
}

TEST(TypeMatrix, ASumIsRightOrRefusedOnTheKeptTrace) {
  std::ifstream file(FUNSEQSET_CORPUS "/traces/sums-overflow.trace");
  const harness::Trace kept =
      harness::read_trace(std::string(std::istreambuf_iterator<char>(file), {}));
  const harness::Fixture fixture = typed_fixture<std::int8_t>(1);
  harness::Lockstep lockstep(fixture.engines, fixture.options);
  EXPECT_FALSE(lockstep.run(kept));
  EXPECT_EQ(lockstep.tally().refereed(), 4);
}

TEST(TypeMatrix, AGraphHasValuesThatOverflowOwnMemoryOrAreLarge) {
  expect_right_component_folds<std::int8_t>();
  expect_right_component_folds<OnTheHeap>();
  expect_right_component_folds<Large>();
}

TEST(HeavyTypeMatrix, ValuesAndWeightsOfFourKilobytesFitASmallStack) {
  on_small_stack([] {
    using Page = Repeated<std::array<std::uint64_t, 512>>;
    constexpr Vertex n = 3000;
    WeightedForest<Page, Sum<Page>> forest(n);
    for (Vertex v = 1; v < n; ++v)
      forest = std::move(forest).link(v, v - 1, Page(2)).set_value(v, Page(1));
    forest = forest.cut(1499, 1500).link(n - 1, 0, Page(7));
    EXPECT_TRUE(forest.path_weight(1499, 1500) == Page((2 * (n - 2)) + 7));
    EXPECT_TRUE(forest.subtree_fold(0, n - 1) == Page(1499));
  });
}

}  // namespace
}  // namespace funseqset::properties
