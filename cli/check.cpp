#include <algorithm>
#include <iomanip>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "cli/json.hpp"
#include "harness/shrink/reproducer.hpp"
#include "harness/subject/scaling.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;
using std::to_string;

std::string name_of(Fault fault) {
  return std::string(fault_names.at(static_cast<std::size_t>(fault)));
}

std::string describe(const HuntResult& result) {
  const Verdict& verdict = result.verdict;
  std::string text = name_of(verdict.fault) + ": " + verdict.detail;
  if (!verdict.error_tail.empty() && verdict.fault != Fault::wrong_answer) {
    text += "standard error ends:\n" + verdict.error_tail +
            (verdict.error_tail.ends_with('\n') ? "" : "\n");
  }
  if (result.failures < result.runs) {
    text += "flaky: run again, it failed " + to_string(result.failures) + " of " +
            to_string(result.runs) + " times\n";
  }
  if (std::ranges::count(result.trace, Kind::vertices, &Op::kind) > 1) {
    text += "it takes more than one forest: does 'vertices' reset everything?\n";
  }
  if (!result.minimal) text += "not fully shrunk: raise --shrink-seconds\n";
  return text;
}

std::string as_json(const CheckArguments& arguments, const HuntResult& result,
                    const std::string& trace) {
  const Verdict& verdict = result.verdict;
  std::string outcome = name_of(verdict.fault);
  std::ranges::replace(outcome, ' ', '-');
  json::Members members{{"result", json::string(outcome)},
                        {"seed", to_string(arguments.options.seed)},
                        {"traces", to_string(result.traces)},
                        {"steps", to_string(result.steps)},
                        {"most_vertices", to_string(result.most_vertices)}};
  if (verdict.fault != Fault::none) {
    members.insert(members.end(), {{"detail", json::string(verdict.detail)},
                                   {"expected", json::string(verdict.expected)},
                                   {"actual", json::string(verdict.actual)},
                                   {"signal", to_string(verdict.signal)},
                                   {"exit_status", to_string(verdict.exit_status)},
                                   {"stderr", json::string(verdict.error_tail)},
                                   {"runs", to_string(result.runs)},
                                   {"failures", to_string(result.failures)},
                                   {"minimal", result.minimal ? "true" : "false"},
                                   {"lines", to_string(result.trace.size())},
                                   {"trace", json::string(trace)}});
  }
  return json::object(members) + '\n';
}

int report(const CheckArguments& arguments, const HuntResult& result) {
  show_progress("");
  const bool found = result.verdict.fault != Fault::none;
  std::string description = found ? describe(result) : "";
  if (arguments.subject.first_vertex != 0) {
    description += "vertices here are numbered from 0; the subject was sent each plus 1\n";
  }
  const std::string trace = reproducer(description, result.trace);
  if (arguments.json) {
    print(as_json(arguments, result, trace));
  } else if (found) {
    print(trace);
  } else {
    print("ok: no fault in " + to_string(result.traces) + " traces, " + to_string(result.steps) +
          " steps, up to " + to_string(result.most_vertices) + " vertices\n");
  }
  if (found && !arguments.out.empty()) write_file(arguments.out, trace);
  return found ? fault_found : all_right;
}

std::string fixed(double number, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

std::string growth_json(const Family& family, const Growth& growth) {
  std::vector<std::string> points;
  points.reserve(growth.points.size());
  for (const auto& [vertices, cost] : growth.points) {
    points.push_back(
        json::object({{"vertices", to_string(vertices)}, {"microseconds", fixed(cost * 1e6, 3)}}));
  }
  const std::optional<double> exponent = growth.exponent();
  return json::object({{"family", json::string(family.name)},
                       {"growth", json::string(growth.verdict())},
                       {"exponent", exponent ? fixed(*exponent, 2) : "null"},
                       {"points", json::array(points)}});
}

std::string growth_line(const Family& family, const Growth& growth) {
  std::string line(family.name);
  line.resize(36, ' ');
  const std::optional<double> exponent = growth.exponent();
  if (!exponent) return line + "unknown: fewer than three sizes were measured\n";
  const auto at = [](const Growth::Point& point) {
    return fixed(point.cost * 1e6, 2) + " us at " + to_string(point.vertices);
  };
  line += growth.verdict();
  line.resize(49, ' ');
  return line + "n^" + fixed(std::max(*exponent, 0.0), 2) + "  " + at(growth.points.front()) +
         ", " + at(growth.points.back()) + '\n';
}

}  // namespace

int check(const CheckArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out);
  if (!arguments.json) print("# seed " + to_string(arguments.options.seed) + '\n');
  flush();
  return report(arguments, hunt(arguments.subject, arguments.options));
}

int check_scaling(const CheckArguments& arguments) {
  const HuntOptions& options = arguments.options;
  const std::vector<Family> families = families_for(options.demands.kinds);
  if (families.empty()) throw InputError("--scaling needs link, and cut or connected, in --ops");
  // The speed of a wrong forest is of no interest.
  HuntOptions brief = options;
  brief.search = std::min(options.search / 10, Seconds(1));
  brief.demands.max_vertices = std::min(options.demands.max_vertices, 200U);
  if (!arguments.out.empty()) require_writable(arguments.out);
  if (!arguments.json) print("# seed " + to_string(options.seed) + '\n');
  HuntResult result = hunt(arguments.subject, brief);

  const auto seconds = [&](const Trace& trace) -> std::optional<double> {
    show_progress("timing " + to_string(trace.front().u) + " vertices");
    const Verdict verdict =
        arguments.subject.run(trace, options.timeout, Clock::time_point::max(), false);
    if (verdict.fault == Fault::none) return verdict.elapsed.count();
    if (verdict.fault != Fault::hang)
      result = shrink_fault(arguments.subject, options, trace, verdict);
    return std::nullopt;
  };
  const ScalingOptions scaling{options.demands.max_vertices,
                               options.search.count() / double(families.size()), 0.02};
  std::vector<std::string> rows;
  Growth worst;
  for (const Family& family : families) {
    if (result.verdict.fault != Fault::none) break;
    const Growth growth = measure_growth(family, seconds, scaling);
    if (growth.exponent() > worst.exponent()) worst = growth;
    rows.push_back(growth_json(family, growth));
    show_progress("");
    if (!arguments.json) print(growth_line(family, growth));
    flush();
  }
  if (result.verdict.fault != Fault::none) return report(arguments, result);
  print(arguments.json ? json::object({{"result", json::string("pass")},
                                       {"seed", to_string(options.seed)},
                                       {"growth", json::string(worst.verdict())},
                                       {"families", json::array(rows)}}) +
                             '\n'
                       : "worst growth per operation: " + std::string(worst.verdict()) + '\n');
  return all_right;
}

}  // namespace funseqset::cli
