// Every call of forest.hpp and path_forest.hpp. Each case names a call, its cost in the manual, and
// its arguments. The pool makes it on a forest and on that forest's model.
#include <funseqset/path_forest.hpp>

#include "fuzz/calls/models/forest.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/set_values.hpp"
#include "oracle/checkers/forest_checker.hpp"
#include "oracle/checkers/path_checker.hpp"

namespace funseqset::calls {
namespace {

using model::Draw, model::Fold, model::Numbers;
using Model = model::Forest;

template <class F>
concept WithPaths = requires(const F& f) { f.distance(0, 0); };
template <class F>
concept WithWeights = requires(const F& f) { f.weight(0, 0); };

template <std::copyable F>
void check(const Session& session, const F& f, Model& m) {
  session.require(f.vertex_count() == m.vertex_count() && f.edge_count() == m.edge_count(),
                  "count");
  session.require(oracle::check_forest(f));
  if constexpr (WithPaths<F>) session.require(oracle::check_paths(f));
  for (Vertex v = 0; m.contains(v); ++v) {
    session.require(double(f.value(v)) == m.value(v), "value");
    session.require(m.root(v) != v || std::ranges::equal(f.tour(v), m.tour(v)), "tour");
  }
  if constexpr (WithWeights<F>) {
    for (const auto& [u, v] : m.oracle().edges())
      session.require(model::Near{m.weight(u, v)}.allows(double(f.weight(u, v))), "weight");
  }
}

template <std::copyable F>
void make(Pool<F, Model>& p) {
  const Record& record = p.record();
  const Model& blank = p.blank();
  const std::size_t n = model::size_from(record.k);
  const Cost linear = (12 * n) * step + edit;
  model::Edges edges;
  if (p.code() == 9) {
    const std::size_t count = record.v > 60'000 ? max_vertices + 1 : n - 1;
    return p.make(
        {"Forest", {count}}, n, linear, [&] { return F(count); },
        [&] { return blank.from_edges(count, {}); });
  }
  if (p.code() == 10) {
    const model::Roses roses = model::some_roses(n - (record.w % 2U), record, edges);
    return p.make(
        {"from_rose_trees", {n, edges}}, n, linear, [&] { return F::from_rose_trees(n, roses); },
        [&] { return blank.from_rose_trees(n, roses); });
  }
  edges = Model::some_forest(n, blank.of_weights, record);
  const bool weighted = WithWeights<F> && record.x % 4 != 0;
  for (auto& [u, v, weight] : edges) weight = weighted ? weight : 0;
  const model::Pairs pairs = model::pairs_of(edges);
  const auto ours = [&] {
    if constexpr (WithWeights<F>) {
      if (weighted) return F::from_edges(n, edges);
    }
    return F::from_edges(n, pairs);
  };
  p.make({"from_edges", {n, edges}}, n, linear, ours, [&] { return blank.from_edges(n, edges); });
}

/// The measure that the predicate is shown must be right, or it holds one vertex too late.
template <std::copyable F>
void find_vertex(Pool<F, Model>& p, model::Name v, std::size_t k) {
  const double fold = p.model().fold_of_first(v, k);
  const auto holds = [&](const F::measure_type& seen) {
    return seen.size > k || (seen.size == k && (std::isnan(fold) || double(seen.value) == fold));
  };
  p.ask(
      {"find_vertex", {v, "size >=", k}}, 8 * climb,
      [&](const F& f) { return f.find_vertex(v, holds); },
      [&](const Model& m) { return m.kth_vertex(v, k); });
}

/// Whatever the rounding, something must be found.
template <std::copyable F>
void find_the_total(Pool<F, Model>& p, model::Name v) {
  const Numbers& values = p.blank().of_values;
  if (values.fold == Fold::sum && values.draw != Draw::positive) return;
  const auto ours = [&](const F& f) {
    const double total = double(f.tree_fold(v));
    const auto found = f.find_vertex(v, [&](const F::measure_type& seen) {
      return values.fold == Fold::min ? double(seen.value) <= total : double(seen.value) >= total;
    });
    if (!found || values.rounds()) return found && f.connected(v, *found);
    return double(f.value(*found)) == total;
  };
  p.ask({"find_vertex", {v, "value reaches tree_fold"}}, 16 * climb, ours,
        [&](const Model& m) { return m.known(v) == v; });
}

template <std::copyable F>
void connected_pairs(Pool<F, Model>& p) {
  std::vector<Edge> pairs(p.record().k % (p.record().x % 2 == 0 ? 4U : 100U));
  std::uint64_t state = p.record().seed();
  model::Edges shown;
  for (Edge& pair : pairs) {
    const model::Arguments given = p.model().arguments(Record::at_random(state));
    pair = {Vertex(given.u), Vertex(state % 2 == 0 ? given.v : given.far)};
    shown.emplace_back(pair.first, pair.second, 0);
  }
  p.ask({"connected", {shown}}, {step, 2 * climb},
        [&](const auto& f) { return f.connected(pairs); });
}

template <WithPaths F>
void call_on_paths(Pool<F, Model>& p, const model::Arguments& given) {
  const auto u = given.u, v = given.v, w = given.w, a = given.a, b = given.b, far = given.far;
  switch (p.code()) {
    case 50: return ASK(8 * climb, distance, u, v);
    case 51:
    case 52: return ASK(12 * climb, jump, u, v, given.k);
    case 53: return ASK(16 * climb, lca, u, v);
    case 54:
    case 55: return ASK(16 * climb, lca, u, v, w);
    case 56: return ASK(12 * climb, parent, u);
    case 57: return ASK(8 * climb, depth, u);
    case 58: return ASK(Bound(8 * climb, climb), path, u, v);
    default: break;
  }
  if constexpr (WithWeights<F>) {
    const double x = p.blank().of_weights.drawn(p.record().x);
    switch (p.code()) {
      case 60:
      case 61:
      case 62: return UPDATE(edit, link, u, far, x);
      case 63:
      case 64: return UPDATE(edit, try_link, u, far, x);
      case 65:
      case 66:
      case 67: return UPDATE(touch, set_weight, a, b, x);
      case 68: return ASK(2 * climb, weight, a, b);
      case 69:
      case 70:
      case 71: return ASK((10 + (2 * p.model().dear_weights(u, v))) * climb, path_weight, u, v);
      default: break;
    }
  }
}

template <std::copyable F>
void call(Pool<F, Model>& p) {
  const model::Arguments given = p.model().arguments(p.record());
  const auto u = given.u, v = given.v, w = given.w, a = given.a, b = given.b, far = given.far;
  const double x = p.blank().of_values.drawn(p.record().x);
  const std::size_t n = p.model().size();
  const Bound listing(8 * climb, 4 * step);
  switch (p.code()) {
    case 8:
    case 9:
    case 10: return make(p);
    case 11:
    case 12:
    case 72: return UPDATE(edit, link, u, far);
    case 13:
    case 14:
    case 73:
    case 74: return UPDATE(edit, cut, a, b);
    case 15:
    case 75: return UPDATE(edit, try_link, u, far);
    case 16:
    case 76: return UPDATE(edit, try_cut, a, b);
    case 17:
    case 77: return UPDATE(touch, reroot, u);
    case 18: return UPDATE(edit, add_vertex);
    case 19: return UPDATE(edit, add_vertex, x);
    case 20:
    case 21:
    case 78: return UPDATE(touch, set_value, u, x);
    case 49:
    case 79: return set_values(p, u);

    case 22: return ASK(step, vertex_count);
    case 23: return ASK(step, edge_count);
    case 24: return ASK(step, tree_count);
    case 25: return ASK(step, contains, u);
    case 26: return ASK(2 * climb, connected, u, v);
    case 27: return ASK(2 * climb, connected, far, u);
    case 28: return connected_pairs(p);
    case 29: return ASK(2 * climb, has_edge, a, b);
    case 30:
    case 31: return ASK(12 * climb, in_subtree, a, b, w);
    case 32: return ASK(2 * climb, root, u);
    case 33: return ASK(climb, value, u);
    case 34: return ASK(2 * climb, tree_size, u);
    case 35: return ASK(2 * climb, tree_fold, u);
    case 36: return ASK(8 * climb, subtree_size, a, b);
    case 37:
    case 38: return ASK(8 * climb, subtree_fold, a, b);
    case 39:
    case 40: return find_vertex(p, u, given.k);
    case 41: return find_the_total(p, u);
    case 42: return RANGE(in_order, listing, tour, u);
    case 43: return RANGE(in_order, listing, vertices, u);
    case 44: return RANGE(any_order, listing, edges, u);
    case 45: return RANGE(in_order, listing, subtree_vertices, a, b);
    case 46: return ASK((2 * n) * climb, roots);
    case 47:
    case 48:
      return p.ask({"same_edges", {p.other_name()}}, (4 * n) * climb,
                   [&](const auto& f) { return f.same_edges(p.other(f)); });
    default:
      if constexpr (WithPaths<F>) call_on_paths(p, given);
  }
}

template <std::copyable F>
void play(Session& session, const Numbers& values, const Numbers& weights = {}) {
  Pool<F, Model> pool(session, Model(values, weights), check<F>, climb);
  while (pool.next()) call(pool);
}

constexpr std::array types{
    Type{"BasicForest<Sum<uint8_t>>", usual,
         [](Session& s) {
           play<BasicForest<Sum<std::uint8_t>, Usual>>(s, Numbers::of<std::uint8_t>());
         }},
    Type{"BasicForest<OwnedSum, Smallest>", smallest,
         [](Session& s) { play<BasicForest<OwnedSum, Smallest>>(s, {Fold::sum}); }},
    Type{"BasicPathForest<Sum<float>, Smallest>", smallest,
         [](Session& s) {
           play<BasicPathForest<Sum<float>, Smallest>>(
               s, Numbers::of<float>(Fold::sum, Draw::positive));
         }},
    Type{"WeightedForest<double, Max<float>, Middle>", middle,
         [](Session& s) {
           play<WeightedForest<double, Max<float>, Middle>>(
               s, Numbers::of<float>(Fold::max, Draw::hard),
               Numbers::of<double>(Fold::sum, Draw::hard));
         }},
    Type{"WeightedForest<int8_t, Sum<int64_t>>", usual,
         [](Session& s) {
           play<WeightedForest<std::int8_t, Sum<std::int64_t>, Usual>>(
               s, Numbers::of<std::int64_t>(), Numbers::of<std::int8_t>());
         }},
    Type{"WeightedForest<Owned, Min<int16_t>, Smallest>", smallest, [](Session& s) {
           play<WeightedForest<Owned, Min<std::int16_t>, Smallest>>(
               s, Numbers::of<std::int16_t>(Fold::min), {Fold::sum});
         }}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("Forest", funseqset::calls::types, {data, size});
}
