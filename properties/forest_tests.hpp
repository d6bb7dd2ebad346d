// RapidCheck properties for your own forest class, as GoogleTest tests:
//
//   FUNSEQSET_TEST_FOREST(MyForestTest, MyForest)
//
// docs/test-your-own-forest.md lists the member functions that are used if they are there.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <cstdlib>
#include <iostream>

#include "../fuzz/common/examiner.hpp"
#include "histories.hpp"

namespace funseqset::properties {

enum class Search : std::uint8_t { smallest_cases, small_forests, larger_forests };

/// RapidCheck draws the histories and shrinks one that fails.
inline void examine_histories(harness::Examiner& examiner, harness::Vertex most_vertices) {
  const Fails fails = [&](const harness::Trace& trace) {
    return !examiner.objection(trace, false).empty();
  };
  const auto drawn =
      histories_of(examiner.subject().fixture(), most_vertices, 16'000, fails).as("trace");
  rc::detail::checkGTest([&] {
    const AnyHistory history = *drawn;
    const std::string objection = examiner.objection(history.trace(), history.is_fresh());
    if (!objection.empty()) RC_FAIL(objection);
  });
}

/// The body of one of the macro's tests.
inline void examine(harness::OwnClass subject, Search search) {
  const char* const saved = std::getenv("FUNSEQSET_REPLAY");  // NOLINT(concurrency-mt-unsafe)
  if (saved && search != Search::smallest_cases) GTEST_SKIP() << "FUNSEQSET_REPLAY is set";
  harness::Examiner examiner(std::move(subject));
  if (examiner.needs_fresh_process()) {
    const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
    const std::string name = std::string(test.test_suite_name()) + '.' + test.name();
    ASSERT_TRUE(examiner.passes_in_fresh_process("--gtest_filter=" + name))
        << "It failed in a process of its own, whose output is above.";
    return;
  }
  const harness::Vertex most = examiner.subject().fixture().rules.max_vertices;
  if (search == Search::smallest_cases) {
    const std::string trace = saved ? examiner.try_saved(saved) : examiner.try_small_cases(3000);
    if (!trace.empty()) ADD_FAILURE() << '\n' << trace;
  } else {
    examine_histories(examiner, search == Search::small_forests ? std::min(most, 24U) : most);
  }
  if (testing::Test::HasFailure()) {
    std::cout << examiner.last_words() << std::flush;
  } else if (!examiner.subject().has_played()) {
    GTEST_SKIP() << "RapidCheck drew no history";
  } else {
    std::cout << examiner.summary(
        search == Search::larger_forests
            ? "max_size=100 goes up to funseqset_max_vertices, by default 5000"
            : "the test LargerForests has those");
  }
}

}  // namespace funseqset::properties

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_TEST_FOREST(Suite, ...)                                                     \
  static void funseqset_examine_##Suite(::funseqset::properties::Search search) {             \
    ::funseqset::properties::examine(::funseqset::harness::OwnClass::of<__VA_ARGS__>(#Suite), \
                                     search);                                                 \
  }                                                                                           \
  TEST(Suite, SmallestCases) {                                                                \
    funseqset_examine_##Suite(::funseqset::properties::Search::smallest_cases);               \
  }                                                                                           \
  TEST(Suite, SmallForests) {                                                                 \
    funseqset_examine_##Suite(::funseqset::properties::Search::small_forests);                \
  }                                                                                           \
  TEST(Suite, LargerForests) {                                                                \
    funseqset_examine_##Suite(::funseqset::properties::Search::larger_forests);               \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
