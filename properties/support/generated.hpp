// Generated traces on our own engines, in this process.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "harness/generate/small_cases.hpp"
#include "properties/histories.hpp"

namespace funseqset::properties {

/// Within a property: one history, for what the rules allow.
inline AnyHistory any_history_of(const harness::Fixture& fixture, harness::Vertex most_vertices) {
  return *histories_of(fixture, most_vertices, 0).as("trace");
}

inline void check_swarm(const harness::Fixture& fixture, harness::Vertex most_vertices) {
  any_history_of(fixture, most_vertices).check();
}

inline void check_small_cases(const harness::Fixture& fixture, std::size_t traces) {
  harness::SmallCases cases(fixture.rules);
  for (std::size_t i = 0; i < traces; ++i) {
    if (const auto report = fixture.test(cases.next())) FAIL() << *report;
  }
}

}  // namespace funseqset::properties
