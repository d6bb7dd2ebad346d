#include <algorithm>

#include "../shrink/shrinker.hpp"
#include "diagnosis.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t most_retries = 100;

class Minimiser {
 public:
  Minimiser(const Quarry& quarry, Finding& found)
      : quarry_(quarry),
        found_(found),
        deadline_(after(quarry.options.shrinking)),
        usual_(quarry.start_up) {}

  bool run(bool wary) {
    if (hangs()) {
      if (!find_stalled_step(wary)) return false;
    } else {
      usual_ = found_.verdict.elapsed;
    }
    if (!hangs()) keep_earliest_fault();
    // A trace may turn flaky only as it gets short, so the rate is measured after each round.
    Seconds slack(0);
    for (std::size_t tries = 1;;) {
      const Finding before = found_;
      shrink_with(slack, tries);
      measure();
      if (found_.failures == found_.runs) return true;
      if (stalled_ && found_.failures == 0) {
        // A candidate was merely slow, and perhaps the subject is.
        found_ = before;
        if (!confirmed_ && !confirm_hang()) return false;
        found_.runs = found_.failures = 1;
        if (Clock::now() > deadline_) return true;
        slack = (4 * slack) + Quarry::brief(usual_);
        continue;
      }
      repeat(most_retries);
      const std::size_t needed = std::min(most_retries, 5 * found_.runs / (found_.failures + 1));
      if (needed <= tries || !found_.minimal) return true;
      tries = needed;
    }
  }

  /// A hang is confirmed once, with the full timeout.
  void measure() {
    found_.runs = found_.failures = 0;
    repeat(1);
    if (!(hangs() && found_.failures == 1) && !(stalled_ && found_.failures == 0)) {
      repeat(quarry_.start_up > Seconds(0.1) ? 5 : 12);
    }
  }

 private:
  [[nodiscard]] bool hangs() const { return found_.verdict.fault == Fault::hang; }

  [[nodiscard]] Trace prefix(std::size_t length) const {
    const Trace part(found_.trace.begin(), found_.trace.begin() + std::ptrdiff_t(length));
    return quarry_.subject.format ? quarry_.conformed(part) : part;
  }

  /// A crash, or a wrong number of lines, hides any fault before it: the answers may still have
  /// been in a buffer. So this finds the shortest prefix that fails in any way.
  void keep_earliest_fault() {
    Trace shortest = found_.trace;
    for (std::size_t passes = 0, fails = shortest.size();
         found_.verdict.step == 0 && passes + 1 < fails && Clock::now() < deadline_;) {
      // Most faults show early, where a run is also cheap.
      const std::size_t length = std::min((8 * passes) + 8, (passes + fails) / 2);
      Trace part = prefix(length);
      Verdict verdict = quarry_.run(part);
      (verdict.failed() ? fails : passes) = length;
      if (!verdict.failed()) continue;
      shortest = std::move(part);
      found_.verdict = std::move(verdict);
    }
    found_.trace = std::move(shortest);
    if (found_.verdict.step != 0) found_.trace = prefix(found_.verdict.step);
  }

  /// A stall is a hang only if one step takes the whole timeout. This finds the longest prefix that
  /// ends promptly, and keeps one step more. False if no step stands out.
  bool find_stalled_step(bool wary) {
    std::size_t prompt = 0;
    std::size_t stuck = found_.trace.size();
    while (prompt + 1 < stuck && usual_ < quarry_.start_up + (quarry_.options.timeout / 2)) {
      const std::size_t length = std::min((2 * prompt) + 1, (prompt + stuck) / 2);
      Trace part = prefix(length);
      Verdict verdict = quarry_.subject.run(part, {Quarry::brief(usual_)});
      if (verdict.fault == Fault::hang) {
        stuck = length;
      } else if (verdict.failed()) {
        found_ = {std::move(part), std::move(verdict)};
        return true;
      } else {
        prompt = length;
        usual_ = verdict.elapsed;
      }
    }
    found_.trace = prefix(prompt + 1);
    confirmed_ = false;
    stalled_ = true;
    return (!wary && prompt + 1 == stuck) || confirm_hang();
  }

  bool confirm_hang() {
    found_.verdict = quarry_.subject.run(found_.trace, {quarry_.options.timeout + (2 * usual_)});
    return confirmed_ = found_.verdict.failed();
  }

  /// Any way of failing counts: a subject is flaky only if one input both fails and passes.
  void repeat(std::size_t runs) {
    for (; found_.runs < runs && (found_.runs < 3 || Clock::now() < deadline_); ++found_.runs) {
      Verdict verdict = quarry_.run(found_.trace);
      if (!verdict.failed()) continue;
      if (found_.failures++ == 0 || verdict.fault < found_.verdict.fault)
        found_.verdict = std::move(verdict);
      if (hangs() && found_.runs > 0) runs = 0;
    }
  }

  /// How long a candidate may stall, by the subject's measured speed.
  [[nodiscard]] Seconds wait_for(std::span<const Trace> traces) const {
    const double lines = double(std::ranges::max(traces, {}, &Trace::size).size());
    const Seconds work = std::max(usual_ - quarry_.start_up, Seconds(0));
    const Seconds expected =
        quarry_.start_up + (work * std::min(1.0, 8 * lines / length_)) + (lines * Seconds(5e-6));
    return Quarry::brief(expected) + (stalled_ ? Seconds(0) : expected * 4 + Seconds(0.4));
  }

  void shrink_with(Seconds slack, std::size_t tries) {
    length_ = double(found_.trace.size());
    const Trials trials = [&](std::span<const Trace> traces) {
      std::vector<Trial> results(traces.size(), Trial::passes);
      for (std::size_t i = 0; i < tries && std::ranges::count(results, Trial::fails) == 0; ++i) {
        if (Clock::now() > deadline_) return std::vector(traces.size(), Trial::give_up);
        const std::vector<Verdict> verdicts = quarry_.subject.run_each(
            traces, {std::min(quarry_.patience(), wait_for(traces) + slack)});
        for (std::size_t j = 0; j < traces.size(); ++j) {
          stalled_ = stalled_ || verdicts[j].fault == Fault::hang;
          if (!verdicts[j].failed()) continue;
          results[j] = Trial::fails;
          quarry_.options.progress("shrinking: " + std::to_string(traces[j].size()) + " lines");
        }
      }
      return results;
    };
    const bool one_case = quarry_.subject.format != nullptr;
    Shrunk shrunk =
        shrink(found_.trace, trials,
               {.demands = quarry_.options.demands,
                .group_lines = one_case   ? 0U
                               : stalled_ ? 2000U
                                          : 20'000U,
                .workers = one_case || stalled_ ? worker_count() : 1,
                .conform = [&](const Trace& trace) { return quarry_.conformed(trace); }});
    found_.trace = std::move(shrunk.trace);
    found_.minimal = shrunk.minimal;
  }

  const Quarry& quarry_;
  Finding& found_;
  Clock::time_point deadline_;
  Seconds usual_;          // the time of the trace that was found, or of all but its last step
  double length_ = 1;      // its lines
  bool stalled_ = false;   // some trace has been held to hang after less than the timeout
  bool confirmed_ = true;  // the trace that was found has failed with the full timeout
};

}  // namespace

bool minimise(const Quarry& quarry, Finding& found, bool wary) {
  return Minimiser(quarry, found).run(wary);
}

void measure(const Quarry& quarry, Finding& found) { Minimiser(quarry, found).measure(); }

}  // namespace funseqset::harness
