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

/// Sends the least input there is. Throws `InputError` if the subject will not start.
template <InputKind K>
Verdict greet(const K& subject) {
  const HuntOptions& options = subject.options;
  Verdict verdict = subject.run(subject.least(), {options.start_timeout});
  // Shells use 126 and 127 for a command they cannot run, and most programs 2 for bad usage.
  const int status = verdict.exit_status;
  if ((status == 2 || status == 126 || status == 127) && verdict.party == Party::subject &&
      (verdict.error_tail.find("funseqset.serve: ") != std::string::npos ||
       subject.run({}, {options.start_timeout}).exit_status == status)) {
    std::string_view said = verdict.error_tail;
    while (said.ends_with('\n')) said.remove_suffix(1);
    throw InputError("cannot start '" + printable(subject.command[0]) + "': exit status " +
                     std::to_string(status) + " even with no input: " + printable_line(said, 400));
  }
  return verdict;
}

/// Shrinks and explains a failure on an input that the search did not make, and that may be large.
template <InputKind K>
void diagnose(const K& subject, Finding<typename K::Input>& found) {
  found.runs = found.failures = 1;
  if (found.verdict.fault == Fault::too_slow) return;
  // Each trial of a large input that hangs would take the whole timeout.
  if (found.verdict.fault != Fault::hang || length(found.input) <= most_steps_shown) {
    const Finding<typename K::Input> whole = found;
    if (!Minimiser(subject, found).run(true)) found = whole;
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

  HuntResult<Input> run(const Verdict& greeted) && {
    subject_.start_up = greeted.failed() ? Seconds(0) : greeted.elapsed;
    if (greeted.failed()) {
      Found found{{greeted, true, 1, 1}, subject_.least()};
      if (greeted.fault != Fault::hang) Minimiser(subject_, found).measure();
      found.hint = hint_for(subject_, found);
      result_.faults.push_back(std::move(found));
      return std::move(result_);
    }
    while (std::optional<Found> found = search()) {
      const Clock::time_point began = Clock::now();
      found->hint = hint_for(subject_, *found);
      const bool overflows = is_overflow(found->hint);
      if (overflows && small_values_) break;  // they were not small enough
      const bool go_on = found->verdict.party == Party::subject &&
                         result_.faults.size() + 1 < most_faults &&
                         (subject_.options.keep_going ? steer_clear(subject_, *found)
                                                      : overflows && take_small_values());
      result_.faults.push_back(*std::move(found));
      if (!go_on) break;
      deadline_ += Clock::now() - began;
    }
    return std::move(result_);
  }

 private:
  static constexpr std::size_t least_batch = 16;
  static constexpr std::size_t most_batch = 200'000;
  static constexpr std::size_t most_faults = 20;
  /// What a line is taken to cost in a search that ends by steps, unless a batch nears the timeout.
  static constexpr Seconds usual_line{2e-5};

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
      give_up = deadline_ + std::chrono::seconds(1);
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
      if (found.verdict.abandoned && !found.verdict.compared) spare_brute_force(batches[i]);
      result_.note(found.verdict);
      if (found.verdict.refused) refused_steps_ += length(batches[i]);
      const bool suspect = found.verdict.failed();
      const Clock::time_point began = Clock::now();
      const bool real = suspect && Minimiser(subject_, found).run(wary_);
      if (real) deadline_ += Clock::now() - began;
      if (real || (!suspect && !found.verdict.abandoned)) subject_.count(batches[i], result_);
      if (real) return found;
      wary_ = wary_ || suspect;
    }
    return std::nullopt;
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
