// Finger trees against plain vectors.
#include "fuzz/targets/finger_pool.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset::fuzz;
  constexpr std::size_t most_operations = 64;
  constexpr std::size_t most_elements = 300;
  std::array<Slot, 4> pool;
  for (std::size_t i = 0; i < std::min(size / 3, most_operations); ++i, data += 3) {
    step(pool, data[0], data[1], data[2], most_elements);
  }
  for (const Slot& slot : pool) require_none(mismatch(slot.tree, slot.elements));
  return 0;
}
