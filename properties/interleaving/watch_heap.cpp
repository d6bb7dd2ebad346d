// Freed blocks are filled with rubbish and kept until the schedule ends.
#include "properties/interleaving/watch.hpp"
#include "properties/support/allocations.hpp"

namespace funseqset::properties::watch {

Unseen::Unseen() = default;
Unseen::~Unseen() = default;

void begin() { allocations().holding = true; }
void end() { allocations().let_go(); }
void run(const std::function<void()>& program) { program(); }

std::size_t live_bytes() { return allocations().live_bytes; }
bool was_freed(const void* address) { return allocations().was_freed(address); }

}  // namespace funseqset::properties::watch
