// Looks for a fault in a subject, and makes its trace small.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "../generate/generator.hpp"
#include "subject.hpp"

namespace funseqset::harness {

struct HuntOptions {
  Demands demands{};
  std::uint64_t seed = 0;
  Seconds search{10};
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();  // also ends the search
  Seconds timeout{3};
  Seconds start_timeout{10};  // for the first run, which measures how long a start takes
  Seconds shrinking{60};
  std::function<void(const std::string&)> progress = [](const std::string& /*status*/) {};
};

struct HuntResult {
  Verdict verdict;
  std::uint64_t traces = 0;
  std::uint64_t steps = 0;
  Vertex most_vertices = 0;
  // The rest is about a fault.
  Trace trace;
  bool minimal = false;
  std::size_t runs = 0;  // of that trace
  std::size_t failures = 0;
};

/// Throws `InputError` if the subject will not start.
HuntResult hunt(const Subject& subject, const HuntOptions& options);

/// For a fault other than a hang that was found some other way.
HuntResult shrink_fault(const Subject& subject, const HuntOptions& options, Trace trace,
                        Verdict verdict);

}  // namespace funseqset::harness
