// The one geometry and the one monoid through which tests count work and make it fail. A test that
// needs a hook takes these, since every further type compiles a whole structure again.
#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/geometry.hpp>
#include <funseqset/monoid.hpp>

#include "../runner/fuse.hpp"

namespace funseqset::harness {

// NOLINTBEGIN(*-non-const-global-variables)
inline thread_local constinit std::size_t visits = 0;
inline thread_local constinit std::size_t combinations = 0;
/// If it is set, it is called before each atomic operation, in any thread.
inline void (*before_atomic)(const void* address) noexcept = nullptr;
// NOLINTEND(*-non-const-global-variables)

template <ForestGeometry Base = DefaultGeometry>
struct Hooked : Base {
  static void on_visit() { ++visits; }
  static void on_atomic(const void* address) noexcept {
    if (before_atomic) before_atomic(address);
  }
};

/// It has no `Inverse`.
template <std::regular T>
struct HookedSum : Sum<T> {
  static T combine(const T& a, const T& b) {
    ++combinations;
    may_fail();
    return Sum<T>::combine(a, b);
  }
};

}  // namespace funseqset::harness
