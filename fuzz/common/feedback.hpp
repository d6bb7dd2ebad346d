// What targets tell libFuzzer and the campaign. The campaign talks to them through the
// environment:
//   FUNSEQSET_KNOWN      signatures, one a line, which are logged and passed over
//   FUNSEQSET_EXPLAIN    seconds in which to shrink the input's failure, to standard output
//   FUNSEQSET_NO_REWARD  costs guide nothing, so that a merge keeps few inputs
//   FUNSEQSET_LOG        a file, to which they add these lines:
//     mark NAME
//     known SIGNATURE
//     unplayed WHY
//     left WHAT_A_PASS_LEAVES_OUT
//     checked STRUCTURE INPUTS OPERATIONS MOST_VERTICES
//     judged JUDGE ANSWERS
//     cost STRUCTURE CALL TYPE SIZE WORK PERCENT_OF_WORK PERCENT_OF_MEMORY
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "fuzz/common/log.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::fuzz {

std::optional<double> seconds_to_explain();

/// Whether it is a finding to pass over, which is then logged.
bool is_known(const std::string& signature);

void log_checked(const harness::TestCase& test, const harness::Tally& tally);

/// libFuzzer keeps the first input that hits each mark on each type.
void count_marks(std::string_view type);

/// Logs it, if it is the worst so far of its call, type and size.
void log_charge(const harness::Charge& charge);

/// libFuzzer keeps the first input that comes so close to the bound.
void reward(const harness::Charge& charge);

}  // namespace funseqset::fuzz
