#include "fuzz/common/explain.hpp"

#include <algorithm>

#include "fuzz/common/apart.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/shrinker.hpp"

namespace funseqset::harness {
namespace {

using Timer = std::chrono::steady_clock;

class Explainer {
 public:
  Explainer(TestCase test, std::chrono::duration<double> time, bool seeks_leaks)
      : best_(std::move(test)),
        time_(time),
        seeks_leaks_(seeks_leaks),
        patience_(std::clamp(time.count() / 4, 1.0, 10.0) + (best_.trace.at(0).u / 20'000.0)) {}

  std::optional<std::string> run(const SmallerTests& smaller) && {
    outcome_ = play(best_);
    if (!outcome_.failed()) return std::nullopt;
    seeks_leaks_ = seeks_leaks_ && outcome_.signature == "leak";  // it would only slow the rest
    keep_one_engine();
    outcome_.signature == "hang" ? shorten_hang(smaller) : shorten(smaller);

    const EngineSpec& engine = best_.fixture.engines[0];
    const bool ours = !engine.structure.empty();
    if (ours && best_.fixture.engines.size() == 1 && !kinds_in(best_.trace).has("engine"_op))
      best_.trace.insert(best_.trace.begin() + 1, {.kind = "engine"_op, .name = engine.name});
    if (const Outcome last = play(best_); last.failed()) outcome_ = last;
    const std::string heading = "signature: " + outcome_.signature + "\nstructure: " +
                                (ours ? std::string(engine.structure) : engine.name) +
                                "\noperation: " + std::string(signature(outcome_.kind).word) + '\n';
    // The oracle's answers would take too long on a long trace.
    if (best_.trace.size() > 20'000)
      return as_comments(heading + outcome_.text) + to_text(best_.trace);
    return reproducer(heading + outcome_.text, best_.trace);
  }

 private:
  [[nodiscard]] bool past(double share) const { return Timer::now() - start_ > share * time_; }
  [[nodiscard]] Outcome play(const TestCase& test) const { return play(test.fixture, test.trace); }
  [[nodiscard]] Outcome play(const Fixture& fixture, const Trace& trace) const {
    return play_apart(fixture, trace, {patience_, seeks_leaks_});
  }

  void shorten(const SmallerTests& smaller) {
    const std::string symptom = outcome_.signature;
    outcome_ = first_failure(best_, outcome_, 0.1);
    if (smaller) look_for_smaller(smaller, symptom);
    shrink_best();
    outcome_ = first_failure(best_, outcome_, 1.1);
  }

  /// Shorter traces get only the time that the rest of this one took. The shortest then gets all of
  /// it again, since it may be merely slow.
  void shorten_hang(const SmallerTests& smaller) {
    best_.trace.resize(std::clamp<std::size_t>(outcome_.step, 1, best_.trace.size()));
    const Explainer certain = *this;
    patience_ = std::clamp(outcome_.seconds - patience_, 0.05, patience_);
    start_ = Timer::now();
    shorten(smaller);
    if (!certain.play(best_).failed()) *this = certain;
  }

  /// Of several, the first that fails alone, so that the reproducer can name it.
  void keep_one_engine() {
    if (best_.fixture.engines.size() == 1) return;
    TestCase alone = best_;
    for (const EngineSpec& engine : best_.fixture.engines) {
      alone.fixture.engines = {engine};
      Outcome outcome = play(alone);
      if (!outcome.failed()) continue;
      outcome_ = std::move(outcome);
      best_ = std::move(alone);
      return;
    }
  }

  /// Cuts the trace off where a full check first fails, which is nearest to the cause. A wrong
  /// answer or a crash is often a later effect. It stops at that share of the time, since one play
  /// of a long trace can take a second.
  Outcome first_failure(TestCase& test, Outcome found, double until) {
    test.trace.resize(std::clamp<std::size_t>(found.step, 1, test.trace.size()));
    double longest = 0;
    for (std::size_t passes = 0, next = test.trace.size() - 1; next > passes && !past(until);
         next = (passes + test.trace.size()) / 2) {
      const Trace start(test.trace.begin(), test.trace.begin() + std::ptrdiff_t(next));
      Outcome outcome = play(test.fixture, start);
      if (outcome.failed()) {
        test.trace.resize(std::clamp<std::size_t>(outcome.step, passes + 1, next));
        found = std::move(outcome);
      } else {
        passes = next;
        longest = std::max(longest, outcome.seconds);
      }
    }
    if (longest > 0) patience_ = std::min(patience_, 0.1 + (8 * longest));
    return found;
  }

  void look_for_smaller(const SmallerTests& smaller, const std::string& symptom) {
    Random random(1);
    while (best_.trace.size() > 50 && !past(0.3)) {
      const auto most = Vertex(random.of_any_size({4, std::max(best_.trace[0].u, 4U)}));
      TestCase test = smaller(random.next(), most);
      test.trace.resize(std::min(test.trace.size(), best_.trace.size() * 3 / 4));
      Outcome outcome = play(test);
      if (outcome.signature != symptom && outcome.signature != outcome_.signature) continue;
      outcome = first_failure(test, outcome, 0.4);
      if (!is_alike(outcome)) continue;
      best_ = std::move(test);
      outcome_ = std::move(outcome);
    }
  }

  /// One bug breaks several rules, but mostly in one operation.
  [[nodiscard]] bool is_alike(const Outcome& outcome) const {
    if (!outcome.failed() || (outcome.signature == "hang") != (outcome_.signature == "hang"))
      return false;
    return outcome.signature == outcome_.signature || outcome.kind == outcome_.kind;
  }

  void shrink_best() {
    const auto trial = [&](const Trace& trace) {
      if (past(1)) return Trial::give_up;
      return is_alike(play(best_.fixture, trace)) ? Trial::fails : Trial::passes;
    };
    for (const bool frugal : {true, false}) {
      if (!past(1))
        best_.trace =
            shrink(best_.trace, trial, {.rules = best_.fixture.rules, .frugal = frugal}).trace;
    }
    if (const Outcome outcome = play(best_); outcome.failed()) outcome_ = outcome;
  }

  TestCase best_;
  Outcome outcome_;
  std::chrono::duration<double> time_;
  bool seeks_leaks_;
  double patience_;  // the processor seconds after which a step is a hang
  Timer::time_point start_ = Timer::now();
};

}  // namespace

std::optional<std::string> explain(TestCase test, std::chrono::duration<double> time,
                                   const SmallerTests& smaller, bool seeks_leaks) {
  return Explainer(std::move(test), time, seeks_leaks).run(smaller);
}

}  // namespace funseqset::harness
