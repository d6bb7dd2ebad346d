// What `check` prints and saves.
#include <algorithm>
#include <iostream>

#include "harness/shrink/reproducer.hpp"
#include "tools/check/command/check.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/out_file.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shell_quoted.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

std::string name_of(Fault fault) {
  return std::string(fault_names.at(static_cast<std::size_t>(fault)));
}

std::string party_of(const Verdict& verdict) {
  return std::string(party_names.at(std::size_t(verdict.party)));
}

std::string outcome(const Verdict& verdict) {
  std::string word =
      verdict.party != Party::subject ? party_of(verdict) + " failed" : name_of(verdict.fault);
  std::ranges::replace(word, ' ', '-');
  return word;
}

std::string why_nothing_was_compared(const CheckArguments& arguments, const Sent& sent) {
  if (const auto refused = sent.outcomes.count(CaseOutcome::refused);
      refused > 0 && refused == sent.outcomes.total())
    return "the validator refused every case; it said: " +
           printable_line(sent.refusal.substr(0, sent.refusal.find('\n')), 400);
  if (arguments.against.empty() && arguments.checker.empty())
    return "no query with an answer was sent and finished";
  return "nothing was printed, or the brute force was too slow. A program that calls freopen "
         "prints to a file: take those calls out, compile with -DONLINE_JUDGE if that does, or "
         "name "
         "the files in the format";
}

std::vector<Doubt> doubts_of(const Sent& sent) {
  std::vector<Doubt> doubts = sent.outcomes.doubts();
  if (was_interrupted()) doubts.push_back({"it was interrupted", "run it again", {"the rest"}});
  return doubts;
}

std::string doubts_text(const Sent& sent) {
  std::string text =
      "inconclusive: no fault was seen, but not every case got a verdict within the limits\n";
  for (const auto& [why, mend, cases] : doubts_of(sent)) {
    text += "  " + std::string(why) + ", on: ";
    for (const std::string& name : cases) text += name + (&name == &cases.back() ? "\n" : "; ");
    text += "    " + std::string(mend) + '\n';
  }
  return text;
}

/// Each word that may name a file that the command reads or runs.
std::vector<std::string> names_in_use(const CheckArguments& arguments) {
  std::vector<std::string> names = files_among(arguments.inputs);
  names.insert(names.end(), {arguments.format, arguments.launcher});
  std::vector<std::string> commands = arguments.subject.command;
  commands.insert(commands.end(), {arguments.against, arguments.checker, arguments.validator});
  for (const std::string& command : commands) {
    names.push_back(command);
    for (std::string& word : shell_words(command)) names.push_back(std::move(word));
  }
  return names;
}

Json members_of(const Written& fault) {
  const Diagnosis& found = fault.found;
  const Verdict& verdict = found.verdict;
  Json members{{"result", outcome(verdict)},   {"detail", verdict.detail},
               {"expected", verdict.expected}, {"actual", verdict.actual},
               {"signal", verdict.signal},     {"exit_status", verdict.exit_status},
               {"stderr", verdict.error_tail}, {"runs", found.runs},
               {"failures", found.failures},   {"minimal", found.minimal},
               {"lines", fault.lines},         {"trace", fault.file},
               {"hint", found.hint},           {"source", found.source}};
  members.update(fault.members);
  return members;
}

Json as_json(const Report& report, Conclusion conclusion, const std::string& empty) {
  const std::vector<Written>& faults = report.faults;
  const Sent& result = report.sent;
  Json sent = Json::object();
  for (const Kind kind : report.options.rules.kinds.list())
    sent[std::string(signature(kind).word)] = result.operations.at(std::size_t(kind));
  Json members{{"result", conclusion == Conclusion::pass ? "pass" : "inconclusive"},
               {"seed", report.options.seed},
               {"traces", result.traces},
               {"steps", result.steps},
               {"most_vertices", result.most_vertices},
               {"sent", sent},
               {"answers", result.answers}};
  if (conclusion == Conclusion::nothing_compared)
    members.update({{"result", "nothing-compared"}, {"hint", empty}});
  for (const auto& [why, mend, cases] :
       conclusion == Conclusion::inconclusive ? doubts_of(result) : std::vector<Doubt>())
    members["doubts"].push_back({{"why", why}, {"cases", cases}, {"mend", mend}});
  members.update(report.members);
  if (faults.empty()) {
    members["left_out"] = report.left_out;
  } else {
    members.update(members_of(faults[0]));
  }
  if (report.options.keep_going || faults.size() > 1) {
    members["faults"] = Json::array();
    for (const Written& fault : faults) members["faults"].push_back(members_of(fault));
  }
  return members;
}

std::string sent_text(const Report& report) {
  const Sent& sent = report.sent;
  std::string text = "no fault in " + to_string(sent.traces) + " traces, " + to_string(sent.steps) +
                     " steps, up to " + to_string(sent.most_vertices) + " vertices; " +
                     to_string(sent.answers) + " answers were compared\n";
  std::string line = "sent:";
  for (const auto& [name, count] : report.counts) {
    const std::string item = ' ' + name + ' ' + to_string(count) + ',';
    if (line.size() + item.size() > 100) text += std::exchange(line, "     ") + '\n';
    line += item;
  }
  line.back() = '\n';
  return report.counts.empty() ? text : text + line;
}

void add_notes(Report& report) {
  constexpr std::uint64_t few_traces = 200;
  const Sent& sent = report.sent;
  std::vector<std::string>& notes = report.left_out;
  if (!report.unsent.empty()) notes.push_back(report.unsent + ", which no input has");
  if (sent.slow_brute_force) {
    notes.push_back("searching beyond " + to_string(sent.most_vertices) +
                    " vertices, where the brute force is too slow");
  }
  if (report.searched && sent.traces < few_traces && sent.most_vertices < 100 &&
      !was_interrupted()) {
    notes.push_back("nearly everything, so this is a weak pass: the search had time for only " +
                    to_string(sent.traces) +
                    " tiny cases. If the subject is slow to start, raise --seconds");
  }
}

std::string as_text(const Report& report, Conclusion conclusion, const std::string& empty) {
  if (conclusion == Conclusion::nothing_compared)
    return "nothing compared: no answer was ever compared\nhint: " + empty + '\n';
  const std::vector<Written>& faults = report.faults;
  if (faults.empty()) {
    std::string text = conclusion == Conclusion::pass ? "ok: " : doubts_text(report.sent);
    text += sent_text(report) + report.table;
    for (const std::string& note : report.left_out) text += "left out: " + note + '\n';
    return text;
  }
  std::string text = as_comments(report.table);
  for (std::size_t i = 0; i < faults.size(); ++i) {
    if (faults.size() > 1)
      text += std::string(i == 0 ? "" : "\n") + "# fault " + to_string(i + 1) + " of " +
              to_string(faults.size()) + '\n';
    text += faults[i].shown;
  }
  return text;
}

}  // namespace

void announce(const CheckArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out, names_in_use(arguments));
  catch_ending_signals();
  if (!arguments.json) print("# seed " + to_string(arguments.subject.options.seed) + '\n');
  flush();
}

std::string describe(const Diagnosis& found, const std::string& remark) {
  const Verdict& verdict = found.verdict;
  std::string text = name_of(verdict.fault) + ": " + verdict.detail;
  if (verdict.party != Party::subject)
    text = "the " + party_of(verdict) + " failed, not the solution; " +
           (verdict.fault == Fault::wrong_answer ? verdict.detail : text);
  if (!verdict.error_tail.empty() &&
      (verdict.fault != Fault::wrong_answer || verdict.party != Party::subject)) {
    text += "standard error ends:\n" + verdict.error_tail +
            (verdict.error_tail.ends_with('\n') ? "" : "\n");
  }
  if (found.failures < found.runs) {
    text += "flaky: run again, it failed " + to_string(found.failures) + " of " +
            to_string(found.runs) + " times; if it is random, give it a fixed seed\n";
  }
  if (!found.source.empty()) text += "found in: " + found.source + '\n';
  text += found.aside + remark;
  if (!found.hint.empty()) text += "hint: " + found.hint + '\n';
  if (!found.minimal && verdict.fault != Fault::too_slow)
    text += was_interrupted() ? "not fully shrunk: it was interrupted\n"
                              : "not fully shrunk: raise --shrink-seconds\n";
  return text;
}

void tell_of_failure(const Verdict& verdict, std::size_t steps) {
  show_progress("");
  const std::string whose = verdict.party == Party::subject ? "" : " of the " + party_of(verdict);
  std::cerr << as_comments("found: " + name_of(verdict.fault) + whose + ": " + verdict.detail +
                           "shrinking " + to_string(steps) +
                           " steps; Ctrl-C keeps the shortest so far")
            << std::flush;
}

int publish(const CheckArguments& arguments, Report report) {
  show_progress("");
  const Sent& sent = report.sent;
  const Conclusion conclusion = sent.outcomes.conclusion(sent.answers, !was_interrupted());
  const bool all_refused = sent.outcomes.count(CaseOutcome::refused) == sent.outcomes.total();
  const bool empty_handed =
      conclusion == Conclusion::pass || conclusion == Conclusion::nothing_compared;
  if (empty_handed && !report.unsent.empty() && arguments.inputs.empty() && !all_refused)
    throw InputError("no verdict: " + report.unsent + " could never be sent with these options");
  add_notes(report);

  // The file comes first, since the report says what it has displaced. The report is owed even so.
  std::exception_ptr unsaved;
  std::string backup;
  try {
    if (!report.faults.empty() && !report.out.empty())
      backup = write_file(report.out, report.saved);
  } catch (const InputError&) {
    unsaved = std::current_exception();
  }
  if (!backup.empty()) report.members["backup"] = backup;
  const std::string empty = why_nothing_was_compared(arguments, sent);
  print(arguments.json ? json_line(as_json(report, conclusion, empty))
                       : as_text(report, conclusion, empty) + backup_note(backup));
  if (unsaved) std::rethrow_exception(unsaved);
  if (conclusion == Conclusion::tool_failed) {
    throw InputError("no verdict: the " + party_of(report.faults.at(0).found.verdict) +
                     " failed, not the solution");
  }
  if (conclusion == Conclusion::fault) return fault_found;
  return conclusion == Conclusion::pass ? all_right : bad_input;
}

Report report_of(const CheckArguments& arguments, const HuntResult<Trace>& result) {
  const TraceSubject& subject = arguments.subject;
  Report report{.options = subject.options,
                .sent = static_cast<const Sent&>(result),
                .out = arguments.out,
                .left_out = arguments.untested,
                .searched = arguments.inputs.empty()};
  report.unsent = subject.unsent(result);
  for (const Kind kind : subject.options.rules.kinds.list())
    report.counts.emplace_back(signature(kind).word, result.operations.at(std::size_t(kind)));
  const bool capped = 4ULL * result.most_vertices > 3ULL * subject.options.rules.max_vertices;
  const char* const limit = subject.options.rules.max_vertices == subject.most_vertices
                                ? "funseqset_max_vertices"
                                : "--max-vertices";
  if (arguments.inputs.empty())
    report.left_out.push_back("more than " + to_string(result.most_vertices) + " vertices; raise " +
                              (capped ? limit : "--seconds") + " for those");
  for (const Finding<Trace>& found : result.faults) {
    std::string remark;
    if (found.minimal && starts_of(found.input).size() > 1)
      remark = "it takes more than one forest: does " + quote(signature(found.input[0].kind).word) +
               " reset everything?\n";
    if (subject.first_vertex != 0)
      remark += "vertices here are numbered from 0; the subject was sent each plus 1\n";
    const std::string file = reproducer(describe(found, remark), found.input);
    report.faults.push_back({static_cast<const Diagnosis&>(found), file, found.input.size(), file});
    report.saved += file;
  }
  return report;
}

}  // namespace funseqset::cli
