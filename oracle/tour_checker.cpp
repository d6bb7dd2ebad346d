#include "tour_checker.hpp"

#include <algorithm>
#include <iterator>

namespace funseqset::oracle {
namespace {

Pair reversed(const Pair& pair) { return {pair.second, pair.first}; }

std::vector<Vertex> mentioned(const Tour& tour) {
  std::vector<Vertex> vertices;
  vertices.reserve(2 * tour.size());
  for (const auto& [u, v] : tour) vertices.insert(vertices.end(), {u, v});
  std::ranges::sort(vertices);
  vertices.erase(std::ranges::unique(vertices).begin(), vertices.end());
  return vertices;
}

void check_counts(const Tour& tour, const std::vector<Vertex>& vertices, Findings& findings) {
  if (tour.size() + 2 != 3 * vertices.size()) {
    findings.add("pair-count", std::to_string(tour.size()) + " pairs for " +
                                   std::to_string(vertices.size()) + " vertices");
  }
  Tour sorted = tour;
  std::ranges::sort(sorted);
  const auto expect_once = [&](std::string_view rule, const Pair& pair) {
    const std::size_t times = std::ranges::equal_range(sorted, pair).size();
    if (times != 1)
      findings.add(rule, to_text(pair) + " occurs " + std::to_string(times) + " times");
  };
  for (const Vertex v : vertices) expect_once("vertex-once", {v, v});
  for (const Pair& pair : tour) {
    if (pair.first != pair.second) expect_once("arc-once", reversed(pair));
  }
}

void check_order(const Tour& tour, Findings& findings) {
  std::vector<Pair> open;
  for (std::size_t i = 0; i < tour.size(); ++i) {
    const Pair& next = tour[(i + 1) % tour.size()];
    if (tour[i].second != next.first) {
      findings.add("chaining", to_text(tour[i]) + " at position " + std::to_string(i) +
                                   " is followed by " + to_text(next));
    }
    if (tour[i].first == tour[i].second) continue;
    if (!open.empty() && open.back() == reversed(tour[i])) {
      open.pop_back();
    } else {
      open.push_back(tour[i]);
    }
  }
  // An arc without a reverse is the other rule's to report.
  std::ranges::sort(open);
  for (const Pair& arc : open) {
    if (std::ranges::binary_search(open, reversed(arc))) {
      findings.add("nesting", "the arcs of edge " + to_text(arc) + " cross those of another");
    }
  }
}

void check_edges(std::span<const Tour> tours, std::vector<Pair> edges, Findings& findings) {
  std::vector<Pair> toured;
  for (const Tour& tour : tours) {
    std::ranges::copy_if(tour, std::back_inserter(toured),
                         [](const Pair& pair) { return pair.first != pair.second; });
  }
  for (std::vector<Pair>* list : {&toured, &edges}) {
    for (Pair& edge : *list) edge = std::min(edge, reversed(edge));
    std::ranges::sort(*list);
    list->erase(std::ranges::unique(*list).begin(), list->end());
  }
  const auto [ours, theirs] = std::ranges::mismatch(toured, edges);
  if (ours != toured.end() && (theirs == edges.end() || *ours < *theirs)) {
    findings.add("edges", to_text(*ours) + " is in a tour but not in the graph");
  } else if (theirs != edges.end()) {
    findings.add("edges", to_text(*theirs) + " is in the graph but in no tour");
  }
}

}  // namespace

Findings check_tour(const Tour& tour) {
  Findings findings;
  check_counts(tour, mentioned(tour), findings);
  check_order(tour, findings);
  return findings;
}

Findings check_tours(std::span<const Tour> tours, Vertex vertex_count, std::vector<Pair> edges) {
  Findings findings;
  std::vector<std::uint32_t> times(vertex_count);
  for (const Tour& tour : tours) {
    const std::vector<Vertex> vertices = mentioned(tour);
    check_counts(tour, vertices, findings);
    check_order(tour, findings);
    for (const Vertex v : vertices) {
      if (v < vertex_count) {
        ++times[v];
      } else {
        findings.add("partition", "there is no vertex " + std::to_string(v));
      }
    }
  }
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (times[v] == 1) continue;
    findings.add("partition",
                 "vertex " + std::to_string(v) + " is in " + std::to_string(times[v]) + " tours");
  }
  check_edges(tours, std::move(edges), findings);
  return findings;
}

}  // namespace funseqset::oracle
