// Runs another program on some input, within limits. POSIX.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace funseqset::harness {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

inline Clock::time_point after(Seconds wait) {
  return Clock::now() + std::chrono::duration_cast<Clock::duration>(wait);
}

/// How many threads may be in `run_process` at once.
inline constexpr std::size_t most_processes = 8;

inline constexpr double usual_memory_cap = 2048;

struct ProcessLimits {
  /// How long it may go without taking input, or ending a part of its output. Time in which it
  /// waits for a processor does not count.
  Seconds patience;
  std::size_t output_bytes;
  std::size_t output_lines;  // not counting blank ones
  /// A program that is still making progress after this is stopped, and nothing is held against it.
  Clock::time_point deadline = Clock::time_point::max();
  /// The same, whether it makes progress or not.
  Clock::time_point cutoff = Clock::time_point::max();
  /// As a judge does, give it its input in a regular file, and a stack as large as its memory.
  bool as_a_judge = false;
  /// It is stopped within a second of using this much processor time.
  std::optional<Seconds> processor{};
  /// If not empty, a program that calls `launch_if_asked`, through which its memory is measured.
  std::string launcher{};
  /// It is stopped once this much of its memory is resident. What it only reserves is free.
  double megabytes = usual_memory_cap;
  /// With two names, it runs in a folder of its own. The first holds its input too, and the second,
  /// if it writes that, is its output.
  std::vector<std::string> files{};
  bool by_words = false;  // a part of its output is a word, and not a line
  /// Parts after so many are no progress, or it could print for ever.
  std::size_t most_parts = std::numeric_limits<std::size_t>::max();
};

struct ProcessResult {
  enum class End : std::uint8_t { exited, signalled, stalled, flooded, bloated, abandoned };
  End end = End::exited;
  int code = 0;  // the exit status or the signal
  std::string output;
  std::string error_tail;
  Seconds elapsed{};
  Seconds processor{};
  double megabytes = 0;       // at its peak; exact only with a launcher
  bool read_nothing = false;  // which is known only of a judge's file
};

struct StartError : std::system_error {
  using system_error::system_error;
};

/// The program gets a process group of its own, and the whole group is killed when this returns
/// or throws. No shell reads the command. Throws `StartError` or `Interrupted`.
ProcessResult run_process(const std::vector<std::string>& command, std::string_view input,
                          const ProcessLimits& limits);

}  // namespace funseqset::harness
