#include "properties/allocations.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

using funseqset::properties::Allocations;
using funseqset::properties::allocations;

Allocations& funseqset::properties::allocations() {
  static Allocations counts;
  return counts;
}

// NOLINTBEGIN(*-no-malloc, *-inconsistent-declaration-parameter-name)
void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  void* const block = allocations().fuse.fires() ? nullptr : std::malloc(size);
  ++allocations().made;
  allocations().live_bytes += malloc_usable_size(block);
  return block;
}

void* operator new(std::size_t size) {
  if (void* const block = operator new(size, std::nothrow)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  allocations().live_bytes -= malloc_usable_size(block);
  std::free(block);
}

void operator delete(void* block, std::size_t /*size*/) noexcept { operator delete(block); }
// NOLINTEND(*-no-malloc, *-inconsistent-declaration-parameter-name)
