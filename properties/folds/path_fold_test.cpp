// PathFoldForest: by example, its laws under a monoid that is not commutative, and every small
// state.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <deque>
#include <set>

#include "properties/below.hpp"
#include "properties/folds/fold_twins.hpp"

namespace funseqset::properties {
namespace {

using harness::Random, harness::Shape;

/// Any fold is a function of this one.
struct Words {
  using value_type = std::string;
  static std::string identity() { return ""; }
  static std::string combine(const std::string& a, const std::string& b) { return a + b; }
  static std::size_t terms(const std::string& word) { return word.size(); }
};

/// Replaces each of the letters a to h. These do not commute either.
struct Ciphers {
  using value_type = std::string;
  static std::string identity() { return "abcdefgh"; }
  static std::string combine(const std::string& later, const std::string& earlier) {
    return apply(later, earlier);
  }
  static std::string apply(const std::string& cipher, std::string word) {
    for (char& letter : word) letter = cipher.at(std::size_t(letter - 'a'));
    return word;
  }
};

using Spelt = PathFoldForest<Words, Ciphers, SmallestGeometry>;
static_assert(std::is_nothrow_copy_constructible_v<Spelt> && sizeof(Spelt) == sizeof(void*));
template <class F>
concept Applies = requires(F forest) { forest.path_apply(0, 0, {}); };
static_assert(Applies<Spelt> && !Applies<PathFoldForest<Words>>);
static_assert(!ActionOn<Sum<int>, Sum<int>> && ActionOn<Add<Min<int>>, Min<int>>);

TEST(PathFold, ByExample) {
  const Spelt f = Spelt::from_edges(4, {{0, 1, "b"}, {2, 1, "d"}})
                      .set_value(0, "a")
                      .set_value(1, "c")
                      .link(1, 3)
                      .add_vertex("h");
  EXPECT_EQ(std::tuple(f.vertex_count(), f.edge_count(), f.tree_count(), f.tree_size(3)),
            std::tuple(5, 3, 2, 4));
  EXPECT_EQ(std::tuple(f.path_fold(0, 2), f.path_fold(2, 0), f.path_fold(3, 0), f.path_fold(4, 4)),
            std::tuple("abcd", "dcba", "cba", "h"));
  EXPECT_EQ(f.path_apply(1, 2, "hgfedcba").path_fold(0, 2), "abfe");
  const auto has = [](char letter) {
    return [=](const std::string& seen) { return seen.find(letter) != std::string::npos; };
  };
  EXPECT_EQ(f.find_on_path(2, 0, has('b')), Edge(1, 0));
  EXPECT_EQ(f.find_on_path(2, 0, has('c')), Edge(1, 1));
  EXPECT_EQ(f.find_on_path(2, 0, [](const std::string&) { return true; }), Edge(2, 2));
  EXPECT_FALSE(f.find_on_path(2, 0, has('h')));
}

TEST(PathFold, HasForestsRuleForWhatIsUnknown) {
  const Spelt f = Spelt(3).link(0, 1, "a");
  EXPECT_EQ(
      std::tuple(f.try_link(0, 0).status, f.try_link(0, 3).status, f.try_link(1, 0).status,
                 f.try_link(1, 2).status),
      std::tuple(Status::same_vertex, Status::unknown_vertex, Status::would_cycle, Status::ok));
  EXPECT_EQ(
      std::tuple(f.try_cut(0, 0).status, f.try_cut(3, 0).status, f.try_cut(0, 2).status,
                 f.try_cut(1, 0).status),
      std::tuple(Status::same_vertex, Status::unknown_vertex, Status::missing_edge, Status::ok));
  EXPECT_EQ(f.link(1, 0, "b").link(0, 3).cut(0, 2).cut(3, 0), f);
  EXPECT_THROW(std::ignore = f.edge_value(0, 2), UnknownEdge);
  EXPECT_THROW(std::ignore = f.path_fold(0, 2), NotConnected);
  EXPECT_THROW(std::ignore = f.distance(0, 2), NotConnected);
  for (Spelt each : {Spelt(), f}) {
    EXPECT_FALSE(each.contains(3) || each.connected(3, 3) || each.has_edge(0, 3) ||
                 each.has_edge(0, 0));
    EXPECT_THROW(std::ignore = each.value(3), UnknownVertex);
    EXPECT_THROW(std::ignore = each.tree_size(3), UnknownVertex);
    EXPECT_THROW(std::ignore = each.path_fold(0, 3), UnknownVertex);
    const Spelt before = each;
    // NOLINTBEGIN(bugprone-use-after-move): they throw before they move
    EXPECT_THROW(std::ignore = std::move(each).set_value(3, "a"), UnknownVertex);
    EXPECT_THROW(std::ignore = std::move(each).set_edge_value(0, 3, "a"), UnknownVertex);
    EXPECT_ANY_THROW(std::ignore = std::move(each).path_apply(0, 2, Ciphers::identity()));
    EXPECT_EQ(each, before);
    // NOLINTEND(bugprone-use-after-move)
    EXPECT_EQ(before.add_vertex("c").value(Vertex(before.vertex_count())), "c");
  }
  EXPECT_THROW(Spelt(std::size_t{max_vertices} + 1), std::length_error);
}

TEST(PathFold, BuildingRefusesWhatLinkingWould) {
  using Bytes = PathFoldForest<Max<std::int8_t>>;
  EXPECT_THROW(std::ignore = Bytes::from_edges(2, {{0, 2}}), UnknownVertex);
  EXPECT_THROW(std::ignore = Bytes::from_edges(2, {{0, -1}}), UnknownVertex);
  EXPECT_THROW(std::ignore = Bytes::from_edges(2, {{0, 1, 128}}), WeightOutOfRange);
  const std::map<std::vector<Edge>, std::size_t> cycles{
      {{{1, 1}}, 0}, {{{0, 1}, {1, 0}}, 1}, {{{3, 0}, {0, 1}, {1, 2}, {2, 0}, {3, 3}}, 3}};
  for (const auto& [edges, index] : cycles) {
    try {
      std::ignore = Bytes::from_edges(4, edges);
      ADD_FAILURE() << index;
    } catch (const CycleError& cycle) {
      EXPECT_EQ(std::tuple(cycle.index, Edge(cycle.u, cycle.v)), std::tuple(index, edges[index]));
    }
  }
}

TEST(PathFold, IsEqualByEdgesAndValues) {
  const Spelt f = Spelt::from_edges(3, {{0, 1, "a"}, {1, 2, "b"}}).set_value(2, "c");
  EXPECT_EQ(f, Spelt(2).add_vertex("c").link(2, 1, "b").link(1, 0, "a"));
  for (const Spelt& other : {f.add_vertex(), f.cut(0, 1), f.set_value(0, "a"),
                             f.set_edge_value(2, 1, "a"), f.cut(0, 1).link(0, 2, "a")})
    EXPECT_NE(f, other);
}

template <ForestGeometry G>
void spell(std::uint64_t seed, Shape shape, Vertex n, std::size_t steps) {
  const auto letter = [](Random& random) { return std::string(1, char('a' + random.below(8U))); };
  const auto cipher = [](Random& random) {
    std::string letters = Ciphers::identity();
    random.shuffle(letters);
    return letters;
  };
  FoldTwins<Words, Ciphers, G>(seed, letter, cipher).run(shape, n, steps);
}

RC_GTEST_PROP(PathFoldLaws, AFoldSpellsItsPath, ()) {
  spell<SmallestGeometry>(below<std::uint64_t>(1U << 30U), Shape{below<std::uint8_t>(5)},
                          2 + below(60U), 60);
  RC_ASSERT(!testing::Test::HasFailure());
}

TEST(PathFoldLaws, AFoldSpellsItsPathInDeepChains) {
  for (std::uint64_t seed = 0; seed < 5; ++seed) {
    spell<SmallestGeometry>(seed, Shape(seed), 300, 300);
    spell<DefaultGeometry>(seed, Shape(seed), 700, 300);
  }
}

TEST(PathFoldLaws, ASearchFindsWhatTheFoldReachesThoughValuesRound) {
  using Reals = PathFoldForest<CountedSum<double>, Add<CountedSum<double>>>;
  Random random(1);
  Reals path = Reals(1).set_value(0, 0.1);
  for (Vertex v = 1; v < 400; ++v) path = std::move(path).add_vertex(0.1).link(v, v - 1, 0.7);
  for (int i = 0; i < 3000; ++i) {
    const Vertex u = random.below(400U);
    const Vertex v = random.below(400U);
    if (i % 10 == 0) path = path.path_apply(u, v, 0.3);
    const double total = path.path_fold(u, v).sum;
    ASSERT_EQ(path.find_on_path(u, v, [&](const auto& seen) { return seen.sum >= total; }),
              Edge(v, v));
  }
}

/// Every way in which links and cuts can lay out a few vertices, with every link and cut from each.
class Layouts {
  using Plain = PathFoldForest<Words, NoAction, SmallestGeometry>;

 public:
  explicit Layouts(Vertex n) : n_(n) {
    Plain start;
    for (Vertex v = 0; v < n; ++v) start = start.add_vertex(name(v, v));
    for (reach(start); !pending_.empty() && !testing::Test::HasFailure(); pending_.pop_front())
      expand(pending_.front());
  }

  std::set<std::set<Edge>> edge_sets;
  std::set<std::string> layouts;

 private:
  static std::string name(Vertex u, Vertex v) {
    return {char('0' + std::min(u, v)), char('0' + std::max(u, v))};
  }

  static std::set<Edge> edges_of(const Plain& forest) {
    std::set<Edge> edges;
    for (const auto& [u, v] : forest.edges()) edges.insert(std::minmax(u, v));
    return edges;
  }

  /// Each vertex's place in its chain, the chain's top, and what that hangs from.
  [[nodiscard]] std::string layout(const Plain& forest) const {
    const auto& store = *detail::Inspect::nodes(forest);
    std::string text;
    for (Vertex v = 0; v < n_; ++v) {
      const auto at = detail::Climb<std::decay_t<decltype(store)>>::spot_of(store, v);
      text += {char(at.position), char(store.vertex_at(at.chain(), 0)),
               char(store.head(at.chain()).up.bits)};
    }
    return text;
  }

  void reach(const Plain& forest) {
    ASSERT_EQ(oracle::check_folds(forest).text(), "");
    if (layouts.insert(layout(forest)).second) pending_.push_back(forest);
  }

  void expand(const Plain& forest) {
    const std::set<Edge> edges = edges_of(forest);
    edge_sets.insert(edges);
    oracle::CachedGraph truth(n_);
    for (const auto& [u, v] : edges) truth.add_edge(u, v);
    for (Vertex pair = 0; pair < n_ * n_; ++pair) {
      const Vertex u = pair / n_;
      const Vertex v = pair % n_;
      ASSERT_EQ(std::pair(forest.connected(u, v), forest.has_edge(u, v)),
                std::pair(truth.connected(u, v), truth.has_edge(u, v)));
      std::set<Edge> right = edges;
      if (truth.connected(u, v)) {
        const std::vector<Vertex> path = truth.path(u, v);
        std::string spelt = name(u, u);
        for (std::size_t i = 1; i < path.size(); ++i)
          spelt += name(path[i - 1], path[i]) + name(path[i], path[i]);
        ASSERT_EQ(forest.path_fold(u, v), spelt);
        right.erase(std::minmax(u, v));
      } else {
        right.insert(std::minmax(u, v));
      }
      const Plain next =
          truth.has_edge(u, v) ? forest.cut(u, v) : forest.cut(u, v).link(u, v, name(u, v));
      ASSERT_EQ(edges_of(next), right);
      reach(next);
    }
  }

  Vertex n_;
  std::deque<Plain> pending_;
};

// The numbers of labelled forests are OEIS A001858.
TEST(Exhaustive, EveryLayoutOfAPathFoldForestUpToFiveVertices) {
  for (Vertex n = 1; const std::size_t forests : {1U, 2U, 7U, 38U, 291U}) {
    EXPECT_EQ(Layouts(n++).edge_sets.size(), forests);
  }
}
TEST(HeavyExhaustive, EveryLayoutOfAPathFoldForestOfSixVertices) {
  const Layouts all(6);
  EXPECT_EQ(all.layouts.size(), 98'407);
  EXPECT_EQ(all.edge_sets.size(), 2932);
}

}  // namespace
}  // namespace funseqset::properties
