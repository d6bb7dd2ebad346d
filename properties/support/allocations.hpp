// Linking allocations.cpp replaces operator new with one that counts, and fails on demand.
// For one thread at a time.
#pragma once

#include <cstddef>

#include "harness/runner/fuse.hpp"

namespace funseqset::properties {

using harness::Fuse;

class Allocations {
 public:
  std::size_t made = 0;
  std::size_t live_bytes = 0;  // as asked for, without the allocator's overhead
  Fuse fuse;
  /// While this is set, freed blocks are filled with rubbish and kept, until `let_go`.
  bool holding = false;

  void* allocate(std::size_t size);
  void deallocate(void* block);
  /// Whether it lies in a block that is kept.
  [[nodiscard]] bool was_freed(const void* address) const;
  void let_go();

 private:
  struct Header;
  Header* held_ = nullptr;
};

Allocations& allocations();

}  // namespace funseqset::properties
