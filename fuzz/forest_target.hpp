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

#include "../harness/generate/fuzz_codec.hpp"
#include "../harness/lockstep/adapter.hpp"
#include "../harness/shrink/reproducer.hpp"
#include "../harness/shrink/shrinker.hpp"

namespace funseqset::fuzz {

/// Reports a finding to the fuzzer, unless the text is empty.
inline void require_none(const std::string& problem) {
  if (problem.empty()) return;
  static_cast<void>(std::fprintf(stderr, "funseqset found a fault:\n%s\n", problem.c_str()));
  std::abort();
}

/// Runs one input in lockstep, without the operations that the rig does not allow.
inline int run_input(const harness::Rig& rig, const harness::Dialect& dialect,
                     std::span<const std::uint8_t> bytes) {
  harness::Trace trace = decode(bytes, dialect);
  const harness::Demands& demands = rig.demands;
  const auto barred = [&](const harness::Op& op) { return !demands.kinds.has(op.kind); };
  if (std::erase_if(trace, barred) > 0 || !demands.rejected)
    trace = repaired(trace, demands.rejected);
  for (harness::Op& op : trace)
    op.value = std::clamp(op.value, demands.min_value, demands.max_value);
  require_none(rig.test(trace).value_or(""));
  return 0;
}

}  // namespace funseqset::fuzz

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_FUZZ_FOREST(...)                                                            \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {         \
    static const auto rig = rig_for(::funseqset::harness::adapt<__VA_ARGS__>(#__VA_ARGS__));  \
    return ::funseqset::fuzz::run_input(rig, ::funseqset::harness::own_forest, {data, size}); \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
