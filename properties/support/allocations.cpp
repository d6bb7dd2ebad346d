#include "properties/support/allocations.hpp"

#include <cstdlib>
#include <cstring>
#include <functional>
#include <new>
#include <utility>

namespace funseqset::properties {

/// Stands before each block.
struct alignas(std::max_align_t) Allocations::Header {
  std::size_t size;
  Header* next_held;
  bool held;
};

Allocations& allocations() {
  static Allocations counts;
  return counts;
}

// NOLINTBEGIN(*-no-malloc, *-inconsistent-declaration-parameter-name)
void* Allocations::allocate(std::size_t size) {
  ++made;
  void* const memory = fuse.fires() ? nullptr : std::malloc(sizeof(Header) + size);
  if (!memory) return nullptr;
  live_bytes += size;
  return new (memory) Header{size, nullptr, false} + 1;
}

void Allocations::deallocate(void* block) {
  if (!block) return;
  Header* const header = static_cast<Header*>(block) - 1;
  if (header->held) std::abort();  // freed twice
  live_bytes -= header->size;
  if (!holding) return std::free(header);
  std::memset(block, 0xDD, header->size);
  *header = {header->size, held_, true};
  held_ = header;
}

bool Allocations::was_freed(const void* address) const {
  for (const Header* each = held_; each; each = each->next_held) {
    const auto* const first = reinterpret_cast<const char*>(each + 1);
    const auto* const byte = static_cast<const char*>(address);
    if (!std::less()(byte, first) && std::less()(byte, first + each->size)) return true;
  }
  return false;
}

void Allocations::let_go() {
  holding = false;
  while (held_) std::free(std::exchange(held_, held_->next_held));
}

}  // namespace funseqset::properties

using funseqset::properties::allocations;

void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  return allocations().allocate(size);
}

void* operator new(std::size_t size) {
  if (void* const block = allocations().allocate(size)) return block;
  throw std::bad_alloc();
}

void operator delete(void* block) noexcept { allocations().deallocate(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept {
  allocations().deallocate(block);
}
// NOLINTEND(*-no-malloc, *-inconsistent-declaration-parameter-name)
