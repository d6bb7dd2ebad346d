#include <algorithm>
#include <set>

#include "tools/check/command/check.hpp"
#include "tools/check/traces/scaling.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

std::string growth_word(const Growth& growth) {
  return std::string(growth.doubt.empty() ? growth.verdict() : "unknown");
}

Json growth_json(const Family& family, const Growth& growth) {
  Json points = Json::array();
  for (const auto& [vertices, cost] : growth.points)
    points.push_back({{"vertices", vertices}, {"microseconds", rounded(cost * 1e6, 3)}});
  const std::optional<double> exponent = growth.exponent();
  return {{"family", family.name},
          {"growth", growth_word(growth)},
          {"exponent", exponent ? Json(rounded(*exponent, 2)) : Json()},
          {"points", points},
          {"variant", growth.variant},
          {"not_measured", growth.doubt}};
}

std::string growth_line(const Family& family, const Growth& growth) {
  std::string line(family.name);
  line.resize(36, ' ');
  line += growth.verdict();
  if (!growth.doubt.empty()) return line + ": " + growth.doubt + '\n';
  const auto at = [](const Growth::Point& point) {
    return fixed(point.cost * 1e6, 2) + " us at " + to_string(point.vertices);
  };
  line.resize(49, ' ');
  line += "n^" + fixed(std::max(growth.exponent().value(), 0.0), 2) + "  " +
          at(growth.points.front()) + ", " + at(growth.points.back()) + '\n';
  return growth.variant.empty() || growth.verdict() == "logarithmic"
             ? line
             : line + "  on a path " + growth.variant + '\n';
}

/// A family that was not measured may hide anything, so it is worse than a logarithmic one.
double badness(const Growth& growth) {
  return growth.doubt.empty() ? growth.exponent().value() : 0.3999;
}

/// Unless the time was given, a family's share is of the subject's own time, whatever else runs.
struct Allowance {
  bool by_clock;
  Clock::time_point end;
  Clock::time_point cutoff = Clock::time_point::max();
  Seconds left{};

  [[nodiscard]] bool is_spent() const {
    return by_clock ? Clock::now() >= cutoff : left <= Seconds(0);
  }
  [[nodiscard]] std::optional<Seconds> processor() const {
    return by_clock ? std::nullopt : std::optional(left);
  }
  /// What one family does not use is left for the rest.
  void give(int share, int shares) {
    if (by_clock) cutoff = Clock::now() + ((end - Clock::now()) * share / shares);
    left = Seconds(share);
  }
  void extend(Clock::duration more) {
    end += more;
    if (by_clock) cutoff += more;
  }
};

Verdict run_unless_interrupted(const TraceSubject& subject, const Trace& trace,
                               const RunOptions& how) try {
  return subject.run(trace, how);
} catch (const Interrupted&) {
  Verdict verdict;
  verdict.abandoned = true;
  return verdict;
}

/// The processor time of a run that ended well. A fault is shrunk, and added to the result.
std::optional<double> seconds_or_fault(const TraceSubject& subject, Finding<Trace> found,
                                       HuntResult<Trace>& result) {
  result.answers += found.verdict.answers;
  if (found.verdict.abandoned || found.verdict.fault == Fault::hang) return std::nullopt;
  if (!found.verdict.failed()) return found.verdict.processor.count();
  if (!Minimiser(subject, found).run(true)) return std::nullopt;
  result.note(found.verdict, "");
  result.faults.push_back(std::move(found));
  return std::nullopt;
}

}  // namespace

int check_scaling(const CheckArguments& arguments, const Verdict& greeted,
                  Clock::time_point began) {
  const HuntOptions& options = arguments.subject.options;
  const std::vector<Family> families = families_for(options.rules);
  if (families.empty()) throw InputError("--scaling needs link, and cut or a query, in --ops");
  // The speed of a wrong forest is of no interest.
  TraceSubject brief = arguments.subject;
  brief.options.search = std::min(options.search / 20, Seconds(1));
  brief.options.rules.max_vertices = std::min(options.rules.max_vertices, 200U);
  HuntResult<Trace> result = Hunt(brief).run(greeted);
  TraceSubject subject = arguments.subject;
  subject.start_up = greeted.elapsed;

  Allowance time{arguments.seconds_given,
                 began + std::chrono::duration_cast<Clock::duration>(options.search * 0.97)};
  std::map<Vertex, std::size_t> shortest;  // of this family's traces at each size: it only builds
  std::set<Vertex> judged;
  const auto seconds = [&](const Trace& trace) -> std::optional<double> {
    if (!result.faults.empty() || time.is_spent()) return std::nullopt;
    show_progress("timing " + to_string(trace.front().u) + " vertices");
    // Judging costs more than timing, so it is done once at each size, and takes none of the time.
    const bool has_rounds =
        trace.size() > shortest.try_emplace(trace[0].u, trace.size()).first->second;
    const Clock::time_point start = Clock::now();
    const RunOptions how{.patience = options.search,
                         .cutoff = time.cutoff,
                         .judge = has_rounds && !judged.contains(trace[0].u),
                         .processor = time.processor()};
    const Verdict verdict = run_unless_interrupted(subject, trace, how);
    if (how.judge && !verdict.abandoned) {
      judged.insert(trace[0].u);
      time.extend(Clock::now() - start -
                  std::chrono::duration_cast<Clock::duration>(verdict.elapsed));
    }
    time.left -= std::max(verdict.processor, Seconds(0.005));
    return seconds_or_fault(subject, {{verdict}, trace}, result);
  };
  ScalingOptions scaling{options.rules.max_vertices,
                         std::clamp(options.search.count() / 1000, 0.002, 0.02)};
  scaling.misses = 1.5e-6;
  scaling.before_repeat = [&] { time.left = Seconds(2); };
  const auto share = [](const Family& family) { return family.variants.size() > 2 ? 2 : 1; };
  int shares = 0;
  for (const Family& family : families) shares += share(family);
  Json rows = Json::array();
  std::optional<Growth> worst;
  for (const Family& family : families) {
    if (!result.faults.empty() || was_interrupted()) break;
    shortest.clear();
    judged.clear();
    time.give(share(family), shares);
    shares -= share(family);
    const Growth growth = measure_growth(family, seconds, scaling);
    if (!result.faults.empty()) break;
    result.outcomes.note(growth.doubt.empty() ? CaseOutcome::right : CaseOutcome::not_measured,
                         family.name);
    if (!worst || badness(growth) > badness(*worst)) worst = growth;
    rows.push_back(growth_json(family, growth));
    show_progress("");
    if (!arguments.json) print(growth_line(family, growth));
    flush();
  }
  Report report = report_of(arguments, result);
  if (!worst || !result.faults.empty()) return publish(arguments, std::move(report));
  report.members = {{"growth", growth_word(*worst)}, {"families", rows}};
  report.table = "worst growth per operation: " + std::string(worst->verdict()) + '\n';
  report.left_out = arguments.untested;
  report.left_out.emplace_back(
      "the answers of the timed runs, but for one at each size of each workload");
  report.searched = false;
  return publish(arguments, std::move(report));
}

}  // namespace funseqset::cli
