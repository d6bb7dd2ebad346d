#include "fuzz/common/child.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <funseqset/detail/storage/hints.hpp>
#include <memory>
#include <new>
#include <system_error>
#include <utility>

namespace funseqset::harness {
namespace {

constexpr int reported = 99;        // the child's status when it has written a signature and a text
constexpr char report_mark = '\1';  // which stands before those

constexpr int ticks_in_a_hang = 4;

/// Lets the signal end the process once the runner has stayed in one step for that many ticks.
void on_tick(int number) {
  static std::size_t step = 0;
  static int ticks = 0;
  ticks = std::exchange(step, whereabouts->step) == whereabouts->step ? ticks + 1 : 0;
  if (ticks < ticks_in_a_hang) return;
  static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::raise(number));
}

void set_limits(double seconds) {
  // A fuzzing engine has handlers of its own for these.
  for (const int number : {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGINT, SIGTERM})
    static_cast<void>(std::signal(number, SIG_DFL));
  static_cast<void>(std::signal(SIGPROF, on_tick));
  const auto micros = std::int64_t(seconds * 1e6 / ticks_in_a_hang);
  const timeval tick{time_t(micros / 1'000'000), suseconds_t(micros % 1'000'000)};
  const itimerval timer{tick, tick};
  setitimer(ITIMER_PROF, &timer, nullptr);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
#if !defined(FUNSEQSET_SANITIZED) && !defined(__SANITIZE_ADDRESS__)  // which reserve far more
  const rlimit memory{rlim_t{4} << 30U, rlim_t{4} << 30U};
  setrlimit(RLIMIT_AS, &memory);
#endif
}

/// What follows `start` on its line, up to `end`.
std::string after(std::string_view text, std::string_view start, std::string_view end = "\n") {
  const std::size_t at = text.find(start);
  if (at == std::string_view::npos) return "";
  text.remove_prefix(at + start.size());
  return std::string(text.substr(0, text.find_first_of(end)));
}

void read_ending(int status, Ending& ending) {
  const std::string& said = ending.said;
  if (WIFEXITED(status) && WEXITSTATUS(status) == reported) {
    const std::string report = said.substr(said.find(report_mark) + 1);
    ending.signature = after(report, "");
    ending.text = report.substr(ending.signature.size() + 1);
  } else if (status != 0) {
    ending.crash = after(said, "assertion failed: ");
    ending.asserted = !ending.crash.empty();
    if (ending.asserted) return;
    ending.crash = after(said, "Sanitizer: ", " \n");
    if (said.find("runtime error: ") != std::string::npos) ending.crash = "undefined behaviour";
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF) ending.crash = "hang";
    if (ending.crash.empty()) ending.crash = "crash";
  }
}

}  // namespace

void end_child(const std::string& signature, const std::string& text) {
  static_cast<void>(std::fputs((report_mark + signature + '\n' + text).c_str(), stderr));
  std::_Exit(reported);
}

Ending run_child(const std::function<void()>& test, double most_seconds) {
  static Whereabouts* const shared = [] {
    void* const page = mmap(nullptr, sizeof(Whereabouts), PROT_READ | PROT_WRITE,
                            MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    return new (page) Whereabouts;
  }();
  *shared = {};
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) {
    dup2(ends[1], STDERR_FILENO);
    whereabouts = shared;
    set_limits(most_seconds);
    [&]() noexcept { test(); }();
    std::_Exit(0);
  }
  close(ends[1]);
  Ending ending;
  std::array<char, 4096> buffer{};
  for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    ending.said.append(buffer.data(), std::size_t(std::max<ssize_t>(count, 0)));
  }
  close(ends[0]);
  int status = 0;
  rusage used{};
  while (wait4(child, &status, 0, &used) < 0 && errno == EINTR) continue;

  ending.where = *shared;
  for (const timeval& part : {used.ru_utime, used.ru_stime})
    ending.seconds += double(part.tv_sec) + (double(part.tv_usec) / 1e6);
  read_ending(status, ending);
  return ending;
}

}  // namespace funseqset::harness
