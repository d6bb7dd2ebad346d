// Judges' cases of any size, in the shapes and orders that hurt. Making one takes near-linear time.
#pragma once

#include "harness/generate/hard_shapes.hpp"
#include "harness/generate/trace_rules.hpp"
#include "tools/check/judge/case/case_player.hpp"

namespace funseqset::harness {

struct Workload {
  /// The largest is whichever end of a range is further from 0, and leaves a count of steps random.
  enum class Values : std::uint8_t { random, largest, least, greatest };

  std::string name;
  Shape shape = Shape::random;
  Order order = Order::random;
  std::optional<std::size_t> mostly{};  // nearly all lines are of this query, if they can be
  Values values = Values::random;
  bool parent_first = false;  // as each edge is named; and no query changes the tree
  bool most_tests = false;
  bool whole = false;  // nearly all lines go to joining vertices, if it takes that
  bool long_lists = false;
};

/// As many vertices as can be are joined, and then each query is asked.
Workload all_joined(std::string name, Shape shape);
/// The easiest first.
std::vector<Workload> workloads_for(const Format& format);

/// The first query that has an answer, and if possible changes nothing.
std::optional<std::size_t> asking_query(const Format& format);

struct CaseSize {
  Vertex vertices;  // in each test
  std::size_t queries;
  std::size_t tests = 1;
};

/// The nearest size within the format's limits.
CaseSize fitted(const Format& format, CaseSize size);

/// Exactly the fitted size, unless the format has no valid line left before that. The rules are
/// the format's, or have a narrower range of values. The engine is as for a `ValidCase`.
Case make_case(const Format& format, const TraceRules& rules, const Workload& workload,
               CaseSize size, std::uint64_t seed, Play engine = {});

}  // namespace funseqset::harness
