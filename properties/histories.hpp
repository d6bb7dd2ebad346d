// Histories for RapidCheck. It draws them from the suite's generator, and shrinks them by the
// suite's edits, so every candidate is a valid trace.
#pragma once

#include <rapidcheck.h>

#include <cmath>
#include <functional>
#include <memory>
#include <ostream>

#include "../harness/adapter/adapter.hpp"
#include "../harness/generate/histories.hpp"
#include "../harness/shrink/reproducer.hpp"
#include "../harness/shrink/shrinker.hpp"

namespace funseqset::properties {

/// A trace, with the engines that it is for. RapidCheck shows it as a file that can be replayed.
class AnyHistory {
 public:
  AnyHistory(std::shared_ptr<const harness::Fixture> fixture, harness::Simplifications node,
             bool fresh)
      : fixture_(std::move(fixture)), node_(std::move(node)), fresh_(fresh) {}

  [[nodiscard]] const harness::Trace& trace() const { return node_.trace(); }
  /// Whether it is as it was drawn, and not simplified.
  [[nodiscard]] bool is_fresh() const { return fresh_; }

  /// Within a property: plays it against the oracle, and fails at the first thing that is wrong.
  void check(const std::function<void(harness::Engine&, const Truth&)>& on_check = {}) const {
    harness::LockstepOptions options = fixture_->options;
    options.on_check = on_check;
    if (const auto failure = harness::Lockstep(fixture_->engines, options).run(trace()))
      RC_FAIL(failure->text());
  }

  // NOLINTNEXTLINE(*-identifier-naming): RapidCheck's name
  friend void showValue(const AnyHistory& history, std::ostream& out) {
    out << harness::reproducer("", history.trace());
  }

 private:
  std::shared_ptr<const harness::Fixture> fixture_;
  harness::Simplifications node_;
  bool fresh_;
};

/// Whether a trace fails, if the generator may ask.
using Fails = std::function<bool(const harness::Trace&)>;

/// The children of a node. When no edit helps, the last is what the whole shrinker makes of it,
/// which can pass through longer traces.
class Descent {
 public:
  Descent(std::shared_ptr<const harness::Fixture> fixture, harness::Simplifications node,
          Fails fails)
      : fixture_(std::move(fixture)), node_(std::move(node)), fails_(std::move(fails)) {}

  [[nodiscard]] rc::Shrinkable<AnyHistory> tree(bool fresh) const {
    return rc::shrinkable::lambda([*this, fresh] { return AnyHistory(fixture_, node_, fresh); },
                                  [*this] { return rc::Seq<rc::Shrinkable<AnyHistory>>(*this); });
  }

  rc::Maybe<rc::Shrinkable<AnyHistory>> operator()() {
    if (std::optional<harness::Simplifications> child = node_.next())
      return Descent(fixture_, *std::move(child), fails_).tree(false);
    const Fails fails = std::exchange(fails_, {});
    if (std::optional<harness::Simplifications> last = fails ? node_.polished(fails) : std::nullopt)
      return Descent(fixture_, *std::move(last), {}).tree(false);
    return rc::Nothing;
  }

 private:
  std::shared_ptr<const harness::Fixture> fixture_;
  harness::Simplifications node_;
  Fails fails_;
};

/// `draw` is given a seed and RapidCheck's size.
inline rc::Gen<AnyHistory> histories_from(
    const std::function<harness::TestCase(std::uint64_t, int)>& draw, const Fails& fails = {}) {
  return [=](const rc::Random& random, int size) {
    harness::TestCase test = draw(rc::Random(random).next(), size);
    const auto fixture = std::make_shared<const harness::Fixture>(std::move(test.fixture));
    constexpr std::size_t lines_to_shrink = 6'000'000;
    return Descent(fixture, {std::move(test.trace), {fixture, &fixture->rules}, lines_to_shrink},
                   fails)
        .tree(true);
  };
}

/// The most vertices at one of RapidCheck's sizes. It grows evenly towards a thousand, and from
/// there by a factor, so that few histories are very large.
inline harness::Vertex bound_at(int size, harness::Vertex most) {
  const double share = std::min(double(size) / rc::kNominalSize, 1.0);
  const double bound = std::max(share * std::min(most, 1000U), std::pow(most, share));
  return std::min(harness::Vertex(bound) + 2, most);
}

inline rc::Gen<AnyHistory> histories_of(const harness::Fixture& fixture, harness::Vertex most,
                                        std::uint64_t most_lines, const Fails& fails = {}) {
  const auto draw = [=](std::uint64_t seed, int size) {
    const auto lines = most_lines * std::uint64_t(size) / rc::kNominalSize;
    return harness::TestCase{fixture, any_history(fixture.rules, seed, bound_at(size, most), lines,
                                                  size == rc::kNominalSize)};
  };
  return histories_from(draw, fails);
}

}  // namespace funseqset::properties

namespace funseqset {

/// A history of operations that the class `F` has.
template <std::destructible F>
class History : public properties::AnyHistory {
 public:
  explicit History(const AnyHistory& any) : AnyHistory(any) {}

  /// Within a property: plays it on a new `F`, and compares the answers. `visit` is shown the
  /// object and the truth as often as `check_invariants` is called, and at the end.
  void play(std::invocable<F&, const Truth&> auto visit) const {
    check([&](harness::Engine& engine, const Truth& truth) {
      visit(harness::object_in<F>(engine), truth);
    });
  }

  // NOLINTNEXTLINE(*-identifier-naming): RapidCheck's name
  friend void showValue(const History& history, std::ostream& out) {
    showValue(static_cast<const AnyHistory&>(history), out);
  }
};

/// The generator, for your own properties. RapidCheck's size 100 has the most vertices.
template <std::destructible F>
rc::Gen<History<F>> histories(harness::Vertex most_vertices = 100) {
  const harness::Fixture fixture = fixture_for(harness::adapt<F>("your class"));
  const harness::Vertex most = std::clamp(most_vertices, 1U, fixture.rules.max_vertices);
  return rc::gen::map(properties::histories_of(fixture, most, 0),
                      [](const properties::AnyHistory& any) { return History<F>(any); });
}

}  // namespace funseqset
