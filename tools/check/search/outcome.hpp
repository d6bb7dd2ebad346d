// Every case ends in one outcome, and the outcomes alone make the result.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

#include "tools/check/search/verdict.hpp"

namespace funseqset::harness {

enum class CaseOutcome : std::uint8_t {
  right,    // all of its answers were judged, within the limits
  refused,  // by the validator, and so never sent
  fault,
  tool_failed,
  // The rest leave it in doubt.
  too_slow,   // for the judge; it may have been stopped
  too_large,  // in memory
  no_right_answers,
  unfinished,
  not_measured,
};

CaseOutcome outcome_of(const Verdict& verdict);

enum class Conclusion : std::uint8_t { pass, fault, tool_failed, nothing_compared, inconclusive };

/// The cases that one outcome has left in doubt.
struct Doubt {
  std::string_view why;
  std::string_view mend;
  std::vector<std::string> cases;
};

class Outcomes {
 public:
  void note(CaseOutcome outcome, const std::string& name);
  void add(const Outcomes& more);

  [[nodiscard]] std::uint64_t count(CaseOutcome outcome) const {
    return counts_.at(std::size_t(outcome));
  }
  [[nodiscard]] std::uint64_t total() const;
  [[nodiscard]] std::vector<Doubt> doubts() const;
  /// Given how many answers were compared, and whether the run came to its end.
  [[nodiscard]] Conclusion conclusion(std::uint64_t answers, bool whole) const;

 private:
  static constexpr std::size_t kinds = std::size_t(CaseOutcome::not_measured) + 1;
  std::array<std::uint64_t, kinds> counts_{};
  std::array<std::vector<std::string>, kinds> names_{};  // of those in doubt
};

}  // namespace funseqset::harness
