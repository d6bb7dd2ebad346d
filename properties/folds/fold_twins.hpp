// A `PathFoldForest` beside plain values on the oracle's forest, for any monoid and action.
#pragma once

#include <gtest/gtest.h>

#include <functional>
#include <funseqset/path_fold_forest.hpp>
#include <map>

#include "harness/generate/random.hpp"
#include "harness/generate/shape.hpp"
#include "oracle/checkers/fold_checker.hpp"
#include "oracle/reference/cached_graph.hpp"

namespace funseqset::properties {

template <Monoid M, ActionOn<M> A, ForestGeometry G = SmallestGeometry>
class FoldTwins {
 public:
  using Value = M::value_type;
  using AnyValue = std::function<Value(harness::Random&)>;
  using AnyAction = std::function<typename A::value_type(harness::Random&)>;

  FoldTwins(std::uint64_t seed, AnyValue any_value, AnyAction any_action)
      : random_(seed), any_value_(std::move(any_value)), any_action_(std::move(any_action)) {}

  /// Builds a tree of that shape at once. Then moves its parts about and changes them, now in place
  /// and now on a copy, and compares a path after each step.
  void run(harness::Shape shape, Vertex n, std::size_t steps) {
    oracle::CachedGraph truth(n);
    std::vector<std::tuple<Vertex, Vertex, Value>> edges;
    for (Vertex v = 1; v < n; ++v) {
      const Vertex parent = parent_in(shape, v, random_.next());
      edges.emplace_back(v, parent, put({v, parent}));
      truth.add_edge(v, parent);
    }
    random_.shuffle(edges);
    forest_ = PathFoldForest<M, A, G>::from_edges(n, edges);
    for (Vertex v = 0; v < n; ++v) forest_ = std::move(forest_).set_value(v, put({v, v}));
    for (std::size_t i = 0; i < steps && !testing::Test::HasFailure(); ++i) {
      const auto old = random_.one_in(2) ? forest_ : PathFoldForest<M, A, G>();
      const Vertex u = random_.below(n);
      const Vertex v = random_.below(n);
      const Value before = forest_.path_fold(u, v);
      auto& [x, y, unused] = edges[random_.below(n - 1)];
      step(truth, x, y, u, v);
      ASSERT_TRUE(!old.contains(0) || old.path_fold(u, v) == before) << "step " << i;
      ASSERT_EQ(i % (1 + (n / 20)) == 0 ? oracle::check_folds(forest_).text() : "", "")
          << "step " << i;
      compare(elements(truth, random_.below(n), random_.one_in(2) ? u : x));
    }
  }

 private:
  /// The vertices and edges in order, as `find_on_path` names them.
  static std::vector<Edge> elements(oracle::CachedGraph& truth, Vertex u, Vertex v) {
    std::vector<Edge> all;
    for (const Vertex each : truth.path(u, v)) {
      if (!all.empty()) all.emplace_back(all.back().first, each);
      all.emplace_back(each, each);
    }
    return all;
  }

  Value& at(const Edge& element) { return values_.at(std::minmax(element.first, element.second)); }
  const Value& put(const Edge& element) {
    return values_.insert_or_assign(std::minmax(element.first, element.second), any_value_(random_))
        .first->second;
  }

  /// {x, y} is an edge, which may move.
  void step(oracle::CachedGraph& truth, Vertex& x, Vertex& y, Vertex u, Vertex v) {
    const unsigned kind = random_.below(8U);
    if (kind == 0) forest_ = std::move(forest_).set_value(u, put({u, u}));
    if (kind == 1) forest_ = std::move(forest_).set_edge_value(y, x, put({x, y}));
    if constexpr (!std::same_as<A, NoAction>) {
      if (kind == 2 || kind == 3) {
        const auto action = any_action_(random_);
        forest_ = std::move(forest_).path_apply(u, v, action);
        for (const Edge& each : elements(truth, u, v)) at(each) = A::apply(action, at(each));
      }
    }
    if (kind < 4) return;
    forest_ = std::move(forest_).cut(x, y);
    truth.remove_edge(x, y);
    if (kind == 4) (truth.connected(u, x) ? x : y) = u;  // mostly it goes back, and the shape stays
    std::swap(x, y);
    forest_ = std::move(forest_).link(x, y, put({x, y}));
    truth.add_edge(x, y);
  }

  void compare(const std::vector<Edge>& path) {
    const Vertex u = path.front().first;
    const Vertex v = path.back().first;
    std::vector<Value> folds{M::identity()};
    for (const Edge& each : path) folds.push_back(M::combine(folds.back(), at(each)));
    ASSERT_TRUE(forest_.path_fold(u, v) == folds.back()) << u << " to " << v;
    const std::size_t place = random_.below(path.size());
    const auto [x, y] = path[place];
    ASSERT_TRUE((x == y ? forest_.value(x) : forest_.edge_value(x, y)) == at({x, y}));
    ASSERT_EQ(forest_.distance(u, v), path.size() / 2);
    ASSERT_EQ(forest_.jump(u, v, place / 2), x);
    ASSERT_FALSE(forest_.jump(u, v, (path.size() / 2) + 1));
    if constexpr (requires { M::terms(folds[0]); }) {
      const auto enough = [&](const Value& seen) { return M::terms(seen) > place; };
      ASSERT_EQ(forest_.find_on_path(u, v, enough), path[place]);
      ASSERT_FALSE(forest_.find_on_path(
          u, v, [&](const Value& seen) { return M::terms(seen) > path.size(); }));
    }
  }

  harness::Random random_;
  AnyValue any_value_;
  AnyAction any_action_;
  PathFoldForest<M, A, G> forest_;
  std::map<Edge, Value> values_;
};

}  // namespace funseqset::properties
