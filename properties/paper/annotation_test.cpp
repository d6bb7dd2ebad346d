#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <funseqset/lazy_pairing_heap.hpp>
#include <funseqset/ordered_set.hpp>
#include <set>

#include "properties/below.hpp"
#include "properties/support/small_stack.hpp"

namespace funseqset::properties::annotation_test {
namespace {

constexpr int universe = 40;

/// A set made by unions of any shape, with the same elements in `model`.
template <std::regular Set>
Set any_set(std::set<int>& model, int depth = 5) {
  if (depth == 0 || below(6) == 0)
    return below(5) == 0 ? Set() : Set(*model.insert(below(universe)).first);
  const Set left = any_set<Set>(model, depth - 1);
  return left.unite(any_set<Set>(model, depth - 1));
}

template <std::regular Set>
void check_laws() {
  std::set<int> in_a;
  std::set<int> in_b;
  std::set<int> in_c;
  const Set a = any_set<Set>(in_a);
  const Set b = any_set<Set>(in_b);
  const Set c = any_set<Set>(in_c);
  for (int x = -1; x <= universe; ++x) {
    RC_ASSERT(a.contains(x) == in_a.contains(x));
    RC_ASSERT(a.unite(b).contains(x) == (in_a.contains(x) || in_b.contains(x)));
  }
  RC_ASSERT(a.elements() == std::vector<int>(in_a.begin(), in_a.end()));
  RC_ASSERT((a == b) == (in_a == in_b));
  RC_ASSERT((a == Set()) == in_a.empty());
  RC_ASSERT(bool(a.unite(Set()) == a && Set().unite(a) == a));
  RC_ASSERT(bool(a.unite(b).unite(c) == a.unite(b.unite(c))));
  RC_ASSERT(bool(a.unite(b) == b.unite(a)));
  RC_ASSERT(bool(a.unite(a) == a));
}

RC_GTEST_PROP(OrderedSet, ObeysTheMonoidAndSetLaws, ()) { check_laws<OrderedSet<int>>(); }

RC_GTEST_PROP(OrderedSet, UnitesAFewElementsWithVeryMany, ()) {
  std::set<int> model;
  const auto few = any_set<OrderedSet<int>>(model, 2);
  OrderedSet<int> many;
  for (int x = below(universe); model.size() < 200; x -= 1 + below(2)) {
    many = many.unite(OrderedSet(*model.insert(x).first));
  }
  RC_ASSERT(few.unite(many).elements() == std::vector<int>(model.begin(), model.end()));
}

RC_GTEST_PROP(LazyPairingHeap, ObeysTheMonoidAndSetLaws, ()) { check_laws<LazyPairingHeap<int>>(); }

struct Counted {
  int number;
  static inline std::size_t comparisons = 0;
  friend bool operator==(Counted, Counted) = default;
  friend auto operator<=>(Counted a, Counted b) {
    ++comparisons;
    return a.number <=> b.number;
  }
};

TEST(LazyPairingHeap, SuspendsItsWorkAndDoesItOnce) {
  constexpr int count = 1000;
  LazyPairingHeap<Counted> heap({0});
  Counted::comparisons = 0;
  for (int i = 1; i <= count; ++i) heap = heap.unite(LazyPairingHeap<Counted>({i}));
  EXPECT_EQ(Counted::comparisons, count);

  const auto cost_of_search = [&](int number) {
    Counted::comparisons = 0;
    EXPECT_EQ(LazyPairingHeap<Counted>(heap).contains({number}), number >= 0 && number <= count);
    return Counted::comparisons;
  };
  EXPECT_EQ(cost_of_search(-1), 1);
  EXPECT_EQ(cost_of_search(0), 0);
  EXPECT_GE(cost_of_search(count + 1), 2 * count);
  EXPECT_EQ(cost_of_search(count + 1), count + 1);  // one for each element, and no pairing
}

TEST(LazyPairingHeap, LongChainsAreForcedAndDestroyedInConstantStack) {
  on_small_stack([] {
    constexpr int count = 100'000;
    for (const int direction : {1, -1}) {
      for (const bool forced : {false, true}) {
        LazyPairingHeap<int> heap;
        for (int i = 0; i < count; ++i) heap = heap.unite(LazyPairingHeap<int>(direction * i));
        EXPECT_FALSE(heap.contains(forced ? count : -count));
      }
    }
  });
}

}  // namespace
}  // namespace funseqset::properties::annotation_test
