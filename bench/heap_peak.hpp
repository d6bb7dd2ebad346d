// The most memory that some work holds at once, in all threads.
#pragma once

#include <functional>

namespace funseqset::bench {

/// In bytes, beyond what was held before.
double peak_bytes(const std::function<void()>& work);

}  // namespace funseqset::bench
