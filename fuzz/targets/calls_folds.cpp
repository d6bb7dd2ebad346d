// Every call of path_fold_forest.hpp. Each case names a call, its cost in the manual, and its
// arguments. The pool makes it on a forest and on that forest's model.
#include <funseqset/path_fold_forest.hpp>

#include "fuzz/calls/models/folds.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"
#include "oracle/checkers/fold_checker.hpp"

namespace funseqset::calls {
namespace {

using model::Draw, model::Fold, model::Numbers;
using Model = model::Folds;

/// A hash of the values in order, which owns memory. Its `combine` may be made to throw.
struct Spelling {
  struct value_type {
    value_type() = default;
    explicit(false) value_type(double letter)
        : sum(std::uint32_t(std::int64_t(letter))),
          count(1),
          scale(model::spelling_base),
          ones(1) {}
    [[nodiscard]] std::uint32_t hash() const { return std::uint32_t(sum.get()); }
    friend bool operator==(const value_type&, const value_type&) = default;

    Owned sum;
    std::uint32_t count = 0;
    std::uint32_t scale = 1;
    std::uint32_t ones = 0;  // the hash of as many ones
  };
  static value_type identity() { return {}; }
  static value_type combine(value_type a, const value_type& b) {
    harness::may_fail();
    a.sum = (a.hash() * b.scale) + b.hash();
    a.ones = (a.ones * b.scale) + b.ones;
    a.count += b.count;
    a.scale *= b.scale;
    return a;
  }
};

/// Maps each letter x to `first * x + second`, so two of these do not commute.
struct Respelling {
  using value_type = std::pair<std::uint32_t, std::uint32_t>;
  static value_type identity() { return {1, 0}; }
  static value_type combine(const value_type& later, const value_type& earlier) {
    harness::may_fail();
    return {later.first * earlier.first, (later.first * earlier.second) + later.second};
  }
  static Spelling::value_type apply(const value_type& map, Spelling::value_type word) {
    word.sum = (map.first * word.hash()) + (map.second * word.ones);
    return word;
  }
};

model::Folded shown(const std::copyable auto& fold) {
  if constexpr (requires { fold.count; }) {
    return {{double(fold.sum)}, fold.count};
  } else {
    return {{double(fold)}};
  }
}

template <std::copyable F>
void check(const Session& session, const F& f, Model& m) {
  session.require(f.vertex_count() == m.vertex_count() && f.edge_count() == m.edge_count(),
                  "count");
  if (!m.rounds() || m.kind == Model::Kind::extreme) session.require(oracle::check_folds(f));
  const auto compare = [&](Vertex u, Vertex v, const model::Folded& ours) {
    session.require(m.adopt({u, v}, ours.sum.value, double(ours.count)), "value");
  };
  for (Vertex v = 0; m.contains(v); ++v) compare(v, v, shown(f.value(v)));
  for (const auto& [u, v] : m.oracle().edges()) compare(u, v, shown(f.edge_value(u, v)));
}

template <std::copyable F>
void make(Pool<F, Model>& p) {
  const std::size_t n = model::size_from(p.record().k, p.blank().rounds() ? 600 : 2048);
  if (p.code() == 9) {
    const std::size_t count = p.record().v > 60'000 ? max_vertices + 1 : n - 1;
    return p.make(
        {"PathFoldForest", {count}}, n, n * step + edit, [&] { return F(count); },
        [&] { return p.blank().from_edges(count, {}, false); });
  }
  const bool valued = p.record().x % 4 != 0;
  const model::Edges edges = Model::some_forest(n, p.blank().numbers, p.record());
  const model::Pairs pairs = model::pairs_of(edges);
  p.make(
      {"from_edges", {n, edges, valued ? "as triples" : "as pairs"}}, n,
      n * (step + 8 * climb) + edit,
      [&] { return valued ? F::from_edges(n, edges) : F::from_edges(n, pairs); },
      [&] { return p.blank().from_edges(n, edges, valued); });
}

template <Monoid M, ActionOn<M> A, ForestGeometry G>
void path_apply(Pool<PathFoldForest<M, A, G>, Model>& p, const Cost& cost, model::Name u,
                model::Name v, double x) {
  model::Change change{1, x};
  const unsigned how = p.record().k % 4;
  const auto action = [&] {
    if constexpr (std::same_as<A, Respelling>) {
      return typename A::value_type(how, std::uint32_t(std::int64_t(x)));
    } else if constexpr (std::same_as<A, AddOrAssign<M>>) {
      return change.scale == 0 ? A::assign(x) : A::add(x);
    } else if constexpr (std::same_as<A, Assign<M>>) {
      return how == 0 ? std::nullopt : std::optional(x);
    } else {
      return x;
    }
  };
  if constexpr (std::same_as<A, Respelling>) {
    change.scale = how;
  } else if constexpr (std::same_as<A, AddOrAssign<M>>) {
    change.scale = how == 0 ? 0 : 1;
  } else if constexpr (std::same_as<A, Assign<M>>) {
    change = how == 0 ? model::Change() : model::Change{0, x};
  }
  p.update(
      {"path_apply", {u, v, "times", change.scale, "plus", change.shift}}, cost,
      [&](auto&& f) { return std::forward<decltype(f)>(f).path_apply(u, v, action()); },
      [&](const Model& m) { return m.path_apply(u, v, change); });
}

template <std::copyable F>
void find_on_path(Pool<F, Model>& p, const Cost& cost, model::Name u, model::Name v,
                  std::size_t k) {
  const Model& m = p.model();
  // What some place on the way reaches exactly, or else any number.
  double least = m.key(m.numbers.drawn(p.record().x), double(k));
  if (m.kind == Model::Kind::extreme && m.connected(u, v) && p.record().w % 4 != 0)
    least = m.key(m.path_fold(u, m.jump(u, v, k).value_or(v)).sum.value, 0);
  const auto holds = [&](const F::value_type& fold) {
    const model::Folded seen = shown(fold);
    return m.key(seen.sum.value, double(seen.count)) >= least;
  };
  p.ask(
      {"find_on_path", {u, v, "key >=", least}}, cost,
      [&](const F& f) { return f.find_on_path(u, v, holds); },
      [&](const Model& right) { return right.find_on_path(u, v, least); });
}

template <std::copyable F>
void call(Pool<F, Model>& p) {
  const model::Arguments given = p.model().arguments(p.record());
  const auto u = given.u, v = given.v, a = given.a, b = given.b, far = given.far;
  const double x = p.blank().numbers.drawn(p.record().x);
  const std::size_t n = p.model().size();
  const Cost route = log_of(n) * climb;  // O(log² n)
  const auto fold = [&](const Call& named, const Cost& cost, const auto& question) {
    p.ask(named, cost, [&](const F& f) { return shown(question(f)); }, question);
  };
  switch (p.code() < 48 ? p.code() : 10 + (p.code() % 16)) {
    case 8:
    case 9: return make(p);
    case 10: return UPDATE(route + edit, link, u, far);
    case 11:
    case 12: return UPDATE(route + edit, link, u, far, x);
    case 13: return UPDATE(route + edit, try_link, u, far);
    case 14: return UPDATE(route + edit, try_link, u, far, x);
    case 15:
    case 16: return UPDATE(route + edit, cut, a, b);
    case 17: return UPDATE(route + edit, try_cut, a, b);
    case 18:
    case 19: return UPDATE(touch, set_value, u, x);
    case 20: return UPDATE(touch, set_edge_value, a, b, x);
    case 21:
    case 22:
    case 23:
      if constexpr (!std::is_empty_v<typename F::action_type>) path_apply(p, route + edit, u, v, x);
      return;
    case 24:
    case 26:
    case 27:
      return fold({"path_fold", {u, v}}, route, [&](const auto& f) { return f.path_fold(u, v); });
    case 25:
    case 28: return find_on_path(p, 2 * route, u, v, given.k);
    case 29: return UPDATE(edit, add_vertex);
    case 30: return UPDATE(edit, add_vertex, x);
    case 31:
      if constexpr (requires(F f) { f.set_value(0, std::nullopt); })
        UPDATE(touch, set_value, u, std::nullopt);
      return;

    case 32: return ASK(step, vertex_count);
    case 33: return ASK(step, edge_count);
    case 34: return ASK(step, tree_count);
    case 35: return ASK(step, contains, u);
    case 36: return ASK(route, connected, u, v);
    case 37: return ASK(route, connected, far, u);
    case 38: return ASK(4 * climb, has_edge, a, b);
    case 39: return fold({"value", {u}}, 4 * climb, [&](const auto& f) { return f.value(u); });
    case 40:
      return fold({"edge_value", {a, b}}, 4 * climb,
                  [&](const auto& f) { return f.edge_value(a, b); });
    case 41: return ASK(route, tree_size, u);
    case 42: return ASK(route, distance, u, v);
    case 43:
    case 44: return ASK(route, jump, u, v, given.k);
    default:
      return p.ask({"edges"}, (2 * n) * climb, [](const auto& f) { return AnyOrder{f.edges()}; });
  }
}

template <std::copyable F>
void play(Session& session, const Numbers& numbers, Model::Kind kind) {
  Pool<F, Model> pool(session, Model(numbers, kind), check<F>, 2 * climb);
  while (pool.next()) call(pool);
}

template <Monoid M, template <class> class A, ForestGeometry G>
using Acted = PathFoldForest<M, A<M>, G>;
using enum Model::Kind;

constexpr std::array types{Type{"Spelling, Respelling, Smallest", smallest,
                                [](Session& s) {
                                  play<PathFoldForest<Spelling, Respelling, Smallest>>(
                                      s, {Fold::sum}, spelled);
                                }},
                           Type{"Sum<int8_t>, NoAction, Smallest", smallest,
                                [](Session& s) {
                                  play<PathFoldForest<Sum<std::int8_t>, NoAction, Smallest>>(
                                      s, Numbers::of<std::int8_t>(), plain);
                                }},
                           Type{"Max<double>, AddOrAssign, Smallest", smallest,
                                [](Session& s) {
                                  play<Acted<Max<double>, AddOrAssign, Smallest>>(
                                      s, Numbers::of<double>(Fold::max, Draw::decimals), extreme);
                                }},
                           Type{"CountedSum<float>, Add, Middle", middle,
                                [](Session& s) {
                                  play<Acted<CountedSum<float>, Add, Middle>>(
                                      s, Numbers::of<float>(Fold::sum, Draw::decimals), counted);
                                }},
                           Type{"CountedSum<int8_t>, AddOrAssign", usual,
                                [](Session& s) {
                                  play<Acted<CountedSum<std::int8_t>, AddOrAssign, Usual>>(
                                      s, Numbers::of<std::int8_t>(), counted);
                                }},
                           Type{"Min<uint8_t>, Add, Middle", middle,
                                [](Session& s) {
                                  play<Acted<Min<std::uint8_t>, Add, Middle>>(
                                      s, Numbers::of<std::uint8_t>(Fold::min), extreme);
                                }},
                           Type{"Max<int16_t>, Assign, Smallest", smallest, [](Session& s) {
                                  play<Acted<Max<std::int16_t>, Assign, Smallest>>(
                                      s, Numbers::of<std::int16_t>(Fold::max), extreme);
                                }}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("PathFoldForest", funseqset::calls::types, {data, size});
}
