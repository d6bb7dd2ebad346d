// Each rule of Forest's checkers, broken alone in a copy of a sound store.
#include "oracle/checkers/forest_checker.hpp"

#include <gtest/gtest.h>

#include "oracle/checkers/sharing_checker.hpp"

namespace funseqset::properties::forest_checker_test {
namespace {

using Tiny = BasicForest<Sum<int>, SmallestGeometry>;
using Store = detail::Store<detail::PlainPolicy<Sum<int>, SmallestGeometry>>;
using Rules = std::set<std::string>;
using detail::Element;
using detail::NodeId;

constexpr auto shared = detail::Sharing::possible;

/// A tree of 30 vertices with a spilled edge, a pair, and a lone vertex.
Tiny sample() {
  std::vector<Edge> edges{{0, 1}, {1, 2}, {3, 4}, {4, 5}, {1, 4}, {30, 31}};
  for (Vertex v = 6; v < 30; ++v) edges.emplace_back(v, v - 1);
  return Tiny::from_edges(33, edges);
}

class ForestChecker : public testing::Test {
 protected:
  ForestChecker() { store.sharing = shared; }
  Rules broken() { return oracle::ForestChecker(store).check().rules(); }
  Store::Spine& spine() { return store.tours.edit(0, shared); }
  detail::VertexRecord& vertex(Vertex v) { return store.vertices.edit(v, shared); }

  Tiny source = sample();
  Store store = *detail::Inspect::nodes(source);
};

TEST_F(ForestChecker, PassesASoundStore) { EXPECT_EQ(broken(), Rules{}); }

TEST_F(ForestChecker, NodeFill) {
  // Puts a branch of one child under a new top digit, with measures and parents right.
  detail::NodeEditor nodes(store);
  const auto top = nodes.create<Store::Branch>();
  auto& old = spine().levels[spine().height - 1][0];
  const auto inner = nodes.open<Store::Branch>(old.id);
  const auto rest = nodes.create<Store::Branch>();
  nodes.transfer(inner, 1, inner->size, rest, 0);
  const Store::Child lone = nodes.measured(inner);
  nodes.insert(top, 0, {&lone, 1});
  old = nodes.measured(rest);
  spine().levels[spine().height++][0] = nodes.measured(top);
  for (const NodeId digit : {top.id, rest.id})
    nodes.set_parent(digit, detail::Parent::of(detail::TourId{0}));
  EXPECT_EQ(broken(), Rules{"node-fill"});
}

TEST_F(ForestChecker, Depth) {
  std::swap(spine().levels[0][0], spine().levels[1][0]);
  EXPECT_EQ(broken(), Rules{"depth"});
}

TEST_F(ForestChecker, Height) {
  ++spine().height;
  EXPECT_EQ(broken(), Rules{"depth"});
}

TEST_F(ForestChecker, StaleSize) {
  ++spine().levels[1][0].measure.size;
  EXPECT_EQ(broken(), Rules{"measure"});
}

TEST_F(ForestChecker, StaleValue) {
  store.values.edit(7, shared) = detail::Wide<int>::of(1);
  EXPECT_EQ(broken(), Rules{"measure"});
}

TEST_F(ForestChecker, StartOutsideItsTour) {
  spine().start = Element::of(30);
  EXPECT_EQ(broken(), Rules{"form"});
}

TEST_F(ForestChecker, LoneVertexInALeaf) {
  detail::NodeEditor nodes(store);
  const Element only = Element::of(32);
  nodes.insert(nodes.create<Store::Leaf>(), 0, {&only, 1});
  EXPECT_EQ(broken(), Rules{"form"});
}

TEST_F(ForestChecker, ATourThatOneLeafWouldHoldAfterALongOne) {
  detail::NodeEditor nodes(store);
  const auto leaf = nodes.open<Store::Leaf>(vertex(30).leaf());
  const detail::TourId id{store.tours.allocate(shared)};
  Store::Spine& pair =
      store.tours.reuse(id.index, shared) = {.start = Element::of(30), .height = 1};
  pair.levels[0][0] = nodes.measured(leaf);
  nodes.set_parent(leaf.id, detail::Parent::of(id));
  EXPECT_EQ(broken(), Rules{"form"});
}

TEST_F(ForestChecker, ParentTable) {
  store.parents[0].edit(vertex(9).leaf().index(), shared) = store.parent(vertex(25).leaf());
  EXPECT_EQ(broken(), Rules{"parent-table"});
}

TEST_F(ForestChecker, LeafTable) {
  vertex(9).leaves[2] = vertex(25).leaf();
  EXPECT_EQ(broken(), Rules{"leaf-table"});
}

TEST_F(ForestChecker, LoneVertexThatNamesALeaf) {
  vertex(32).leaves[2] = vertex(25).leaf();
  EXPECT_EQ(broken(), Rules{"leaf-table"});
}

TEST_F(ForestChecker, EdgeInNoTour) {
  vertex(32).other = 0;
  ++store.edge_count;
  EXPECT_EQ(broken(), Rules{"edge-table"});
}

TEST_F(ForestChecker, SpilledEdgeUnderAStranger) {
  std::swap(vertex(1).spills, vertex(20).spills);
  EXPECT_EQ(broken(), Rules{"edge-table"});
}

TEST_F(ForestChecker, EdgeCount) {
  ++store.edge_count;
  EXPECT_EQ(broken(), Rules{"edge-table"});
}

TEST_F(ForestChecker, LostRecord) {
  store.branches.allocate(shared);
  EXPECT_EQ(broken(), Rules{"free-list"});
}

TEST_F(ForestChecker, LoneVertexInATwig) {
  detail::NodeEditor nodes(store);
  const Element only = Element::of(32);
  nodes.insert(nodes.create<Store::Twig>(), 0, {&only, 1});
  EXPECT_EQ(broken(), Rules{"form"});
}

TEST_F(ForestChecker, LostTwig) {
  store.twigs.allocate(shared);
  EXPECT_EQ(broken(), (Rules{"form", "node-fill"}));
}

TEST_F(ForestChecker, RecordFreedTwice) {
  const std::uint32_t id = store.branches.allocate(shared);
  for (int i = 0; i < 2; ++i) store.branches.free.push_back(id, shared);
  store.branches.free_count = 2;
  EXPECT_EQ(broken(), Rules{"free-list"});
}

/// A settled version, and one that borrows from it.
class SharingChecker : public testing::Test {
 protected:
  static auto& version(const Tiny& forest) { return *detail::Inspect::nodes(forest).version(); }
  [[nodiscard]] Rules broken() const {
    oracle::SharingChecker checker;
    for (const Tiny* forest : {&first, &second}) checker.add(*forest);
    return checker.check().rules();
  }
  /// With one count too many, for as long as the check takes.
  Rules broken_by(detail::Count<SmallestGeometry>& count) const {
    count.retain();
    Rules rules = broken();
    EXPECT_FALSE(count.release());
    return rules;
  }

  Tiny first = sample();
  Tiny second = first.cut(9, 10);
};

TEST_F(SharingChecker, PassesBorrowedAndSettledVersions) {
  EXPECT_EQ(broken(), Rules{});
  std::ignore = second.reroot(0);
  EXPECT_EQ(broken(), Rules{});
}

TEST_F(SharingChecker, ACountOnABlockThatIsOnlyBorrowed) {
  EXPECT_EQ(broken_by(version(second).tables.values.root().get()->count), Rules{"reference-count"});
}

TEST_F(SharingChecker, ACountOnAFreshBlock) {
  EXPECT_EQ(broken_by(version(second).tables.vertices.root().get()->count),
            Rules{"reference-count"});
}

TEST_F(SharingChecker, AMissingCountAfterSettling) {
  std::ignore = second.reroot(0);
  auto& count = version(second).tables.values.root().get()->count;
  ASSERT_FALSE(count.release());
  EXPECT_EQ(broken(), Rules{"reference-count"});
  count.retain();
}

TEST_F(SharingChecker, AHandleThatNobodyShows) {
  const Tiny hidden = second;  // NOLINT(performance-unnecessary-copy-initialization)
  EXPECT_EQ(broken(), Rules{"reference-count"});
}

TEST_F(SharingChecker, ABorrowerThatHasJoinedItsFamily) {
  version(second).family.join();
  EXPECT_EQ(broken(), Rules{"reference-count"});
}

TEST_F(SharingChecker, ATableThatHasSettledAlone) {
  version(second).tables.values.settle();
  EXPECT_EQ(broken(), Rules{"loan"});
}

TEST_F(SharingChecker, ADebtThatIsDenied) {
  version(second).in_debt = false;
  EXPECT_EQ(broken(), Rules{"loan"});
}

TEST_F(SharingChecker, ALoanFromAStranger) {
  const Tiny real = std::exchange(first, sample());
  version(second).source = detail::Inspect::nodes(first).version();
  EXPECT_TRUE(broken().contains("loan"));
}

}  // namespace
}  // namespace funseqset::properties::forest_checker_test
