// Four live values of one type, each beside its model. A record says which of them a call reads and
// which it replaces. The pool itself copies, moves, swaps and compares them.
#pragma once

#include <array>
#include <funseqset/errors.hpp>
#include <utility>

#include "fuzz/calls/kept.hpp"
#include "oracle/checkers/sharing_checker.hpp"

// For a call that the model has under the same name. Each needs the pool as `p`.
// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define ASK(bound, name, ...) \
  p.ask({#name, {__VA_ARGS__}}, bound, [&](const auto& f) { return f.name(__VA_ARGS__); })
#define UPDATE(cost, name, ...)          \
  p.update({#name, {__VA_ARGS__}}, cost, \
           [&](auto&& f) { return std::forward<decltype(f)>(f).name(__VA_ARGS__); })
#define RANGE(order, bound, name, ...)                   \
  p.template range<order>({#name, {__VA_ARGS__}}, bound, \
                          [&](const auto& f) { return f.name(__VA_ARGS__); })
// NOLINTEND(*-macro-usage, *-macro-parentheses)

namespace funseqset::calls {

using namespace harness::cost;

enum Order : std::uint8_t { in_order, any_order };

/// `size` is the n of its costs, and `items` all that it holds.
template <class M>
concept PlainModel = std::copyable<M> && requires(const M& model) {
  { model.size() } -> std::same_as<std::size_t>;
  { model.items() } -> std::same_as<std::size_t>;
};

/// An update of one of these in place uses it up.
template <class V>
concept Tabled = requires(const V& value) { value.vertex_count(); };

template <std::copyable Value, PlainModel Model>
class Pool {
 public:
  /// Compares all of a value with its model. Where values round, the model takes them over.
  using Check = void (*)(const Session&, const Value&, Model&);

  /// The model is that of a value that was moved from. `comparison` is the cost of `==` for each
  /// item.
  Pool(Session& session, const Model& blank, Check check, const Cost& comparison = {})
      : session_(session),
        blank_(blank),
        check_(check),
        comparison_(comparison),
        models_{blank, blank, blank, blank} {}

  /// Goes on to the next call that is the target's to make. After the last, all is checked.
  bool next() {
    while (session_.next()) {
      choose_slots(record().slots);
      if (code() >= first_code) return true;
      manage();
    }
    finish();
    return false;
  }

  [[nodiscard]] const Record& record() const { return session_.record(); }
  [[nodiscard]] unsigned code() const { return session_.code(); }
  [[nodiscard]] Session& session() const { return session_; }
  [[nodiscard]] const Model& blank() const { return blank_; }
  /// What the call reads, and the second value of a call that has two.
  [[nodiscard]] const Model& model() const { return models_.at(from_); }
  [[nodiscard]] Value& value() { return values_.at(from_); }
  [[nodiscard]] std::size_t other_slot() const { return record().w % values_.size(); }
  [[nodiscard]] std::string_view other_name() const { return name_of(other_slot()); }
  [[nodiscard]] const Value& other(const Value& /*kind*/) const { return values_.at(other_slot()); }
  [[nodiscard]] const Model& other(const Model& /*kind*/) const { return models_.at(other_slot()); }
  /// The most that any value has held.
  [[nodiscard]] std::size_t most_items() const { return most_items_; }
  /// Whether the latest call gave an answer.
  [[nodiscard]] bool answered() const { return verdict_ == Verdict::answered; }

  /// For a record that makes several updates.
  void go_on_from_result() { from_ = to_; }

  void ask(const Call& call, const Bound& bound, const auto& question) {
    ask(call, bound, question, question);
  }
  void ask(const Call& call, const Bound& bound, const std::invocable<const Value&> auto& ours,
           const std::invocable<const Model&> auto& right) {
    verdict_ = session_.call(
        call, {int(from_), -1, false, model().size()}, bound,
        [&](Seen& seen) { seen << ours(std::as_const(value())); },
        [&](Seen& seen) { seen << right(model()); });
  }

  /// As `ask`, and then keeps the range, or an iterator of it.
  template <Order Promised>
  void range(const Call& call, const Bound& bound, const auto& question) {
    range<Promised>(call, bound, question, question);
  }
  template <Order Promised>
  void range(const Call& call, const Bound& bound, const std::invocable<const Value&> auto& ours,
             const std::invocable<const Model&> auto& right) {
    if constexpr (Promised == in_order) {
      ask(call, bound, ours, right);
    } else {
      ask(
          call, bound, [&](const Value& f) { return AnyOrder{ours(f)}; },
          [&](const Model& m) { return AnyOrder{right(m)}; });
    }
    if (answered()) keep_range(ours(std::as_const(value())));
  }
  template <detail::Object Range>
  void keep_range(Range range) {
    keep(
        std::make_unique<KeptRange<Range>>(std::move(range), record().k / 2U, record().k % 2 == 0));
  }
  void keep(std::unique_ptr<Kept> kept) {
    kept->check(session_);
    std::unique_ptr<Kept>& place = kept_.at(record().x % kept_.size());
    if (place) place->check(session_);
    place = std::move(kept);
  }

  /// A call that reads no value, and makes one of that size.
  void make(const Call& call, std::size_t size, const Cost& cost, const std::invocable auto& ours,
            const std::invocable auto& right) {
    replace(
        call, {-1, int(to_), false, size}, cost, [&](Seen& /*seen*/) { made_ = ours(); },
        [&](Seen& /*seen*/) { wanted_ = right(); });
  }

  /// The change gives a value, or what a `try_` call does. It may be given an rvalue.
  void update(const Call& call, const Cost& cost, const auto& change) {
    update(call, cost, change, change);
  }
  void update(const Call& call, const Cost& cost, const auto& ours,
              const std::invocable<const Model&> auto& right, bool may_move = true) {
    const bool moved = Tabled<Value> && may_move && moves_;
    const auto change = [&](Seen& seen) {
      if constexpr (Tabled<Value>) {
        if (moved) return void(made_ = opened(ours(std::move(value())), seen));
      }
      made_ = opened(ours(std::as_const(value())), seen);
    };
    replace(call, {int(from_), int(to_), moved, model().size()}, cost, change,
            [&](Seen& seen) { wanted_ = opened(right(model()), seen); });
  }

 private:
  static std::string_view name_of(std::size_t slot) {
    return std::array{"f0", "f1", "f2", "f3"}.at(slot);
  }

  /// Most calls go on from the latest value, or make a sibling of it.
  void choose_slots(unsigned bits) {
    const unsigned how = bits >> 5U;
    if (how != 2) from_ = how > 5 ? bits % 4 : latest_;
    to_ = how < 2 ? from_ : (bits >> 2U) % 4;
    moves_ = (bits & 16U) != 0;
  }

  template <detail::Object Result>
  static auto opened(Result result, [[maybe_unused]] Seen& seen) {
    if constexpr (requires { result.status; }) seen << result.status << static_cast<bool>(result);
    if constexpr (requires { result.cut_off; })
      seen << (result.cut_off ? result.graph.component_size(*result.cut_off) : 0);
    if constexpr (requires { result.forest; }) {
      return std::move(result.forest);
    } else if constexpr (requires { result.graph; }) {
      return std::move(result.graph);
    } else {
      return result;
    }
  }

  void replace(const Call& call, const Frame& frame, const Cost& cost, Act ours, Act right) {
    verdict_ = session_.call(call, frame, cost, ours, right);
    if constexpr (Tabled<Value>) {
      // An update that fails may do so before it has taken the value, or after.
      const bool gone = verdict_ == Verdict::failed ? value().vertex_count() == 0 : answered();
      if (frame.moved && gone) models_.at(from_) = blank_;
    }
    if (frame.from >= 0 && (frame.moved || !answered())) check(from_, !answered());
    if (answered()) {
      values_.at(to_) = std::move(*made_);
      models_.at(to_) = std::move(*wanted_);
      most_items_ = std::max(most_items_, models_.at(to_).items());
      check(latest_ = to_, false);
    }
    made_.reset();
    wanted_.reset();
  }

  /// A large value is checked only now and then, unless its model must follow its rounding.
  void check(std::size_t slot, bool surely) {
    Model& model = models_.at(slot);
    if constexpr (requires { model.rounds(); }) surely = surely || model.rounds();
    if (!surely && model.size() > 64 && ++skipped_ % 4 != 0) return;
    session_.note("check", {int(slot), -1, false, model.size()});
    check_(session_, values_.at(slot), model);
  }

  void compare([[maybe_unused]] std::size_t slot) {
    if constexpr (std::equality_comparable<Value>) {
      const Value& ours = values_.at(slot);
      const Model& right = models_.at(slot);
      ask(
          {"operator==", {name_of(slot)}},
          (2 * (1 + model().items() + right.items())) * comparison_,
          [&](const Value& f) { return std::pair(f == ours, ours != f); },
          [&](const Model& m) { return std::pair(m.equals(right), !m.equals(right)); });
    }
  }

  /// These allocate nothing, and visit nothing.
  void manage() {
    if (code() >= 6) return compare(other_slot());
    constexpr std::array names{"copy_constructed", "copy_assigned", "move_constructed",
                               "move_assigned", "swapped"};
    if (code() == 5) return check_kept();
    Value& from = value();
    Value& to = values_.at(to_);
    const Frame frame{int(from_), int(to_), false, 0};
    session_.note(names.at(code()), frame);
    const harness::Meter meter;
    if (code() == 0) to = Value(std::as_const(from));
    if (code() == 1) to = std::as_const(from);
    if (code() == 2) to = Value(std::move(from));
    if (code() == 3) to = std::move(from);  // NOLINT(bugprone-use-after-move)
    if (code() == 4) std::ranges::swap(to, from);
    session_.charge(meter, {.steps = 1e-9}, frame);
    Model old = std::exchange(models_.at(to_), Model(model()));
    if (code() >= 2 && from_ != to_) models_.at(from_) = code() == 4 ? std::move(old) : blank_;
    check(from_, false);
    check(latest_ = to_, false);
  }

  void check_kept() {
    session_.note("kept_ranges_check");
    for (const std::unique_ptr<Kept>& kept : kept_) {
      if (kept) kept->check(session_);
    }
  }

  void finish() {
    check_kept();
    kept_ = {};
    for (std::size_t slot = 0; slot < values_.size(); ++slot) check(slot, true);
    from_ = latest_;
    for (std::size_t slot = 0; slot < values_.size(); ++slot) {
      if (slot != from_ && models_.at(slot).items() == model().items() && model().items() > 0)
        compare(slot);
    }
    if constexpr (Tabled<Value>) {
      session_.note("sharing_check");
      oracle::SharingChecker sharing;
      for (const Value& each : values_) sharing.add(each);
      session_.require(sharing.check());
      std::optional<Value> last = std::move(value());
      values_ = {};
      const harness::Meter meter;
      last.reset();
      session_.weigh(-meter.bytes(), most_items_);
    }
  }

  Session& session_;
  Model blank_;
  Check check_;
  Cost comparison_;
  std::array<Value, 4> values_{};
  std::array<Model, 4> models_;
  std::array<std::unique_ptr<Kept>, 3> kept_;
  std::optional<Value> made_;
  std::optional<Model> wanted_;
  std::size_t from_ = 0;
  std::size_t to_ = 0;
  std::size_t latest_ = 0;
  bool moves_ = false;
  Verdict verdict_ = Verdict::refused;
  std::size_t most_items_ = 0;
  std::size_t skipped_ = 0;
};

}  // namespace funseqset::calls
