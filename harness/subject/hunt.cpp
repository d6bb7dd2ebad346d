#include "hunt.hpp"

#include <algorithm>

#include "../generate/campaign.hpp"
#include "../language/trace_writer.hpp"
#include "../shrink/shrinker.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t least_batch = 16;
constexpr std::size_t most_batch = 200'000;
constexpr std::size_t most_retries = 100;

Trace greeting() { return {{Kind::vertices, 1}}; }

Clock::time_point after(Seconds wait) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
}

Verdict greet(const Subject& subject, Seconds timeout) {
  Verdict verdict = subject.run(greeting(), timeout);
  // Shells use 126 and 127 for a command they cannot run, and most programs 2 for bad usage.
  const int status = verdict.exit_status;
  if ((status == 2 || status == 126 || status == 127) &&
      subject.run({}, timeout).exit_status == status) {
    std::string_view said = verdict.error_tail;
    while (said.ends_with('\n')) said.remove_suffix(1);
    throw InputError("cannot start '" + printable(subject.command[0]) + "': exit status " +
                     std::to_string(status) + " even with no input: " + printable(said, 400));
  }
  return verdict;
}

class Hunt {
 public:
  Hunt(const Subject& subject, const HuntOptions& options) : subject_(subject), options_(options) {}

  HuntResult run() && {
    result_.trace = greeting();
    result_.verdict = greet(subject_, options_.start_timeout);
    if (!found()) {
      start_up_ = result_.verdict.elapsed;
      search(after(options_.search));
    }
    if (!found()) {
      result_.trace.clear();
    } else if (result_.trace.size() == 1 && result_.verdict.fault == Fault::hang) {
      result_.minimal = true;
      result_.runs = result_.failures = 1;
    } else {
      minimise();
    }
    return std::move(result_);
  }

  HuntResult shrink_found(Trace trace, Verdict verdict) && {
    result_.trace = std::move(trace);
    result_.verdict = std::move(verdict);
    minimise();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool found() const { return result_.verdict.fault != Fault::none; }
  [[nodiscard]] Seconds patience() const { return options_.timeout + start_up_; }

  // A subject that does not flush shows no progress within a batch, so batches are sized to take
  // a fraction of the timeout, yet long enough to be worth a start-up.
  void search(Clock::time_point deadline) {
    Campaign campaign(options_.seed, options_.demands, 3000);
    const Seconds target = std::min(options_.timeout / 4, std::max(Seconds(0.2), 2 * start_up_));
    const double most_growth = 6 + (start_up_ / Seconds(0.05));  // slow starts leave few batches
    std::size_t lines = 4 * least_batch;
    do {  // even the shortest search finishes one batch
      Trace& batch = result_.trace;
      batch.clear();
      const auto longest =
          std::uint64_t(double(lines) * std::min(options_.timeout / 4 / target, 4.0));
      while (batch.size() < lines && result_.steps + batch.size() < options_.steps) {
        const Trace next = campaign.next(longest);
        batch.insert(batch.end(), next.begin(), next.end());
      }
      const Clock::time_point give_up =
          result_.steps == 0 ? Clock::time_point::max() : deadline + std::chrono::seconds(1);
      result_.verdict = subject_.run(batch, patience(), give_up);
      const Seconds work = std::max(result_.verdict.elapsed - start_up_, Seconds(1e-4));
      if (result_.verdict.fault == Fault::hang) tell_hang_from_slowness();
      if (!result_.verdict.abandoned) count(batch);
      const double scaled = static_cast<double>(lines) * std::min(target / work, most_growth);
      lines = std::clamp(static_cast<std::size_t>(scaled), least_batch, most_batch);
      options_.progress(std::to_string(result_.traces) + " traces");
    } while (!found() && Clock::now() < deadline && result_.steps < options_.steps);
  }

  /// A crash, or a wrong number of lines, hides any fault before it in the batch. The first forest
  /// that fails is usually the smallest, and does not depend on where batches happen to end.
  void keep_earliest_fault() {
    Trace& trace = result_.trace;
    std::vector<std::size_t> ends;
    for (std::size_t i = 1; i < trace.size(); ++i) {
      if (trace[i].kind == Kind::vertices) ends.push_back(i);
    }
    for (std::span left(ends); !left.empty() && result_.verdict.step == 0;) {
      if (Clock::now() > shrink_deadline_) return;
      const std::size_t middle = left.size() / 2;
      Verdict verdict = subject_.run(std::span(trace).first(left[middle]), patience());
      if (verdict.fault == Fault::none || verdict.fault == Fault::hang) {
        left = left.subspan(middle + 1);
        continue;
      }
      trace.resize(left[middle]);
      result_.verdict = std::move(verdict);
      left = left.first(middle);
    }
    if (result_.verdict.step != 0) trace.resize(result_.verdict.step);
  }

  void count(const Trace& batch) {
    result_.steps += batch.size();
    for (const Op& op : batch) {
      if (op.kind != Kind::vertices) continue;
      ++result_.traces;
      result_.most_vertices = std::max(result_.most_vertices, op.u);
    }
  }

  /// A stall is a hang only if one step takes the whole timeout: finds the longest prefix that
  /// ends promptly, and gives the next step the timeout on top of that prefix's time.
  void tell_hang_from_slowness() {
    Trace& trace = result_.trace;
    std::size_t prompt = 0;
    Seconds prompt_time = start_up_;
    std::size_t stuck = trace.size();
    while (prompt + 1 < stuck && prompt_time < start_up_ + (options_.timeout / 2)) {
      const std::size_t length = std::min((2 * prompt) + 1, (prompt + stuck) / 2);
      const Verdict verdict = subject_.run(std::span(trace).first(length), brief(prompt_time));
      if (verdict.fault == Fault::hang) {
        stuck = length;
        continue;
      }
      prompt = length;
      prompt_time = verdict.elapsed;
    }
    trace.resize(prompt + 1);
    result_.verdict = subject_.run(trace, options_.timeout + (2 * prompt_time));
    prefix_time_ = prompt_time;
  }

  /// Long enough for a run that should take about `usual`.
  static Seconds brief(Seconds usual) { return (4 * usual) + Seconds(0.05); }

  /// Runs the trace several times, and keeps a failing verdict.
  void measure(std::size_t runs) {
    const Fault fault = result_.verdict.fault;
    for (; result_.runs < runs && (result_.runs < 3 || Clock::now() < shrink_deadline_);
         ++result_.runs) {
      Verdict verdict = subject_.run(result_.trace, patience());
      if (verdict.fault != fault) continue;
      ++result_.failures;
      result_.verdict = std::move(verdict);
    }
  }

  void shrink_with(Seconds wait, std::size_t tries) {
    const Fault fault = result_.verdict.fault;
    const auto trial = [&](const Trace& candidate) {
      for (std::size_t i = 0; i < tries; ++i) {
        if (Clock::now() > shrink_deadline_) return Trial::give_up;
        Verdict verdict = subject_.run(candidate, wait);
        if (verdict.fault == Fault::none) continue;
        if (verdict.fault != fault) return Trial::fails_otherwise;
        options_.progress("shrinking: " + std::to_string(candidate.size()) + " lines");
        result_.verdict = std::move(verdict);
        return Trial::fails;
      }
      return Trial::passes;
    };
    Shrunk shrunk = shrink(result_.trace, trial, {options_.demands, 20'000});
    result_.trace = std::move(shrunk.trace);
    result_.minimal = shrunk.minimal;
    result_.runs = result_.failures = 0;
  }

  void minimise() {
    shrink_deadline_ = after(options_.shrinking);
    if (result_.verdict.fault == Fault::hang) return minimise_hang();
    keep_earliest_fault();
    // A trace may turn flaky only as it gets short, so the rate is measured after each round.
    for (std::size_t tries = 1;;) {
      shrink_with(std::min(patience(), 2 * brief(result_.verdict.elapsed) + Seconds(0.4)), tries);
      measure(start_up_ > Seconds(0.1) ? 5 : 12);
      if (result_.failures == result_.runs) return;
      measure(most_retries);
      const std::size_t needed = std::min(most_retries, 5 * result_.runs / (result_.failures + 1));
      if (needed <= tries || !result_.minimal) return;
      tries = needed;
    }
  }

  /// Candidates get a short wait, and only the result the full timeout. If that shows that a
  /// candidate was merely slow, shrinking starts again with a longer wait.
  void minimise_hang() {
    const HuntResult confirmed = result_;
    for (Seconds wait = brief(prefix_time_); Clock::now() < shrink_deadline_; wait *= 4) {
      shrink_with(wait, 1);
      measure(1);
      if (result_.failures == 1) return;
      result_ = confirmed;
    }
    result_.runs = result_.failures = 1;
  }

  const Subject& subject_;
  const HuntOptions& options_;
  HuntResult result_;
  Seconds start_up_{};
  Seconds prefix_time_{};  // of a hanging trace without its last step
  Clock::time_point shrink_deadline_;
};

}  // namespace

HuntResult hunt(const Subject& subject, const HuntOptions& options) {
  return Hunt(subject, options).run();
}

HuntResult shrink_fault(const Subject& subject, const HuntOptions& options, Trace trace,
                        Verdict verdict) {
  return Hunt(subject, options).shrink_found(std::move(trace), std::move(verdict));
}

}  // namespace funseqset::harness
