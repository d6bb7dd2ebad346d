#include "subject.hpp"

#include <algorithm>
#include <cstring>
#include <iomanip>
#include <sstream>

#include "../language/trace_reader.hpp"
#include "../language/trace_writer.hpp"
#include "../lockstep/lockstep.hpp"

namespace funseqset::harness {
namespace {

std::vector<std::string_view> nonblank_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
    if (line.find_first_not_of(" \t") != std::string_view::npos) lines.push_back(line);
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return lines;
}

struct Transcript {
  std::span<const std::string_view> lines;  // those not yet replayed
  std::string_view latest;
  Vertex first_vertex;
};

/// Gives the runner what the subject printed, as if from an engine.
class Replay : public Engine {
 public:
  explicit Replay(Transcript& transcript) : transcript_(transcript) {}

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Replay>(transcript_);
  }

  std::optional<Answer> apply(const Op& op) override {
    if (!is_query(op.kind)) return std::nullopt;
    transcript_.latest = transcript_.lines.front();
    transcript_.lines = transcript_.lines.subspan(1);
    split_words(transcript_.latest, words_);
    Answer answer = parse_answer(op.kind, words_);
    if (op.kind == Kind::root) std::get<Wide>(answer) -= transcript_.first_vertex;
    if (Tour* tour = std::get_if<Tour>(&answer)) {
      for (auto& [u, v] : *tour) {
        u -= transcript_.first_vertex;
        v -= transcript_.first_vertex;
      }
    }
    return answer;
  }

 private:
  Transcript& transcript_;
  std::vector<std::string_view> words_;
};

void judge_answers(std::span<const Op> trace, Transcript transcript, Verdict& verdict) {
  const EngineSpec spec{"subject", KindSet::all(),
                        [&](Vertex /*count*/) { return std::make_unique<Replay>(transcript); }};
  std::optional<Failure> failure = Lockstep({spec}, LockstepOptions::answers_only()).run(trace);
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

ProcessLimits limits_for(std::span<const Op> trace, Seconds patience, Clock::time_point deadline) {
  ProcessLimits limits{patience, 1U << 16U, 0, deadline};
  std::size_t vertices = 0;
  for (const Op& op : trace) {
    if (op.kind == Kind::vertices) vertices = op.u;
    limits.output_bytes += op.kind == Kind::tour ? 64 * (vertices + 1) : 64;
    if (is_query(op.kind)) ++limits.output_lines;
  }
  return limits;
}

std::string counted(std::size_t lines, std::size_t queries) {
  return std::to_string(lines) + (lines == 1 ? " line for " : " lines for ") +
         std::to_string(queries) + (queries == 1 ? " query" : " queries");
}

}  // namespace

std::string Subject::input_for(std::span<const Op> trace) const {
  std::string text;
  for (Op op : trace) {
    if (vertex_arguments(op.kind) > 0) op.u += first_vertex;
    op.v += first_vertex;
    op.expected.reset();
    text.append(to_text(op)).push_back('\n');
  }
  return text;
}

Verdict Subject::run(std::span<const Op> trace, Seconds patience, Clock::time_point deadline,
                     bool judge) const {
  using End = ProcessResult::End;
  const ProcessLimits limits = limits_for(trace, patience, deadline);
  const ProcessResult result = run_process(command, input_for(trace), limits);
  const std::vector<std::string_view> lines = nonblank_lines(result.output);
  const std::size_t queries = limits.output_lines;
  Verdict verdict;
  verdict.elapsed = result.elapsed;
  verdict.error_tail = result.error_tail;
  const auto blame = [&](Fault fault, const std::string& detail) {
    verdict.fault = fault;
    verdict.detail = detail + '\n';
  };
  if (result.end == End::abandoned) {
    verdict.abandoned = true;
  } else if (result.end == End::signalled) {
    verdict.signal = result.code;
    blame(Fault::crash, "killed by signal " + std::to_string(result.code) + " (" +
                            strsignal(result.code) + ")");  // NOLINT(concurrency-mt-unsafe)
  } else if (result.code != 0) {
    verdict.exit_status = result.code;
    blame(Fault::crash, "exit status " + std::to_string(result.code));
  } else if (result.end == End::stalled) {
    std::ostringstream detail;
    detail << "no progress and no exit for " << std::fixed << std::setprecision(1)
           << patience.count() << " s, after " << counted(lines.size(), queries);
    blame(Fault::hang, detail.str());
  } else if (result.end == End::flooded || lines.size() > queries) {
    const std::size_t shown = std::min(lines.size(), queries + 1);
    std::string detail = lines.size() > queries ? "at least " + counted(shown, queries)
                                                : "more bytes than the answers could need";
    for (std::size_t i = 0; i < std::min<std::size_t>(shown, 5); ++i) {
      detail += "\n  printed: " + printable(lines[i]);
    }
    blame(Fault::surplus_output, detail);
  } else if (lines.size() < queries) {
    blame(Fault::missing_output, counted(lines.size(), queries) + ", then exit status 0");
  } else if (judge) {
    judge_answers(trace, {lines, {}, first_vertex}, verdict);
  }
  return verdict;
}

}  // namespace funseqset::harness
