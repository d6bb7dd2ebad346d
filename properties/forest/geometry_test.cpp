// Geometries between the smallest and the default, as users may choose them.
#include "harness/engines/inspected_forest.hpp"
#include "properties/support/generated.hpp"

namespace funseqset::properties {
namespace {

template <std::uint32_t Leaf, std::uint32_t Branch>
struct Between : DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = Leaf;
  static constexpr std::uint32_t branch_capacity = Branch;
  static constexpr TableShape vertex_table{100, 2};
  static constexpr TableShape parent_table{8, 3};
};

/// A tour has 3k - 2 pairs, so it can fill a leaf of 16 exactly, and never one of 8 or 63. In the
/// smallest geometry no cut stays within one leaf of a longer tour.
harness::Fixture fixture(std::uint64_t check_every) {
  using harness::InspectedForest;
  return {{InspectedForest<NoValues, Between<16, 12>>::spec("16 by 12"),
           InspectedForest<NoValues, Between<8, 5>>::spec("8 by 5")},
          {.check_every = check_every},
          {.kinds = harness::Adapter<Forest>::kinds()}};
}

RC_GTEST_PROP(Geometry, SmallForestsAreCheckedAfterEveryStep, ()) { check_swarm(fixture(1), 30); }
RC_GTEST_PROP(Geometry, DeepTrees, ()) { check_swarm(fixture(200), 600); }

}  // namespace
}  // namespace funseqset::properties
