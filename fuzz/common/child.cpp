#include "fuzz/common/child.hpp"

#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <new>
#include <system_error>
#include <utility>

// These are there only with a sanitizer, or when coverage is measured.
// NOLINTBEGIN(*-reserved-identifier, *-identifier-naming, cert-dcl*)
extern "C" {
[[gnu::weak]] int __lsan_do_recoverable_leak_check();
[[gnu::weak]] std::size_t __sanitizer_get_current_allocated_bytes();
[[gnu::weak]] void __sanitizer_purge_allocator();
[[gnu::weak]] int __llvm_profile_write_file();
[[gnu::weak]] void __gcov_exit();
}
// NOLINTEND(*-reserved-identifier, *-identifier-naming, cert-dcl*)

namespace funseqset::harness {
namespace {

constexpr char report_mark = '\1';  // it stands before a signature and a text
constexpr std::size_t most_said = 1U << 20U;
#ifdef __APPLE__
constexpr long most_growth = 2L << 30U;  // in the unit of `ru_maxrss`
#else
constexpr long most_growth = 2L << 20U;
#endif

/// What a child leaves for its parent. Its exit status cannot say: the test may call `exit` itself.
struct Shared {
  enum class State : std::uint8_t { running, passed, reported, hung, bloated, leaked };
  Whereabouts where;
  State state = State::running;
  double hang_seconds = 0;
  long most_memory = 0;

  [[nodiscard]] double tick() const { return std::min(hang_seconds / 4, 0.05); }
};
using State = Shared::State;

Shared& shared() {
  static Shared* const place = [] {
    void* const page =
        mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (page == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
    return new (page) Shared;
  }();
  return *place;
}

[[noreturn]] void end_as(State state) {
  shared().state = state;
  std::_Exit(0);
}

long peak_memory() {
  rusage used{};
  getrusage(RUSAGE_SELF, &used);
  return used.ru_maxrss;  // NOLINT(*-union-access)
}

// A tick is taken only when the process runs. So if it has hardly run since the last, it sleeps.
void on_tick(int /*number*/) {
  static std::size_t step = 0;
  static double last = 0;
  static double stalled = 0;
  const Shared& now = shared();
  const double time = processor_seconds();
  const double ran = time - std::exchange(last, time);
  stalled += ran < 2e-4 ? now.tick() : ran;
  if (std::exchange(step, now.where.step) != now.where.step) stalled = 0;
  if (stalled > now.hang_seconds) end_as(State::hung);
  if (peak_memory() > now.most_memory) end_as(State::bloated);
}

void tick_every(double seconds) {
  const timeval tick{0, suseconds_t(seconds * 1e6)};
  const itimerval timer{tick, tick};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

/// What the test left on the stack could still point to a block that it has lost.
[[gnu::noinline, gnu::no_sanitize_address]] void wipe_stack() {
  std::array<volatile char, 1U << 16U> frames;
  for (volatile char& byte : frames) byte = 0;
}

[[noreturn]] void be_child(const std::function<void()>& test, const Care& care) noexcept {
  whereabouts = &shared().where;
  shared().most_memory = peak_memory() + most_growth;
  // A fuzzing engine has handlers of its own for these, and a sanitizer's are slow.
  for (const int number : {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGINT, SIGTERM}) {
    if (!care.in_full) static_cast<void>(std::signal(number, SIG_DFL));
  }
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
  static_cast<void>(std::signal(SIGALRM, on_tick));
  tick_every(shared().tick());

  const bool seeks = care.seeks_leaks && can_seek_leaks();
  const std::size_t before = seeks ? __sanitizer_get_current_allocated_bytes() : 0;
  test();
  tick_every(0);
  // The search is slow, so it is spared if nothing more is allocated. g++'s count may always be 0.
  if (seeks && (before == 0 || __sanitizer_get_current_allocated_bytes() != before)) {
    wipe_stack();
    if (__lsan_do_recoverable_leak_check() != 0) end_as(State::leaked);
  }
  static_cast<void>(std::fflush(nullptr));
  if (__llvm_profile_write_file != nullptr) __llvm_profile_write_file();
  if (__gcov_exit != nullptr) __gcov_exit();
  end_as(State::passed);
}

/// What follows `start` on its line, up to `end`; empty if that has not come yet.
std::string after(std::string_view text, std::string_view start, std::string_view end = "\n") {
  const std::size_t at = text.find(start);
  if (at == std::string_view::npos) return "";
  text.remove_prefix(at + start.size());
  const std::size_t length = text.find_first_of(end);
  return length == std::string_view::npos ? "" : std::string(text.substr(0, length));
}

/// Some sanitizers let the program go on, so their report is all that shows.
std::string sanitizers_word(std::string_view said) {
  if (!after(said, ": runtime error: ").empty()) return "undefined behaviour";
  if (!after(said, "ERROR: LeakSanitizer: detected").empty()) return "leak";
  if (std::string race = after(said, "WARNING: ThreadSanitizer: ", "(\n"); !race.empty())
    return race.erase(race.find_last_not_of(' ') + 1);
  return after(said, "Sanitizer: ", " \n");
}

void read_ending(State state, Ending& ending) {
  std::string& said = ending.said;
  ending.crash = sanitizers_word(said);
  if (!ending.crash.empty() || state == State::passed) return;
  if (state == State::reported) {
    const std::size_t mark = said.rfind(report_mark);
    ending.signature = after(said.substr(mark + 1), "");
    ending.text = said.substr(mark + ending.signature.size() + 2);
    said.resize(mark);
    return;
  }
  ending.crash = after(said, "assertion failed: ");
  ending.asserted = !ending.crash.empty();
  if (ending.asserted) return;
  ending.crash = "crash";
  if (state == State::hung) ending.crash = "hang";
  if (state == State::bloated) ending.crash = "out of memory";
  if (state == State::leaked) ending.crash = "leak";
}

void listen(int pipe, pid_t child, const Care& care, std::string& said) {
  std::array<char, 4096> buffer{};
  for (ssize_t count = 0; (count = read(pipe, buffer.data(), buffer.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    said.append(buffer.data(), std::size_t(std::max<ssize_t>(count, 0)));
    const std::size_t fresh = std::min(said.size(), 2 * buffer.size());
    if (!care.in_full &&
        !sanitizers_word(std::string_view(said).substr(said.size() - fresh)).empty())
      return void(kill(child, SIGKILL));
    if (said.size() > 2 * most_said) said.erase(0, said.size() - most_said);
  }
}

}  // namespace

double processor_seconds() {
  timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return double(time.tv_sec) + (double(time.tv_nsec) / 1e9);
}

bool can_seek_leaks() {
  return __lsan_do_recoverable_leak_check != nullptr &&
         __sanitizer_get_current_allocated_bytes != nullptr;
}

bool has_leaked() {
  const auto ask = [] {
    if (__lsan_do_recoverable_leak_check() != 0) end_as(State::leaked);
  };
  return can_seek_leaks() && !run_child(ask, {.hang_seconds = 60}).crash.empty();
}

void end_child(const std::string& signature, const std::string& text) {
  static_cast<void>(std::fputs((report_mark + signature + '\n' + text).c_str(), stderr));
  static_cast<void>(std::fflush(stderr));
  end_as(State::reported);
}

Ending run_child(const std::function<void()>& test, const Care& care) {
  // AddressSanitizer holds freed memory back, and all of it slows each fork and search for leaks.
  static std::size_t children = 0;
  if (++children % 16 == 0 && __sanitizer_purge_allocator != nullptr) __sanitizer_purge_allocator();
  shared() = {.where = {}, .hang_seconds = care.hang_seconds};
  static_cast<void>(std::fflush(nullptr));  // or the child would write it too
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) {
    dup2(ends[1], STDERR_FILENO);
    for (const int end : ends) close(end);
    be_child(test, care);
  }
  close(ends[1]);
  Ending ending;
  listen(ends[0], child, care, ending.said);
  close(ends[0]);
  rusage used{};
  while (wait4(child, nullptr, 0, &used) < 0 && errno == EINTR) continue;

  ending.where = shared().where;
  for (const timeval& part : {used.ru_utime, used.ru_stime})
    ending.seconds += double(part.tv_sec) + (double(part.tv_usec) / 1e6);
  read_ending(shared().state, ending);
  return ending;
}

}  // namespace funseqset::harness
