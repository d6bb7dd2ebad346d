#include "bench/heap_peak.hpp"

#include <malloc.h>

#include <atomic>
#include <cstdlib>
#include <new>

namespace {

// NOLINTBEGIN(*-non-const-global-variables, *-no-malloc, *-owning-memory)
std::atomic<bool> metering = false;
std::atomic<std::ptrdiff_t> held = 0;
std::atomic<std::ptrdiff_t> most_held = 0;

void count(void* block, std::ptrdiff_t sign) {
  if (!metering.load(std::memory_order_relaxed)) return;
  const std::ptrdiff_t now = held += sign * std::ptrdiff_t(malloc_usable_size(block));
  for (std::ptrdiff_t most = most_held;
       now > most && !most_held.compare_exchange_weak(most, now);) {
  }
}

}  // namespace

void* operator new(std::size_t bytes) {
  void* const block = std::malloc(bytes);
  if (block == nullptr) throw std::bad_alloc();
  count(block, 1);
  return block;
}
void operator delete(void* block) noexcept {
  count(block, -1);
  std::free(block);
}
void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }
// NOLINTEND(*-non-const-global-variables, *-no-malloc, *-owning-memory)

double funseqset::bench::peak_bytes(const std::function<void()>& work) {
  held = most_held = 0;
  metering = true;
  work();
  metering = false;
  return double(most_held);
}
