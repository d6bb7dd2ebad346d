#include "tools/check/process/child.hpp"

#include <sys/wait.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>

#include "tools/check/process/interruption.hpp"

namespace funseqset::harness {
namespace {

/// glibc gives each new thread as much stack as the limit says, but only 2 MB if there is none. So
/// the limit is set a little above the memory that may be used, where the system would grant that.
rlim_t stack_for(double megabytes) {
  const double machine = double(sysconf(_SC_PHYS_PAGES)) * double(sysconf(_SC_PAGESIZE));
  return rlim_t(std::min(std::max(1.25 * megabytes, 64.0) * (1U << 20U), machine / 2)) >>
         20U << 20U;
}

}  // namespace

Child::Child(std::vector<std::string> command, const InputFile* file, const std::string& folder,
             const ProcessLimits& limits) {
  if (!limits.launcher.empty())
    command.insert(command.begin(), {limits.launcher, std::string(launcher_flag)});
  std::vector<char*> arguments;
  arguments.reserve(command.size() + 1);
  for (std::string& word : command) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  Pipe failure;

  // No signal may arrive between the fork and the record of the group.
  sigset_t blocked;
  sigset_t before;
  sigemptyset(&blocked);
  for (const int signal : ending_signals) sigaddset(&blocked, signal);
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  static_cast<void>(std::signal(SIGCHLD, SIG_DFL));
  pthread_sigmask(SIG_BLOCK, &blocked, &before);
  pid_ = fork();
  int error = pid_ < 0 ? errno : 0;
  if (pid_ == 0) become(arguments, failure, before, file, folder, limits);
  if (pid_ > 0) {
    setpgid(pid_, pid_);
    slot_ = std::ranges::find(running_groups, 0, [](const auto& slot) { return slot.load(); });
    *slot_ = pid_;
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);

  failure.shut(1);
  if (pid_ < 0 || read(failure[0], &error, sizeof error) > 0) {
    reap();
    throw StartError(error, std::generic_category());
  }
  input.keep(1);
  output.keep(0);
  errors.keep(0);
  reports.keep(0);
}

bool Child::has_ended() const {
  siginfo_t info{};
  waitid(P_PID, static_cast<id_t>(pid_), &info, WEXITED | WNOHANG | WNOWAIT);
  return info.si_pid != 0;
}

LaunchReport Child::reap() {
  LaunchReport report;
  if (pid_ <= 0) return report;
  kill(-pid_, SIGKILL);
  kill(pid_, SIGKILL);  // in case it has left its group
  *slot_ = 0;
  wait4(std::exchange(pid_, 0), &report.status, 0, &report.usage);
  return report;
}

void Child::become(const std::vector<char*>& arguments, const Pipe& failure, const sigset_t& mask,
                   const InputFile* file, const std::string& folder,
                   const ProcessLimits& limits) const {
  setpgid(0, 0);
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);
#endif
  for (const int signal : {SIGPIPE, SIGXFSZ, SIGINT, SIGTERM, SIGQUIT})
    static_cast<void>(std::signal(signal, SIG_DFL));
  pthread_sigmask(SIG_SETMASK, &mask, nullptr);
  if (rlimit stack{}; limits.as_a_judge && getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = std::min(stack.rlim_max, stack_for(limits.megabytes));
    setrlimit(RLIMIT_STACK, &stack);
  }
  if (limits.processor) {
    const auto whole_seconds = static_cast<rlim_t>(limits.processor->count()) + 1;
    const rlimit time{whole_seconds, whole_seconds};
    setrlimit(RLIMIT_CPU, &time);
  }
  if (!folder.empty()) {
    const rlimit size{limits.output_bytes + (1U << 26U), limits.output_bytes + (1U << 26U)};
    setrlimit(RLIMIT_FSIZE, &size);
  }
  if (!limits.launcher.empty()) dup2(reports[1], report_descriptor);
  dup2(file ? file->descriptor() : input[0], STDIN_FILENO);
  dup2(output[1], STDOUT_FILENO);
  dup2(errors[1], STDERR_FILENO);
  if (folder.empty() || chdir(folder.c_str()) == 0) execvp(arguments[0], arguments.data());
  const int error = errno;
  _exit(write(failure[1], &error, sizeof error) > 0 ? 127 : 126);
}

}  // namespace funseqset::harness
