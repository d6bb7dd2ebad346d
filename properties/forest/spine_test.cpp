// Split and concat of Forest's wide finger trees, on directly built shapes. Links and cuts seldom
// make the rarest of them, such as several levels in a row with no digit.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "harness/generate/random.hpp"
#include "oracle/checkers/forest_checker.hpp"
#include "properties/below.hpp"

namespace funseqset::properties::spine_test {
namespace {

using detail::Element;
using detail::NodeId;
using Store = detail::Store<detail::PlainPolicy<NoValues, SmallestGeometry>>;
using Spine = Store::Spine;

/// Makes spines whose elements are the vertices 0, 1, 2, ... in the order they are made.
class Workbench {
 public:
  explicit Workbench(harness::Random& random) : random_(random) {}

  Element next_element() {
    store.vertices.push_back({}, nodes_.sharing);
    return Element::of(store.vertices.size() - 1);
  }

  Spine any_spine() {
    Spine spine;
    spine.height = random_.below(5U);
    const bool top_in_front = random_.one_in(2);
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      const bool front = slot < spine.height;
      const std::uint32_t level = front ? slot : spine.slots() - 1 - slot;
      if (random_.one_in(3) || (level + 1 == spine.height && front == top_in_front)) {
        spine.levels[level][front ? 0 : 1] = any_node(level, 1);
      }
    }
    return spine;
  }

  /// One element in front, and one under a digit at the last level. A real tour that tall has half
  /// a billion pairs, so the nodes here have one child each.
  Spine tallest_spine() {
    Spine spine;
    spine.height = Store::max_height;
    spine.levels.front()[0] = filled<Store::Leaf>(1, [&] { return next_element(); });
    Store::Child& top = spine.levels.back()[1];
    top = filled<Store::Leaf>(1, [&] { return next_element(); });
    for (std::uint32_t level = 1; level < spine.height; ++level) {
      top = filled<Store::Branch>(1, [&] { return top; });
    }
    return spine;
  }

  detail::TourId put(const Spine& spine, Vertex first) {
    const detail::TourId tour{store.tours.allocate(nodes_.sharing)};
    store.tours.reuse(tour.index, nodes_.sharing) = spine;
    store.tours.edit(tour.index, nodes_.sharing).start = Element::of(first);
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      if (spine.digit(slot)) nodes_.set_parent(spine.digit(slot).id, detail::Parent::of(tour));
    }
    return tour;
  }

  /// Makes the spine the store's one tour, and expects all vertices in it, in turn from `first`.
  void expect_rotation(const Spine& spine, Vertex first) {
    const detail::TourId tour = put(spine, first);
    std::vector<Vertex> seen;
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      if (spine.digit(slot)) flatten(spine.digit(slot).id, seen);
    }
    std::vector<Vertex> wanted(store.vertices.size());
    for (Vertex i = 0; i < wanted.size(); ++i) wanted[i] = (first + i) % store.vertices.size();
    RC_ASSERT(seen == wanted);
    RC_ASSERT(oracle::ForestChecker(store).check().text() == "");
    store.tours.release(tour.index, nodes_.sharing);
  }

  detail::SpineEditor<Store::Policy> editor() { return detail::SpineEditor(nodes_); }

  Store store;

 private:
  Store::Child any_node(std::uint32_t level, std::uint32_t least) {
    const std::uint32_t size = least + (random_.one_in(2) ? 0 : random_.below(5 - least));
    if (level == 0) return filled<Store::Leaf>(size, [&] { return next_element(); });
    return filled<Store::Branch>(size, [&] { return any_node(level - 1, 2); });
  }

  template <detail::AnyWideNode Node>
  Store::Child filled(std::uint32_t size, std::invocable auto next_item) {
    const auto node = nodes_.create<Node>();
    while (node->size < size) {
      const auto item = next_item();
      nodes_.insert(node, node->size, {&item, 1});
    }
    return nodes_.measured(node);
  }

  void flatten(NodeId node, std::vector<Vertex>& out) const {
    if (node.is_leaf()) {
      for (const Element x : store.leaf(node).span()) out.push_back(x.record());
    } else {
      for (const Store::Child& child : store.branch(node).span()) flatten(child.id, out);
    }
  }

  harness::Random& random_;
  detail::NodeEditor<Store::Policy> nodes_{store};
};

RC_GTEST_PROP(WideFingerTree, ConcatAndSplitKeepOrderAndInvariants, ()) {
  harness::Random random(below<std::uint64_t>(1U << 30U));
  for (int round = 0; round < 200; ++round) {
    Workbench bench(random);
    Spine left = bench.any_spine();
    std::vector<Element> between;
    if (random.one_in(2)) between.push_back(bench.next_element());
    Spine right = bench.any_spine();
    if (bench.store.vertices.size() <= Store::Leaf::capacity) continue;  // would be a lone leaf
    bench.editor().concat(left, between, right);
    bench.expect_rotation(left, 0);

    const Element first = Element::of(random.below(bench.store.vertices.size()));
    const NodeId leaf = bench.store.leaf_of(first);
    const std::uint32_t at = bench.store.leaf(leaf).position(first);
    right = bench.editor().split(left, leaf, at, at);
    bench.editor().concat(right, {}, left);
    bench.expect_rotation(right, first.record());
  }
}

TEST(WideFingerTree, ScansAndSplitsAtItsGreatestHeight) {
  harness::Random random(1);
  Workbench bench(random);
  Spine left = bench.tallest_spine();
  bench.put(left, 0);
  detail::TourScan scan(bench.store, find_tree(bench.store, 1));
  auto both = [](const Store::Measure& seen) { return seen.size == 2; };
  EXPECT_EQ(scan.scan(Element::of(1), Element::of(1), both), 0);
  const Spine right = bench.editor().split(left, bench.store.leaf_of(Element::of(0)), 1, 1);
  EXPECT_EQ(std::pair(left.height, right.height), std::pair(1U, Store::max_height));
}

template <ForestGeometry G>
void expect_room_for_the_longest_tour() {
  using Sized = detail::Store<detail::PlainPolicy<NoValues, G>>;
  std::uint64_t least_under_one_more_level = Sized::Leaf::minimum;
  for (std::uint32_t level = 1; level < Sized::max_height; ++level) {
    least_under_one_more_level *= Sized::Branch::minimum;
  }
  EXPECT_GT(least_under_one_more_level, Sized::tour_length(max_vertices));
}

TEST(WideFingerTree, HasLevelsEnoughForTheLongestTour) {
  expect_room_for_the_longest_tour<DefaultGeometry>();
  expect_room_for_the_longest_tour<SmallestGeometry>();
}

}  // namespace
}  // namespace funseqset::properties::spine_test
