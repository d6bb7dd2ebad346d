// What the parts of `check` share.
#pragma once

#include <cmath>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>

#include "tools/check/search/hunt.hpp"
#include "tools/check/traces/trace_subject.hpp"

namespace funseqset::cli {

using Json = nlohmann::ordered_json;

struct CheckArguments {
  harness::TraceSubject subject;
  std::string out;
  std::vector<std::string> untested;  // operations and members
  bool json = false;
  bool seconds_given = false;
  harness::Vertex max_vertices = 0;
  std::vector<std::string> inputs;
  std::optional<double> memory_limit;
  // The rest is for a judge's solution.
  std::string format;
  std::string against;
  std::string checker;
  std::string validator;
  std::string launcher;
  std::optional<harness::Seconds> time_limit;
  std::optional<std::int64_t> min_value;
  std::optional<std::int64_t> max_value;
};

/// One fault in each of the forms that it is reported in.
struct Written {
  harness::Diagnosis found;
  std::string file;
  std::size_t lines = 0;
  std::string shown{};
  Json members = Json::object();  // beyond those of any fault
};

/// What a check of either kind of input has come to.
struct Report {
  const harness::HuntOptions& options;
  harness::Sent sent;
  std::string unsent{};
  /// How often each operation or kind of line was sent.
  std::vector<std::pair<std::string, std::uint64_t>> counts{};
  std::vector<Written> faults{};
  std::string saved{};  // for the file `out`
  std::string out{};
  std::vector<std::string> left_out{};  // what a pass does not speak for
  bool searched = true;                 // and not just given its inputs
  std::string table{};
  Json members = Json::object();
};

inline std::string fixed(double number, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << number;
  return text.str();
}

inline double rounded(double number, int decimals) {
  const double scale = std::pow(10, decimals);
  return std::round(number * scale) / scale;
}

/// One line of ASCII. A byte of a subject's that is not UTF-8 becomes U+FFFD.
inline std::string json_line(const Json& report) {
  return report.dump(-1, ' ', true, Json::error_handler_t::replace) + '\n';
}

/// Checks that the result can be saved without loss, and prints the seed. From then on an
/// interruption is caught.
void announce(const CheckArguments& arguments);
/// Its symptom, then the remark, then its hint.
std::string describe(const harness::Diagnosis& found, const std::string& remark);
/// Prints and saves the result, and returns the exit status.
int publish(const CheckArguments& arguments, Report report);

/// For standard error, as soon as it is found.
void tell_of_failure(const harness::Verdict& verdict, std::size_t steps);

Report report_of(const CheckArguments& arguments,
                 const harness::HuntResult<harness::Trace>& result);

/// A trace that the user gave.
struct OwnTrace {
  std::string file;
  harness::Trace trace{};
  std::vector<std::size_t> lines{};  // of each step
};
std::vector<OwnTrace> read_own_traces(std::span<const std::string> paths);
harness::KindSet kinds_in(std::span<const OwnTrace> traces);
int check_own_traces(const CheckArguments& arguments, std::span<const OwnTrace> given,
                     harness::Seconds start_up);

int check_solution(const CheckArguments& arguments);

/// The time allowed counts from `began`.
int check_scaling(const CheckArguments& arguments, const harness::Verdict& greeted,
                  harness::Clock::time_point began);

}  // namespace funseqset::cli
