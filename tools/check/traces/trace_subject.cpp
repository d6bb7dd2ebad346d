#include "tools/check/traces/trace_subject.hpp"

#include "harness/language/protocol.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/runner/lockstep.hpp"
#include "harness/shrink/shrinker.hpp"

namespace funseqset::harness {
namespace {

struct Transcript {
  std::string_view rest;  // not yet replayed
  std::string_view latest;
  const TraceSubject& subject;
};

/// Gives the runner what the subject printed, as if from an engine.
class Replay : public Engine {
 public:
  explicit Replay(Transcript& transcript) : transcript_(transcript) {}

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Replay>(transcript_);
  }

  std::optional<Answer> apply(const Op& op) override {
    const bool result = transcript_.subject.reports && changes_edges(op.kind);
    if (!is_query(op.kind) && !result) return std::nullopt;
    transcript_.latest = take_part(transcript_.rest, false);
    split_words(transcript_.latest, words_);
    Answer answer = parse_answer(result ? Kind::connected : op.kind, words_);
    const Vertex base = transcript_.subject.first_vertex;
    // Numbered from 1, no vertex may be -1 or 0.
    if (signature(op.kind).reply == Reply::vertex && answer != Answer(Wide{-1}))
      std::get<Wide>(answer) -= base;
    if (Vertices* list = std::get_if<Vertices>(&answer)) {
      for (Vertex& v : *list) v -= base;
    }
    if (Tour* tour = std::get_if<Tour>(&answer)) {
      for (auto& [u, v] : *tour) std::tie(u, v) = Pair(u - base, v - base);
    }
    return answer;
  }

  std::vector<Answer> apply_batch(Kind marker, std::span<const Op> ops) override {
    return is_query(ops[0].kind) ? Engine::apply_batch(marker, ops) : std::vector<Answer>();
  }

 private:
  Transcript& transcript_;
  std::vector<std::string_view> words_;
};

void judge_answers(std::span<const Op> trace, Transcript transcript, Verdict& verdict) {
  const TraceSubject& subject = transcript.subject;
  const KindSet kinds = kinds_in(trace);
  const EngineSpec spec{
      .name = "subject",
      .kinds = kinds | KindSet{Kind::link, "add-edge"_op},
      .make = [&](Vertex /*count*/) { return std::make_unique<Replay>(transcript); },
      .rooted = subject.options.rules.roots == Roots::rooted && kinds.has(Kind::root),
      .reports = subject.reports};
  LockstepOptions options = LockstepOptions::answers_only();
  // Searching a large forest for each answer would take quadratic time.
  if (!kinds.has("add-edge"_op) && most_vertices(trace) > TraceRules().max_vertices)
    options.allowance = {.oracle_vertices = 0};
  std::optional<Failure> failure = Lockstep({spec}, options).run(trace);
  if (!failure) return;
  if (failure->what == "exception") {
    failure->what = failure->actual;
    failure->expected = "an answer";
    failure->actual = transcript.latest;
  }
  failure->engine.clear();
  verdict.fault = Fault::wrong_answer;
  verdict.step = failure->step;
  verdict.detail = failure->text();
  verdict.expected = failure->expected;
  verdict.actual = failure->actual;
}

ProcessLimits limits_for(std::span<const Op> trace, const RunOptions& options) {
  ProcessLimits limits{options.patience, 1U << 16U, 0, options.deadline, options.cutoff};
  std::size_t vertices = 0;
  for (const Op& op : trace) {
    if (is_start(op.kind)) vertices = op.u;
    if (role(op.kind) == Role::grow) ++vertices;
    limits.output_bytes += signature(op.kind).reply >= Reply::list ? 64 * (vertices + 1) : 64;
  }
  return limits;
}

/// Takes the line with which it says that its own check failed off the output, with all after it.
std::optional<std::string> take_complaint(std::string& output) {
  const std::size_t at = output.find(broken_mark);
  if (at == std::string::npos) return std::nullopt;
  std::string_view rest = std::string_view(output).substr(at + broken_mark.size());
  const std::string why = printable_line(take_part(rest, false), 400);
  output.resize(at);
  return why.empty() ? "its own check failed" : why;
}

/// Takes out of the output what is no answer, and returns the announcement.
std::string tidy(std::string& output, const TraceSubject& subject) {
  for (const std::string_view start :
       {std::string_view("\xEF\xBB\xBF"), std::string_view(subject.banner)}) {
    if (output.starts_with(start)) output.erase(0, start.size());
  }
  std::string announced;
  if (output.starts_with(announcement)) {
    const std::size_t length = std::min(output.find('\n'), output.size());
    announced = output.substr(announcement.size(), length - announcement.size());
    output.erase(0, length + 1);
  }
  if (subject.prompt.empty()) return announced;
  std::string rest;
  for (std::string_view left = output; !left.empty();) {
    const std::size_t length = std::min(left.find(subject.prompt), left.size());
    rest += left.substr(0, length);
    left.remove_prefix(std::min(left.size(), length + subject.prompt.size()));
  }
  output = std::move(rest);
  return announced;
}

}  // namespace

Verdict TraceSubject::run(const Trace& trace, const RunOptions& how) const {
  std::string input;
  for (Op op : trace) {
    for_each_vertex(op, [&](Vertex& v) { v += first_vertex; });
    op.expected.reset();
    input.append(to_text(op)).push_back('\n');
  }
  ProcessLimits limits = limits_for(trace, how);
  limits.processor = how.processor;
  limits.megabytes = options.megabytes;
  const auto due = limits.output_lines =
      std::size_t(std::ranges::count(printing_steps(trace), true));
  // Enough beyond the answers to let a banner be seen whole.
  limits.most_parts = due + 4;
  limits.as_a_judge = how.from_file;
  limits.output_lines += 64 + (prompt.empty() ? 0 : 8 * trace.size());
  ProcessResult result = run_program(command, input, limits);
  std::string announced = tidy(result.output, *this);
  const std::optional<std::string> complaint = take_complaint(result.output);
  Verdict verdict = verdict_on(result, how, due, false);
  if (complaint) {
    verdict.fault = Fault::broken_invariant;
    verdict.detail = *complaint + '\n';
  }
  verdict.announced = std::move(announced);
  if (!verdict.abandoned && !verdict.failed() && how.judge)
    judge_answers(trace, {result.output, {}, *this}, verdict);
  return verdict;
}

std::vector<bool> TraceSubject::printing_steps(const Trace& trace) const {
  std::vector<bool> prints;
  Kind first = Kind::vertices;  // of the lines that go together
  for (const Op& op : trace) {
    if (!is_drill(first) || !gathers(first, op.kind)) first = op.kind;
    prints.push_back(is_query(op.kind) || (reports && changes_edges(op.kind) && !is_drill(first)));
  }
  return prints;
}

void TraceSubject::count(const Trace& trace, Sent& sent) {
  sent.steps += trace.size();
  sent.traces += starts_of(trace).size();
  sent.most_vertices = std::max(sent.most_vertices, harness::most_vertices(trace));
  for (const Op& op : trace) ++sent.operations.at(std::size_t(op.kind));
}

std::string TraceSubject::unsent(const Sent& sent) const {
  const auto never = [&](const Signature& each) {
    return sent.operations.at(std::size_t(each.kind)) == 0;
  };
  return (options.rules.kinds & KindSet::where(never)).text(", ");
}

Trace TraceSubject::narrowed(Trace trace) const {
  const Vertex most = options.rules.max_vertices;
  for (Op& op : trace) {
    if (is_start(op.kind)) op.u = std::min(op.u, most);
    for_each_vertex(op, [&](Vertex& v) { v = std::min(v, most - 1); });
    options.rules.fit_numbers(op);
  }
  return trace;
}

bool TraceSubject::shrink(Trace& trace, const Trials<Trace>& trials,
                          const ShrinkPace<Trace>& pace) const {
  Shrunk shrunk = harness::shrink(trace, trials, options.rules, skip_rule, pace);
  trace = std::move(shrunk.trace);
  return shrunk.minimal;
}

}  // namespace funseqset::harness
