// Running a solution on a case, and judging what it prints, with the user's commands if there are
// any.
#include <csignal>

#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/engines.hpp"
#include "tools/check/judge/solution.hpp"
#include "tools/check/process/scratch.hpp"

namespace funseqset::harness {
namespace {

using End = ProcessResult::End;

/// The most that a program may print where nothing says how much is due.
constexpr std::size_t most_output_bytes = std::size_t{1} << 28U;
constexpr std::size_t most_for_the_oracle = 2000;  // vertices times steps

/// What one of the user's commands may use. Trials of a solution are often given far less time.
ProcessLimits helper_limits(const Solution& subject, Seconds patience,
                            std::size_t most_words = 64) {
  return {.patience = patience,
          .output_bytes = most_output_bytes,
          .output_lines = most_output_bytes,
          .as_a_judge = true,
          .megabytes = std::max(subject.options.megabytes, usual_memory_cap),
          .by_words = true,
          .most_parts = most_words};
}

ProcessResult without_mark(ProcessResult result) {
  if (result.output.starts_with("\xEF\xBB\xBF")) result.output.erase(0, 3);
  return result;
}

/// Of a command that has crashed, hung or printed without end; or else has done what `detail` says.
Verdict failure_of(Party party, const ProcessResult& result, const std::string& detail = "") {
  Verdict verdict;
  verdict.party = party;
  verdict.elapsed = result.elapsed;
  verdict.error_tail = result.error_tail;
  verdict.compared = false;
  if (!detail.empty()) {
    verdict.fault = Fault::wrong_answer;
    verdict.detail = detail + '\n';
  } else if (!blame_for_crash(result, verdict)) {
    const bool hangs = result.end == End::stalled;
    verdict.fault = hangs ? Fault::hang : Fault::surplus_output;
    verdict.detail = hangs ? "no progress and no exit\n" : "it prints without end\n";
  }
  return verdict;
}

Verdict unjudged() {
  Verdict verdict;
  verdict.abandoned = true;
  verdict.compared = false;
  return verdict;
}

/// From a brute force's output, which must have one word, or one line, for each query with an
/// answer.
bool find_masks(const Format& format, const Case& tests, RightOutput& right) {
  const auto answers = [&](const Line& line) { return format.queries[line.query].answers(); };
  std::size_t due = 0;
  for (const Test& test : tests) due += std::size_t(std::ranges::count_if(test.lines, answers));
  const bool words = count_parts(right.text, true) == due;
  std::string_view rest = right.text;
  for (const Test& test : tests) {
    std::optional<std::int64_t> last = 0;
    for (const Line& line : test.lines) {
      right.masks.push_back(*last);
      std::string_view part = answers(line) ? take_part(rest, words) : "";
      part = part.substr(0, part.find_last_not_of(" \t") + 1);
      if (answers(line) && part.empty()) return false;
      last = answer_in(format, part).value_or(*last);
    }
  }
  return take_part(rest, true).empty();
}

Expectation from_brute_force(const Solution& subject, const Case& tests,
                             const RunOptions& options) {
  const Format& format = *subject.format;
  const std::optional<Seconds> allowed = options.brute_force_time;
  Expectation expected{case_text(format, tests)};
  ProcessLimits limits =
      helper_limits(subject, allowed.value_or(options.patience), 64 + expected.input.size());
  limits.deadline = options.deadline;
  limits.cutoff = options.cutoff;
  limits.processor = allowed;
  limits.files = format.files;
  ProcessResult result =
      without_mark(run_program({"sh", "-c", subject.against}, expected.input, limits));
  // Even one that tries every subset must answer a tiny case.
  const bool tiny = most_vertices(tests) <= 8 && length(tests) <= 1000;
  if (result.end == End::exited && result.code == 0) {
    expected.right = {std::move(result.output)};
    expected.elapsed = result.elapsed;
    if (format.encodes() && !find_masks(format, tests, *expected.right)) {
      expected.instead =
          failure_of(Party::brute_force, result,
                     "for 'xor' it must print one line for each query that has an answer");
      expected.right.reset();
    }
    return expected;
  }
  // A shell reports the signal that stopped its command as a status.
  const bool killed = result.code == SIGKILL || result.code == 128 + SIGKILL;
  if (allowed && killed && result.processor > *allowed) result.end = End::stalled;
  const bool slow = result.end == End::abandoned || (result.end == End::stalled && !tiny);
  Verdict verdict = slow ? unjudged() : failure_of(Party::brute_force, result);
  verdict.elapsed = result.elapsed;
  if (!allowed || format.encodes()) {
    expected.instead = std::move(verdict);
  } else if (!slow) {
    expected.besides = std::move(verdict);
  }
  return expected;
}

/// There are as many words as are due, and each must be exactly the judge's.
void compare(std::string_view output, const RightOutput& right, Verdict& verdict) {
  std::string_view due = right.text;
  for (std::size_t i = 0; i < verdict.lines; ++i) {
    const std::string_view actual = take_part(output, true);
    const std::string_view expected = take_part(due, true);
    if (actual == expected) continue;
    verdict.fault = Fault::wrong_answer;
    verdict.step = i < right.steps.size() ? right.steps[i] : 0;
    verdict.expected = expected;
    verdict.actual = actual;
    verdict.detail = "answer " + std::to_string(i + 1) +
                     " differs\n  expected: " + printable(expected) +
                     "\n  actual:   " + printable(actual) + '\n';
    return;
  }
}

/// A verdict if the case is not to be sent. A validator refuses by a status, or by a failed
/// assertion. Shells use 126 and 127 for a command that they cannot run, and 128 more than a
/// signal.
std::optional<Verdict> validate(const Solution& subject, const std::string& input) {
  if (subject.validator.empty() || input.empty()) return std::nullopt;
  const ProcessResult result = run_program({"sh", "-c", subject.validator}, input,
                                           helper_limits(subject, subject.options.start_timeout));
  if (result.end == End::exited && result.code == 0) return std::nullopt;
  const int status = result.end == End::signalled ? 128 + result.code : result.code;
  const bool refused = (result.end == End::exited || result.end == End::signalled) &&
                       (status < 126 || status == 128 + SIGABRT || status > 128 + 64);
  if (!refused) return failure_of(Party::validator, result);
  Verdict verdict;
  verdict.abandoned = verdict.refused = true;
  verdict.error_tail = result.error_tail;
  return verdict;
}

ProcessResult ask_checker(const Solution& subject, const Expectation& expected,
                          std::string_view output) {
  const Scratch folder;
  return run_program(
      {"sh", "-c", subject.checker + R"( "$@")", "sh", folder.write("input", expected.input),
       folder.write("output", output), folder.write("answer", expected.right->text)},
      "", helper_limits(subject, subject.options.start_timeout));
}

/// Of the same form, with each number another, and each word.
std::string spoilt(std::string_view output) {
  std::string wrong;
  for (std::string_view line; !(line = take_part(output, false)).empty(); wrong.back() = '\n') {
    for (std::string_view word; !(word = take_part(line, true)).empty(); wrong += ' ')
      wrong.append(word.starts_with('-') ? "" : "7")
          .append(word.substr(word.starts_with('-') ? 1 : 0));
    wrong += ' ';
  }
  return wrong.empty() ? "7\n" : wrong;
}

// Interpreters end with 1 or 2 for their own errors too, so a checker that rejects is also shown
// the right output.
void check(const Solution& subject, const Expectation& expected, const std::string& output,
           Verdict& verdict) {
  const auto ended = [](const ProcessResult& result, int most) {
    return result.end == End::exited && result.code <= most;
  };
  const ProcessResult result = ask_checker(subject, expected, output);
  verdict.answers = std::max(verdict.lines, count_parts(expected.right->text, true));
  if (!*subject.checker_rejects &&
      (!ended(result, 0) || !ended(ask_checker(subject, expected, spoilt(output)), 0)))
    *subject.checker_rejects = true;
  if (ended(result, 0)) return;
  if (!ended(result, 2)) return void(verdict = failure_of(Party::checker, result));
  if (subject.knows_answers()) {
    const ProcessResult again = ask_checker(subject, expected, expected.right->text);
    if (!ended(again, 0))
      return void(verdict = failure_of(Party::checker, again,
                                       ended(again, 2) ? "it rejects the right output too" : ""));
  }
  std::string_view said = result.error_tail.empty() ? result.output : result.error_tail;
  verdict.fault = Fault::wrong_answer;
  verdict.detail = "the checker rejects it: " + printable_line(take_part(said, false), 400) + '\n';
}

}  // namespace

Expectation Solution::expectation(const Case& tests, const RunOptions& how) const {
  if (tests.empty()) return {"", RightOutput()};
  Expectation expected;
  if (!format->encodes() && (!how.judge || !judged)) return {case_text(*format, tests)};
  if (!against.empty()) {
    expected = from_brute_force(*this, tests, how);
    if (!format->encodes() || !expected.right) return expected;
  } else {
    const bool large = length(tests) * most_vertices(tests) > most_for_the_oracle;
    try {
      expected.right = right_output(
          *format, tests,
          playing(large ? answering_engine(*format) : oracle_engine(format->uses_roots())));
    } catch (const InputError& overflow) {
      throw InputError(std::string("in a case that the format's limits allow, ") + overflow.what() +
                       "; give --max-value, or a brute force with --against");
    }
  }
  expected.input = case_text(*format, tests, expected.right->masks);
  return expected;
}

Verdict Solution::run(const Case& tests, const RunOptions& how) const {
  // The brute force too is spared what is not valid, unless it takes its answers to write the case.
  if (!validator.empty() && !format->encodes() && !tests.empty()) {
    if (std::optional<Verdict> refusal = validate(*this, case_text(*format, tests)))
      return *refusal;
  }
  const Expectation expected = expectation(tests, how);
  if (expected.instead) return *expected.instead;
  if (std::optional<Verdict> refusal = validate(*this, format->encodes() ? expected.input : ""))
    return *refusal;
  const std::optional<RightOutput>& right = expected.right;
  std::optional<std::size_t> due;
  if (right && checker.empty()) due = count_parts(right->text, true);
  const ProcessLimits limits{
      .patience = how.patience,
      .output_bytes = due ? (1U << 16U) + right->text.size() + (64 * *due) : most_output_bytes,
      .output_lines = due.value_or(most_output_bytes) + 64,
      .deadline = how.deadline,
      .cutoff = how.cutoff,
      .as_a_judge = true,
      .processor = how.processor,
      .launcher = how.processor ? launcher : "",
      .megabytes = options.megabytes,
      .files = format->files,
      .by_words = true,
      .most_parts = due.value_or(expected.input.size()) + 4};
  const ProcessResult result = without_mark(run_program(command, expected.input, limits));
  Verdict verdict = verdict_on(result, how, due, true);
  verdict.compared = right.has_value();
  verdict.elapsed += expected.elapsed;
  if (expected.besides && !verdict.failed()) return *expected.besides;
  if (!right || verdict.abandoned || verdict.failed() || tests.empty()) return verdict;
  due ? compare(result.output, *right, verdict) : check(*this, expected, result.output, verdict);
  return verdict;
}

}  // namespace funseqset::harness
