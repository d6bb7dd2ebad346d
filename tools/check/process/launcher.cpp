#include "tools/check/process/launcher.hpp"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace funseqset::harness {

void launch_if_asked(std::span<char*> arguments) {
  if (arguments.size() < 4 || arguments[1] != launcher_flag) return;
  fcntl(report_descriptor, F_SETFD, FD_CLOEXEC);
  const pid_t child = fork();
  if (child == 0) execvp(arguments[2], &arguments[2]);
  LaunchReport report;
  if (child <= 0 || wait4(child, &report.status, 0, &report.usage) != child) _exit(127);
  _exit(write(report_descriptor, &report, sizeof report) > 0 ? 0 : 126);
}

}  // namespace funseqset::harness
