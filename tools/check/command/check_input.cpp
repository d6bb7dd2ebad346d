// `check --input` on traces.
#include "tools/check/command/check.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

/// Without the markers of batches that the subject does not take. The lines in those come singly.
OwnTrace with_markers_of(const OwnTrace& given, const KindSet& kinds) {
  OwnTrace own{given.file};
  for (std::size_t i = 0; i < given.trace.size(); ++i) {
    if (is_drill(given.trace[i].kind) && !kinds.has(given.trace[i].kind)) continue;
    own.trace.push_back(given.trace[i]);
    own.lines.push_back(given.lines[i]);
  }
  return own;
}

/// The subject must not be blamed for what it never promised to take.
void require_allowed(const OwnTrace& own, const TraceRules& rules, Vertex most_vertices) {
  TraceState state{Topology(), {}, rules};
  state.rules.max_vertices = most_vertices;
  state.rules.min_value = TraceRules().min_value;
  state.rules.max_value = TraceRules().max_value;
  for (std::size_t i = 0; i < own.trace.size(); ++i) {
    const Op& op = own.trace[i];
    const std::string word = quote(signature(op.kind).word);
    std::string cause;
    if (is_start(op.kind) ? op.kind != rules.start() : !rules.kinds.has(op.kind)) {
      cause = "the subject has no " + word + ", or --ops leaves it out";
    } else if (is_start(op.kind) && op.u > most_vertices) {
      cause = "the subject takes at most " + std::to_string(most_vertices) + " vertices";
    } else if (!state.try_apply(op) && !state.ignores(op)) {
      cause = word + " is not possible here";
      if (state.rejection(op) && !state.batch)
        cause += "; if the subject ignores such a one, add --rejected";
      if (role(op.kind) == Role::roots) cause += ", or needs a reroot just before it, or --rooted";
    }
    if (!cause.empty())
      throw LocatedError(own.file + ':' + std::to_string(own.lines[i]) + ": " + cause);
  }
}

/// With rules that take in the trace's sizes and numbers.
TraceSubject widened(TraceSubject subject, const Trace& trace) {
  TraceRules& rules = subject.options.rules;
  rules.max_vertices = std::max(rules.max_vertices, most_vertices(trace) + Vertex(trace.size()));
  rules.max_vertices = std::min(rules.max_vertices, subject.most_vertices);
  rules.any_total = true;
  for (const Op& op : trace) {
    rules.min_value = std::min(rules.min_value, op.value);
    rules.max_value = std::max(rules.max_value, op.value);
  }
  return subject;
}

}  // namespace

std::vector<OwnTrace> read_own_traces(std::span<const std::string> paths) {
  std::vector<OwnTrace> traces;
  for (const std::string& path : files_among(paths)) {
    InputFile file(path);
    TraceReader reader(file.source());
    OwnTrace& own = traces.emplace_back(OwnTrace{file.name()});
    const auto read = [&] {
      while (std::optional<Op> op = reader.next()) {
        if (role(op->kind) == Role::drill) continue;
        op->expected.reset();
        own.trace.push_back(*std::move(op));
        own.lines.push_back(reader.line_number());
      }
    };
    located(read, [&] { return file.name() + ':' + std::to_string(reader.line_number()); });
    if (own.trace.empty()) throw LocatedError(file.name() + ": the trace is empty");
  }
  return traces;
}

KindSet kinds_in(std::span<const OwnTrace> traces) {
  KindSet kinds;
  for (const OwnTrace& own : traces) kinds = kinds | harness::kinds_in(own.trace);
  return kinds;
}

int check_own_traces(const CheckArguments& arguments, std::span<const OwnTrace> given,
                     Seconds start_up) {
  TraceSubject subject = arguments.subject;
  subject.start_up = start_up;
  std::vector<OwnTrace> traces;
  for (const OwnTrace& own : given) {
    traces.push_back(with_markers_of(own, subject.options.rules.kinds));
    require_allowed(traces.back(), subject.options.rules, subject.most_vertices);
  }
  HuntResult<Trace> result;
  for (const OwnTrace& own : traces) {
    // A subject that does not flush shows no progress on its last lines.
    const Seconds patience = subject.patience() + subject.options.start_timeout;
    Finding<Trace> found{{subject.run(own.trace, {patience})}, own.trace};
    TraceSubject::count(own.trace, result);
    if (found.verdict.failed()) diagnose(widened(subject, own.trace), found);
    result.note(found.verdict, own.file);
    if (!found.verdict.failed()) continue;
    found.source = own.file;
    result.faults.push_back(std::move(found));
    break;
  }
  return publish(arguments, report_of(arguments, result));
}

}  // namespace funseqset::cli
