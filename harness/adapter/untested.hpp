// What a subject has, or seems to have, and was not asked to do.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../generate/trace_rules.hpp"

namespace funseqset::harness {

/// From the words of its announcement: each such operation or member, and how to get it tested.
std::vector<std::string> untested(std::string_view announced, const TraceRules& rules);

}  // namespace funseqset::harness
