// Whether a list of operations can test anything.
#pragma once

#include <string>
#include <vector>

#include "trace_rules.hpp"

namespace funseqset::harness {

/// Throws `InputError`, naming what is missing, if an operation can never be sent or no answer can
/// ever vary.
void require_testable(const TraceRules& rules);

/// What the rules lack for it ever to be sent; empty if nothing.
std::string needed_to_send(Kind kind, const TraceRules& rules);

/// For each query whose answer can never vary, what it lacks.
std::vector<std::string> idle_queries(const TraceRules& rules);

/// Those of a subject's operations that can be sent together.
KindSet usable(KindSet offered, Roots roots);

}  // namespace funseqset::harness
