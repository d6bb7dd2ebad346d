// What the search needs to know of a subject, which is a user's program, and of its kind of input.
#pragma once

#include <functional>
#include <future>
#include <limits>
#include <thread>

#include "harness/generate/trace_state.hpp"
#include "harness/shrink/any_shrinker.hpp"
#include "harness/shrink/trace_measures.hpp"
#include "tools/check/process/interruption.hpp"
#include "tools/check/search/outcome.hpp"

namespace funseqset::harness {

struct HuntOptions {
  TraceRules rules{};
  std::uint64_t seed = 0;
  Seconds search{10};
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();  // also ends the search
  bool by_steps = false;  // only `steps` ends it, and the subject's speed does not shape it
  Seconds timeout{3};
  Seconds start_timeout{10};  // for the first run, which measures how long a start takes
  Seconds shrinking{60};      // for each fault
  double megabytes = usual_memory_cap;
  bool keep_going = false;
  std::function<void(const std::string&)> progress = [](const std::string& /*status*/) {};
  /// It is told of a failure, and of the steps of its input, before that is shrunk.
  std::function<void(const Verdict&, std::size_t)> on_failure = [](const Verdict&, std::size_t) {};
};

/// An input of more steps is too long to show.
inline constexpr std::size_t most_steps_shown = 3000;

/// What is known of one fault.
struct Diagnosis {
  Verdict verdict;
  bool minimal = false;
  std::size_t runs = 0;  // of its input
  std::size_t failures = 0;
  std::string hint{};    // a mismatch in set-up without which the subject passes
  std::string aside{};   // what else was seen on the way
  std::string source{};  // the file or workload that it was found in, if not by the search
};

/// With the shortest input that was found to show it.
template <Shrinkable Input>
struct Finding : Diagnosis {
  Input input;
};

/// What a subject was sent.
struct Sent {
  std::uint64_t traces = 0;
  std::uint64_t steps = 0;
  Vertex most_vertices = 0;
  std::array<std::uint64_t, signatures.size()> operations{};
  std::vector<std::uint64_t> lines{};  // of each kind, for inputs that have kinds of line
  std::uint64_t answers = 0;           // that were compared
  Outcomes outcomes{};
  std::string refusal{};          // what the validator last said
  bool slow_brute_force = false;  // it kept the search to fewer vertices

  /// Once for each case, with its last verdict.
  void note(const Verdict& verdict, const std::string& name) {
    answers += verdict.answers;
    outcomes.note(outcome_of(verdict), name);
    if (verdict.refused) refusal = verdict.error_tail;
  }
};

/// Each kind of input derives from this. A guess about a subject is tested on a changed copy.
struct Subject {
  std::vector<std::string> command;
  HuntOptions options{};
  Seconds start_up{};
  SkipRule skip_rule{};  // what would only show a fault that is known

  [[nodiscard]] Seconds patience() const { return options.timeout + start_up; }
  /// Long enough for a run that should take about `usual`.
  static Seconds brief(Seconds usual) { return (4 * usual) + Seconds(0.05); }
  /// What a busy machine may add to such a run. Whoever raises the timeout expects more of that.
  [[nodiscard]] Seconds grace() const { return std::max(Seconds(1), options.timeout / 3); }
};

template <class K>
concept InputKind = std::derived_from<K, Subject> && std::copyable<K> &&
                    requires(const K& kind, const typename K::Input& input, Sent& sent) {
                      // Whether one run takes many inputs, end to end.
                      { K::joins } -> std::convertible_to<bool>;
                      { kind.least() } -> std::same_as<typename K::Input>;
                      // An endless stream, with the members of `TraceStream`.
                      { kind.stream().next(1) } -> std::same_as<typename K::Input>;
                      { kind.run(input, RunOptions()) } -> std::same_as<Verdict>;
                      kind.count(input, sent);
                      // The operations or kinds of line that it has, and was never sent.
                      { kind.unsent(sent) } -> std::same_as<std::string>;
                      // The nearest input that it may be sent; the same with a fault's first steps,
                      // or within rules that have been narrowed; and with every query in the place
                      // of its last step.
                      { kind.conformed(input) } -> std::same_as<typename K::Input>;
                      { kind.prefix(input, 1) } -> std::same_as<typename K::Input>;
                      { kind.narrowed(input) } -> std::same_as<typename K::Input>;
                      { kind.questioned(input, TraceRules()) } -> std::same_as<typename K::Input>;
                      // Runs the kind's own `Shrinker`, and says whether that ended by itself.
                      {
                        kind.shrink(std::declval<typename K::Input&>(), {}, {})
                      } -> std::same_as<bool>;
                      // What it does to a forest. That tells what to ban.
                      { kind.operations(input) } -> std::same_as<Trace>;
                      { kind.hint({{}, input}) } -> std::same_as<std::string>;
                    };

/// How many processes to run at once, where that is called for.
inline std::size_t worker_count() {
  return std::clamp<std::size_t>(std::thread::hardware_concurrency(), 2, most_processes);
}

/// A process for each, all at once.
template <InputKind K>
std::vector<Verdict> run_each(const K& subject, std::span<const typename K::Input> inputs,
                              const RunOptions& options) {
  std::vector<std::future<Verdict>> others;
  for (const auto& input : inputs.subspan(1))
    others.push_back(std::async(std::launch::async, [&] { return subject.run(input, options); }));
  std::vector<Verdict> verdicts{subject.run(inputs[0], options)};
  for (std::future<Verdict>& other : others) verdicts.push_back(other.get());
  return verdicts;
}

template <InputKind K>
bool fails(const K& subject, const typename K::Input& input) {
  return subject.run(input, {subject.patience()}).failed();
}

/// Whether it passes that input and a short search, which is how a guess about it is tested.
template <InputKind K>
bool passes_briefly(const K& subject, const typename K::Input& first = {}) {
  auto stream = subject.stream();
  std::vector<typename K::Input> inputs;
  if (!first.empty()) inputs.push_back(subject.conformed(first));
  for (std::size_t lines = 0; lines < 4000; lines += length(inputs.back()))
    inputs.push_back(subject.conformed(stream.next(200)));
  if (!K::joins)
    return std::ranges::none_of(inputs, [&](const auto& input) { return fails(subject, input); });
  const Seconds wait = Subject::brief(subject.start_up) + subject.grace();
  return !subject.run(joined(inputs), {std::min(subject.patience(), wait)}).failed();
}

}  // namespace funseqset::harness
