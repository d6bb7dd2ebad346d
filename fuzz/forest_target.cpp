#include "fuzz/forest_target.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>

#include "fuzz/common/explain.hpp"
#include "fuzz/common/feedback.hpp"
#include "fuzz/inputs/seed_input.hpp"
#include "harness/generate/histories.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

// NOLINTBEGIN(*-non-const-global-variables)
OwnTarget* the_target = nullptr;
Whereabouts place;
std::atomic<std::uint64_t> input_in_hand = 0;  // its number, or 0 between two
// NOLINTEND(*-non-const-global-variables)

constexpr int ticks_in_a_hang = 4;

/// libFuzzer would wait for twenty minutes.
void on_processor_tick(int /*number*/) {
  static std::pair<std::uint64_t, std::size_t> last;
  static int ticks = 0;
  const std::pair now(input_in_hand.load(), place.step);
  ticks = now.first != 0 && std::exchange(last, now) == now ? ticks + 1 : 0;
  if (ticks < ticks_in_a_hang) return;
  constexpr std::string_view line = "assertion failed: hang (FuzzerHash=exact)\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), line.size());
  std::abort();
}

void watch_for_hangs() {
  whereabouts = &place;
  const auto micros = std::int64_t(std::min(OwnClass::hang_seconds(), 1e6) * 1e6 / ticks_in_a_hang);
  const timeval tick{time_t(micros / 1'000'000), suseconds_t(micros % 1'000'000)};
  const itimerval timer{tick, tick};
  static_cast<void>(std::signal(SIGVTALRM, on_processor_tick));
  setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

struct InHand {
  InHand() {
    static std::uint64_t inputs = 0;
    input_in_hand = ++inputs;
  }
  InHand(const InHand&) = delete;
  InHand& operator=(const InHand&) = delete;
  ~InHand() { input_in_hand = 0; }
};

void say_left_out(const std::vector<std::string>& notes) {
  for (const std::string& note : notes) std::cerr << "left out: " << note << '\n';
}

}  // namespace

OwnTarget::OwnTarget(OwnClass subject) : subject_(std::move(subject)) { the_target = this; }

OwnTarget::~OwnTarget() {  // NOLINT(bugprone-exception-escape)
  the_target = nullptr;
  if (!subject_.has_played()) return;
  std::cerr << subject_.reached();
  say_left_out(subject_.unreached("it goes up to funseqset_max_vertices, by default 5000"));
}

void OwnTarget::begin() {
  if (std::exchange(begun_, true)) return;
  watch_for_hangs();
  if (!replays_)
    std::cerr
        << "funseqset: give this program the file of a crash, and it prints the shrunk trace\n";
  say_left_out(subject_.untested());
  for (const std::string& note : subject_.untested()) log_line("left\t" + note);
  if (!can_seek_leaks()) log_line("left\tleaks, which need -fsanitize=address");
}

TestCase OwnTarget::history(std::uint64_t seed, Vertex most) const {
  return {subject_.fixture(), any_history(subject_.fixture().rules, seed, most)};
}

TestCase OwnTarget::test_of(std::span<const std::uint8_t> bytes) const {
  if (const std::optional<Trace> given = as_trace(bytes))
    return {subject_.fixture(), subject_.sendable(*given)};
  Random random(seed_of(bytes));
  const Vertex bound = any_bound(random, subject_.fixture().rules.max_vertices);
  return history(random.next(), bound);
}

int OwnTarget::play(std::span<const std::uint8_t> bytes) try {
  begin();
  const TestCase test = test_of(bytes);
  const InHand in_hand;
  Lockstep lockstep(test.fixture.engines, test.fixture.options);
  const bool whole = replays_ || may_be_trace(bytes);
  const std::optional<Failure> failure =
      run_within(lockstep, test.trace, whole ? no_limit : OwnClass::seconds_for(test.trace));
  const Tally tally = lockstep.tally();
  subject_.note(test.trace, tally.steps);
  log_checked(test, tally);
  if (tally.steps < test.trace.size() && !failure)
    log_line("unplayed\tits end, which took too long");
  if (!failure) return 0;
  if (is_known(failure->signature())) return -1;
  print_finding(failure->signature(), failure->text());
  if (!replays_) std::cerr << test.fixture.test(test.trace, 500'000).value_or("");
  std::abort();
} catch (const InputError& mistake) {
  if (!may_be_trace(bytes)) throw;
  log_line("unplayed\tit has a mistake");
  return pass_over(mistake);
}

void OwnTarget::rehearse(std::span<const std::uint8_t> bytes) try {
  replays_ = true;
  const std::optional<double> asked = seconds_to_explain();
  const SmallerTests smaller = [&](std::uint64_t seed, Vertex most) { return history(seed, most); };
  const std::string trace =
      explain(test_of(bytes),
              std::chrono::duration<double>(asked.value_or(15 * OwnClass::patience())),
              may_be_trace(bytes) ? SmallerTests() : smaller, !has_leaked())
          .value_or("");
  std::cout << trace << std::flush;
  if (asked) std::_Exit(0);
} catch (const InputError&) {
  return;  // `play` says why
}

}  // namespace funseqset::fuzz

// A program may have these two of its own.
// NOLINTBEGIN(*-identifier-naming)
extern "C" [[gnu::weak]] std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data,
                                                             std::size_t /*size*/, std::size_t most,
                                                             unsigned seed) {
  return funseqset::harness::write_seed({data, most}, seed);
}

/// The engine has no threads or handlers yet, so a child can crash, hang or leak cleanly.
extern "C" [[gnu::weak]] int LLVMFuzzerInitialize(const int* count, char*** words) {
  for (const char* const word : std::span(*words, std::size_t(*count)).subspan(1)) {
    std::error_code unknown;
    if (!funseqset::fuzz::the_target || !std::filesystem::is_regular_file(word, unknown)) continue;
    std::ifstream file(word, std::ios::binary);
    funseqset::fuzz::the_target->rehearse(
        std::vector<std::uint8_t>(std::istreambuf_iterator<char>(file), {}));
  }
  return 0;
}
// NOLINTEND(*-identifier-naming)
