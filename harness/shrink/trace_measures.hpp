// Measures of a list of operations.
#pragma once

#include "candidates.hpp"

namespace funseqset::harness {

inline std::size_t length(const Trace& trace) { return trace.size(); }

inline Weight weight(const Trace& trace) {
  Weight total;
  auto& [lines, vertices, numbers, labels, names] = total;
  lines = trace.size();
  for (const Op& op : trace) {
    if (is_start(op.kind)) vertices += op.u;
    for (const auto slot : number_slots) numbers += size_of(op.*slot);
    if (is_versioning(op.kind)) names.push_back(op.name);
    for_each_vertex(op, [&](Vertex v) { std::get<Vertices>(total).push_back(v); });
  }
  return total;
}

/// In ascending order.
inline Vertices mentioned(const Trace& trace) {
  Vertices all;
  for (const Op& op : trace) for_each_vertex(op, [&](Vertex v) { all.push_back(v); });
  std::ranges::sort(all);
  all.erase(std::unique(all.begin(), all.end()), all.end());
  return all;
}

/// Where each forest starts.
inline std::vector<std::size_t> starts_of(const Trace& trace) {
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < trace.size(); ++i) {
    if (is_start(trace[i].kind)) starts.push_back(i);
  }
  return starts;
}

inline std::uint64_t fingerprint(const Trace& trace) {
  Fingerprint print;
  for (const Op& op : trace) {
    print.mix(std::size_t(op.kind));
    if (is_start(op.kind)) print.mix(op.u);
    for_each_vertex(op, [&](Vertex v) { print.mix(v); });
    for (const auto slot : number_slots) print.mix(op.*slot);
    for (const char c : op.name) print.mix(c);
  }
  return print.hash;
}

}  // namespace funseqset::harness
