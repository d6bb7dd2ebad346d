#include "tools/check/judge/full_size.hpp"

#include <mutex>

#include "tools/check/judge/case_edits.hpp"
#include "tools/check/judge/engines.hpp"
#include "tools/check/search/hunt.hpp"

namespace funseqset::harness {
namespace {

Timing reach_of(const Format& format, const Case& tests) {
  if (tests.empty()) return {};
  const Test& test = *std::ranges::max_element(tests, {}, &Test::vertices);
  oracle::UnionFind sets(test.vertices);
  for (const auto& [u, v] : joins_in(format, test)) sets.join(u, v);
  Vertices sizes(test.vertices);
  for (Vertex v = 0; v < test.vertices; ++v) ++sizes[sets.find(v)];
  return {"", {}, test.vertices, std::ranges::max(sizes), test.lines.size()};
}

class Timer {
 public:
  Timer(const Solution& solution, std::span<const NamedCase> cases, const OwnLimits& own,
        bool easiest_first)
      : solution_(solution),
        cases_(cases),
        timings_(cases.size()),
        easiest_(easiest_first ? std::min<std::size_t>(2, cases.size()) : 0),
        own_(own),
        limit_(own.time.value_or(Seconds(solution.format->seconds.value_or(usual_seconds)))) {}

  TimedCases run() && {
    // The easiest cases end before another starts, so which are sent does not depend on a race.
    for (const std::size_t end : {easiest_, cases_.size()}) {
      // Two at most, since more would slow each other and blur the times.
      std::future<void> other = std::async(std::launch::async, [&] { work(end); });
      work(end);
      other.get();
    }
    for (const bool own_fault : {true, false}) {
      for (std::size_t i = 0; i < cases_.size() && !result_.found; ++i) {
        if (timings_[i] && is_suspect(*timings_[i]) &&
            (timings_[i]->verdict.party == Party::subject) == own_fault)
          settle(i, *timings_[i]);
      }
    }
    for (const std::optional<Timing>& timing : timings_) {
      if (!timing) ++result_.unsent;
      if (timing) record(*timing);
    }
    return std::move(result_);
  }

 private:
  /// Whether it has been so on each of the easiest cases.
  [[nodiscard]] bool always(bool Verdict::* what, bool so) const {
    return easiest_ > 0 &&
           std::ranges::all_of(std::span(timings_).first(easiest_),
                               [&](const auto& each) { return each && each->verdict.*what == so; });
  }

  [[nodiscard]] Verdict attempt(const Case& tests, bool judge) const {
    // One that waits takes no processor time, so the clock must stop it.
    Verdict verdict = solution_.run(tests, {.patience = solution_.patience() + (4 * limit_),
                                            .judge = judge,
                                            .processor = limit_,
                                            .brute_force_time = solution_.patience() + limit_});
    const double allowed =
        own_.megabytes.value_or(solution_.format->megabytes.value_or(usual_megabytes));
    verdict.heavy = verdict.megabytes > allowed;
    if (verdict.heavy && own_.megabytes && !verdict.failed()) {
      verdict.fault = Fault::out_of_memory;
      verdict.detail = "it held " + std::to_string(std::int64_t(verdict.megabytes)) + " MB\n";
    }
    if (verdict.slow && own_.time && (!verdict.failed() || verdict.fault == Fault::hang)) {
      verdict.fault = Fault::too_slow;
      verdict.detail = "it took more processor time than --time-limit allows\n";
    }
    return verdict;
  }

  void work(std::size_t end) try {
    std::unique_lock lock(mutex_);
    while (next_ < end && !stopped_) {
      const std::size_t i = next_++;
      solution_.options.progress("case " + std::to_string(i + 1) + " of " +
                                 std::to_string(cases_.size()) + ": " + cases_[i].name);
      const bool hopeless = always(&Verdict::compared, false);  // for the brute force
      lock.unlock();
      const Case tests = cases_[i].make();
      Timing timing = reach_of(*solution_.format, tests);
      timing.name = cases_[i].name;
      const bool judge = !hopeless || timing.vertices < 300;
      timing.verdict = attempt(tests, judge);
      lock.lock();
      if (!timing.verdict.refused) solution_.count(tests, result_.sent);
      // Without the brute force, the other cases may still show a crash.
      stopped_ =
          stopped_ || (timing.verdict.failed() && timing.verdict.party != Party::brute_force);
      timings_[i] = std::move(timing);
      stopped_ = stopped_ || always(&Verdict::slow, true);
    }
  } catch (const Interrupted&) {
    return;
  }

  /// A small case that had to be stopped may be an endless loop, as it would be in the search.
  static bool is_suspect(const Timing& timing) {
    const bool small = timing.vertices + timing.queries <= most_steps_shown / 2;
    return timing.verdict.failed() || (timing.verdict.slow && timing.verdict.abandoned && small);
  }

  void record(Timing timing) {
    result_.sent.note(timing.verdict, timing.name);
    std::vector<Timing>& all = result_.timings;
    if (all.empty() || all.back().name != timing.name) return all.push_back(std::move(timing));
    const Verdict before = all.back().verdict;
    Verdict& worst = (all.back() = std::move(timing)).verdict;
    worst.processor = std::max(worst.processor, before.processor);
    worst.megabytes = std::max(worst.megabytes, before.megabytes);
    worst.slow = worst.slow || before.slow;
    worst.heavy = worst.heavy || before.heavy;
    worst.refused = worst.refused || before.refused;
    worst.compared = worst.compared && before.compared;
  }

  /// Shrinks a case that failed, or finds that it was merely slow.
  void settle(std::size_t i, Timing& timing) {
    Finding<Case> found{{timing.verdict}, cases_[i].make()};
    if (!found.verdict.failed()) {
      if (was_interrupted() || length(found.input) > most_steps_shown) return;
      found.verdict.fault = Fault::hang;
    }
    Solution patient = solution_;
    patient.judged = found.verdict.compared || found.verdict.party != Party::subject;
    if (length(found.input) > most_steps_shown) patient.options.timeout += limit_;
    diagnose(patient, found);
    timing.verdict.fault = found.verdict.fault;
    timing.verdict.abandoned = timing.verdict.abandoned || !found.verdict.failed();
    if (!found.verdict.failed()) return;
    found.source = timing.name;
    result_.found = std::move(found);
  }

  const Solution& solution_;
  std::span<const NamedCase> cases_;
  std::vector<std::optional<Timing>> timings_;
  std::size_t easiest_;
  OwnLimits own_;
  Seconds limit_;
  TimedCases result_;
  std::mutex mutex_;
  std::size_t next_ = 0;
  bool stopped_ = false;
};

}  // namespace

std::vector<NamedCase> full_size_cases(const Solution& solution, CaseSize size) {
  const Format& format = *solution.format;
  std::vector<NamedCase> cases;
  const auto add = [&](const Workload& workload, CaseSize wanted) {
    if (workload.most_tests) wanted.tests = std::size_t(most_of_a_count);
    cases.push_back({workload.name, [=, &format, &options = solution.options] {
                       return make_case(format, options.rules, workload, wanted, options.seed,
                                        checking_engine(format));
                     }});
  };
  for (const Workload& workload : workloads_for(format)) add(workload, size);
  const bool built = format.given == Format::Given::nothing;
  for (Vertex power = 4; power <= size.vertices; power *= 2) {
    for (const Vertex n : {power - 1, power, power + 1}) {
      if (n >= format.vertices.least && n <= size.vertices)
        add(all_joined("at and beside each power of two", Shape::path),
            {n, std::size_t{built ? n : 0} + 50});
    }
  }
  return cases;
}

TimedCases run_timed(const Solution& solution, std::span<const NamedCase> cases,
                     const OwnLimits& limits, bool easiest_first) {
  return Timer(solution, cases, limits, easiest_first).run();
}

}  // namespace funseqset::harness
