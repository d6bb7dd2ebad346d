// Each rule of the checker of `PathFoldForest` fails on a version that breaks it.
#include "oracle/checkers/fold_checker.hpp"

#include <gtest/gtest.h>

#include <functional>

namespace funseqset::oracle {
namespace {

using detail::PartId;
using Sums = CountedSum<unsigned>;
using Store = detail::Chains<Sums, Add<Sums>, SmallestGeometry>;
using Rules = std::set<std::string>;

/// A path from 0 to 29, and four leaves and a path of two on 10. `change` is given the path's
/// chain.
Rules after(const std::function<void(Store&, Store::Node&)>& change) {
  PathFoldForest<Sums, Add<Sums>, SmallestGeometry> forest(36);
  for (Vertex v = 0; v < 29; ++v) forest = forest.set_value(v, int(v)).link(v + 1, v, 1);
  for (Vertex v = 30; v < 35; ++v) forest = forest.link(v, 10);
  forest = forest.link(35, 34).path_apply(0, 29, 5);
  Store store = *detail::Inspect::nodes(forest);
  store.sharing = detail::Sharing::possible;
  change(store, store.edit_node(detail::Climb<Store>::spot_of(store, 10).chain()));
  return FoldChecker(store).check().rules();
}

TEST(FoldChecker, PassesASoundVersion) {
  EXPECT_EQ(after([](Store&, Store::Node&) {}), Rules());
}

TEST(FoldChecker, FindsABrokenShape) {
  const std::vector<std::function<void(Store&, Store::Node&)>> changes{
      [](Store&, Store::Node& root) { root.size = 1; },
      [](Store&, Store::Node& root) { root.size = 4; },
      [](Store&, Store::Node& root) { ++root.height; },
      [](Store&, Store::Node& root) { root.links[0].id = PartId::of_node(9999); },
      [](Store& store, Store::Node& root) {
        root.links[0].id = PartId::of_node(store.nodes.records.size());
      },
      [](Store&, Store::Node& root) { root.links[1] = root.links[0]; },
      [](Store& store, Store::Node& root) {
        store.edit_head(root.links[0].id).up = root.links[1].id;
      },
      [](Store& store, Store::Node&) {
        store.nodes.allocate(store.sharing), store.edit_vertex(0).head.up = {};
      },
      [](Store& store, Store::Node&) {
        store.vertices.push_back({{PartId::of_vertex(0), {}, {}}, {}, 1, 0, {}}, store.sharing);
      }};
  for (const auto& change : changes)
    EXPECT_TRUE(after(change).contains("chain-shape")) << &change - changes.data();
}

TEST(FoldChecker, FindsAWrongRecord) {
  EXPECT_EQ(after([](Store&, Store::Node& root) { root.links[0].length = 1; }), Rules{"length"});
  EXPECT_EQ(after([](Store&, Store::Node& root) { root.folds[0].fold[1] = Sums::value_type(1); }),
            Rules{"fold"});
  EXPECT_EQ(after([](Store&, Store::Node& root) {
              root.links[1].pending = true, root.folds[1].action = 77;
            }),
            Rules{"fold"});
  EXPECT_EQ(after([](Store&, Store::Node& root) { --root.balances[0].excess[1]; }),
            Rules{"balance"});
  EXPECT_EQ(after([](Store& store, Store::Node&) { ++store.edge_count; }), Rules{"edge-count"});
}

TEST(FoldChecker, FindsWrongHooks) {
  const auto first = [](Store& store) -> detail::Hook& {
    return store.edit_head(store.vertices[10].hanging).hook;
  };
  EXPECT_EQ(after([&](Store& store, Store::Node&) { ++first(store).size; }), Rules{"hooks"});
  EXPECT_EQ(
      after([&](Store& store, Store::Node&) { first(store).previous = PartId::of_vertex(3); }),
      Rules{"hooks"});
  EXPECT_EQ(after([&](Store& store, Store::Node&) { first(store).size = 1; }), Rules{"hooks"});
  EXPECT_EQ(after([](Store& store, Store::Node&) {
              store.edit_vertex(34).hanging = PartId::of_vertex(9999);
            }),
            Rules{"hooks"});
}

TEST(FoldChecker, FindsAChainThatIsTooHeavyToHang) {
  Store store;
  for (int i = 0; i < 3; ++i) store.vertices.push_back({}, store.sharing);
  for (const Vertex v : {2U, 1U})
    detail::Hooks(store).hang(PartId::of_vertex(v), {PartId::of_vertex(v - 1), {}});
  store.edge_count = 2;
  EXPECT_EQ(FoldChecker(store).check().rules(), Rules{"light"});
}

}  // namespace
}  // namespace funseqset::oracle
