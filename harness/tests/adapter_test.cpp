// The way users test their own classes, tried on ours and on a faulty one.
#include <gtest/gtest-spi.h>

#include <funseqset/forest.hpp>
#include <funseqset/paper_forest.hpp>

#include "harness/generate/trace_state.hpp"
#include "harness/generate/trace_stream.hpp"
#include "properties/forest_tests.hpp"
#include "properties/support/generated.hpp"

namespace funseqset::properties {
namespace {

using namespace harness;

FUNSEQSET_TEST_FOREST(AdaptedForest, BasicForest<Sum<std::int64_t>>)
FUNSEQSET_TEST_FOREST(AdaptedSet, PaperForest<int, OrderedSet>)
FUNSEQSET_TEST_FOREST(AdaptedHeap, PaperForest<int, LazyPairingHeap>)

/// Cuts only with the lower end first.
class OneWay {
 public:
  explicit OneWay(int count) : topology_(Vertex(count)) {}
  void link(int u, int v) { topology_.link(Vertex(u), Vertex(v)); }
  void cut(int u, int v) {
    if (u < v) topology_.cut(Vertex(u), Vertex(v));
  }
  [[nodiscard]] int connected(int u, int v) const {
    return topology_.connected(Vertex(u), Vertex(v)) ? 1 : 0;
  }

 private:
  Topology topology_;
};

struct Cloned : Topology {
  using Topology::Topology;
  static constexpr bool ignores_rejected = false;
  [[nodiscard]] Cloned clone() const { return *this; }
};

FUNSEQSET_TEST_FOREST(AdaptedMutable, Cloned)

TEST(Adapter, FindsWhatAClassCanDo) {
  using enum Kind;
  static_assert(!ForestUnderTest<std::vector<int>>);
  EXPECT_EQ(Adapter<OneWay>::kinds(), (KindSet{link, cut, connected}));
  EXPECT_EQ(Adapter<Cloned>::kinds(), (KindSet{link, cut, reroot, set, connected, has_edge, root,
                                               trees, save, load, drop, "isolate"_op}));
  EXPECT_EQ(Adapter<BasicForest<Sum<std::int64_t>>>::kinds(),
            KindSet::basic() | KindSet{"at-once"_op});
  EXPECT_FALSE(Adapter<Forest>::kinds().has(sum));
  EXPECT_FALSE(adapt<Cloned>("").ignores_rejected || adapt<OneWay>("").ignores_rejected);
}

TEST(Adapter, AFaultyClassFailsWithAShrunkTrace) {
  EXPECT_FATAL_FAILURE(check_small_cases(fixture_for(adapt<OneWay>("one way")), 3000),
                       "vertices 2\nlink 0 1\ncut 1 0\nconnected 0 1 = false\n");
}

/// Its `distance` and `parent` mean something else, and one would not even compile.
struct Unrelated : Cloned {
  using Cloned::Cloned;
  template <std::integral T>
  auto distance(T a, T b) {
    return a.length + b.length;
  }
  static void add_vertex() { std::abort(); }
};

TEST(Adapter, UsesNothingNewUnlessAsked) {
  EXPECT_EQ(Adapter<Unrelated>::kinds().text(),
            "link,cut,reroot,set,connected,has-edge,root,trees,isolate");
}

template <bool Sound>
struct Rooted : Topology {
  using Topology::Topology;
  static constexpr std::string_view funseqset_operations = "parent, path, distance, add-vertex";
  static constexpr bool funseqset_rooted = true;
  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method)
  [[nodiscard]] std::optional<Vertex> parent(Vertex v) const {
    return Topology::parent(v) == v ? std::nullopt : std::optional(Topology::parent(v));
  }
  [[nodiscard]] std::size_t distance(Vertex u, Vertex v) const {
    return Sound ? path(u, v).size() - 1 : path(u, root(u)).size() + path(v, root(v)).size() - 2;
  }
};

FUNSEQSET_TEST_FOREST(AdaptedRooted, Rooted<true>)

template <bool Sound>
class Multigraph {
 public:
  static constexpr std::string_view funseqset_operations = "add-edge remove-edge components";
  explicit Multigraph(Vertex count) : count_(count) {}
  void add_edge(Vertex u, Vertex v) { edges_.insert(std::minmax(u, v)); }
  void remove_edge(Vertex u, Vertex v) {
    const auto [first, last] = edges_.equal_range(std::minmax(u, v));
    edges_.erase(first, Sound ? std::next(first) : last);
  }
  [[nodiscard]] Vertex component_count() const {
    Topology spanning(count_);
    for (const auto& [u, v] : edges_) {
      if (!spanning.connected(u, v)) spanning.link(u, v);
    }
    return spanning.tree_count();
  }

 private:
  Vertex count_;
  std::multiset<Pair> edges_;
};

FUNSEQSET_TEST_FOREST(AdaptedGraph, Multigraph<true>)

TEST(Adapter, FindsFaultsInWhatAClassAsksFor) {
  EXPECT_FATAL_FAILURE(check_small_cases(fixture_for(adapt<Rooted<false>>("")), 3000),
                       "vertices 2\nlink 0 1\ndistance 0 0 = 0\n");
  EXPECT_FATAL_FAILURE(check_small_cases(fixture_for(adapt<Multigraph<false>>("")), 3000),
                       "add-edge 0 1\nremove-edge 0 1\ncomponents = 1\n");
}

/// The textbook interface: a vertex is cut from its parent.
class ByChild {
 public:
  explicit ByChild(Vertex count) : topology_(count) {}
  void link(Vertex child, Vertex parent) { topology_.link(child, parent); }
  void cut(Vertex child) { topology_.cut(child, topology_.parent(child)); }
  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return topology_.connected(u, v); }

 protected:
  Topology topology_;
};

struct ByChildWithEvert : ByChild {
  using ByChild::ByChild;
  void reroot(Vertex v) { topology_.reroot(v); }
};

struct ByChildAndAsking : ByChildWithEvert {
  using ByChildWithEvert::ByChildWithEvert;
  static constexpr std::string_view funseqset_operations = "connected";
};
static_assert(Adapter<ByChildAndAsking>::kinds().has(Kind::cut));

FUNSEQSET_TEST_FOREST(AdaptedByChild, ByChild)
FUNSEQSET_TEST_FOREST(AdaptedByChildWithEvert, ByChildWithEvert)

/// A union-find that undoes, and lists a component's members in no order.
template <bool Undoes = true, bool Lists = true>
class Undoing {
 public:
  static constexpr std::string_view funseqset_operations = "add-edge members";
  static constexpr bool funseqset_rollback = true;
  explicit Undoing(Vertex count) : topology_(count) {}
  void add_edge(Vertex u, Vertex v) {
    if (topology_.connected(u, v)) return;
    topology_.link(u, v);
    log_.emplace_back(u, v);
  }
  [[nodiscard]] std::size_t snapshot() const { return log_.size(); }
  void rollback(std::size_t mark) {
    for (; log_.size() > mark + (Undoes ? 0 : 1); log_.pop_back())
      topology_.cut(log_.back().first, log_.back().second);
  }
  [[nodiscard]] std::vector<int> members(Vertex v) const {
    std::vector<int> all;
    for (Vertex u = topology_.vertex_count(); u-- > 0;) {
      if (Lists ? topology_.connected(u, v) : u == v) all.push_back(int(u));
    }
    return all;
  }

 private:
  Topology topology_;
  std::vector<Pair> log_;
};

FUNSEQSET_TEST_FOREST(AdaptedUndoing, Undoing<>)

TEST(Adapter, FindsFaultsInRollbackAndInMembers) {
  EXPECT_TRUE(adapt<ByChild>("").rooted && !adapt<ByChildWithEvert>("").rooted);
  EXPECT_FATAL_FAILURE(check_small_cases(fixture_for(adapt<Undoing<true, false>>("")), 3000),
                       "graph 2\nadd-edge 0 1\nmembers 0 = 0 1\n");
  const Fixture fixture = fixture_for(adapt<Undoing<false>>(""));
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    TraceStream stream(seed, fixture.rules, 0);
    std::optional<std::string> report;
    for (int i = 0; i < 1000 && !report; ++i) report = fixture.test(stream.next(400));
    EXPECT_NE(report.value_or("").find("load v0"), std::string::npos) << seed;
  }
}

/// Only its names may be looked at: the body of `lca` is not valid for these arguments.
template <std::integral T>
struct Unasked : ByChild {
  using ByChild::ByChild;
  auto lca(T u, T v) { return u.ancestor(v); }
  void evert(T /*v*/) {}
  std::vector<T> parent;
};

TEST(Adapter, NamesTheMembersThatLookLikeOperations) {
  const std::string used = " ?link:link ?cut:cut ?connected:connected";
  EXPECT_EQ(Abilities<ByChild>::members(), used);
  EXPECT_EQ(Abilities<Unasked<int>>::members(), used + " ?lca:lca ?evert:");
}

}  // namespace
}  // namespace funseqset::properties
