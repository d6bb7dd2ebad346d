// What `check` prints and saves.
#include <algorithm>

#include "harness/shrink/reproducer.hpp"
#include "tools/check/command/check.hpp"
#include "tools/common/options.hpp"
#include "tools/common/out_file.hpp"
#include "tools/common/output.hpp"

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

/// Why no answer was compared; empty if one was, or if there is a fault.
std::string emptiness(const CheckArguments& arguments, const Report& report) {
  const Sent& sent = report.sent;
  if (!report.faults.empty() || sent.answers > 0) return "";
  if (sent.refused > 0 && sent.refused == sent.offered)
    return "the validator refused every case; it said: " +
           printable_line(sent.refusal.substr(0, sent.refusal.find('\n')), 400);
  if (arguments.against.empty() && arguments.checker.empty())
    return "no query with an answer was sent and finished";
  return "nothing was printed, or the brute force was too slow. A program that calls freopen "
         "prints to a file: "
         "take those calls out, compile with -DONLINE_JUDGE if that does, or name the files in the "
         "format";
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

Json as_json(const Report& report, const std::string& empty) {
  const std::vector<Written>& faults = report.faults;
  const Sent& result = report.sent;
  Json sent = Json::object();
  for (const Kind kind : report.options.rules.kinds.list())
    sent[std::string(signature(kind).word)] = result.operations.at(std::size_t(kind));
  Json members{{"result", empty.empty() ? outcome({}) : "nothing-compared"},
               {"seed", report.options.seed},
               {"traces", result.traces},
               {"steps", result.steps},
               {"most_vertices", result.most_vertices},
               {"sent", sent},
               {"answers", result.answers}};
  if (!empty.empty()) members["hint"] = empty;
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

std::string pass_text(const Report& report) {
  const Sent& sent = report.sent;
  std::string text = "ok: no fault in " + to_string(sent.traces) + " traces, " +
                     to_string(sent.steps) + " steps, up to " + to_string(sent.most_vertices) +
                     " vertices; " + to_string(sent.answers) + " answers were compared\n";
  std::string line = "sent:";
  for (const auto& [name, count] : report.counts) {
    const std::string item = ' ' + name + ' ' + to_string(count) + ',';
    if (line.size() + item.size() > 100) text += std::exchange(line, "     ") + '\n';
    line += item;
  }
  line.back() = '\n';
  return report.counts.empty() ? text : text + line;
}

}  // namespace

void announce(const CheckArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out);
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
  text += remark;
  if (!found.hint.empty()) text += "hint: " + found.hint + '\n';
  if (!found.minimal && verdict.fault != Fault::too_slow)
    text += "not fully shrunk: raise --shrink-seconds\n";
  return text;
}

int publish(const CheckArguments& arguments, Report report) {
  constexpr std::uint64_t few_traces = 200;
  const std::vector<Written>& faults = report.faults;
  const Sent& result = report.sent;
  std::vector<std::string>& notes = report.left_out;
  show_progress("");
  const std::string empty = emptiness(arguments, report);
  const bool searched = arguments.inputs.empty();
  if (faults.empty() && !report.unsent.empty() && searched && result.refused < result.offered)
    throw InputError("no verdict: " + report.unsent + " could never be sent with these options");
  if (!report.unsent.empty()) notes.push_back(report.unsent + ", which no input has");
  if (result.slow_brute_force) {
    notes.push_back("searching beyond " + to_string(result.most_vertices) +
                    " vertices, where the brute force is too slow");
  }
  if (searched && result.traces < few_traces && result.most_vertices < 100) {
    notes.push_back("nearly everything, so this is a weak pass: the search had time for only " +
                    to_string(result.traces) +
                    " tiny cases. If the subject is slow to start, raise --seconds");
  }
  std::string shown = faults.empty() ? pass_text(report) + report.table : as_comments(report.table);
  for (std::size_t i = 0; i < faults.size(); ++i) {
    if (faults.size() > 1)
      shown += std::string(i == 0 ? "" : "\n") + "# fault " + to_string(i + 1) + " of " +
               to_string(faults.size()) + '\n';
    shown += faults[i].shown;
  }
  for (const std::string& note : notes) shown += faults.empty() ? "left out: " + note + '\n' : "";
  if (!empty.empty())
    shown = "nothing compared: no answer was ever compared\nhint: " + empty + '\n';
  print(arguments.json ? json_line(as_json(report, empty)) : shown);
  if (faults.empty()) return empty.empty() ? all_right : bad_input;
  if (!report.out.empty()) write_file(report.out, report.saved);
  if (faults[0].found.verdict.party == Party::subject) return fault_found;
  throw InputError("no verdict: the " + party_of(faults[0].found.verdict) +
                   " failed, not the solution");
}

int report_traces(const CheckArguments& arguments, const HuntResult<Trace>& result) {
  const TraceSubject& subject = arguments.subject;
  Report report{.options = subject.options,
                .sent = static_cast<const Sent&>(result),
                .out = arguments.out,
                .left_out = arguments.untested};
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
  return publish(arguments, std::move(report));
}

}  // namespace funseqset::cli
