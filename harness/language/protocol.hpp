// How a subject says what it can do, and when it checks itself.
#pragma once

#include <string_view>

#include "op.hpp"

namespace funseqset::harness {

/// `check` sets this in a subject's environment.
inline constexpr const char* announce_variable = "FUNSEQSET_ANNOUNCE";

/// The subject may then start its output with a line of this, its operations, and any of these:
///   --rejected, --rooted, --simple, --rollback   as `check`'s options
///   --max-vertices N     the largest forest that it takes
///   --reports            it prints whether each update of one edge changed anything
///   ?MEMBER:OPERATION    its class has that member, which would perform that operation if it were
///                        asked for; the second may be empty
///   !MEMBER              its class has that member, but not as the manual has it
///   --returns            its updates return a truth that it does not print
inline constexpr std::string_view announcement = "#funseqset ";

/// A subject whose own check has failed prints a line of this and the reason.
inline constexpr std::string_view broken_mark = "#broken-invariant";

/// A structure of up to so many vertices is checked after every step.
inline constexpr Vertex small_forest = 64;

/// A check takes linear time, so a larger one is checked after a share of that many steps.
constexpr std::uint64_t steps_between_checks(Vertex count, Vertex small = small_forest) {
  return count <= small ? 1 : count / 2;
}

}  // namespace funseqset::harness
