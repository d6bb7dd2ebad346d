#pragma once

#include <gtest/gtest.h>

#include <concepts>
#include <cstddef>
#include <exception>
#include <utility>

#include "properties/support/allocations.hpp"

namespace funseqset::properties {

/// Whether the action threw, with the fuse set to `nth`. No failure may be swallowed.
bool fails(Fuse& fuse, std::size_t nth, std::invocable auto action) {
  bool threw = false;
  fuse.remaining = nth;
  try {
    action();
  } catch (const std::exception&) {
    threw = true;
  }
  const bool fired = std::exchange(fuse.remaining, 0) == 0;
  EXPECT_EQ(threw, fired);
  return threw;
}

}  // namespace funseqset::properties
