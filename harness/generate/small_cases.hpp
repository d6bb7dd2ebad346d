// Every short sequence of updates on a few vertices, the most telling first.
#pragma once

#include <cstddef>
#include <deque>
#include <map>
#include <vector>

#include "trace_state.hpp"

namespace funseqset::harness {

/// A stable sort. That of libstdc++ 12 makes a newer clang warn.
void sort_by(std::vector<Trace>& traces, std::invocable<const Trace&> auto key) {
  std::multimap<std::size_t, Trace> sorted;
  for (Trace& trace : traces) {
    const std::size_t place = key(trace);
    sorted.emplace(place, std::move(trace));
  }
  traces.clear();
  for (auto& [place, trace] : sorted) traces.push_back(std::move(trace));
}

/// Every update that the rules allow and that applies now, in every order of its vertices. Its
/// numbers follow from its vertices.
std::vector<Op> every_update(const Topology& now, const TraceRules& rules);
/// Every query that the rules allow and that applies now, with the reroots that some need first.
std::vector<Op> every_query(const Topology& now, const TraceRules& rules);

/// Every way to change that many edges, apart from the vertices' names. Each starts with as many
/// vertices as it names, and gives each a value and a map if it may.
std::vector<Trace> edge_histories(std::size_t changes, const TraceRules& rules);

/// Each trace is a sequence of updates followed by every query. Most real faults need two or three
/// links and cuts, and none needs particular names, so `edge_histories` come first. Then come
/// levels, of one vertex count and one length, in the order of how many sequences they have.
class SmallCases {
 public:
  explicit SmallCases(const TraceRules& rules);
  Trace next();

 private:
  struct Level {
    Vertex vertices;
    std::size_t length;
    double sequences;  // estimated
  };

  Trace next_on_level();

  TraceRules rules_;
  std::deque<Trace> opening_;
  std::vector<Level> levels_;  // for each vertex count, the next length
  std::size_t level_ = 0;
  std::vector<std::size_t> choices_;  // an odometer over `every_update`
  double emitted_ = 0;                // on this level
};

/// Every query about the two ends of an update.
Trace questions_about(const Op& update, const TraceRules& rules);

/// The trace, followed by every query about its last forest.
Trace interrogated(Trace trace, const TraceRules& rules);

}  // namespace funseqset::harness
