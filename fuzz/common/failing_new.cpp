// Linking this replaces operator new with one that obeys `allocation_fuse`, and counts
// `live_blocks` and `live_bytes`.
#include <cstdlib>
#include <new>

#include "harness/adapter/cost.hpp"
#include "harness/runner/fuse.hpp"

#ifdef __APPLE__
#include <malloc/malloc.h>
static std::ptrdiff_t bytes_in(void* block) { return std::ptrdiff_t(malloc_size(block)); }
#else
#include <malloc.h>
static std::ptrdiff_t bytes_in(void* block) { return std::ptrdiff_t(malloc_usable_size(block)); }
#endif

// NOLINTBEGIN(*-no-malloc, *-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  using namespace funseqset::harness;
  void* const block = allocation_fuse.fires() ? nullptr : std::malloc(size > 0 ? size : 1);
  if (block) ++live_blocks, live_bytes += bytes_in(block);
  return block;
}

void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  using namespace funseqset::harness;
  if (block) --live_blocks, live_bytes -= bytes_in(block);
  std::free(block);
}
void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
// NOLINTEND(*-no-malloc, *-inconsistent-declaration-parameter-name)
