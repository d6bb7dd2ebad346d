// Each rule of Graph's checker, broken alone in a copy of a sound store.
#include <gtest/gtest.h>

#include "harness/engines/inspected_graph.hpp"

namespace funseqset::properties::graph_checker_test {
namespace {

using Tiny = BasicGraph<NoValues, SmallestGeometry>;
using Store = detail::Store<detail::GraphPolicy<NoValues, SmallestGeometry>>;
using Rules = std::set<std::string>;

constexpr auto shared = detail::Sharing::possible;

/// A triangle with a tail and a loop, a free record, and a lone vertex.
class GraphChecker : public testing::Test {
 protected:
  Rules broken() {
    return oracle::GraphChecker<NoValues, SmallestGeometry, TrustZeros>(
               store, harness::spanning_tours(store))
        .check()
        .rules();
  }
  detail::EdgeRecord& edge(Vertex u, Vertex v) {
    return all.edges.edit(all.find(u, v).index, shared);
  }
  void toggle(detail::EdgeId id) {
    for (const Vertex v : all.edges[id.index].ends) {
      detail::Label& label = store.values.edit(v, shared).label;
      label = label ^ detail::Label::of<TrustZeros>(id.index, all.key);
    }
  }

  Tiny source = Tiny::from_edges(5, {{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 3}, {0, 3}}, Seed{1})
                    .remove_edge(0, 3);
  Store store = *detail::Inspect::nodes(source);
  detail::Adjacency<SmallestGeometry>& all = store.annex;
};

TEST_F(GraphChecker, PassesASoundStore) { EXPECT_EQ(broken(), Rules{}); }

TEST_F(GraphChecker, AnEdgeAtOneEndOnly) {
  all.roots.edit(0, shared) = {};
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, AnEdgeUnderAStranger) {
  all.roots.edit(4, shared)[0] = all.find(0, 1);
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, AnEdgeWhereNoSearchWouldLook) {
  std::swap(edge(0, 1).below[1][0], edge(0, 1).below[1][1]);
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, AnEdgeThatDoesNotExist) {
  all.roots.edit(4, shared)[1] = {99};
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, ALostRecord) {
  --all.edges.free_count;
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, AVertexTooMany) {
  all.roots.push_back({}, shared);
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, AnEdgeBetweenTwoTrees) {
  toggle(all.insert(0, 4, true, shared));
  ++all.copies;
  EXPECT_EQ(broken(), Rules{"spanning"});
}

TEST_F(GraphChecker, ATreeEdgeThatIsNotInTheGraph) {
  all.erase(all.find(2, 3), shared);
  --all.copies;
  EXPECT_EQ(broken(), Rules{"spanning"});
}

TEST_F(GraphChecker, AnEdgeInTheWrongTreeOfItsEnd) {
  std::ranges::reverse(all.roots.edit(0, shared));
  EXPECT_EQ(broken(), Rules{"adjacency"});
}

TEST_F(GraphChecker, ASpareEdgeThatIsNotMarked) {
  edge(2, 0).spare = false;
  EXPECT_EQ(broken(), Rules{"spare"});
}

TEST_F(GraphChecker, ATreeEdgeThatIsMarkedAsSpare) {
  edge(2, 3).spare = true;
  EXPECT_EQ(broken(), Rules{"spare"});
}

TEST_F(GraphChecker, ALabelLeftOut) {
  toggle(all.find(2, 0));
  EXPECT_EQ(broken(), Rules{"labels"});
}

TEST_F(GraphChecker, ACopyNotCounted) {
  ++edge(3, 3).copies;
  EXPECT_EQ(broken(), Rules{"copy-count"});
}

}  // namespace
}  // namespace funseqset::properties::graph_checker_test
