// The way users test their own classes, tried on ours and on a faulty one.
#include <gtest/gtest-spi.h>

#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>

#include "harness/generate/sketch.hpp"
#include "properties/forest_tests.hpp"

namespace funseqset::properties {
namespace {

using namespace harness;

FUNSEQSET_TEST_FOREST(AdaptedForest, BasicForest<Sum<std::int64_t>>)
FUNSEQSET_TEST_FOREST(AdaptedSet, PaperForest<int, OrderedSet>)
FUNSEQSET_TEST_FOREST(AdaptedHeap, PaperForest<int, LazyPairingHeap>)

/// Cuts only with the lower end first.
class OneWay {
 public:
  explicit OneWay(int count) : sketch_(Vertex(count)) {}
  void link(int u, int v) { sketch_.link(Vertex(u), Vertex(v)); }
  void cut(int u, int v) {
    if (u < v) sketch_.cut(Vertex(u), Vertex(v));
  }
  [[nodiscard]] int connected(int u, int v) const {
    return sketch_.connected(Vertex(u), Vertex(v)) ? 1 : 0;
  }

 private:
  Sketch sketch_;
};

struct Cloned : Sketch {
  using Sketch::Sketch;
  static constexpr bool ignores_rejected = false;
  [[nodiscard]] Cloned clone() const { return *this; }
};

FUNSEQSET_TEST_FOREST(AdaptedMutable, Cloned)

TEST(Adapter, FindsWhatAClassCanDo) {
  using enum Kind;
  static_assert(!ForestUnderTest<std::vector<int>>);
  EXPECT_EQ(Adapter<OneWay>::kinds(), (KindSet{link, cut, connected}));
  EXPECT_EQ(Adapter<Cloned>::kinds(),
            (KindSet{link, cut, connected, has_edge, root, trees, save, load, drop}));
  EXPECT_EQ(Adapter<BasicForest<Sum<std::int64_t>>>::kinds(), KindSet::all());
  EXPECT_FALSE(Adapter<Forest>::kinds().has(sum));
  EXPECT_FALSE(adapt<Cloned>("").ignores_rejected || adapt<OneWay>("").ignores_rejected);
}

TEST(Adapter, AFaultyClassFailsWithAShrunkTrace) {
  EXPECT_FATAL_FAILURE(check_small_cases(rig_for(adapt<OneWay>("one way")), 3000),
                       "vertices 2\nlink 0 1\ncut 1 0\nconnected 0 1 = false\n");
}

}  // namespace
}  // namespace funseqset::properties
