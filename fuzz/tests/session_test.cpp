// The call targets' session and pool must catch a value that is wrong in each of their ways, and
// explain it in a few calls.
#include <gtest/gtest.h>

#include <cstdlib>

#include "fuzz/calls/owned.hpp"
#include "fuzz/calls/pool.hpp"

namespace funseqset::calls::session_test {
namespace {

enum class Flaw : std::uint8_t {
  none,
  answer,
  refusal,
  state,
  work,
  memory,
  leak,
  crash,
  move,
  equality,
  failure,
  range
};
Flaw flaw = Flaw::none;  // NOLINT(*-non-const-global-variables)

struct Counter {
  int count = 0;
  [[nodiscard]] std::size_t size() const { return 1; }
  [[nodiscard]] std::size_t items() const { return 1; }
  [[nodiscard]] bool equals(const Counter& other) const { return count == other.count; }
  [[nodiscard]] Counter more() const { return {count + 1}; }
  [[nodiscard]] int get() const {
    return count > 0 ? count : throw model::Refusal("UnknownVertex");
  }
};

/// Each flaw shows once it has counted to 2.
class Flawed {
 public:
  Flawed() = default;
  Flawed(const Flawed&) = default;
  Flawed(Flawed&&) noexcept = default;
  Flawed& operator=(const Flawed&) = default;
  Flawed& operator=(Flawed&& other) noexcept {
    box_ = has(Flaw::move) ? other.box_ : std::exchange(other.box_, nullptr);
    return *this;
  }

  [[nodiscard]] int count() const { return box_ ? box_->count : 0; }
  [[nodiscard]] Flawed more() const try {
    Flawed next;
    next.box_ = std::make_shared<Box>(Box{count() + (has(Flaw::state) ? 2 : 1)});
    if (has(Flaw::memory)) next.box_->ballast.resize(100'000);
    if (has(Flaw::leak)) next.box_->self = next.box_;
    return next;
  } catch (const std::bad_alloc&) {
    if (has(Flaw::failure)) --box_->count;
    throw;
  }
  [[nodiscard]] int get() const {
    if (has(Flaw::crash)) std::abort();
    if (has(Flaw::work)) harness::visits += 1000;
    if (count() == 0 || has(Flaw::refusal)) throw UnknownVertex();
    return has(Flaw::answer) ? 3 : count();
  }
  friend bool operator==(const Flawed& a, const Flawed& b) {
    return a.count() == b.count() || a.has(Flaw::equality);
  }

 private:
  struct Box {
    int count;
    std::vector<char> ballast{};
    std::shared_ptr<Box> self{};
  };
  [[nodiscard]] bool has(Flaw which) const { return flaw == which && count() == 2; }
  std::shared_ptr<Box> box_;
};

/// It owns its one item, which it reads late if its iterators are flawed.
struct Listed {
  struct Iterator {
    int operator*() const { return flaw == Flaw::range ? latest : item; }
    Iterator& operator++() { return at_end = true, *this; }
    Iterator operator++(int) { return {item, std::exchange(at_end, true)}; }
    bool operator==(const Iterator& other) const { return at_end == other.at_end; }
    int item;
    bool at_end;
  };
  static inline int latest = 0;  // NOLINT(*-non-const-global-variables)
  [[nodiscard]] Iterator begin() const { return {item, false}; }
  [[nodiscard]] Iterator end() const { return {item, true}; }
  int item;
};

void play(Session& session) {
  Pool<Flawed, Counter> p(
      session, {},
      [](const Session& s, const Flawed& f, Counter& m) {
        s.require(f.count() == m.count, "count");
      },
      step);
  while (p.next()) {
    if (p.code() % 4 < 2) UPDATE(step, more);
    if (p.code() % 4 == 2) ASK(step, get);
    if (p.code() % 4 == 3) p.keep_range(Listed{Listed::latest = p.model().count});
  }
}

std::string explained(Flaw which) {
  flaw = which;
  const Type type{"Flawed", {.step = 1, .item_bytes = 1000}, play};
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    std::uint64_t state = seed << 32U;
    Records records(60);
    for (Record& each : records) each = Record::at_random(state), each.code %= 16;
    if (auto text = explain("Counter", type, records, 3600)) return *text;
  }
  return "";
}

TEST(Session, PassesASoundValue) { EXPECT_EQ(explained(Flaw::none), ""); }

TEST(Session, NamesEachFlawInAFewCalls) {
  for (const auto& [which, name] : {std::pair(Flaw::answer, "wrong answer in get"),
                                    {Flaw::refusal, "wrong answer in get"},
                                    {Flaw::state, "wrong count in check"},
                                    {Flaw::work, "too much work in get"},
                                    {Flaw::memory, "too much memory in more"},
                                    {Flaw::leak, "leak"},
                                    {Flaw::crash, "crash in get"},
                                    {Flaw::move, "wrong count in check"},
                                    {Flaw::equality, "wrong answer in operator=="},
                                    {Flaw::failure, "wrong count in check"},
                                    {Flaw::range, "wrong item of a kept iterator"}}) {
    const std::string text = explained(which);
    EXPECT_TRUE(text.starts_with(std::string("# signature: ") + name)) << name << '\n' << text;
    EXPECT_LE(std::ranges::count(text, ';'), 8) << text;
  }
}

TEST(Seen, AllowsOnlyWhatTheModelDoes) {
  const auto seen = [](const auto& answer) {
    Seen made;
    return made << answer;
  };
  EXPECT_TRUE(seen(model::Near{1, 0.5}).allows(seen(1.5)));
  EXPECT_FALSE(seen(model::Near{1, 0.5}).allows(seen(1.6)));
  EXPECT_FALSE(seen(std::vector{1, 2}).allows(seen(std::vector{2, 1})));
  EXPECT_TRUE(seen(AnyOrder{std::vector{1, 2}}).allows(seen(AnyOrder{std::vector{2, 1}})));
  Seen overflowed;
  overflowed.error = model::overflow;
  EXPECT_TRUE(seen(model::Perhaps<int>{1, true}).allows(overflowed));
  EXPECT_FALSE(seen(model::Perhaps<int>{1, false}).allows(overflowed));
}

}  // namespace
}  // namespace funseqset::calls::session_test
