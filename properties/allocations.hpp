// Linking allocations.cpp replaces operator new with one that counts, and fails on demand.
// For one thread.
#pragma once

#include <cstddef>

namespace funseqset::properties {

/// Fires once, on the nth tick after it is set to n.
struct Fuse {
  std::size_t remaining = 0;
  bool fires() {
    if (remaining == 0) return false;
    return --remaining == 0;
  }
};

struct Allocations {
  std::size_t made = 0;
  std::size_t live_bytes = 0;
  Fuse fuse;
};

Allocations& allocations();

}  // namespace funseqset::properties
