// Every call of ordered_set.hpp and lazy_pairing_heap.hpp, against `std::set`. The work is the
// comparisons of elements.
#include <funseqset/lazy_pairing_heap.hpp>
#include <funseqset/ordered_set.hpp>
#include <set>

#include "fuzz/calls/models/network.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"

namespace funseqset::calls {
namespace {

struct Model {
  std::set<int> all{};
  std::size_t united = 0;  // with repeats, which a heap keeps

  [[nodiscard]] std::size_t size() const { return united; }
  [[nodiscard]] std::size_t items() const { return united; }
  [[nodiscard]] bool contains(int x) const { return all.contains(x); }
  [[nodiscard]] std::vector<int> elements() const { return {all.begin(), all.end()}; }
  [[nodiscard]] bool equals(const Model& other) const { return all == other.all; }
  [[nodiscard]] Model unite(Model other) const {
    other.all.insert(all.begin(), all.end());
    other.united += united;
    return other;
  }
};

/// Looking at a heap would do its suspended work, so that is left to the calls.
template <std::copyable S>
void check([[maybe_unused]] const Session& session, [[maybe_unused]] const S& set,
           [[maybe_unused]] Model& m) {
  if (std::same_as<S, LazyPairingHeap<Owned>> && !session.ended()) return;
  session.require(std::ranges::equal(set.elements(), m.all, {}, &Owned::get), "elements");
}

/// Of n numbers, `gap` apart, united by halves.
template <std::copyable S>
S spread(int first, int gap, std::size_t n, const auto& single) {
  if (n <= 1) return n == 0 ? S() : single(first);
  return spread<S>(first, 2 * gap, n - (n / 2), single)
      .unite(spread<S>(first + gap, 2 * gap, n / 2, single));
}

template <std::copyable S>
void call(Pool<S, Model>& p) {
  constexpr bool lazy = std::same_as<S, LazyPairingHeap<Owned>>;
  const Record& record = p.record();
  const std::size_t n = p.model().size();
  const int x = (record.u % int(4 + (2 * n))) - 2;
  const auto ours = [](int element) { return S(element); };
  const auto right = [](int element) { return Model{{element}, 1}; };
  const Model& other = p.other(p.model());
  // A union with an empty set is O(1) for both.
  const auto union_with = [&](std::size_t more) {
    return (lazy || n == 0 || more == 0 ? 1 : n + more) * step;
  };
  switch (8 + ((p.code() - 8) % 8)) {
    case 8: {
      const std::size_t count = model::size_from(record.k, 300) - 1;
      const int gap = (record.v % 5) - 2;
      return p.make(
          {"set_of", {count, "from", x, "by", gap}}, count, (1 + count) * (step + climb),
          [&] { return spread<S>(x, gap, count, ours); },
          [&] { return spread<Model>(x, gap, count, right); });
    }
    case 9:
    case 10:
      return p.update(
          {"unite", {x}}, union_with(1) + step,
          [&](const S& s) { return record.v % 2 == 0 ? s.unite(ours(x)) : ours(x).unite(s); },
          [&](const Model& m) { return m.unite(right(x)); });
    case 11:
    case 12:
      if (n + other.size() > 1000) return;
      return p.update({"unite", {p.other_name()}}, union_with(other.size()),
                      [&](const auto& s) { return s.unite(p.other(s)); });
    case 13:
    case 14:
      // The first time, a heap does its suspended pairing too.
      ASK(lazy ? (1 + n) * (step + climb) : climb, contains, x);
      if (p.answered()) ASK(lazy ? (1 + n) * step : climb, contains, x);
      return;
    default: return ASK((1 + n) * (lazy ? climb + step : step), elements);
  }
}

template <std::copyable S>
void play(Session& session) {
  Pool<S, Model> pool(session, {}, check<S>, 2 * climb + step);
  while (pool.next()) call(pool);
}

constexpr Prices prices{.step = 8, .climb = 4, .item_bytes = 1000};
constexpr std::array types{Type{"OrderedSet<Owned>", prices, play<OrderedSet<Owned>>},
                           Type{"LazyPairingHeap<Owned>", prices, play<LazyPairingHeap<Owned>>}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("The sets", funseqset::calls::types, {data, size});
}
