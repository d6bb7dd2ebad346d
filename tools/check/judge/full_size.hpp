// Cases that are run one by one, and timed: those at the statement's limits, or the user's own.
#pragma once

#include "tools/check/judge/generate/workloads.hpp"
#include "tools/check/judge/solution.hpp"

namespace funseqset::harness {

struct NamedCase {
  std::string name;  // neighbours with the same name share a `Timing`
  std::function<Case()> make;
};

/// The workloads, and then each size at and beside a power of two with its vertices joined.
std::vector<NamedCase> full_size_cases(const Solution& solution, CaseSize size);

struct Timing {
  std::string name;
  Verdict verdict;
  /// What its largest test reached: vertices, how many of them edges ever joined, and queries.
  Vertex vertices = 0;
  Vertex joined = 0;
  std::size_t queries = 0;
};

struct TimedCases {
  std::vector<Timing> timings{};
  Sent sent{};
  std::size_t unsent = 0;
  std::optional<Finding<Case>> found{};  // in the first that the solution failed, or else a tool
};

/// What the user allows in the place of the judge. More than that is a fault.
struct OwnLimits {
  std::optional<Seconds> time;
  std::optional<double> megabytes;
};

/// With `easiest_first`, a solution that is
/// slow on the first two is not sent the rest.
TimedCases run_timed(const Solution& solution, std::span<const NamedCase> cases,
                     const OwnLimits& limits, bool easiest_first);

}  // namespace funseqset::harness
