#pragma once

#include <ranges>

#include "tools/check/search/subject.hpp"

namespace funseqset::harness {

/// Cuts an input down to the simplest failure in it, and measures that.
template <InputKind K>
class Minimiser {
  using Input = typename K::Input;

 public:
  Minimiser(const K& subject, Finding<Input>& found)
      : subject_(subject),
        found_(found),
        witness_(found),
        best_(found.input),
        party_(found.verdict.party),
        deadline_(after(subject.options.shrinking)),
        usual_(subject.start_up) {}

  /// False if it was a stall, and the subject is merely slow. Unless `wary`, a stall is shrunk
  /// before that is made sure of. An interruption leaves the shortest failure so far.
  bool run(bool wary) try { return minimise(wary); } catch (const Interrupted&) {
    keep_shortest();
    return true;
  }

  /// Sees whether it always fails. A hang is confirmed once, with the full timeout.
  void measure() {
    found_.runs = found_.failures = 0;
    repeat(1);
    if (!(hangs() && found_.failures == 1) && !(stalled_ && found_.failures == 0)) {
      const bool dear = subject_.start_up > Seconds(0.1) ||
                        found_.verdict.fault == Fault::out_of_memory ||
                        length(found_.input) > most_steps_shown;
      repeat(dear ? 3 : 12);
    }
  }

 private:
  static constexpr std::size_t most_retries = 100;
  /// Shrinking ends after a twentieth of its time without a gain, but not before so many runs.
  static constexpr std::size_t least_idle_runs = 20;
  /// A rare failure is measured in up to this many runs.
  static constexpr std::size_t most_runs = 2000;
  /// How many lines of candidates one process is sent.
  static constexpr std::size_t group_lines = 20'000;
  /// A subject that takes longer than this to start gets as few processes as can be.
  static constexpr Seconds slow_start{0.05};

  /// How hard a candidate is tried before it is held to pass.
  struct Persistence {
    std::size_t runs = 1;
    std::size_t copies = 1;  // of it in each run
  };

  bool minimise(bool wary) {
    if (hangs()) {
      if (!find_stalled_step(wary)) return false;
    } else {
      usual_ = found_.verdict.elapsed;
    }
    subject_.options.on_failure(found_.verdict, length(found_.input));
    if (!hangs()) keep_earliest_fault();
    // An input may turn flaky only as it gets short, so the rate is measured after each round.
    Seconds slack(0);
    witness_ = found_;
    best_ = found_.input;
    for (Persistence tries = hangs() || repeats_itself() ? Persistence() : measure_flaky();;) {
      const Finding<Input> before = found_;
      shrink_with(slack, tries);
      measure();
      if (found_.failures == found_.runs) return true;
      if (stalled_ && found_.failures == 0) {
        // A candidate was merely slow, and perhaps the subject is.
        found_ = before;
        if (!confirmed_ && !confirm_hang()) return false;
        found_.runs = found_.failures = 1;
        if (Clock::now() > deadline_) return true;
        slack = (4 * slack) + Subject::brief(usual_);
        continue;
      }
      const Persistence needed = measure_flaky();
      if (needed.runs * needed.copies <= tries.runs * tries.copies * 3 / 2 ||
          Clock::now() > deadline_)
        return true;
      tries = needed;
    }
  }

  [[nodiscard]] bool hangs() const { return found_.verdict.fault == Fault::hang; }

  /// The blame stays where it was. A tool that fails on a candidate says nothing of the subject.
  [[nodiscard]] bool counts(const Verdict& verdict) const { return verdict.blames(party_); }

  /// In a long input, lower numbers and other names are no gain that is worth waiting for.
  void note_best(const Input& best) {
    const auto size = [](const Input& input) {
      return std::pair(length(input), most_vertices(input));
    };
    if (!(length(best_) <= 50 ? weight(best) < weight(best_) : size(best) < size(best_))) return;
    best_ = best;
    gained_ = Clock::now();
    runs_since_gain_ = 0;
  }

  [[nodiscard]] bool gives_up() const {
    const Clock::time_point now = Clock::now();
    return now > deadline_ ||
           (now - gained_ > subject_.options.shrinking / 20 && runs_since_gain_ >= least_idle_runs);
  }

  /// The best may have failed only among others, and then needs a verdict of its own.
  void keep_shortest() {
    if (!stalled_ && length(best_) < length(witness_.input)) {
      const LastRuns allowed;
      observe(best_, subject_.run(best_, {subject_.patience()}));
    }
    found_ = {{witness_.verdict, false, 1, 1}, witness_.input};
    if (found_.verdict.step != 0) found_.input = prefix(found_.verdict.step);
  }

  [[nodiscard]] Input prefix(std::size_t steps) const {
    return subject_.prefix(found_.input, steps);
  }

  /// A crash, or a wrong number of lines, hides any fault before it: the answers may still have
  /// been in a buffer. So this finds the shortest prefix that fails in any way.
  void keep_earliest_fault() {
    Input shortest = found_.input;
    Sighting seen;
    if constexpr (K::joins) seen = subject_.sighting_of(shortest, found_.verdict);
    const bool sighted = K::joins && found_.verdict.lines > 0;
    for (std::size_t passes = 0, failing = length(shortest);
         found_.verdict.step == 0 && passes + 1 < failing && Clock::now() < deadline_;) {
      // Most faults show early, where a run is also cheap.
      std::size_t steps = std::min((8 * passes) + 8, (passes + failing) / 2);
      for (const std::size_t guess : {seen.last + 1, seen.first + 1}) {
        if (sighted && passes < guess && guess < failing) steps = guess;
      }
      Input part = prefix(steps);
      Verdict verdict = subject_.run(part, {subject_.patience()});
      observe(part, verdict);
      (counts(verdict) ? failing : passes) = steps;
      if (!counts(verdict)) continue;
      shortest = std::move(part);
      found_.verdict = std::move(verdict);
    }
    found_.input = std::move(shortest);
    if (found_.verdict.step != 0) found_.input = prefix(found_.verdict.step);
  }

  /// A stall is a hang only if one step takes the whole timeout. This finds the longest prefix that
  /// ends promptly, and keeps one step more. False if no step stands out.
  bool find_stalled_step(bool wary) {
    std::size_t prompt = 0;
    std::size_t stuck = length(found_.input);
    while (prompt + 1 < stuck && usual_ < subject_.start_up + (subject_.options.timeout / 2)) {
      const std::size_t steps = std::min((2 * prompt) + 1, (prompt + stuck) / 2);
      Input part = prefix(steps);
      Verdict verdict = subject_.run(part, {Subject::brief(usual_)});
      if (verdict.fault == Fault::hang) {
        stuck = steps;
      } else if (counts(verdict)) {
        found_ = {{std::move(verdict)}, std::move(part)};
        return true;
      } else {
        prompt = steps;
        usual_ = verdict.elapsed;
      }
    }
    found_.input = prefix(prompt + 1);
    confirmed_ = false;
    stalled_ = true;
    return (!wary && prompt + 1 == stuck) || confirm_hang();
  }

  bool confirm_hang() {
    found_.verdict = subject_.run(found_.input, {subject_.options.timeout + (2 * usual_)});
    return confirmed_ = counts(found_.verdict);
  }

  /// Any way of failing counts: a subject is flaky only if one input both fails and passes.
  void repeat(std::size_t runs) {
    while (found_.runs < runs && (found_.runs < 3 || Clock::now() < deadline_)) {
      if (run_again() && hangs() && found_.runs > 1) return;
    }
  }

  bool run_again() {
    ++found_.runs;
    Verdict verdict = subject_.run(found_.input, {subject_.patience()});
    if (!counts(verdict)) return false;
    if (found_.failures++ == 0 || verdict.fault < found_.verdict.fault)
      found_.verdict = std::move(verdict);
    return true;
  }

  /// A long input may always fail, though by chance. It then does so at different steps.
  [[nodiscard]] bool repeats_itself() const {
    const std::vector<Verdict> again =
        run_each(subject_, std::vector(2, found_.input), {subject_.patience()});
    return std::ranges::all_of(again, [&](const Verdict& each) {
      return counts(each) &&
             (each.fault != found_.verdict.fault || each.step == found_.verdict.step);
    });
  }

  /// Leaves an input with a verdict of its own, and says what it takes to see such a failure.
  Persistence measure_flaky() {
    const Clock::time_point grace = std::max(deadline_, after(Seconds(3)));
    while ((found_.failures < 5 || found_.runs < 20) && found_.runs < most_runs &&
           Clock::now() < grace)
      run_again();
    const std::size_t needed = 8 * found_.runs / (found_.failures + 1);
    if (found_.failures == 0) {
      found_ = {{witness_.verdict}, witness_.input};
      repeat(most_retries);
    }
    // Copies in one process cost far less, and will do unless its luck is drawn once, as it starts.
    // Then either all copies fail or none does, and a rare failure stays rare.
    const Persistence copied{1, std::min(needed, 1 + (5 * group_lines / length(found_.input)))};
    bool reliable = K::joins;
    for (int i = 0; i < 8 && reliable; ++i)
      reliable = fails(subject_, joined(std::vector(copied.copies, found_.input)));
    return reliable ? copied : Persistence{std::min(needed, most_retries), 1};
  }

  /// Notes an input that the subject has just been sent.
  void observe(const Input& input, const Verdict& verdict) {
    if (verdict.failed() && !counts(verdict) && verdict.fault != Fault::hang) {
      found_.aside = "the " + std::string(party_names.at(std::size_t(verdict.party))) +
                     " failed too, on a smaller case\n";
    }
    if (!counts(verdict)) return;
    stalled_ = stalled_ || verdict.fault == Fault::hang;
    if (length(input) > length(witness_.input)) return;
    witness_ = {{verdict}, input};
  }

  /// How long a candidate may stall, by the subject's measured speed.
  [[nodiscard]] Seconds wait_for(std::span<const Input> inputs) const {
    const double lines = double(std::ranges::max(
        inputs | std::views::transform([](const Input& each) { return length(each); })));
    const Seconds work = std::max(usual_ - subject_.start_up, Seconds(0));
    const Seconds expected =
        subject_.start_up + (work * std::min(1.0, 8 * lines / length_)) + (lines * Seconds(5e-6));
    return Subject::brief(expected) +
           (stalled_ ? Seconds(0) : expected * 4 + 0.4 * subject_.grace());
  }

  std::vector<Verdict> send(std::span<const Input> inputs, Seconds slack) {
    std::vector<Verdict> verdicts =
        run_each(subject_, inputs, {std::min(subject_.patience(), wait_for(inputs) + slack)});
    ++runs_since_gain_;
    for (std::size_t i = 0; i < inputs.size(); ++i) observe(inputs[i], verdicts[i]);
    subject_.options.progress("shrinking: " + std::to_string(length(witness_.input)) + " lines");
    return verdicts;
  }

  void shrink_with(Seconds slack, Persistence tries) {
    length_ = double(length(found_.input));
    const Trials<Input> trials = [&](std::span<const Input> candidates) {
      std::vector<Input> inputs;
      for (const Input& each : candidates) {
        const std::size_t copies = std::min(tries.copies, 1 + (10 * group_lines / length(each)));
        inputs.push_back(joined(std::vector(copies, each)));
      }
      std::vector<Trial> results(inputs.size(), Trial::passes);
      for (std::size_t i = 0; i < tries.runs && std::ranges::count(results, Trial::fails) == 0;
           ++i) {
        if (gives_up()) return std::vector(inputs.size(), Trial::give_up);
        std::ranges::transform(send(inputs, slack), results.begin(), [&](const Verdict& verdict) {
          return counts(verdict) ? Trial::fails : Trial::passes;
        });
      }
      return results;
    };
    ShrinkPace<Input> pace{
        .group_lines = K::joins ? 1 + (group_lines / (stalled_ ? 10 : tries.copies)) : 0,
        .workers = !K::joins || stalled_ ? worker_count() : 1,
        .frugal = tries.runs * tries.copies > 1};
    pace.show_best = [&](const Input& best) { note_best(best); };
    gained_ = Clock::now();
    runs_since_gain_ = 0;
    if constexpr (K::joins) {
      const auto sight = [&](const Input& candidates) {
        if (gives_up()) return Sighting{Trial::give_up};
        return subject_.sight(candidates, found_.verdict.step == 0,
                              [&](const Input& sent) { return send({&sent, 1}, slack)[0]; });
      };
      if (subject_.start_up > slow_start && !stalled_ && !pace.frugal) pace.sight = sight;
    }
    found_.minimal = subject_.shrink(found_.input, trials, pace);
  }

  const K& subject_;
  Finding<Input>& found_;
  Finding<Input> witness_;  // the shortest input that was seen to fail, with that verdict
  Input best_;
  Party party_;
  Clock::time_point deadline_;
  Clock::time_point gained_;  // when the best last got better
  std::size_t runs_since_gain_ = 0;
  Seconds usual_;          // the time of the input that was found, or of all but its last step
  double length_ = 1;      // its lines
  bool stalled_ = false;   // some input has been held to hang after less than the timeout
  bool confirmed_ = true;  // the input that was found has failed with the full timeout
};

}  // namespace funseqset::harness
