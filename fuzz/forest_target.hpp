// A libFuzzer target for your own forest class:
//
//   FUNSEQSET_FUZZ_FOREST(MyForest)
//
// docs/test-your-own-forest.md lists the member functions that are used if they are there.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string>

#include "common/own_class.hpp"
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

/// A program has one. It says what it has reached when the program ends.
class OwnTarget {
 public:
  explicit OwnTarget(harness::OwnClass subject);
  OwnTarget(const OwnTarget&) = delete;
  OwnTarget& operator=(const OwnTarget&) = delete;
  ~OwnTarget();

  /// Plays a trace, or the history that other bytes are a seed for. A finding is printed at once,
  /// and again after as much shrinking as no fuzzer would take for a hang.
  int play(std::span<const std::uint8_t> bytes);
  /// For an input that the program was given as a file, before the fuzzing engine plays it. Prints
  /// its shrunk trace if it fails in any way.
  void rehearse(std::span<const std::uint8_t> bytes);

 private:
  [[nodiscard]] harness::TestCase test_of(std::span<const std::uint8_t> bytes) const;
  [[nodiscard]] harness::TestCase history(std::uint64_t seed, harness::Vertex most) const;
  void begin();

  harness::OwnClass subject_;
  bool begun_ = false;
  bool replays_ = false;
};

}  // namespace funseqset::fuzz

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses, *-non-const-global-variables)
#define FUNSEQSET_FUZZ_FOREST(...)                                                    \
  static ::funseqset::fuzz::OwnTarget funseqset_target(                               \
      ::funseqset::harness::OwnClass::of<__VA_ARGS__>(#__VA_ARGS__));                 \
  extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) { \
    return funseqset_target.play({data, size});                                       \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses, *-non-const-global-variables)
