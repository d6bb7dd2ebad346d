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
  require_none(rig.test(tailored(decode(bytes, dialect), rig.rules)).value_or(""));
  return 0;
}

/// A class that asks for nothing new keeps the first format, and so its stored inputs.
inline const harness::Dialect& dialect_for(const harness::KindSet& kinds) {
  if (harness::KindSet::all().includes(kinds)) return harness::own_forest;
  return kinds.plays(harness::Domain::forests) ? harness::own_paths : harness::own_graph;
}

}  // namespace funseqset::fuzz

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_FUZZ_FOREST(...)                                                            \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {         \
    static const auto rig = rig_for(::funseqset::harness::adapt<__VA_ARGS__>(#__VA_ARGS__));  \
    return ::funseqset::fuzz::run_input(rig, ::funseqset::fuzz::dialect_for(rig.rules.kinds), \
                                        {data, size});                                        \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
