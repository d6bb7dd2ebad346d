// Measuring a program's peak memory. POSIX.
//
// The system starts a child's peak at its parent's size, which here may be hundreds of megabytes.
// So a measured program is started by a fresh copy of ours, which is small, and which reports on
// it.
#pragma once

#include <sys/resource.h>

#include <span>
#include <string_view>

namespace funseqset::harness {

/// The first argument of that copy. The command follows it.
inline constexpr std::string_view launcher_flag = "--launch-and-measure";
/// Where it writes its `LaunchReport`.
inline constexpr int report_descriptor = 3;

struct LaunchReport {
  int status = 0;  // as from `wait`
  rusage usage{};
};

/// For `main`, with its arguments and the null after them. It returns unless they ask for this.
void launch_if_asked(std::span<char*> arguments);

}  // namespace funseqset::harness
