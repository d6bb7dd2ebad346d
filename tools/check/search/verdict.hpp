// What one run of a subject showed.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/check/process/process.hpp"

namespace funseqset::harness {

enum class Fault : std::uint8_t {
  none,
  wrong_answer,
  crash,
  hang,
  missing_output,
  surplus_output,
  too_slow,
  out_of_memory,
  broken_invariant
};

inline constexpr std::array<std::string_view, 9> fault_names{
    "pass",     "wrong answer",  "crash",           "hang", "missing output", "surplus output",
    "too slow", "out of memory", "broken invariant"};

/// Whose fault it is. The others are commands that the user gave to judge with.
enum class Party : std::uint8_t { subject, brute_force, checker, validator };
inline constexpr std::array<std::string_view, 4> party_names{"subject", "brute force", "checker",
                                                             "validator"};

struct Verdict {
  Fault fault = Fault::none;
  bool abandoned = false;  // not finished, through no fault of the subject's
  std::size_t step = 0;    // of a wrong answer
  std::size_t lines = 0;   // how many it printed
  std::size_t due = 0;     // and how many it should have, if that is the fault
  std::string detail;      // whole lines
  std::string expected;
  std::string actual;
  int signal = 0;
  int exit_status = 0;
  std::string error_tail;
  Seconds elapsed{};
  Seconds processor{};
  double megabytes = 0;
  bool slow = false;   // it took more processor time than it was given
  bool heavy = false;  // it held more memory than the judge allows
  bool read_nothing = false;
  std::string announced;  // the words of its announcement
  std::string output_head;
  bool compared = true;     // or the brute force gave no output to compare with
  bool refused = false;     // by the validator, and so never sent
  std::size_t answers = 0;  // that were compared
  Party party = Party::subject;

  [[nodiscard]] bool failed() const { return fault != Fault::none; }
  /// For a stall that has turned out to be mere slowness.
  void leave_unfinished() {
    fault = Fault::none;
    abandoned = true;
    answers = 0;
  }
  [[nodiscard]] bool blames(Party whom) const { return failed() && party == whom; }
};

struct RunOptions {
  Seconds patience;
  Clock::time_point deadline = Clock::time_point::max();  // as in `ProcessLimits`
  Clock::time_point cutoff = Clock::time_point::max();
  bool judge = true;                   // or leave its answers unread
  std::optional<Seconds> processor{};  // with this, its memory is measured too
  bool from_file = false;              // even a trace comes in a regular file
  /// With this, a brute force that takes longer only leaves the answers unread.
  std::optional<Seconds> brute_force_time{};
};

/// `run_process`, but a command that cannot start is an `InputError`.
ProcessResult run_program(const std::vector<std::string>& command, std::string_view input,
                          const ProcessLimits& limits);

/// Takes the first part that is not blank off the text: a line, or a word. Empty at the end.
std::string_view take_part(std::string_view& text, bool word);
std::size_t count_parts(std::string_view text, bool words);

/// If the process ended by a signal, with a status or for its memory, makes that the verdict and
/// says so.
bool blame_for_crash(const ProcessResult& result, Verdict& verdict);

/// All but whether its answers are right. It should have printed `due` lines or words, if that is
/// known.
Verdict verdict_on(const ProcessResult& result, const RunOptions& options,
                   std::optional<std::size_t> due, bool words);

}  // namespace funseqset::harness
