// A long history on 10^5 vertices, with every answer compared.
#include <gtest/gtest.h>

#include "harness/engines/engines.hpp"
#include "harness/runner/lockstep.hpp"
#include "oracle/reference/treap_tours.hpp"
#include "properties/support/trees.hpp"

namespace funseqset::properties::long_history_test {
namespace {

using namespace harness;

constexpr Vertex n = 100'000;

/// Builds a tree, and then moves its parts about, between every other operation that an engine has.
class History {
 public:
  History(Shape shape, const KindSet& kinds, std::size_t edges)
      : kinds_(kinds.list()), weighted_(kinds.has(Role::weights)) {
    play({Kind::vertices, n});
    now_.edges = tree_edges(shape, n);
    now_.edges.resize(edges);
    for (std::uint32_t edge = 0; edge < edges; ++edge) link(edge);
    std::erase(kinds_, Kind::drop);
    if (kinds.has(Kind::save)) step(Kind::save);
  }

  Trace of(std::size_t steps) && {
    for (steps += trace_.size(); trace_.size() < steps;) {
      const Signature& row =
          signature(random_.one_in(4) ? Kind::cut : kinds_[random_.below(kinds_.size())]);
      // These cost an engine, or this class, a whole tree or a whole path.
      const bool whole_tree =
          row.reply >= Reply::tour || is_versioning(row.kind) || changes_side(row.kind);
      const bool whole_path = row.kind == "isolate"_op || row.reply == Reply::list ||
                              (spans_path(row.kind) && row.kind != "edges-sum"_op);
      if (random_.one_in(whole_tree ? 2000 : whole_path ? 100 : 1)) step(row.kind);
    }
    return std::move(trace_);
  }

 private:
  struct Forest {
    std::vector<Edge> edges;
    oracle::TreapTours tours{n};
  };

  std::int64_t number() { return std::int64_t(random_.below(1ULL << 41U)) - (1LL << 40U); }

  void play(const Op& op) { trace_.push_back(op); }
  [[nodiscard]] bool connected(Vertex u, Vertex v) const { return now_.tours.connected(u, v); }

  void link(std::uint32_t edge) {
    const auto [u, v] = now_.edges[edge];
    play({Kind::link, u, v, weighted_ ? number() : 0});
    now_.tours.link(u, v, edge);
  }

  void isolate_and_mend(Vertex v) {
    play({"isolate"_op, v});
    for (std::uint32_t edge = 0; edge < now_.edges.size(); ++edge) {
      if (now_.edges[edge].first != v && now_.edges[edge].second != v) continue;
      now_.tours.cut(edge);
      link(edge);
    }
  }

  void step(Kind kind) {
    const auto edge = std::uint32_t(random_.below(now_.edges.size()));
    auto& [u, v] = now_.edges[edge];
    Op op{kind, random_.below(n), random_.below(n), number()};
    const Need need = signature(kind).need;
    if (kind == Kind::cut) {
      play({kind, u, v});
      now_.tours.cut(edge);
      if (!connected(op.u, u)) v = op.u;
      link(edge);
    } else if (kind == "isolate"_op) {
      isolate_and_mend(op.u);
    } else if (is_versioning(kind)) {
      play({.kind = kind, .name = "kept"});
      kind == Kind::save ? saved_ = now_ : now_ = saved_;
    } else if (need == Need::edge) {
      const bool turned = random_.one_in(2);
      play({kind, turned ? v : u, turned ? u : v, op.value});
    } else if (need == Need::nothing || (op.u != op.v && connected(op.u, op.v))) {
      if (kind == "jump"_op) op.value = std::int64_t(random_.below(2U << random_.below(16U)));
      if (role(kind) != Role::grow || random_.one_in(100)) play(op);
    }
  }

  Random random_{1};
  std::vector<Kind> kinds_;
  bool weighted_;
  Forest now_;
  Forest saved_;
  Trace trace_;
};

void expect_every_answer(EngineSpec engine, Shape shape, std::size_t edges, std::size_t steps) {
  engine.linear_cost = 0;
  Lockstep lockstep({engine}, {.check_every = 200'000,
                               .allowance = {.search = 3'000'000, .model = 0, .per_step = 8}});
  const auto failure = lockstep.run(History(shape, engine.kinds, edges).of(steps));
  ASSERT_FALSE(failure) << failure->text();
  const Tally tally = lockstep.tally();
  EXPECT_EQ(tally.refereed(), tally.queries);
  EXPECT_GT(tally.queries, steps / 5);
  EXPECT_GT(tally.by_reference + tally.by_model, steps / 1000);
}

void expect_every_answer(const EngineSpec& engine, Shape shape) {
  expect_every_answer(engine, shape, n - 1, 300'000);
}

TEST(HeavyLongHistory, Fast) { expect_every_answer(fast_engine(), Shape::path); }
TEST(HeavyLongHistory, Tiny) { expect_every_answer(tiny_engine(), Shape::random); }
TEST(HeavyLongHistory, Bare) { expect_every_answer(bare_engine(), Shape::star); }
TEST(HeavyLongHistory, Paths) { expect_every_answer(paths_engine(), Shape::caterpillar); }
TEST(HeavyLongHistory, TinyPaths) { expect_every_answer(tiny_paths_engine(), Shape::binary); }
TEST(HeavyLongHistory, Mid) { expect_every_answer(mid_engine(), Shape::binary); }
TEST(HeavyLongHistory, MidPaths) { expect_every_answer(mid_paths_engine(), Shape::star); }
TEST(HeavyLongHistory, BarePaths) { expect_every_answer(bare_paths_engine(), Shape::random); }
TEST(HeavyLongHistory, Folds) { expect_every_answer(folds_engine(), Shape::path); }
TEST(HeavyLongHistory, TinyFolds) { expect_every_answer(tiny_folds_engine(), Shape::random); }

// Each of their updates costs all of the vertices, so their histories are short.
TEST(HeavyLongHistory, ThePapersEngines) {
  expect_every_answer(set_engine(), Shape::star, 20, 60);
  expect_every_answer(heap_engine(), Shape::star, 10, 30);
}

}  // namespace
}  // namespace funseqset::properties::long_history_test
