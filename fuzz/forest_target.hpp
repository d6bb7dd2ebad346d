// A libFuzzer target for your own forest class:
//
//   FUNSEQSET_FUZZ_FOREST(MyForest)
//
// docs/test-your-own-forest.md lists the member functions that are used if they are there.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>

#include "../harness/adapter/adapter.hpp"
#include "../harness/shrink/reproducer.hpp"
#include "inputs/fuzz_codec.hpp"
#include "inputs/trace_input.hpp"

namespace funseqset::fuzz {

/// ClusterFuzz names a crash after the line `assertion failed: NAME`. It would take two crashes for
/// one if their next frames were the same, as all of ours are, unless the name has `FuzzerHash=`.
inline void print_finding(const std::string& signature, const std::string& text) {
  static_cast<void>(std::fprintf(stderr,
                                 "assertion failed: %.60s (FuzzerHash=exact)\n"
                                 "funseqset found a fault:\n%s\n",
                                 signature.c_str(), text.c_str()));
}

/// Reports a finding to the fuzzer, unless the text is empty. It is named by what precedes a colon.
inline void require_none(const std::string& problem) {
  if (problem.empty()) return;
  print_finding(problem.substr(0, problem.find_first_of(":\n")), problem);
  std::abort();
}

/// Plays a trace, or other bytes in the dialect, without the operations that the fixture does not
/// allow. A finding is printed at once, and again after as much shrinking as no fuzzer would take
/// for a hang.
inline int run_input(const harness::Fixture& fixture, const harness::Dialect& dialect,
                     std::span<const std::uint8_t> bytes) {
  harness::Trace trace;
  std::optional<harness::Failure> failure;
  try {
    const std::optional<harness::Trace> given = harness::as_trace(bytes);
    trace = tailored(given ? *given : decode(bytes, dialect), fixture.rules);
    failure = harness::Lockstep(fixture.engines, fixture.options).run(trace);
  } catch (const harness::InputError& mistake) {
    if (!harness::may_be_trace(bytes)) throw;
    return pass_over(mistake);
  }
  if (!failure) return 0;
  print_finding(failure->signature(), failure->text());
  static_cast<void>(std::fputs(fixture.test(trace, 100'000).value_or("").c_str(), stderr));
  std::abort();
}

/// A class that asks for nothing new keeps the first format, and so its stored inputs.
inline const harness::Dialect& dialect_for(const harness::KindSet& kinds) {
  if (harness::KindSet::basic().includes(kinds)) return harness::own_forest;
  return kinds.plays(harness::Domain::forests) ? harness::own_paths : harness::own_graph;
}

}  // namespace funseqset::fuzz

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_FUZZ_FOREST(...)                                                    \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    static const auto fixture =                                                       \
        fixture_for(::funseqset::harness::adapt<__VA_ARGS__>(#__VA_ARGS__));          \
    return ::funseqset::fuzz::run_input(                                              \
        fixture, ::funseqset::fuzz::dialect_for(fixture.rules.kinds), {data, size});  \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
