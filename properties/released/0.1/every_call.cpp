// Uses every public call of release 0.1. It must keep compiling and passing as it is.
#include <cstdlib>
#include <funseqset/finger_tree.hpp>
#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>
#include <iostream>
#include <string>

#define CHECK(...)                                        \
  do {                                                    \
    if (!(__VA_ARGS__)) {                                 \
      std::cerr << __LINE__ << ": " #__VA_ARGS__ << '\n'; \
      std::exit(1);                                       \
    }                                                     \
  } while (false)

using namespace funseqset;

template <class Error, class Call>
bool throws(Call call) {
  try {
    static_cast<void>(call());
  } catch (const Error&) {
    return true;
  }
  return false;
}

// Not derived from any of the library's.
struct OwnGeometry {
  static constexpr std::uint32_t leaf_capacity = 9;
  static constexpr std::uint32_t branch_capacity = 70;
  static constexpr TableShape vertex_table{100, 2};
  static constexpr TableShape leaf_table{0, 12};
  static constexpr TableShape parent_table{64, 7};
  static constexpr TableShape other_table{4096, 1};
  static void on_visit() {}
};
struct Derived : DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = 15;
  static constexpr TableShape vertex_table{2 * DefaultGeometry::vertex_table.page_bytes, 3};
};

// No equality, no inverse, and not trivial to copy.
struct Letters {
  struct value_type {
    std::string most;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    return a.most < b.most ? b : a;
  }
};

struct Count {
  using value_type = int;
  static int identity() { return 0; }
  static int combine(int a, int b) { return a + b; }
  static int measure(char) { return 1; }
};

static_assert(ForestGeometry<OwnGeometry> && VertexMonoid<Letters> && Monoid<Max<double>>);
static_assert(MeasureOf<Count, char> && Bounded<int> && SetOf<OrderedSet<int>, int>);
static_assert(std::is_same_v<Forest, BasicForest<NoValues, DefaultGeometry>>);
static_assert(std::is_same_v<Edge, std::pair<Vertex, Vertex>> && max_vertices == 1U << 28U);
static_assert(std::is_same_v<BasicForest<Sum<int>>::measure_type, Summary<int>>);
static_assert(std::is_nothrow_copy_constructible_v<Forest>);

// Users' own templates take a forest apart in these ways.
template <class M, class G>
std::size_t vertices_of(const BasicForest<M, G>& forest) {
  return forest.vertex_count();
}
template <template <class, class> class F>
using Summing = F<Sum<int>, DefaultGeometry>;
static_assert(std::is_same_v<Summing<BasicForest>, BasicForest<Sum<int>>>);

template <class G>
void forest() {
  using F = BasicForest<Sum<int>, G>;
  CHECK(F().vertex_count() == 0 && vertices_of(F(3)) == 3);
  const F a = F::from_edges(5, {{0, 1}, {1, 2}});
  CHECK(a == F(5).link(0, 1).link(1, 2));
  CHECK(a.same_edges(F::from_rose_trees(5, {{1, {{0}, {2}}}})));
  F b = a.set_value(0, 5).add_vertex(7).add_vertex().reroot(0).link(5, 2).cut(3, 4);
  b = std::move(b).set_value(1, 1);
  CHECK(b.edge_count() == 3 && b.tree_count() == 4 && b.contains(6) && !b.contains(7));
  CHECK(b.connected(0, 5) && b.has_edge(2, 5) && b.root(5) == 0 && b.value(5) == 7);
  CHECK(b.connected(std::vector<Edge>{{0, 5}, {0, 6}}) == std::vector<bool>{true, false});
  CHECK(b.tree_size(0) == 4 && b.tree_fold(0) == 13 && b.in_subtree(2, 1, 5));
  CHECK(b.subtree_size(2, 1) == 2 && b.subtree_fold(1, 2) == 6);
  CHECK(b.find_vertex(0, [](const Summary<int>& seen) { return seen.size > 3; }).has_value());
  const typename F::TourRange tour = b.tour(0);
  const typename F::VertexRange vertices = b.vertices(0);
  const typename F::EdgeRange edges = b.edges(0);
  CHECK(tour.size() == 10 && *tour.begin() == Edge(0, 0) && vertices.front() == 0);
  CHECK(std::ranges::distance(edges) == 3);

  const Attempt<F> linked = a.try_link(3, 4);
  const auto [cut, status] = F(a).try_cut(1, 0);
  CHECK(linked && linked.forest.has_edge(4, 3) && status == Status::ok && !cut.has_edge(0, 1));
  CHECK(a.try_link(0, 2).status == Status::would_cycle);
  CHECK(F(a).try_link(1, 1).status == Status::same_vertex);
  CHECK(a.try_cut(0, 9).status == Status::unknown_vertex);
  CHECK(a.try_cut(0, 2).status == Status::missing_edge);
  CHECK(throws<UnknownVertex>([&] { return a.root(9); }));
  CHECK(throws<UnknownEdge>([&] { return a.subtree_size(0, 2); }));
  CHECK(throws<DuplicateVertex>([] { return F::from_rose_trees(2, {{1, {{1}}}}); }));
  CHECK(throws<std::length_error>([] { return F(std::size_t{max_vertices} + 1); }));
  try {
    static_cast<void>(F::from_edges(2, std::vector<std::pair<int, long>>{{0, 1}, {1, 0}}));
    CHECK(false);
  } catch (const CycleError& error) {
    CHECK(error.index == 1 && error.u == 1 && error.v == 0);
  }

  F path(3000);
  for (Vertex v = 1; v < 3000; ++v) path = path.link(v, v - 1).set_value(v, 1);
  CHECK(path.cut(999, 1000).tree_fold(0) == 999 && path.tree_fold(0) == 2999);
}

template <template <class> class Set>
void paper() {
  using P = PaperForest<int, Set>;
  const P a = P(4).link(0, 1).link(1, 2);
  CHECK(P().tree_count() == 0 && P::from_vertices(std::vector{7, 9}).contains(9));
  CHECK(P::from_rose_trees({{1, {{0}}}}).has_edge(0, 1));
  CHECK(a.connected(0, 2) && !a.cut(1, 0).connected(0, 2) && a.tree_size(0) == 3);
  CHECK(a.try_link(0, 2).status == Status::would_cycle && a.try_cut(0, 1));
  CHECK(a.root(0) == 2 && a.reroot(0).root(2) == 0 && !a.trees().empty());
  const typename P::Connection both = a.connection(0, 3);
  const typename P::Located at = *a.search_for(0);
  CHECK(!both.connected && both.trees->second.root == 3 && at.tree == a.tour(1));
  const typename P::Tree tree = P::reroot(at.tree, 1);
  CHECK(P::root(tree) == 1 && P::pair_in(typename P::Pair(0, 1), tree));
  CHECK(P::link_tree(3, a.tour(3), 0, tree) && P::cut_tree(0, 1, tree));

  const Set<int> set = Set<int>(2).unite(Set<int>(1)).unite({});
  CHECK(set.contains(1) && set.elements() == std::vector{1, 2} && set == set);
}

void finger_tree() {
  using T = FingerTree<char, Count>;
  const std::string text = "abc";
  const T tree = T{'b'}.push_front('a').push_back('c');
  const auto past_one = [](int before) { return before > 1; };
  CHECK(tree == T(text.begin(), text.end()) && tree == T::from_range(text) && T().empty());
  CHECK(tree.measure() == 3 && *tree.front() == 'a' && *tree.back() == 'c');
  CHECK(tree.view_front()->element == 'a' && tree.view_back()->rest == T{'a', 'b'});
  CHECK(tree.concat(tree).measure() == 6 && *tree.find(past_one) == 'b');
  const T::SearchResult found = tree.search([](int before, int after) { return before > after; });
  CHECK(found && found.outcome == SearchOutcome::position && found.element == 'b');
  CHECK(found.left == tree.take_until(past_one) && found.right == T{'c'});
  CHECK(tree.split(past_one).second == tree.drop_until(past_one));
  CHECK(tree.search([](int) { return true; }).outcome == SearchOutcome::on_left);
  CHECK(tree.search([](int) { return false; }).outcome == SearchOutcome::on_right);
  CHECK(tree.search([](int before) { return before == 0; }).outcome == SearchOutcome::nowhere);
  CHECK(*tree.reverse().begin() == *std::prev(tree.end()));
}

int main() {
  forest<DefaultGeometry>();
  forest<SmallestGeometry>();
  forest<OwnGeometry>();
  forest<Derived>();
  CHECK(BasicForest<Letters>(2).set_value(1, {"b"}).link(0, 1).tree_fold(0).most == "b");
  CHECK(BasicForest<Min<int>>(2).set_value(0, 3).link(0, 1).tree_fold(1) == 3);
  paper<OrderedSet>();
  paper<LazyPairingHeap>();
  finger_tree();
  const RoseTree<int> rose(1, {2, 3});
  CHECK(rose.label == 1 && rose.children.size() == 2);
  std::cout << "ok\n";
}
