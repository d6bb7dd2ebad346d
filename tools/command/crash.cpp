#include "tools/command/crash.hpp"

#include <unistd.h>

#include <array>
#include <charconv>
#include <csignal>
#include <string_view>

#include "harness/runner/whereabouts.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

/// It allocates nothing, since the heap may be what broke.
void on_crash(int number) {
  const harness::Whereabouts& at = *harness::whereabouts;
  if (at.engine[0] == 0) {  // no engine's doing
    static_cast<void>(std::raise(number));
    return;
  }
  std::array<char, 24> step{};
  std::to_chars(step.data(), step.data() + step.size() - 1, at.step);
  const std::string_view cause = number == SIGABRT ? "aborted" : "crashed";
  for (const std::string_view part : std::initializer_list<std::string_view>{
           "FAILED at step ", step.data(), ", '", signature(at.kind).word, "', engine ",
           at.engine.data(), ": it ", cause, "\n"})
    write_all(STDOUT_FILENO, part);
  _exit(fault_found);
}

}  // namespace

void report_crashes() {
  static harness::Whereabouts place;
  harness::whereabouts = &place;
  static std::array<char, 1U << 16U> room;  // for when the stack has overflowed
  stack_t stack{};
  stack.ss_sp = room.data();
  stack.ss_size = room.size();
  sigaltstack(&stack, nullptr);
  struct sigaction action{};
  action.sa_handler = on_crash;
  action.sa_flags = int(SA_ONSTACK | SA_RESETHAND);  // NOLINT(*-signed-bitwise)
  for (const int number : {SIGABRT, SIGSEGV, SIGBUS, SIGILL, SIGFPE})
    sigaction(number, &action, nullptr);
}

}  // namespace funseqset::cli
