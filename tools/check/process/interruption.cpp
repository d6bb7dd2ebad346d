#include "tools/check/process/interruption.hpp"

#include <sys/wait.h>

namespace funseqset::harness {
namespace {

// NOLINTBEGIN(*-non-const-global-variables)
std::atomic<int> caught_signal = 0;
std::atomic<Clock::rep> caught_at = 0;
thread_local int last_runs = 0;
// NOLINTEND(*-non-const-global-variables)

void end_by(int signal) {
  static_cast<void>(std::signal(signal, SIG_DFL));
  static_cast<void>(std::raise(signal));
}

void on_ending_signal(int signal) {
  const Clock::duration now = Clock::now().time_since_epoch();
  if (caught_signal == 0) {
    caught_at = now.count();
    caught_signal = signal;
  }
  // `timeout` and some shells send one signal twice.
  if (now - Clock::duration(caught_at) < std::chrono::seconds(1)) return;
  for (const std::atomic<pid_t>& slot : running_groups) {
    const pid_t group = slot;
    if (group == 0) continue;
    kill(-group, SIGKILL);
    waitpid(group, nullptr, 0);
  }
  end_by(signal);
}

}  // namespace

void catch_ending_signals() {
  for (const int signal : ending_signals) {
    const bool ignored = std::signal(signal, on_ending_signal) == SIG_IGN;
    if (ignored && signal == SIGHUP) static_cast<void>(std::signal(signal, SIG_IGN));  // nohup
  }
}

bool was_interrupted() { return caught_signal != 0; }

void throw_if_interrupted() {
  if (was_interrupted() && last_runs == 0) throw Interrupted();
}

void end_if_interrupted() {
  if (was_interrupted()) end_by(caught_signal);
}

LastRuns::LastRuns() { ++last_runs; }
LastRuns::~LastRuns() { --last_runs; }

}  // namespace funseqset::harness
