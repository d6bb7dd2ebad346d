// What a fuzzer or a run of properties has reached, for whoever started it. Each line is added to
// the file that $FUNSEQSET_LOG names, if any, and has fields with tabs between.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <functional>
#include <funseqset/detail/reach.hpp>
#include <set>
#include <string>

namespace funseqset::harness {

inline void log_line(const std::string& line) {
  static const char* const path = std::getenv("FUNSEQSET_LOG");  // NOLINT(concurrency-mt-unsafe)
  if (std::FILE* const file = path ? std::fopen(path, "a") : nullptr) {
    static_cast<void>(std::fputs((line + '\n').c_str(), file));
    static_cast<void>(std::fclose(file));
  }
}

/// Shows `visit` the marks that were hit since the last call, and logs those that are new.
inline void take_marks([[maybe_unused]] const std::function<void(const char*)>& visit = {}) {
#ifdef FUNSEQSET_REACH_MARKS
  static std::set<const detail::ReachMark*> logged;
  for (detail::ReachMark* mark = detail::reached_marks; mark; mark = mark->next) {
    if (!mark->hit.exchange(false)) continue;
    if (visit) visit(mark->name);
    if (logged.insert(mark).second) log_line(std::string("mark\t") + mark->name);
  }
#endif
}

}  // namespace funseqset::harness
