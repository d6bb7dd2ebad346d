#include "fuzz/common/own_class.hpp"

#include <cstdlib>
#include <numeric>

#include "fuzz/inputs/fuzz_codec.hpp"
#include "harness/adapter/untested.hpp"
#include "harness/generate/testable.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::harness {

OwnClass::OwnClass(const EngineSpec& engine, const std::string& members)
    : fixture_(fixture_for(engine)),
      untested_(harness::untested(engine.kinds.text(" ") + members, fixture_.rules)) {
  for (const std::string& doubt : idle_queries(fixture_.rules)) untested_.push_back(doubt);
}

Trace OwnClass::sendable(const Trace& trace) const {
  const EngineSpec& engine = fixture_.engines[0];
  TraceRules rules = fixture_.rules;
  rules.max_vertices = engine.most_vertices > 0 ? engine.most_vertices : vertex_limit;
  if (most_vertices(trace) > rules.max_vertices)
    throw InputError("the class takes at most " + std::to_string(rules.max_vertices) + " vertices");
  for (const Op& op : trace) {
    if (is_start(op.kind) && op.kind != rules.start()) throw lacking(engine, op.kind);
  }
  return tailored(trace, rules);
}

double OwnClass::patience() {
  static const double factor = [] {
    const char* const text = std::getenv("FUNSEQSET_PATIENCE");  // NOLINT(concurrency-mt-unsafe)
    char* end = nullptr;
    const double given = text ? std::strtod(text, &end) : 1;
    if (text && (*end != '\0' || !(given >= 0.01)))
      throw InputError("FUNSEQSET_PATIENCE is " + quote(text) +
                       ", and takes a number from 0.01 up");
    return given;
  }();
  return factor;
}

double OwnClass::seconds_for(const Trace& history) {
  return patience() * (0.05 + (2e-5 * double(history.size())));
}

void OwnClass::note(const Trace& trace, std::size_t steps) {
  cut_short_ += steps < trace.size() ? 1U : 0U;
  std::size_t length = 0;
  std::size_t run = 0;
  for (std::size_t i = 0; i < steps; ++i) {
    const Op& op = trace[i];
    ++sent_.at(std::size_t(op.kind));
    length = is_start(op.kind) ? 1 : length + 1;
    run = i > 0 && trace[i - 1].kind == op.kind ? run + 1 : 1;
    histories_ += is_start(op.kind) ? 1U : 0U;
    most_vertices_ = std::max(most_vertices_, is_start(op.kind) ? op.u : 0);
    longest_ = std::max(longest_, length);
    longest_run_ = std::max(longest_run_, run);
  }
}

std::string OwnClass::reached() const {
  using std::to_string;
  std::string sent;
  for (const Kind kind : fixture_.rules.kinds.list()) {
    sent.append(sent.empty() ? "" : ", ").append(signature(kind).word);
    sent.append(" ").append(to_string(sent_.at(std::size_t(kind))));
  }
  return "reached: " + to_string(histories_) + " histories, " +
         to_string(std::accumulate(sent_.begin(), sent_.end(), std::uint64_t{0})) +
         " steps, up to " + to_string(most_vertices_) + " vertices; the longest history had " +
         to_string(longest_) + " steps, and the longest run of one operation " +
         to_string(longest_run_) + "\nsent: " + sent + '\n';
}

std::vector<std::string> OwnClass::unreached(const std::string& further) const {
  std::vector<std::string> notes{"more than " + std::to_string(most_vertices_) + " vertices; " +
                                 further};
  const auto never = [&](const Signature& row) { return sent_.at(std::size_t(row.kind)) == 0; };
  if (const std::string unsent = (fixture_.rules.kinds & KindSet::where(never)).text(", ");
      !unsent.empty())
    notes.push_back(unsent + ", which none of these histories has");
  if (cut_short_ > 0) {
    notes.push_back(
        "the ends of " + std::to_string(cut_short_) +
        " histories, which took too long; FUNSEQSET_PATIENCE=10 gives ten times as long");
  }
  if (!can_seek_leaks())
    notes.emplace_back("leaks, which need -fsanitize=address or -fsanitize=leak");
  return notes;
}

}  // namespace funseqset::harness
