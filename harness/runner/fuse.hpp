// Making an allocation, or a monoid's `combine`, throw on demand.
#pragma once

#include <cstddef>
#include <exception>

namespace funseqset::harness {

/// Fires once, on the nth tick after it is set to n.
struct Fuse {
  std::size_t remaining = 0;
  bool fires() {
    if (remaining == 0) return false;
    return --remaining == 0;
  }
};

// NOLINTBEGIN(*-non-const-global-variables)
inline thread_local constinit Fuse combine_fuse;
/// These two work in a program that links failing_new.cpp.
inline thread_local constinit Fuse allocation_fuse;
inline thread_local constinit std::ptrdiff_t live_blocks = 0;
// NOLINTEND(*-non-const-global-variables)

struct CombineFailed : std::exception {};

/// For the start of a `combine`.
inline void may_fail() {
  if (combine_fuse.fires()) [[unlikely]]
    throw CombineFailed();
}

}  // namespace funseqset::harness
