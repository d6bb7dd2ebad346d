// Hints to the compiler and the processor.
#pragma once

// FUNSEQSET_INLINE marks table lookups, which must overlap each other's cache misses, and functions
// that only prefetch: g++ takes those for having no effect, and drops a call that it did not
// inline. It doubles the time to compile, so it is off where speed is not the point.
#ifdef __has_feature
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || \
    __has_feature(memory_sanitizer) || __has_feature(undefined_behavior_sanitizer)
#define FUNSEQSET_SANITIZED
#endif
#endif

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && \
    !defined(FUNSEQSET_SANITIZED) && !defined(FUNSEQSET_NO_FORCED_INLINING)
#define FUNSEQSET_INLINE [[gnu::always_inline]] inline
#else
#define FUNSEQSET_INLINE inline
#endif

namespace funseqset::detail {

FUNSEQSET_INLINE void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

}  // namespace funseqset::detail
