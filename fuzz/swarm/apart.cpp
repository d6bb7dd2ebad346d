#include "fuzz/swarm/apart.hpp"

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

#include "harness/language/trace_writer.hpp"
#include "harness/runner/whereabouts.hpp"

namespace funseqset::harness {
namespace {

constexpr int reported = 99;  // the child's status when it has written a signature and a text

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

[[noreturn]] void be_the_child(const Fixture& fixture, const Trace& trace) {
  const auto report = [](const std::string& signature, const std::string& text) {
    static_cast<void>(std::fputs((signature + '\n' + text).c_str(), stderr));
    std::_Exit(reported);
  };
  try {
    const std::ptrdiff_t before = live_blocks;
    {
      Lockstep lockstep(fixture.engines, fixture.options);
      if (const auto failure = lockstep.run(trace)) report(failure->signature(), failure->text());
    }
    if (live_blocks > before && leaks(fixture, trace))
      report("leak", "memory is still allocated after the last version has gone\n");
  } catch (const std::bad_alloc&) {
    report("out of memory", "step " + std::to_string(whereabouts->step) + ": out of memory\n");
  } catch (const InputError&) {
    std::_Exit(0);  // no engine is to blame
  }
  std::_Exit(0);
}

/// What follows `start` on its line, up to `end`.
std::string after(std::string_view text, std::string_view start, std::string_view end = "\n") {
  const std::size_t at = text.find(start);
  if (at == std::string_view::npos) return "";
  text.remove_prefix(at + start.size());
  return std::string(text.substr(0, text.find_first_of(end)));
}

void describe_crash(const std::string& said, int status, const Trace& trace, const char* engine,
                    Outcome& outcome) {
  const std::string in = " in " + std::string(signature(outcome.kind).word);
  std::string cause = after(said, "assertion failed: ");
  if (!cause.empty()) {
    outcome.signature = cause;
    cause = "assertion failed: " + cause;
  } else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGPROF) {
    outcome.signature = cause = "hang";
  } else {
    cause = after(said, "Sanitizer: ", " \n");
    if (said.find("runtime error: ") != std::string::npos) cause = "undefined behaviour";
    if (cause.empty()) cause = "crash";
    outcome.signature = cause + in;
  }
  const Op& op = trace.at(std::max<std::size_t>(outcome.step, 1) - 1);
  outcome.text = "step " + std::to_string(outcome.step) + ", '" + to_text(op) + "', engine " +
                 engine + ": " + cause + '\n';
}

}  // namespace

bool leaks(const Fixture& fixture, const Trace& trace) {
  const std::ptrdiff_t before = live_blocks;
  static_cast<void>(Lockstep(fixture.engines, fixture.options).run(trace));
  return live_blocks > before;
}

Outcome play_apart(const Fixture& fixture, const Trace& trace, double most_seconds) {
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
    be_the_child(fixture, trace);
  }
  close(ends[1]);
  std::string said;
  std::array<char, 4096> buffer{};
  for (ssize_t count = 0; (count = read(ends[0], buffer.data(), buffer.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    said.append(buffer.data(), std::size_t(std::max<ssize_t>(count, 0)));
  }
  close(ends[0]);
  int status = 0;
  rusage used{};
  while (wait4(child, &status, 0, &used) < 0 && errno == EINTR) continue;

  Outcome outcome{.signature = "", .text = "", .step = shared->step, .kind = shared->kind};
  for (const timeval& part : {used.ru_utime, used.ru_stime})
    outcome.seconds += double(part.tv_sec) + (double(part.tv_usec) / 1e6);
  if (WIFEXITED(status) && WEXITSTATUS(status) == reported) {
    outcome.signature = after(said, "");
    outcome.text = said.substr(outcome.signature.size() + 1);
  } else if (status != 0) {
    describe_crash(said, status, trace, shared->engine.data(), outcome);
  }
  return outcome;
}

}  // namespace funseqset::harness
