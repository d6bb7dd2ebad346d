// Users' classes as docs/test-your-own-forest.md describes them, under the suite's macro.
#include <cstddef>
#include <cstdlib>
#include <funseqset/graph.hpp>
#include <funseqset/path_forest.hpp>
#include <funseqset/properties/forest_tests.hpp>
#include <string_view>
#include <utility>
#include <vector>

#include "docs/examples/my_forest.hpp"

namespace documented::own_classes_test {
namespace {

/// Its members have the names of operations that it does not ask for, and mean something else.
struct Surveyed : MyForest {
  using MyForest::MyForest;
  double distance(std::size_t /*u*/, std::size_t /*v*/) const { std::abort(); }
  const char* parent(std::size_t /*v*/) const { std::abort(); }
  void add_edge(std::size_t /*u*/, std::size_t /*v*/) { std::abort(); }
  int component_size(std::size_t /*v*/) const { std::abort(); }
  template <class T>
  auto depth(T node) {
    return node->depth;
  }
};

/// It sets a flag and asks for no operation.
struct Rooted : MyForest {
  using MyForest::MyForest;
  static constexpr bool funseqset_rooted = true;
};

/// It has weights and versions, and is sent updates that are not possible.
struct Paths {
  static constexpr std::string_view funseqset_operations = "distance path edges-sum set-weight";
  static constexpr bool ignores_rejected = true;
  explicit Paths(unsigned n) : f(n) {}
  Paths clone() const { return *this; }
  void link(unsigned u, unsigned v, long w) { f = f.link(u, v, w); }
  void cut(unsigned u, unsigned v) { f = f.cut(u, v); }
  void set_weight(unsigned u, unsigned v, long w) { f = f.set_weight(u, v, w); }
  auto connected(unsigned u, unsigned v) const { return f.connected(u, v); }
  auto distance(unsigned u, unsigned v) const { return f.distance(u, v); }
  auto path(unsigned u, unsigned v) const { return f.path(u, v); }
  auto edges_sum(unsigned u, unsigned v) const { return f.path_weight(u, v); }
  funseqset::WeightedForest<long> f;
};

/// It cuts a vertex from its parent, and undoes its updates.
struct Parents {
  static constexpr std::string_view funseqset_operations = "members";
  static constexpr bool funseqset_rooted = true;
  static constexpr bool funseqset_rollback = true;
  explicit Parents(unsigned n) : up(n, -1) {}
  void link(int v, int parent) { log.emplace_back(v, std::exchange(up[std::size_t(v)], parent)); }
  void cut(int v) { link(v, -1); }
  bool connected(int u, int v) const { return top(u) == top(v); }
  std::vector<int> members(int v) const {
    std::vector<int> all;
    for (int u = int(up.size()); u-- > 0;) {
      if (connected(u, v)) all.push_back(u);
    }
    return all;
  }
  std::size_t snapshot() const { return log.size(); }
  void rollback(std::size_t mark) {
    for (; log.size() > mark; log.pop_back()) up[std::size_t(log.back().first)] = log.back().second;
  }
  int top(int v) const {
    while (up[std::size_t(v)] >= 0) v = up[std::size_t(v)];
    return v;
  }
  std::vector<int> up;
  std::vector<std::pair<int, int>> log;
};

/// A graph that is sent no loops and no parallel edges.
struct Network {
  static constexpr std::string_view funseqset_operations = "add-edge remove-edge is-bridge";
  static constexpr bool funseqset_simple = true;
  explicit Network(unsigned n) : g(n) {}
  void add_edge(unsigned u, unsigned v) { g = g.add_edge(u, v); }
  void remove_edge(unsigned u, unsigned v) { g = g.remove_edge(u, v); }
  auto is_bridge(unsigned u, unsigned v) const { return g.is_bridge(u, v); }
  auto component_size(unsigned v) const { return g.component_size(v); }
  funseqset::Graph g;
};

/// It answers `members` and `bridges` under their other names.
struct WeakPoints {
  static constexpr std::string_view funseqset_operations =
      "add-edge remove-edge members bridges two-edge-connected";
  explicit WeakPoints(unsigned n) : g(n, funseqset::Seed{1}) {}
  void add_edge(unsigned u, unsigned v) { g = g.add_edge(u, v); }
  void remove_edge(unsigned u, unsigned v) { g = g.remove_edge(u, v); }
  auto vertices(unsigned v) const { return g.vertices(v); }
  auto bridge_count() const { return g.bridges().size(); }
  bool two_edge_connected(unsigned u, unsigned v) const {
    for (const auto& island : g.islands(g.bridges())) {
      if (island.contains(u) != island.contains(v)) return false;
    }
    return g.connected(u, v);
  }
  funseqset::Graph g;
};

FUNSEQSET_TEST_FOREST(OwnSurveyed, Surveyed)
FUNSEQSET_TEST_FOREST(OwnRooted, Rooted)
FUNSEQSET_TEST_FOREST(OwnPaths, Paths)
FUNSEQSET_TEST_FOREST(OwnParents, Parents)
FUNSEQSET_TEST_FOREST(OwnNetwork, Network)
FUNSEQSET_TEST_FOREST(OwnWeakPoints, WeakPoints)

RC_GTEST_PROP(MyForestTest, RootsAreInTheirTrees, ()) {
  const auto history = *funseqset::histories<MyForest>(40);  // up to 40 vertices
  history.play([](MyForest& forest, const funseqset::Truth& truth) {
    RC_ASSERT(truth.connected(0, funseqset::Truth::Vertex(forest.root(0))));
  });
}

}  // namespace
}  // namespace documented::own_classes_test
