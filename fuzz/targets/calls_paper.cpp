// Every call of paper_forest.hpp and rose_tree.hpp. The work is the comparisons of vertices, which
// only `Owned` ones count.
#include <funseqset/paper_forest.hpp>

#include "fuzz/calls/models/forest.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"
#include "oracle/checkers/finger_tree_checker.hpp"

namespace funseqset::calls {
namespace {

using Model = model::Forest;
using model::Name, model::Pair, model::Tour, model::Vertex;

template <std::copyable F>
using Label = F::Pair::first_type;

Tour plain(const std::ranges::range auto& tree) {
  Tour tour;
  for (const auto& [u, v] : tree) tour.emplace_back(Vertex(double(u)), Vertex(double(v)));
  return tour;
}

/// In ascending order, since the order of the trees is not promised.
std::vector<Tour> plain_trees(const std::ranges::range auto& trees) {
  std::vector<Tour> tours;
  for (const auto& tree : trees) tours.push_back(plain(tree));
  std::ranges::sort(tours);
  return tours;
}
std::vector<Tour> tours_of(const Model& m) {
  std::vector<Tour> tours;
  for (const Vertex root : m.roots()) tours.push_back(m.tour(root));
  return tours;
}

template <std::copyable F>
void check(const Session& session, const F& f, Model& m) {
  session.require(plain_trees(f.trees()) == tours_of(m), "tour");
  if (m.size() > 8) return;  // the swarm target checks the measures of larger ones
  session.require(oracle::check_finger_tree(f.trees()));
}

template <std::copyable To>
std::vector<RoseTree<To>> relabelled(const model::Roses& roses) {
  std::vector<RoseTree<To>> all;
  all.reserve(roses.size());
  for (const RoseTree<Vertex>& rose : roses)
    all.emplace_back(rose.label, relabelled<To>(rose.children));
  return all;
}

template <std::copyable F>
void make(Pool<F, Model>& p) {
  const Record& record = p.record();
  const std::size_t n = model::size_from(record.k, 40);
  const Cost cost = n * (step + 4 * climb);
  const auto lone = [&](std::size_t count) { return p.blank().from_edges(count, {}); };
  if (p.code() == 8) {
    model::Edges edges;
    Record sound = record;
    sound.v &= 0xFFFEU;  // any label is a vertex here
    const model::Roses roses = model::some_roses(n, sound, edges);
    const auto ours = [&] {
      const auto given = relabelled<Label<F>>(roses);
      auto copies = given;
      copies.front() = RoseTree(given.back());
      copies.front() = given.front();
      return F::from_rose_trees(copies);
    };
    p.make({"from_rose_trees", {n, edges}}, n, cost, ours,
           [&] { return p.blank().from_rose_trees(n, roses); });
  } else if (p.code() == 9) {
    std::vector<Name> names;
    names.reserve(n + 1);
    for (std::size_t i = 0; i < n; ++i) names.push_back(Name((i + record.u) % n));
    const bool narrow = std::integral<Label<F>> && record.v % 2 == 0;
    if (record.v > 50'000) names.push_back(narrow ? 256 : names[0]);
    const auto right = [&] {
      return names.size() > n ? throw model::Refusal(narrow ? "UnknownVertex" : "DuplicateVertex")
                              : lone(n);
    };
    p.make(
        {"from_vertices", {n, "and last", names.back()}}, n, cost,
        [&] { return F::from_vertices(names); }, right);
  } else if constexpr (std::integral<Label<F>>) {
    const std::size_t count = record.v > 64'000 ? 127 + (record.v % 3U) : n - 1;
    p.make(
        {"PaperForest", {count}}, count + 1, (count + 1) * step, [&] { return F(count); },
        [&] { return count > 128 ? throw model::Refusal("std::length_error") : lone(count); });
  }
}

/// The paper's functions on single trees, on the trees of u and of w.
template <std::copyable F>
void call_on_trees(Pool<F, Model>& p, const Cost& linear, const model::Arguments& given) {
  const auto u = given.u, v = given.v, a = given.a, b = given.b, far = given.far;
  const Model& now = p.model();
  if (!now.contains(u) || !now.contains(far)) return;
  const auto ours = [&](Name x) { return p.value().tour(x); };
  using Tree = F::Tree;
  switch (p.code()) {
    case 27:
      return p.ask(
          {"root_of_tree", {u}}, linear,
          [&](const F& /*f*/) { return std::pair(F::root(ours(u)), F::root(Tree())); },
          [&](const Model& m) {
            return std::pair(std::optional(m.root(u)), std::optional<Vertex>());
          });
    case 28:
      return p.ask(
          {"reroot_tree", {u, v}}, linear, [&](const F& /*f*/) { return F::reroot(ours(u), v); },
          [&](const Model& m) { return m.connected(u, v) ? m.reroot(v).tour(u) : m.tour(u); });
    case 29:
      if (!now.contains(a) || !now.contains(b)) return;
      return p.ask(
          {"pair_in", {a, b, u}}, linear,
          [&](const F& /*f*/) { return F::pair_in({Label<F>(a), Label<F>(b)}, ours(u)); },
          [&](const Model& m) { return m.connected(u, a) && (a == b || m.has_edge(a, b)); });
    case 30:
      if (now.connected(u, far)) return;
      return p.ask(
          {"link_tree", {v, u, a, far}}, linear,
          [&](const F& /*f*/) { return F::link_tree(v, ours(u), a, ours(far)); },
          [&](const Model& m) {
            return m.connected(u, v) && m.connected(a, far) ? std::optional(m.link(v, a).tour(v))
                                                            : std::nullopt;
          });
    default:
      return p.ask(
          {"cut_tree", {a, b, u}}, linear,
          [&](const F& /*f*/) { return F::cut_tree(a, b, ours(u)); },
          [&](const Model& m) -> std::optional<std::pair<Tour, Tour>> {
            if (!m.has_edge(a, b) || !m.connected(a, u)) return std::nullopt;
            const Tour& tour = m.tour(u);
            const bool a_first =
                std::ranges::find(tour, m.edge(a, b)) <
                std::ranges::find(tour, Pair(m.edge(a, b).second, m.edge(a, b).first));
            const auto [low, high] = m.edge(a, b);
            const Model parted = m.cut(a, b);
            return {{parted.tour(a_first ? high : low), parted.tour(a_first ? low : high)}};
          });
  }
}

template <std::copyable F>
void call(Pool<F, Model>& p) {
  const model::Arguments given = p.model().arguments(p.record());
  const auto u = given.u, v = given.v, a = given.a, b = given.b, far = given.far;
  const Cost linear = (4 * (2 + p.model().size())) * step;
  const auto located = [](const F::Located& at) { return std::pair(at.tree, at.root); };
  const auto model_located = [](const Model& m, Name x) { return std::pair(m.tour(x), m.root(x)); };
  switch (p.code() < 32 ? p.code() : 11 + (p.code() % 16)) {
    case 8:
    case 9:
    case 10: return make(p);
    case 11: return UPDATE(linear, link, u, far);
    case 12: return UPDATE(linear, cut, a, b);
    case 13: return UPDATE(linear, try_link, u, far);
    case 14: return UPDATE(linear, try_cut, a, b);
    case 15: return UPDATE(linear, reroot, u);
    case 16: return ASK(linear, connected, u, v);
    case 17: return ASK(linear, connected, far, u);
    case 18: return ASK(linear, contains, u);
    case 19: return ASK(linear, has_edge, a, b);
    case 20: return RANGE(in_order, linear, tour, u);
    case 21: return ASK(linear, root, u);
    case 22: return ASK(linear, tree_size, u);
    case 23: return ASK(linear, tree_count);
    case 24:
      return p.ask(
          {"search_for", {u}}, linear,
          [&](const F& f) {
            const auto at = f.search_for(u);
            return at ? std::optional(located(*at)) : std::nullopt;
          },
          [&](const Model& m) {
            return m.contains(u) ? std::optional(model_located(m, u)) : std::nullopt;
          });
    case 25:
      return p.ask(
          {"connection", {u, far}}, linear,
          [&](const F& f) {
            const auto [joined, ends] = f.connection(u, far);
            return std::pair(
                joined, ends ? std::optional(std::pair(located(ends->first), located(ends->second)))
                             : std::nullopt);
          },
          [&](const Model& m) {
            const bool known = m.contains(u) && m.contains(far);
            return std::pair(
                m.connected(u, far),
                known ? std::optional(std::pair(model_located(m, u), model_located(m, far)))
                      : std::nullopt);
          });
    case 26:  // of a forest that is not const, and of a temporary
      return p.ask(
          {"trees"}, linear,
          [&](const F& f) { return plain_trees(u % 2 == 0 ? p.value().trees() : F(f).trees()); },
          tours_of);
    default: return call_on_trees(p, linear, given);
  }
}

template <std::copyable F>
void play(Session& session) {
  Pool<F, Model> pool(session, Model(), check<F>);
  while (pool.next()) call(pool);
}

constexpr Prices prices{.step = 100, .climb = 20, .item_bytes = 8000};
constexpr std::array types{
    Type{"PaperForest<int8_t>", prices, play<PaperForest<std::int8_t>>},
    Type{"PaperForest<Owned>", prices, play<PaperForest<Owned>>},
    Type{"PaperForest<Owned, LazyPairingHeap>", prices, play<PaperForest<Owned, LazyPairingHeap>>}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("PaperForest", funseqset::calls::types, {data, size});
}
