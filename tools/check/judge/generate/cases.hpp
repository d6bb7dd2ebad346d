// Valid cases in a judge's format.
#pragma once

#include "harness/generate/trace_stream.hpp"
#include "tools/check/judge/case/case_player.hpp"

namespace funseqset::harness {

TraceRules rules_of(const Format& format);

/// Narrows the rules' values so that no vertex's value leaves 64 bits in that many lines, which our
/// engines need. Says whether it had to.
bool keep_additions_in_range(const Format& format, std::int64_t lines, TraceRules& rules);

/// The nearest valid case within the format's limits, or an empty one if it finds none. It gives
/// every vertex its first value, completes the edges, drops the lines that are not valid or that
/// the skip rule refuses, and adds lines and tests if there are too few.
Case as_case(const Format& format, Case tests, const TraceRules& rules,
             const SkipRule& skip_rule = {}, Play engine = {});

/// Empty only if the limits allow no case, which reading a file finds unless that would be long.
inline Case least_case(const Format& format, const TraceRules& rules) {
  return as_case(format, Case(1), rules);
}

/// With about `recipe.operations` queries. The rules are those of the format, or narrower.
Case generate_case(const Format& format, const Recipe& recipe);

/// It has no small cases, since a process takes one case: each has many queries.
class CaseStream : TraceStream {
 public:
  CaseStream(const Format& format, std::uint64_t seed, const TraceRules& rules,
             bool any_length = false)
      : TraceStream(seed, rules, 0), format_(format), any_length_(any_length) {}

  Case next(std::uint64_t most_lines);
  Case sampler() { return generate_case(format_, sampler_recipe()); }
  using TraceStream::limit_vertices;

 private:
  const Format& format_;
  bool any_length_;  // every other case is very short
  std::size_t made_ = 0;
};

}  // namespace funseqset::harness
