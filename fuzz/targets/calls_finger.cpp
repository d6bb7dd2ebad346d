// Every call of finger_tree.hpp, against a vector. The work is the calls of `combine`.
#include <list>
#include <numeric>

#include "fuzz/calls/models/network.hpp"
#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"
#include "oracle/checkers/finger_tree_checker.hpp"

namespace funseqset::calls {
namespace {

using Items = std::vector<int>;

/// The number of elements, and a hash of them in order. Its `combine` may be made to throw.
struct Digest {
  struct value_type {
    Owned size;
    std::uint32_t hash = 0;
    std::uint32_t scale = 1;
    friend bool operator==(const value_type&, const value_type&) = default;
    explicit operator double() const { return double(size) + (hash * 0x1p-32); }
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    ++harness::visits, harness::may_fail();
    return {a.size + b.size, (a.hash * b.scale) + b.hash, a.scale * b.scale};
  }
  static value_type measure(const Owned& element) {
    return {1, std::uint32_t(element.get()), 1'000'003};
  }
};

/// The sum of the elements, which need not fit.
struct Total : Sum<std::int8_t> {
  static std::int8_t measure(std::int8_t element) { return element; }
};

/// A measure's key is its whole part, which never falls along the sequence.
int key(const std::copyable auto& measure) { return int(double(measure)); }

struct Model {
  bool summed = false;
  Items all{};

  [[nodiscard]] std::size_t size() const { return all.size(); }
  [[nodiscard]] std::size_t items() const { return all.size(); }
  [[nodiscard]] bool empty() const { return all.empty(); }
  [[nodiscard]] bool equals(const Model& other) const { return all == other.all; }
  [[nodiscard]] Model with(Items others) const { return {summed, std::move(others)}; }
  [[nodiscard]] Model part(std::size_t first, std::size_t last) const {
    return with({all.begin() + std::ptrdiff_t(first), all.begin() + std::ptrdiff_t(last)});
  }
  [[nodiscard]] Model concat(const Model& right) const {
    Model both = *this;
    both.all.insert(both.all.end(), right.all.begin(), right.all.end());
    return both;
  }
  [[nodiscard]] Model push_front(int x) const { return with({x}).concat(*this); }
  [[nodiscard]] Model push_back(int x) const { return concat(with({x})); }
  [[nodiscard]] Model reverse() const { return with({all.rbegin(), all.rend()}); }
  [[nodiscard]] std::optional<int> at(std::size_t i) const {
    return i < size() ? std::optional(all[i]) : std::nullopt;
  }

  [[nodiscard]] int total() const {
    return summed ? std::accumulate(all.begin(), all.end(), 0) : int(size());
  }
  [[nodiscard]] double measure() const {
    if (summed && total() > 127) throw model::Refusal(model::overflow);
    std::uint32_t hash = 0;
    for (const int x : all) hash = (hash * 1'000'003) + std::uint32_t(x);
    return total() + (summed ? 0 : hash * 0x1p-32);
  }
  /// The first element with which the key passes k, or the size. Its measure must fit.
  [[nodiscard]] std::size_t place(int k) const {
    int sum = 0;
    for (std::size_t i = 0; i < size(); ++i) {
      sum += summed ? all[i] : 1;
      if (summed && sum > 127) throw model::Refusal(model::overflow);
      if (sum > k) return i;
    }
    return size();
  }
};

template <std::copyable T>
void check(const Session& session, const T& tree, Model& m) {
  session.require(oracle::check_finger_tree(tree));
  session.require(
      std::ranges::equal(tree, m.all, [](const auto& x, int y) { return double(x) == y; }),
      "elements");
}

template <std::copyable Pointer>
std::optional<double> pointed(const Pointer& pointer) {
  const auto* const address = std::to_address(pointer);
  bool agree = (pointer == nullptr) == !address && !pointer == !address && !Pointer(nullptr);
  if constexpr (std::convertible_to<Pointer, decltype(address)>)
    agree = agree && static_cast<decltype(address)>(pointer) == address;
  if (!agree) throw std::logic_error("a pointer disagrees with itself");
  return address ? std::optional(double(*pointer)) : std::nullopt;
}

/// The pointer of a tree that is not const keeps its element alive.
template <std::copyable Pointer>
struct KeptPointer : Kept {
  explicit KeptPointer(Pointer from) : pointer(std::move(from)), seen(pointed(pointer)) {}
  void check(const Session& session) override {
    session.require(pointed(pointer) == seen, "element of a kept pointer");
  }
  Pointer pointer;
  std::optional<double> seen;
};

/// On a const tree, on one that is not, or on a temporary.
template <std::copyable T>
void ask_for_pointer(Pool<T, Model>& p, const Call& call, const Cost& cost, const auto& ours,
                     const auto& right) {
  const unsigned how = p.record().w % 3U;
  const auto any = [&](const T& t) {
    return how == 0 ? pointed(ours(t)) : how == 1 ? pointed(ours(p.value())) : pointed(ours(T(t)));
  };
  p.ask(call, cost, any, right);
  if (p.answered() && how == 1)
    p.keep(std::make_unique<KeptPointer<decltype(ours(p.value()))>>(ours(p.value())));
}

template <std::copyable T>
void make(Pool<T, Model>& p, std::size_t n) {
  using Element = T::value_type;
  Items items(n);
  std::uint64_t state = p.record().seed();
  for (int& x : items)
    x = int(Record::at_random(state).x % (n < 20 ? 30 : 200) / (n < 20 ? 1 : 170));
  std::list<Element> given;
  for (const int x : items) given.emplace_back(Element(x));
  const auto right = [&] { return p.blank().with(items); };
  const Cost linear = (1 + n) * step;
  if (n == 3)
    return p.make(
        {"FingerTree", {items[0], items[1], items[2]}}, n, linear,
        [&] { return T{Element(items[0]), Element(items[1]), Element(items[2])}; }, right);
  if (p.record().u % 2 == 0)
    return p.make(
        {"from_range", {n, "elements"}}, n, linear, [&] { return T::from_range(given); }, right);
  p.make(
      {"FingerTree", {n, "elements"}}, n, linear, [&] { return T(given.begin(), given.end()); },
      right);
}

/// The predicate reads one side or both, and may be turned round.
template <std::copyable T>
void search(Pool<T, Model>& p, int k, bool both, bool turned) {
  using Measure = T::measure_type;
  const int total = p.model().total();
  const auto one = [&](const Measure& before) { return (key(before) > k) != turned; };
  const auto two = [&](const Measure& before, const Measure& after) {
    return key(before) + key(after) == total && one(before);
  };
  const auto ours = [&](const T& t) {
    const auto found = both ? t.search(two) : t.search(one);
    return std::pair(std::pair(found.outcome, bool(found)),
                     std::pair(found.element, std::pair(found.left, found.right)));
  };
  const auto right = [&](const Model& m) {
    if (m.summed && total > 127 && (both || turned))
      throw model::Refusal(both ? model::overflow : model::unspecified);
    const std::size_t i = k < 0 ? 0 : m.place(k);
    const bool left = (k < 0) != turned;
    const bool at_right = (total > k) != turned;
    using enum SearchOutcome;
    const SearchOutcome outcome =
        left ? (at_right ? on_left : nowhere) : (at_right ? position : on_right);
    const bool found = outcome == position;
    return std::pair(
        std::pair(outcome, found),
        found ? std::pair(m.at(i), std::pair(m.part(0, i).all, m.part(i + 1, m.size()).all))
              : std::pair(std::optional<int>(), std::pair(Items(), Items())));
  };
  p.ask({"search",
         {turned ? "key <=" : "key >", k, both ? "reading both sides" : "reading one side"}},
        2 * edit, ours, right);
}

/// Backwards, and by the iterators of a temporary.
template <std::copyable T>
std::vector<double> walked_back(const T& tree) {
  std::vector<double> all;
  const typename T::iterator first = T(tree).begin();
  auto copying = T(tree).end();
  for (typename T::iterator at = tree.end(); at != first;) {
    const typename T::iterator old = at--;
    all.push_back(double(*at.operator->()));
    if (std::next(at) != old || double(*--copying) != all.back()) all.push_back(-1);
  }
  return all;
}

template <std::copyable T>
void view_end(Pool<T, Model>& p, bool front) {
  const std::size_t n = p.model().size();
  const char* const name = front ? "view_front" : "view_back";
  const auto view = [&](const T& t) { return front ? t.view_front() : t.view_back(); };
  p.ask(
      {name}, edit,
      [&](const T& t) { return view(t) ? std::optional(view(t)->element) : std::nullopt; },
      [&](const Model& m) { return m.at(front ? 0 : n - 1); });
  if (n == 0) return;
  p.update(
      {name, {".rest"}}, edit, [&](const T& t) { return view(t).value().rest; },
      [&](const Model& m) { return front ? m.part(1, n) : m.part(0, n - 1); });
}

template <std::copyable T>
void call(Pool<T, Model>& p) {
  const Record& record = p.record();
  const auto x = std::int8_t(record.x % (record.u % 2 == 0 ? 3 : 50));
  const int k = (record.k % (std::min(p.model().total(), p.model().summed ? 126 : 9999) + 3)) - 1;
  const auto past = [&](const T::measure_type& before) { return key(before) > k; };
  const std::size_t n = p.model().size();
  const bool front = record.v % 2 == 0;
  const auto end = [&](const Model& m) { return m.at(front ? 0 : m.size() - 1); };
  switch (8 + ((p.code() - 8) % 18)) {
    case 8: return make(p, model::size_from(record.k, 600) - 1);
    case 9: return UPDATE(edit, push_front, x);
    case 10: return UPDATE(edit, push_back, x);
    case 11:
    case 12:
      if (n + p.other(p.model()).size() > 1000) return;
      return p.update({"concat", {p.other_name()}}, log_of(p.other(p.model()).size()) * step + edit,
                      [&](const auto& t) { return t.concat(p.other(t)); });
    case 13: return UPDATE((1 + n) * step, reverse);
    case 14: return view_end(p, front);
    case 15:
      return p.update(
          {"take_until", {"key >", k}}, 2 * edit, [&](const T& t) { return t.take_until(past); },
          [&](const Model& m) { return m.part(0, m.place(k)); });
    case 16:
      return p.update(
          {"drop_until", {"key >", k}}, 2 * edit, [&](const T& t) { return t.drop_until(past); },
          [&](const Model& m) { return m.part(m.place(k), n); });
    case 17:
      return p.ask(
          {"split", {"key >", k}}, 2 * edit, [&](const T& t) { return t.split(past); },
          [&](const Model& m) {
            return std::pair(m.part(0, m.place(k)).all, m.part(m.place(k), n).all);
          });
    case 18:
    case 19: return search(p, k, front, record.w % 4 == 3);
    case 20:
      return ask_for_pointer(
          p, {"find", {"key >", k}}, edit,
          [&](auto&& t) { return std::forward<decltype(t)>(t).find(past); },
          [&](const Model& m) { return k < 0 ? std::nullopt : m.at(m.place(k)); });
    case 21:
      return ask_for_pointer(
          p, {front ? "front" : "back"}, step,
          [&](auto&& t) {
            return front ? std::forward<decltype(t)>(t).front()
                         : std::forward<decltype(t)>(t).back();
          },
          end);
    case 22: return front ? ASK(step, measure) : ASK(step, empty);
    case 23:
      return p.ask({"walk_back"}, step, walked_back<T>,
                   [](const Model& m) { return m.reverse().all; });
    default:
      return p.template range<in_order>(
          {"begin_to_end"}, step, [](const T& t) { return t; },
          [](const Model& m) { return m.all; });
  }
}

template <std::copyable T, bool Summed>
void play(Session& session) {
  Pool<T, Model> pool(session, {Summed}, check<T>, step);
  while (pool.next()) call(pool);
}

constexpr Prices prices{.step = 10, .edit = 16, .item_bytes = 800, .edit_bytes = 1000};
constexpr std::array types{
    Type{"FingerTree<Owned, Digest>", prices, play<FingerTree<Owned, Digest>, false>},
    Type{"FingerTree<int8_t, Total>", prices, play<FingerTree<std::int8_t, Total>, true>}};

}  // namespace
}  // namespace funseqset::calls

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return funseqset::calls::run("FingerTree", funseqset::calls::types, {data, size});
}
