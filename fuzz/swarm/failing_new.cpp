// Linking this replaces operator new with one that obeys `allocation_fuse`, and counts
// `live_blocks`.
#include <cstdlib>
#include <new>

#include "harness/runner/fuse.hpp"

// NOLINTBEGIN(*-no-malloc, *-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  using namespace funseqset::harness;
  void* const block = allocation_fuse.fires() ? nullptr : std::malloc(size > 0 ? size : 1);
  if (block) ++live_blocks;
  return block;
}

void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  if (block) --funseqset::harness::live_blocks;
  std::free(block);
}
void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
// NOLINTEND(*-no-malloc, *-inconsistent-declaration-parameter-name)
