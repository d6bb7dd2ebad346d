// Looks for faults in a subject.
#pragma once

#include "harness/language/trace_writer.hpp"
#include "tools/check/search/bans.hpp"
#include "tools/check/search/hints.hpp"
#include "tools/check/search/minimise.hpp"

namespace funseqset::harness {

template <Shrinkable Input>
struct HuntResult : Sent {
  std::vector<Finding<Input>> faults{};
};

/// Whether its crash on the least input owes nothing to that input.
template <InputKind K>
bool never_starts(const K& subject, const Verdict& greeted) {
  if (greeted.fault != Fault::crash || greeted.party != Party::subject) return false;
  if (greeted.error_tail.find("funseqset.serve: ") != std::string::npos) return true;
  const RunOptions from_file{.patience = subject.options.start_timeout, .from_file = true};
  const Verdict unfed = subject.run({}, from_file);
  if (unfed.fault != Fault::crash) return false;
  // Shells use 126 and 127 for a command they cannot run, and most programs 2 for bad usage.
  const int status = greeted.exit_status;
  if ((status == 2 || status == 126 || status == 127) && unfed.exit_status == status) return true;
  // One that maps its file into memory seems to read nothing too, but hardly fails on every case.
  return std::ranges::all_of(
      std::array{subject.least(), subject.stream().sampler()}, [&](const auto& input) {
        const Verdict verdict = subject.run(input, from_file);
        return verdict.refused || (verdict.fault == Fault::crash && verdict.read_nothing);
      });
}

/// Sends the least input there is. Throws `InputError` if the subject will not start.
template <InputKind K>
Verdict greet(const K& subject) {
  Verdict verdict = subject.run(subject.least(), {subject.options.start_timeout});
  if (!never_starts(subject, verdict)) return verdict;
  std::string message = "cannot start '" + printable(subject.command[0]) +
                        "', which fails whatever its input is: " + verdict.detail;
  for (std::string_view said = verdict.error_tail; !said.empty();) {
    if (const std::string_view line = take_part(said, false); !line.empty())
      message += "  " + printable_line(line, 400) + '\n';
  }
  if (const std::string hint = import_hint(verdict); !hint.empty())
    message += "hint: " + hint + '\n';
  message.pop_back();
  throw InputError(message);
}

/// Shrinks and explains a failure on an input that the search did not make, and that may be large.
/// A stall in which no one step hangs is no failure, and leaves the case unfinished.
template <InputKind K>
void diagnose(const K& subject, Finding<typename K::Input>& found) {
  found.runs = found.failures = 1;
  if (found.verdict.fault == Fault::too_slow) return;
  // Each trial of a large input that hangs would take the whole timeout.
  if (found.verdict.fault != Fault::hang || length(found.input) <= most_steps_shown) {
    const Finding<typename K::Input> whole = found;
    if (!Minimiser(subject, found).run(true)) {
      found = whole;
      found.verdict.leave_unfinished();
      return;
    }
  }
  found.hint =
      length(found.input) > most_steps_shown ? plain_hint(found.verdict) : hint_for(subject, found);
}

template <InputKind K>
class Hunt {
  using Input = typename K::Input;
  using Found = Finding<Input>;

 public:
  explicit Hunt(K subject)
      : subject_(std::move(subject)), deadline_(after(subject_.options.search)) {}

  /// After an interruption it gives what it has.
  HuntResult<Input> run(const Verdict& greeted) && {
    subject_.start_up = greeted.failed() ? Seconds(0) : greeted.elapsed;
    try {
      greeted.failed() ? explain_greeting(greeted) : hunt();
    } catch (const Interrupted&) {
      return std::move(result_);
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t least_batch = 16;
  static constexpr std::size_t most_batch = 200'000;
  static constexpr std::size_t most_faults = 20;
  /// What a line is taken to cost in a search that ends by steps, unless a batch nears the timeout.
  static constexpr Seconds usual_line{2e-5};
  /// A batch that is merely slow gets so many timeouts to reach its verdict.
  static constexpr int timeouts_to_finish = 20;

  void explain_greeting(const Verdict& greeted) {
    result_.note(greeted, "the least case");
    Found& found = result_.faults.emplace_back(Found{{greeted, true, 1, 1}, subject_.least()});
    Found measured = found;
    if (greeted.fault != Fault::hang) Minimiser(subject_, measured).measure();
    found = std::move(measured);
    found.hint = hint_for(subject_, found);
  }

  void hunt() {
    while (std::optional<Found> next = search()) {
      const Clock::time_point began = Clock::now();
      next->hint = hint_for(subject_, *next);
      const bool overflows = is_overflow(next->hint);
      if (overflows && small_values_) return;  // they were not small enough
      const Found& found = result_.faults.emplace_back(*std::move(next));
      const bool go_on = found.verdict.party == Party::subject &&
                         result_.faults.size() < most_faults &&
                         (subject_.options.keep_going ? steer_clear(subject_, found)
                                                      : overflows && take_small_values());
      if (!go_on) return;
      deadline_ += Clock::now() - began;
    }
  }

  /// An author may accept an overflow, and it would hide any other fault. The search goes on,
  /// briefly.
  bool take_small_values() {
    HuntOptions& options = subject_.options;
    const Range values{options.rules.min_value, options.rules.max_value};
    options.rules.min_value = values.nearest(-100);
    options.rules.max_value = values.nearest(100);
    options.steps = result_.steps + std::min<std::uint64_t>(options.steps, 40'000);
    deadline_ = after(options.search / 4);
    return small_values_ = true;
  }

  [[nodiscard]] bool over() const {
    return Clock::now() >= deadline_ || result_.steps + refused_steps_ >= subject_.options.steps;
  }

  // A subject that does not flush shows no progress within a batch, so batches are sized to take
  // a fraction of the timeout, yet long enough to be worth a start-up.
  std::optional<Found> search() {
    const HuntOptions& options = subject_.options;
    const Seconds start_up = options.by_steps ? Seconds(0) : subject_.start_up;
    auto stream = subject_.stream();
    const Seconds target = std::min(options.timeout / 4, std::max(Seconds(0.2), 2 * start_up));
    const double most_growth = 6 + (start_up / Seconds(0.05));  // slow starts leave few batches
    std::size_t lines = 4 * least_batch;
    Clock::time_point give_up =
        Clock::time_point::max();  // even the shortest search finishes one batch
    do {
      const auto longest =
          std::uint64_t(double(lines) * std::min(options.timeout / 4 / target, 4.0));
      const std::vector<Input> batches = next_batches(stream, lines, longest);
      Seconds work(1e-4);
      if (auto found = try_batches(batches, give_up, work)) return found;
      stream.limit_vertices(subject_.options.rules.max_vertices);
      give_up = std::max(deadline_, after(timeouts_to_finish * options.timeout));
      // One input is as long as it happens to be, so only a long one tells whether to allow longer.
      const std::size_t tried = K::joins ? lines : std::max(length(batches[0]), lines / 2);
      if (options.by_steps && work < options.timeout / 4) work = double(tried) * usual_line;
      const double scaled = static_cast<double>(tried) * std::min(target / work, most_growth);
      lines = std::clamp(static_cast<std::size_t>(scaled), least_batch, most_batch);
      options.progress(std::to_string(result_.traces) + " traces");
    } while (!over());
    // A short search may not have come to every operation.
    for (int round = 0; round < 4 && result_.faults.empty() && !subject_.unsent(result_).empty();
         ++round) {
      Seconds work{};
      if (auto found = try_batches({stream.sampler()}, Clock::time_point::max(), work))
        return found;
    }
    return std::nullopt;
  }

  std::vector<Input> next_batches(auto& stream, std::size_t lines, std::uint64_t longest) const {
    const auto next = [&] {
      Input input = stream.next(longest);
      return subject_.skip_rule ? subject_.conformed(input) : input;
    };
    std::vector<Input> batches(K::joins ? 1 : worker_count());
    for (Input& batch : batches) {
      do {
        Input more = next();
        batch.insert(batch.end(), std::move_iterator(more.begin()), std::move_iterator(more.end()));
      } while (K::joins && batch.size() < lines &&
               result_.steps + batch.size() < subject_.options.steps);
    }
    return batches;
  }

  std::optional<Found> try_batches(const std::vector<Input>& batches, Clock::time_point give_up,
                                   Seconds& work) {
    std::vector<Verdict> verdicts = run_each(subject_, batches, {subject_.patience(), give_up});
    for (std::size_t i = 0; i < batches.size(); ++i) {
      work = std::max(work, verdicts[i].elapsed - subject_.start_up);
      Found found{{std::move(verdicts[i])}, batches[i]};
      // The subject was not sent a case that the brute force was too slow for.
      if (outcome_of(found.verdict) == CaseOutcome::no_right_answers) {
        spare_brute_force(batches[i]);
        continue;
      }
      const Clock::time_point began = Clock::now();
      if (found.verdict.failed()) settle(found);
      result_.note(found.verdict, "a case of " + std::to_string(length(batches[i])) +
                                      " steps on up to " +
                                      std::to_string(most_vertices(batches[i])) + " vertices");
      if (found.verdict.refused) refused_steps_ += length(batches[i]);
      if (!found.verdict.abandoned) subject_.count(batches[i], result_);
      if (!found.verdict.failed()) continue;
      deadline_ += Clock::now() - began;
      return found;
    }
    return std::nullopt;
  }

  /// Shrinks a failure. One that was mere slowness is run again, and gets the verdict of that run.
  void settle(Found& found) {
    const Input batch = found.input;
    if (Minimiser(subject_, found).run(wary_)) return;
    wary_ = true;
    K patient = subject_;
    patient.options.timeout *= timeouts_to_finish;
    found = {{patient.run(batch, {patient.patience(), after(patient.patience())})}, batch};
    const bool stalls = found.verdict.fault == Fault::hang;
    if (stalls || (found.verdict.failed() && !Minimiser(patient, found).run(true)))
      found.verdict.leave_unfinished();
  }

  /// It may take exponential time, so fewer lines alone would not help.
  void spare_brute_force(const Input& too_slow) {
    Vertex& most = subject_.options.rules.max_vertices;
    most = std::min(most, std::max(most_vertices(too_slow) / 2, 8U));
    result_.slow_brute_force = true;
  }

  K subject_;
  HuntResult<Input> result_;
  Clock::time_point deadline_;
  std::uint64_t refused_steps_ = 0;
  bool small_values_ = false;
  bool wary_ = false;  // it has stalled, and turned out to be merely slow
};

}  // namespace funseqset::harness
