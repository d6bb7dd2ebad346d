// Ctrl-C, and the other signals that end a command. The first ends whatever runs by an exception,
// so that folders are removed and a result can still be printed. A later one ends everything.
#pragma once

#include <sys/types.h>

#include <array>
#include <atomic>
#include <csignal>
#include <stdexcept>

#include "tools/check/process/process.hpp"

namespace funseqset::harness {

inline constexpr std::array ending_signals{SIGINT, SIGTERM, SIGHUP, SIGQUIT};

/// The process groups that such a later signal kills.
// NOLINTNEXTLINE(*-non-const-global-variables)
inline std::array<std::atomic<pid_t>, most_processes> running_groups{};

struct Interrupted : std::runtime_error {
  Interrupted() : runtime_error("interrupted") {}
};

void catch_ending_signals();
bool was_interrupted();
void throw_if_interrupted();
/// By the signal that came, as the shell expects. It returns if none did.
void end_if_interrupted();

/// While one lives, this thread may still run programs.
class LastRuns {
 public:
  LastRuns();
  LastRuns(const LastRuns&) = delete;
  LastRuns& operator=(const LastRuns&) = delete;
  ~LastRuns();
};

}  // namespace funseqset::harness
