// The one geometry and the one monoid through which tests count work and make it fail. A test that
// needs a hook takes these, since every further type compiles a whole structure again.
#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/geometry.hpp>
#include <funseqset/monoid.hpp>

#include "../adapter/cost.hpp"
#include "../runner/fuse.hpp"

namespace funseqset::harness {

// NOLINTBEGIN(*-non-const-global-variables)
inline thread_local constinit std::size_t combinations = 0;
/// If it is set, it is called before each atomic operation, in any thread.
inline void (*before_atomic)(const void* address) noexcept = nullptr;
// NOLINTEND(*-non-const-global-variables)

/// Between the smallest and the default: a few hundred vertices make it deep, and yet a cut can
/// stay within a leaf, a node can lack several items, and an overlay can hold several changes.
struct MiddleGeometry : DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = 16;
  static constexpr std::uint32_t branch_capacity = 12;
  static constexpr TableShape vertex_table{160, 3};
  static constexpr TableShape leaf_table{0, 3};
  static constexpr TableShape parent_table{32, 3};
  static constexpr TableShape other_table{256, 3};
  static constexpr TableShape node_table{0, 2};
  static constexpr std::uint32_t overlay_changes = 3;
};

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
