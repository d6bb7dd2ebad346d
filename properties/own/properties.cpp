// The planted classes under GoogleTest and RapidCheck.
#include <funseqset/properties/forest_tests.hpp>

#include "classes.hpp"

namespace planted {
namespace {

// What a user's earlier test may leave: a worker that the class would wait for, or a leak.
TEST(Earlier, LeavesSomething) {
  // NOLINTBEGIN(clang-analyzer-*)
  if (fault("earlier-thread"))
    std::thread([] { std::this_thread::sleep_for(std::chrono::hours(1)); }).detach();
  if (fault("earlier-leak")) std::thread([] { EXPECT_NE(new int[9], nullptr); }).join();
  // NOLINTEND(clang-analyzer-*)
}

FUNSEQSET_TEST_FOREST(Parents, planted::Parents)
FUNSEQSET_TEST_FOREST(TreapTours, planted::TreapTours)
FUNSEQSET_TEST_FOREST(MatrixLinkCut, planted::MatrixLinkCut)

RC_GTEST_PROP(OwnProperty, NoTreeHasFiveVertices, ()) {
  const auto history = *funseqset::histories<TreapTours>(40);
  history.play([](TreapTours& forest, const funseqset::Truth& truth) {
    RC_ASSERT(std::size_t(forest.tree_size(0)) == truth.tree(0).size());
    RC_ASSERT(!fault("five") || truth.tree(0).size() != 5U);
  });
}

}  // namespace
}  // namespace planted
