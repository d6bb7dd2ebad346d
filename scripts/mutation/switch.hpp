// Included by each file that holds switched mutants. FUNSEQSET_MUTANT is the number of the one that
// is on. The number of each that is reached is added to the file that FUNSEQSET_REACHED names.
#pragma once

#include <atomic>
#include <cstdio>
#include <cstdlib>

namespace funseqset_mutation {

inline const long chosen = [] {
  const char* number = std::getenv("FUNSEQSET_MUTANT");
  return number ? std::strtol(number, nullptr, 10) : -1;
}();

[[gnu::noinline]] inline void record(long number) {
  const char* path = std::getenv("FUNSEQSET_REACHED");
  if (std::FILE* file = path ? std::fopen(path, "a") : nullptr) {
    std::fprintf(file, "%ld\n", number);
    std::fclose(file);
  }
}

/// A program has this symbol if it compiles the mutant's code.
template <long Number>
inline std::atomic<bool> reached = false;

/// Not `constexpr`, so that a switch in a constant expression is an error, and never silently off.
template <long Number>
bool on() noexcept {
  if (!reached<Number>.load(std::memory_order_relaxed)) {
    reached<Number> = true;
    record(Number);
  }
  return Number == chosen;
}

}  // namespace funseqset_mutation
