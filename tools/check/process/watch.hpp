// What a running process group uses. Only Linux tells; elsewhere it seems asleep, and to use
// nothing.
#pragma once

#include <sys/types.h>

#include "tools/check/process/process.hpp"

namespace funseqset::harness {

class Watch {
 public:
  explicit Watch(pid_t group) : group_(group) {}

  /// Looks, if it is time to. Gives the time since the last look that was the group's own: what it
  /// ran, or slept, but not what it waited for a processor.
  Seconds look();

  Seconds processor{};   // so far
  double megabytes = 0;  // the most that was resident at any look; a shared page counts once

 private:
  pid_t group_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_ = start_;
};

}  // namespace funseqset::harness
