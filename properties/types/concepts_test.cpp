// Each constrained template, on the least that its concept allows.
#include <gtest/gtest.h>

#include <funseqset/finger_tree.hpp>
#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>
#include <memory>
#include <sstream>

namespace funseqset::properties::concepts_test {
namespace {

/// Copyable and ordered, with no default and no arithmetic.
struct Name {
  explicit Name(int from) : number(from) {}
  int number;
  friend auto operator<=>(const Name&, const Name&) = default;
};

/// Its default constructor is explicit, it has no equality, and its address cannot be taken.
struct Bare {
  explicit Bare() = default;
  explicit(false) Bare(short from) : number(from) {}
  void operator&() const = delete;  // NOLINT(*-runtime-operator)
  int number = 0;
};

/// Its functions return something that only converts to its value.
struct BareSum {
  using value_type = Bare;
  static short identity() { return 0; }
  static short combine(const Bare& a, const Bare& b) { return short(a.number + b.number); }
  static short measure(const auto& /*element*/) { return 1; }
};

struct Narrowing {
  using value_type = unsigned;
  static int identity() { return 0; }
  static unsigned combine(unsigned a, unsigned b) { return a + b; }
};

/// It can only be moved, and called as an lvalue that is not const.
template <std::copyable Seen>
struct MoveOnly {
  std::unique_ptr<int> calls = std::make_unique<int>();
  bool operator()(const Seen& /*seen*/) & { return ++*calls > 0; }
};

struct LooseGeometry {
  struct Shape {
    constexpr explicit(false) operator TableShape() const { return {64, 2}; }
  };
  static constexpr int leaf_capacity = 5;
  static constexpr long branch_capacity = 4;
  static constexpr Shape vertex_table{}, leaf_table{}, parent_table{}, other_table{};
  static int on_visit() { return 0; }
};

template <std::uint32_t Bits>
struct Indexed : DefaultGeometry {
  static constexpr TableShape leaf_table{64, Bits};
};

static_assert(!ForestGeometry<Indexed<0>> && ForestGeometry<Indexed<12>> &&
              !ForestGeometry<Indexed<13>>);
static_assert(!Monoid<Sum<std::vector<int>>>);
static_assert(!std::constructible_from<FingerTree<Name, BareSum>, const int*, const int*>);

TEST(Concepts, FindVertexTakesAnyPredicate) {
  for (const auto& forest : {BasicForest<Sum<int>>(2), BasicForest<Sum<int>>(2).link(1, 0)}) {
    EXPECT_EQ(forest.find_vertex(0, [](auto& seen) { return seen.size > 0; }), 0);
    EXPECT_EQ(forest.find_vertex(0, &Summary<int>::size), 0);
    EXPECT_EQ(forest.find_vertex(0, MoveOnly<Summary<int>>()), 0);
  }
}

TEST(Concepts, AForestTakesAnyMonoidGeometryAndEdges) {
  struct Wire {
    char from;
    unsigned long long to;
  };
  const std::array<Wire, 3> wires{{{0, 1}, {1, 2}, {2, 3}}};
  const auto forest =
      BasicForest<BareSum, LooseGeometry>::from_edges(4, wires).add_vertex().set_value(2, 7);
  EXPECT_EQ(forest.cut(0, 1).reroot(3).link(4, 1).tree_fold(3).number, 7);
  EXPECT_EQ(forest.subtree_fold(2, 1).number + forest.value(2).number, 14);
  EXPECT_EQ(BasicForest<Narrowing>(2).set_value(0, 3).link(0, 1).tree_fold(1), 3);
}

TEST(Concepts, AFingerTreeTakesAnyElementIteratorAndPredicate) {
  struct Fixed {
    const int number;  // so it cannot be assigned
  };
  using Tree = FingerTree<Fixed, BareSum>;
  const Tree tree = Tree{{1}, {2}}.push_back({3}).push_front({0}).reverse();
  const auto past_one = [](auto& before) { return before.number > 1; };
  EXPECT_EQ(tree.concat(tree).search(past_one).element->number, 2);
  EXPECT_EQ(tree.drop_until(past_one).view_front()->element.number, 2);
  EXPECT_EQ(tree.find(&Bare::number)->number, 3);
  EXPECT_TRUE(tree.take_until(MoveOnly<Bare>()).empty());
  std::istringstream text("4 5");
  EXPECT_EQ((FingerTree<int, BareSum>::from_range(std::views::istream<int>(text)).measure().number),
            2);
}

template <template <class> class Set>
void link_names() {
  const auto forest =
      PaperForest<Name, Set>::from_vertices(std::array{1, 2, 3}).link(Name(1), Name(2));
  EXPECT_EQ(forest.reroot(Name(1)).root(Name(2)), Name(1));
  EXPECT_EQ(forest.cut(Name(2), Name(1)).tree_size(Name(1)), 1);
}

TEST(Concepts, ThePapersForestTakesAnyVertex) {
  link_names<OrderedSet>();
  link_names<LazyPairingHeap>();
}

}  // namespace
}  // namespace funseqset::properties::concepts_test
