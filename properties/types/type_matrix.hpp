// The laws and the lockstep runs, for any type of values and weights.
#pragma once

#include <functional>
#include <funseqset/path_forest.hpp>

#include "harness/engines/inspected_forest.hpp"
#include "oracle/checkers/path_checker.hpp"
#include "oracle/reference/reference.hpp"
#include "properties/forest_tests.hpp"
#include "properties/support/types.hpp"

template <>
inline constexpr bool funseqset::exact_weight<funseqset::properties::OnTheHeap> = true;

namespace funseqset::properties {

template <std::regular T>
using TypedForest = WeightedForest<T, typename Coding<T>::Values, SmallestGeometry>;

/// A forest of T beside one of whole numbers. It gives the whole number as its answer only if the
/// forest of T has what stands for it, or refuses a sum that T cannot hold.
template <std::regular T>
class Typed {
  using Code = Coding<T>;
  using Reach = oracle::Reach;

 public:
  explicit Typed(Vertex count) : exact_(count) {
    while (count-- > 0) f_ = std::move(f_).add_vertex(Code::of(0));
  }
  [[nodiscard]] Typed clone() const { return *this; }
  [[nodiscard]] const TypedForest<T>& inner() const { return f_; }

  void link(Vertex u, Vertex v, std::int64_t weight) {
    if (!exact_.tours().connected(u, v)) exact_.link(u, v, weight);
    f_ = std::move(f_).link(u, v, Code::of(weight));
  }
  void cut(Vertex u, Vertex v) {
    if (exact_.has_edge(u, v)) exact_.cut(u, v);
    f_ = f_.cut(u, v);
  }
  void reroot(Vertex v) { f_ = std::move(f_).reroot(v); }
  void set_value(Vertex v, std::int64_t x) {
    exact_.change(Reach::path, v, v, {x, true});
    f_ = std::move(f_).set_value(v, Code::of(x));
  }
  void set_weight(Vertex u, Vertex v, std::int64_t weight) {
    exact_.set_weight(u, v, weight);
    f_ = std::move(f_).set_weight(u, v, Code::of(weight));
  }

  // NOLINTBEGIN(*-use-nodiscard)
  auto connected(Vertex u, Vertex v) const { return f_.connected(u, v); }
  auto distance(Vertex u, Vertex v) const { return f_.distance(u, v); }
  Wide value(Vertex v) const {
    return fold([&] { return f_.value(v); }, Reach::path, v, v);
  }
  Wide tree_fold(Vertex v) const {
    return fold([&] { return f_.tree_fold(v); }, Reach::tree, v, v);
  }
  Wide subtree_fold(Vertex v, Vertex p) const {
    return fold([&] { return f_.subtree_fold(v, p); }, Reach::side, v, p);
  }
  Wide weight(Vertex u, Vertex v) const {
    return agreed([&] { return f_.weight(u, v); }, exact_.weight(u, v));
  }
  Wide edges_sum(Vertex u, Vertex v) const {
    return agreed([&] { return f_.path_weight(u, v); }, exact_.top().weights(u, v).sum);
  }
  // NOLINTEND(*-use-nodiscard)

 private:
  static Wide agreed(const std::function<T()>& ours, Wide right) {
    return unless_overflow(ours) == right_sum<T>(right) ? right : right + 1;
  }
  [[nodiscard]] Wide fold(const std::function<T()>& ours, Reach reach, Vertex u, Vertex v) const {
    const oracle::Fold right = exact_.top().values(reach, u, v);
    if (std::same_as<typename Code::Values, Sum<T>>) return agreed(ours, right.sum);
    return right.sum + (agreed(ours, right.max) - right.max);
  }

  TypedForest<T> f_;
  oracle::Reference exact_;
};

struct TypedChecks {
  static constexpr std::string_view structure = "WeightedForest";
  static constexpr std::string_view funseqset_operations =
      "get distance set-weight weight edges-sum";

  template <std::regular T>
  static harness::Inspection inspect(const Typed<T>& typed) {
    harness::Inspection seen = harness::inspect_tours(typed.inner());
    if (seen.findings.empty()) seen.findings = oracle::check_paths(typed.inner());
    return seen;
  }
};

template <std::regular T>
harness::Fixture typed_fixture(std::uint64_t check_every) {
  const harness::EngineSpec engine = harness::Inspected<Typed<T>, TypedChecks>::spec("typed");
  return {{engine}, {.check_every = check_every}, {.kinds = engine.kinds}};
}

/// Of numbers that T holds exactly.
template <std::regular T>
harness::Trace typed_trace(std::uint64_t seed, Vertex vertices) {
  harness::Trace trace = harness::generate({.seed = seed,
                                            .shape = harness::Shape(seed % 5),
                                            .vertices = vertices,
                                            .operations = 12ULL * vertices,
                                            .rules = typed_fixture<T>(0).rules});
  for (harness::Op& op : trace) op.value = Coding<T>::nearby(op.value);
  return trace;
}

template <std::regular T>
class TypeMatrix : public testing::Test {
 protected:
  /// One tree that has been cut, linked and turned, with the weight of each vertex's edge to a
  /// lower.
  struct Churned {
    TypedForest<T> forest;
    std::vector<std::tuple<Vertex, Vertex, T>> edges;
    std::vector<std::int64_t> numbers{0};
  };

  static Churned churned(Vertex n, harness::Random& random) {
    Churned made;
    const auto shape = harness::Shape(random.below(5U));
    for (Vertex v = 1; v < n; ++v) {
      made.numbers.push_back(Coding<T>::nearby(std::int64_t(random.next())));
      made.edges.emplace_back(v, parent_in(shape, v, random.next()),
                              Coding<T>::of(made.numbers[v]));
    }
    made.forest = TypedForest<T>::from_edges(n, made.edges);
    for (Vertex i = 0; i < 2 * n; ++i) {
      const auto& [u, v, weight] = made.edges[random.below(n - 1)];
      made.forest = made.forest.cut(u, v).link(v, u, weight).set_value(u, weight).reroot(i / 2);
    }
    return made;
  }
};
TYPED_TEST_SUITE_P(TypeMatrix);

TYPED_TEST_P(TypeMatrix, RunsInLockstep) {
  for (std::uint64_t seed = 0; seed < 15; ++seed) {
    const bool deep = seed >= 10;
    const harness::Fixture fixture = typed_fixture<TypeParam>(deep ? 200 : 1);
    const auto failure = harness::Lockstep(fixture.engines, fixture.options)
                             .run(typed_trace<TypeParam>(seed, deep ? 200 : 12));
    ASSERT_FALSE(failure) << "seed " << seed << ", " << failure->text();
  }
}

TYPED_TEST_P(TypeMatrix, APathWeighsWhatItsEdgesDoFromEitherEnd) {
  harness::Random random(1);
  for (Vertex n = 2; n < 120; n += 13) {
    const auto [forest, edges, numbers] = this->churned(n, random);
    for (int i = 0; i < 30; ++i) {
      const Vertex u = random.below(n);
      const std::vector<Vertex> path = forest.path(u, random.below(n));
      Wide total = 0;
      for (std::size_t k = 1; k < path.size(); ++k)
        total += numbers[std::max(path[k - 1], path[k])];
      for (const Edge& ends : {Edge(u, path.back()), Edge(path.back(), u)}) {
        const auto ask = [&, &f = forest] { return f.path_weight(ends.first, ends.second); };
        ASSERT_TRUE(unless_overflow(ask) == right_sum<TypeParam>(total));
      }
    }
  }
}

TYPED_TEST_P(TypeMatrix, ASideIsWhatCuttingLeavesAndSearchReachesTheWhole) {
  using Values = Coding<TypeParam>::Values;
  harness::Random random(2);
  const auto made = this->churned(70, random);
  const TypedForest<TypeParam>& forest = made.forest;
  const auto whole = unless_overflow([&] { return forest.tree_fold(0); });
  const auto side = [&](Vertex v, Vertex p) {
    return unless_overflow([&] { return forest.subtree_fold(v, p); });
  };
  for (const auto& edge : made.edges) {
    const Vertex v = std::get<0>(edge);
    const Vertex p = std::get<1>(edge);
    ASSERT_TRUE(side(v, p) == unless_overflow([&] { return forest.cut(v, p).tree_fold(v); }));
    if (!side(v, p) || !side(p, v)) continue;
    ASSERT_TRUE(unless_overflow([&] { return Values::combine(*side(v, p), *side(p, v)); }) ==
                whole);
  }
  const auto all = [&](const auto& seen) { return seen.size == 70 && seen.value == whole; };
  const auto found = unless_overflow([&] { return forest.find_vertex(0, all); });
  EXPECT_TRUE(found ? found->has_value() : detail::SignedInteger<TypeParam>);
}

TYPED_TEST_P(TypeMatrix, BuildingAtOnceEqualsLinkingInOrder) {
  harness::Random random(3);
  const auto edges = this->churned(70, random).edges;
  TypedForest<TypeParam> linked(70);
  for (const auto& [u, v, weight] : edges) linked = linked.link(u, v, weight);
  EXPECT_TRUE(linked == TypedForest<TypeParam>::from_edges(70, edges));
}

REGISTER_TYPED_TEST_SUITE_P(TypeMatrix, RunsInLockstep, APathWeighsWhatItsEdgesDoFromEitherEnd,
                            ASideIsWhatCuttingLeavesAndSearchReachesTheWhole,
                            BuildingAtOnceEqualsLinkingInOrder);

}  // namespace funseqset::properties
