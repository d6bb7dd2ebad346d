// `check --format`: a judge's solution, and what is reported of one.
#include <unistd.h>

#include <filesystem>

#include "harness/shrink/reproducer.hpp"
#include "tools/check/command/check.hpp"
#include "tools/check/command/formats.hpp"
#include "tools/check/judge/case/case_reader.hpp"
#include "tools/check/judge/full_size.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shell_quoted.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

/// With the format's own rules, within the limits that were given.
Solution solution_for(const CheckArguments& arguments) {
  Solution solution{static_cast<const Subject&>(arguments.subject),
                    std::make_shared<Format>(load_format(arguments.format)),
                    arguments.against,
                    arguments.checker,
                    arguments.validator,
                    arguments.launcher};
  const Format& format = *solution.format;
  if (!solution.knows_answers() && solution.checker.empty())
    throw InputError(
        "no query of this format has an answer; give a brute force with --against, or a --checker");
  // Sanitizers and Java use far more than the judge would see.
  const double judges = format.megabytes.value_or(usual_megabytes);
  solution.options.megabytes = arguments.memory_limit.value_or(std::max(2 * judges, judges + 448));
  TraceRules& rules = solution.options.rules;
  const Vertex searched = std::exchange(rules, rules_of(format)).max_vertices;
  rules.max_vertices = Vertex(format.vertices.nearest(searched));
  rules.min_value = std::max(rules.min_value, arguments.min_value.value_or(rules.min_value));
  rules.max_value = std::min(rules.max_value, arguments.max_value.value_or(rules.max_value));
  if (rules.min_value > rules.max_value) throw InputError("--min-value is above --max-value");
  return solution;
}

/// Fewer vertices than the judge's get fewer queries too.
CaseSize full_size(const Format& format, Vertex asked) {
  const std::int64_t most = format.vertices.most;
  constexpr std::int64_t most_to_search = 2000;  // or the right answers would take hours
  const bool costly = std::ranges::any_of(rules_of(format).kinds.list(), searches_graph);
  const std::int64_t usual = costly ? most_to_search : most;
  const auto vertices = Vertex(format.vertices.nearest(asked != 0 ? asked : usual));
  const auto queries = std::size_t(format.lines.at(Vertex(most)).most * vertices / most);
  return fitted(format, {vertices, queries});
}

/// Each is read, and so refused if it must be, before any is run.
std::vector<NamedCase> own_cases(const Solution& solution, std::span<const std::string> paths) {
  const Format& format = *solution.format;
  std::vector<NamedCase> cases;
  for (const std::string& path : files_among(paths)) {
    InputFile file(path);
    const bool decodes = format.encodes() && solution.against.empty();
    CaseReader reader(format, file.source(), playing(answering_engine(format)),
                      decodes ? Aim::output : Aim::validity);
    const auto tests = std::make_shared<Case>();
    const char* const advice =
        format.encodes() && !decodes ? ": with 'xor' and --against, give the plain case" : "";
    located([&] { *tests = reader.whole(); },
            [&] { return file.name() + ':' + to_string(reader.line_number()) + advice; });
    cases.push_back({file.name(), [tests] { return *tests; }});
  }
  return cases;
}

/// A new file in the folder for temporary ones.
std::string fresh_file() {
  std::string path = (std::filesystem::temp_directory_path() / "funseqset-case-XXXXXX").string();
  const int descriptor = mkstemp(path.data());
  if (descriptor < 0) throw InputError("cannot write " + path + "; name a file with --out");
  close(descriptor);
  return path;
}

/// What a brute force printed stays text on a terminal.
std::string printable_lines(const std::string& text) {
  std::istringstream lines(text);
  std::string shown;
  for (std::string line; std::getline(lines, line);) {
    if (line.ends_with('\r')) line.pop_back();
    shown.append(printable_line(line, 100'000)).push_back('\n');
  }
  return shown;
}

/// A large case goes to the file `out`, which this may choose, and is not shown.
Written write_up(const Solution& solution, const Finding<Case>& found, std::string& out) {
  const Format& format = *solution.format;
  const Case& tests = found.input;
  const RunOptions patiently{
      .patience = {},
      .judge = found.verdict.compared || found.verdict.party == Party::checker,
      .brute_force_time = 4 * solution.options.start_timeout};
  Expectation expected = solution.expectation(tests, patiently);
  const std::optional<RightOutput>& right = expected.right;
  Written written{static_cast<const Diagnosis&>(found), std::move(expected.input)};
  written.lines = std::size_t(std::ranges::count(written.file, '\n'));
  const bool several =
      found.minimal && std::ssize(tests) > format.tests.value_or(Range{1, 1}).least;
  const std::string description = describe(
      found, several ? "it takes more than one test: is everything cleared between tests?\n" : "");
  written.members["output"] = right ? right->text : "";
  if (length(tests) <= most_steps_shown) {
    written.shown = as_comments(description + "input:") + written.file;
    if (right && solution.knows_answers())
      written.shown += "# right output:\n" + printable_lines(right->text);
    return written;
  }
  if (out.empty()) out = fresh_file();
  const std::string solver = solution.against.empty()
                                 ? "funseqset run --format " + shell_quoted(format.name) + ' '
                                 : "sh -c " + shell_quoted(solution.against) + " < ";
  written.shown = as_comments(
      description + "the least size that failed: " + to_string(tests.back().vertices) +
      " vertices and " + to_string(tests.back().lines.size()) + " queries" +
      (tests.size() > 1 ? " in the last of " + to_string(tests.size()) + " tests" : "") +
      "\nthe case is in " + out +
      (format.encodes() && !solution.against.empty()
           ? ""
           : "\nits right output: " + solver + shell_quoted(out)));
  written.members["file"] = out;
  return written;
}

std::vector<std::string> left_out(const TimedCases& timed) {
  std::vector<std::string> notes;
  if (const auto refused = timed.sent.outcomes.count(CaseOutcome::refused); refused > 0)
    notes.push_back(to_string(refused) + " of the full-size cases, which the validator refused");
  if (timed.unsent > 0)
    notes.push_back(to_string(timed.unsent) + " more cases" +
                    (was_interrupted() ? "" : ", since it is slow on the easiest"));
  return notes;
}

Json timings_json(const Solution& solution, const TimedCases& timed) {
  Json timings = Json::array();
  for (const Timing& each : timed.timings) {
    const Verdict& verdict = each.verdict;
    Json own{{"workload", each.name},
             {"seconds", rounded(verdict.processor.count(), 3)},
             {"megabytes", rounded(verdict.megabytes, 1)},
             {"slow", verdict.slow},
             {"vertices", each.vertices},
             {"joined", each.joined},
             {"queries", each.queries}};
    if (!solution.against.empty()) own["compared"] = verdict.compared;
    if (!solution.validator.empty()) own["refused"] = verdict.refused;
    timings.push_back(own);
  }
  return timings;
}

/// What a case fell short of.
std::string remark_on(const Timing& each, const Format& format, CaseSize size) {
  const Verdict& verdict = each.verdict;
  if (verdict.refused) return "  refused by the validator";
  std::string note = verdict.heavy ? "  too much memory" : "";
  if (verdict.slow) note = "  slow";
  if (!verdict.compared) note += "  answers not compared";
  if (each.vertices != size.vertices || each.queries != size.queries)
    note += "  " + to_string(each.vertices) + " vertices, " + to_string(each.queries) + " queries";
  if (each.joined < each.vertices && format.kinds().has(format.join()))
    note += "  joins " + to_string(each.joined);
  return note;
}

std::string timings_text(const Format& format, CaseSize size, const TimedCases& timed) {
  if (timed.timings.empty()) return "";
  const auto line = [](std::string name, double seconds, double megabytes, std::string_view note) {
    const auto right_aligned = [](const std::string& text) {
      return std::string(std::max<std::size_t>(text.size(), 8) - text.size(), ' ') + text;
    };
    name.resize(std::max<std::size_t>(name.size(), 34), ' ');
    return "  " + name + right_aligned(fixed(seconds, 2)) + " s" +
           right_aligned(fixed(megabytes, 0)) + " MB" + std::string(note) + '\n';
  };
  std::string text = size.vertices == 0
                         ? "your cases"
                         : "full size, " + to_string(size.vertices) + " vertices and " +
                               to_string(size.queries) + " queries";
  const char* whose =
      format.seconds ? "the judge's time, our memory" : "our time, the judge's memory";
  if (format.seconds.has_value() == format.megabytes.has_value())
    whose = format.seconds ? "the judge's limits" : "our default limits";
  text +=
      "; processor time and peak memory:\n" + line(whose, format.seconds.value_or(usual_seconds),
                                                   format.megabytes.value_or(usual_megabytes), "");
  for (const Timing& each : timed.timings)
    text += line(each.name, each.verdict.processor.count(), each.verdict.megabytes,
                 remark_on(each, format, size));
  return text;
}

/// A checker that has accepted every spoilt output too has judged nothing.
void require_seeing_checker(const Solution& solution, HuntResult<Case>& result) {
  if (solution.checker.empty() || *solution.checker_rejects || !result.faults.empty() ||
      result.outcomes.count(CaseOutcome::right) == 0 || was_interrupted())
    return;
  Verdict verdict;
  verdict.party = Party::checker;
  verdict.fault = Fault::wrong_answer;
  verdict.detail = "it accepts wrong outputs too; it must reject one by exit status 1 or 2\n";
  result.note(verdict, "");
  result.faults.push_back({{verdict, true, 1, 1}, solution.least()});
}

/// The search, and then the full-size cases if it has found nothing and compared something.
HuntResult<Case> search(Solution& solution, CaseSize size, const OwnLimits& limits,
                        TimedCases& timed) {
  const Verdict greeted = greet(solution);
  solution.start_up = greeted.failed() ? Seconds(0) : greeted.elapsed;
  HuntResult<Case> result = Hunt(solution).run(greeted);
  if (result.answers > 0) require_seeing_checker(solution, result);
  if (!result.faults.empty() || result.answers == 0 || was_interrupted()) return result;
  timed = run_timed(solution, full_size_cases(solution, size), limits, true);
  result.answers += timed.sent.answers;
  result.outcomes.add(timed.sent.outcomes);
  for (std::size_t i = 0; i < timed.sent.lines.size(); ++i)
    result.lines.at(i) += timed.sent.lines[i];
  if (timed.found) result.faults.push_back(*timed.found);
  return result;
}

HuntResult<Case> run_own(Solution& solution, std::span<const NamedCase> own,
                         const OwnLimits& limits, TimedCases& timed) {
  // This only tells whether it starts, and how soon: no case but the user's is judged.
  Solution unjudged = solution;
  unjudged.judged = false;
  const Verdict greeted = greet(unjudged);
  solution.start_up = greeted.failed() ? Seconds(0) : greeted.elapsed;
  timed = run_timed(solution, own, limits, false);
  for (const Timing& each : timed.timings) {
    const std::string& said = each.verdict.error_tail;
    if (each.verdict.refused)
      throw LocatedError(each.name + ": the validator refuses it: " +
                         printable_line(said.substr(0, said.find('\n')), 400));
  }
  HuntResult<Case> result{timed.sent};
  if (timed.found) result.faults.push_back(*timed.found);
  if (result.answers > 0) require_seeing_checker(solution, result);
  return result;
}

void report_lines(const Solution& solution, Report& report) {
  const Sent& sent = report.sent;
  report.unsent = solution.unsent(sent);
  for (std::size_t i = 0; i < sent.lines.size(); ++i)
    report.counts.emplace_back(solution.format->queries[i].text(), sent.lines[i]);
  Json& lines = report.members["sent_lines"] = Json::object();
  for (const auto& [text, count] : report.counts) lines[text] = lines.value(text, 0ULL) + count;
  for (auto& [text, count] : report.counts) text.insert(0, 1, '\'').push_back('\'');
  if (solution.validator.empty()) return;
  const std::uint64_t refused = sent.outcomes.count(CaseOutcome::refused);
  const double share = double(refused) / double(std::max<std::uint64_t>(sent.outcomes.total(), 1));
  report.members["refused_share"] = rounded(share, 3);
  report.table.insert(0, "the validator refused " + to_string(refused) + " of " +
                             to_string(sent.outcomes.total()) + " cases (" + fixed(100 * share, 0) +
                             "%)\n");
}

}  // namespace

int check_solution(const CheckArguments& arguments) {
  Solution solution = solution_for(arguments);
  const Format& format = *solution.format;
  const std::vector<NamedCase> own = own_cases(solution, arguments.inputs);
  const CaseSize size = own.empty() ? full_size(format, arguments.max_vertices) : CaseSize{0, 0};
  TraceRules& rules = solution.options.rules;
  const bool narrowed =
      own.empty() && solution.against.empty() &&
      keep_additions_in_range(format, format.lines.at(Vertex(format.vertices.most)).most, rules);
  if (!own.empty()) rules = rules_of(format);
  announce(arguments);
  TimedCases timed;
  const OwnLimits limits{arguments.time_limit, arguments.memory_limit};
  const HuntResult<Case> result =
      own.empty() ? search(solution, size, limits, timed) : run_own(solution, own, limits, timed);

  Report report{.options = solution.options,
                .sent = static_cast<const Sent&>(result),
                .out = arguments.out,
                .left_out = left_out(timed),
                .searched = own.empty(),
                .table = timings_text(format, size, timed),
                .members = {{"full_size", timings_json(solution, timed)}}};
  report_lines(solution, report);
  std::vector<std::string>& notes = report.left_out;
  if (own.empty() && size.vertices < fitted(format, {vertex_limit, 0}).vertices)
    notes.insert(notes.begin(), "more than " + to_string(size.vertices) +
                                    " vertices; raise --max-vertices for those");
  if (narrowed)
    notes.push_back("values beyond " + to_string(rules.max_value) +
                    ", whose sums our engines cannot hold; --against takes those");
  const LastRuns allowed;  // the brute force gives the right output
  for (const Finding<Case>& found : result.faults)
    report.faults.push_back(write_up(solution, found, report.out));
  if (!report.faults.empty())
    report.saved = report.faults[0].file;  // a judge's file holds one case
  return publish(arguments, std::move(report));
}

}  // namespace funseqset::cli
