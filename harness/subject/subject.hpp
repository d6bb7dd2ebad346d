// Someone else's forest, as a program that reads traces and prints answers.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../language/op.hpp"
#include "process.hpp"

namespace funseqset::harness {

enum class Fault : std::uint8_t { none, wrong_answer, crash, hang, missing_output, surplus_output };

inline constexpr std::array<std::string_view, 6> fault_names{
    "pass", "wrong answer", "crash", "hang", "missing output", "surplus output"};

struct Verdict {
  Fault fault = Fault::none;
  bool abandoned = false;  // not finished, through no fault of the subject's
  std::size_t step = 0;    // of a wrong answer
  std::string detail;      // whole lines
  std::string expected;
  std::string actual;
  int signal = 0;
  int exit_status = 0;
  std::string error_tail;
  Seconds elapsed{};
};

struct Subject {
  std::vector<std::string> command;
  Vertex first_vertex = 0;  // what it calls vertex 0

  /// The text it is sent.
  [[nodiscard]] std::string input_for(std::span<const Op> trace) const;

  /// One process for the trace, which may hold many forests. Its answers are left unread unless
  /// `judge` is set.
  [[nodiscard]] Verdict run(std::span<const Op> trace, Seconds patience,
                            Clock::time_point deadline = Clock::time_point::max(),
                            bool judge = true) const;
};

}  // namespace funseqset::harness
