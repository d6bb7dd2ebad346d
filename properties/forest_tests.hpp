// RapidCheck properties for your own forest class, as GoogleTest tests:
//
//   FUNSEQSET_TEST_FOREST(MyForestTest, MyForest)
//
// docs/test-your-own-forest.md lists the member functions that are used if they are there.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/gtest.h>

#include <cstdint>

#include "../harness/adapter/adapter.hpp"
#include "../harness/generate/small_cases.hpp"
#include "../harness/shrink/reproducer.hpp"
#include "below.hpp"

namespace funseqset::properties {

/// Within a property: runs one swarm trace, and fails with the shrunk trace.
inline void check_swarm(const harness::Fixture& fixture, harness::Vertex most_vertices) {
  // Our shrinker keeps a trace's preconditions, which RapidCheck's cannot.
  const auto draw = [](std::uint64_t bound) { return *rc::gen::noShrink(numbers_below(bound)); };
  const auto vertices = static_cast<harness::Vertex>(1 + draw(most_vertices));
  const bool graph = fixture.rules.start() != harness::Kind::vertices;
  const harness::Recipe recipe{
      .seed = draw(std::uint64_t{1} << 62U),
      .shape = static_cast<harness::Shape>(
          draw(harness::shape_names.size() + (graph ? harness::network_names.size() : 0))),
      .vertices = vertices,
      .operations = (std::uint64_t{graph ? 8U : 4U} * vertices) + 20 + draw(100),
      .rules = fixture.rules,
      .swarm = true};
  if (const auto report = fixture.test(generate(recipe))) RC_FAIL('\n' + *report);
}

inline void check_small_cases(const harness::Fixture& fixture, std::size_t traces) {
  harness::SmallCases cases(fixture.rules);
  for (std::size_t i = 0; i < traces; ++i) {
    if (const auto report = fixture.test(cases.next())) FAIL() << *report;
  }
}

}  // namespace funseqset::properties

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_TEST_FOREST(Suite, ...)                                          \
  static ::funseqset::harness::Fixture funseqset_fixture_##Suite() {               \
    return fixture_for(::funseqset::harness::adapt<__VA_ARGS__>(#Suite));          \
  }                                                                                \
  TEST(Suite, SmallestCases) {                                                     \
    ::funseqset::properties::check_small_cases(funseqset_fixture_##Suite(), 3000); \
  }                                                                                \
  RC_GTEST_PROP(Suite, SmallForests, ()) {                                         \
    ::funseqset::properties::check_swarm(funseqset_fixture_##Suite(), 12);         \
  }                                                                                \
  RC_GTEST_PROP(Suite, LargerForests, ()) {                                        \
    ::funseqset::properties::check_swarm(funseqset_fixture_##Suite(), 150);        \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)
