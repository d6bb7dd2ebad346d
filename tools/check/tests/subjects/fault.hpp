// The one fault that a subject has been told to have.
#pragma once

#include <string_view>

namespace subjects {

inline std::string_view fault;  // NOLINT(*-non-const-global-variables)

inline bool planted(std::string_view name) { return fault == name; }

/// Each reads one case on standard input. False if there is no solution for that format.
bool solve(std::string_view format);

}  // namespace subjects
