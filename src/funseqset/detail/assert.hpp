// FUNSEQSET_ASSERT states what the library's own code relies on. A failure is a bug in the library,
// or a broken law of a user's type; bad arguments get exceptions instead.
//
// It makes no code unless FUNSEQSET_ASSERTIONS is defined, whatever NDEBUG says. Define that for a
// whole program or for none of it. A condition must not look into a table, or the tests that count
// visits would count it.
#pragma once

#ifdef FUNSEQSET_ASSERTIONS
#include <cstdio>
#include <cstdlib>

namespace funseqset::detail {

[[noreturn]] inline void assertion_failed(const char* report) noexcept {
  static_cast<void>(std::fputs(report, stderr));
  std::abort();
}

/// A function, so that coverage counts one branch for all assertions, and a test can take it.
constexpr void insist(bool holds, const char* report) noexcept {
  if (!holds) assertion_failed(report);
}

}  // namespace funseqset::detail

#define FUNSEQSET_QUOTED(text) #text
#define FUNSEQSET_PLACE(line) __FILE__ ":" FUNSEQSET_QUOTED(line)
#define FUNSEQSET_ASSERT(condition) \
  ::funseqset::detail::insist(      \
      static_cast<bool>(condition), \
      FUNSEQSET_PLACE(__LINE__) ": funseqset: assertion failed: " #condition "\n")
#else
#define FUNSEQSET_ASSERT(condition) static_cast<void>(false && (condition))
#endif
