#include "tour_checker.hpp"

#include <algorithm>

namespace funseqset::oracle {
namespace {

Pair reversed(const Pair& pair) { return {pair.second, pair.first}; }

/// Pairs are sorted as numbers, which is several times faster under a sanitizer.
using Keys = std::vector<std::uint64_t>;

template <std::integral T>
void sort_distinct(std::vector<T>& list) {
  std::ranges::sort(list);
  list.erase(std::ranges::unique(list).begin(), list.end());
}

/// Keeps its lists from one tour to the next, since most tours are tiny.
class TourChecker {
 public:
  Findings findings;

  /// Returns the vertices that it mentions.
  const std::vector<Vertex>& check(const Tour& tour) {
    vertices_.clear();
    sorted_.clear();
    for (const Pair& pair : tour) {
      vertices_.push_back(pair.first);
      vertices_.push_back(pair.second);
      sorted_.push_back(key_of(pair));
    }
    sort_distinct(vertices_);
    std::ranges::sort(sorted_);
    check_counts(tour);
    check_order(tour);
    return vertices_;
  }

 private:
  void expect_once(std::string_view rule, const Pair& pair) {
    const std::size_t times = std::ranges::equal_range(sorted_, key_of(pair)).size();
    if (times != 1)
      findings.add(rule, to_text(pair) + " occurs " + std::to_string(times) + " times");
  }

  void check_counts(const Tour& tour) {
    if (tour.size() + 2 != 3 * vertices_.size()) {
      findings.add("pair-count", std::to_string(tour.size()) + " pairs for " +
                                     std::to_string(vertices_.size()) + " vertices");
    }
    for (const Vertex v : vertices_) expect_once("vertex-once", {v, v});
    for (const Pair& pair : tour) {
      if (pair.first != pair.second) expect_once("arc-once", reversed(pair));
    }
  }

  void check_order(const Tour& tour) {
    open_.clear();
    for (std::size_t i = 0; i < tour.size(); ++i) {
      const Pair& next = tour[(i + 1) % tour.size()];
      if (tour[i].second != next.first) {
        findings.add("chaining", to_text(tour[i]) + " at position " + std::to_string(i) +
                                     " is followed by " + to_text(next));
      }
      if (tour[i].first == tour[i].second) continue;
      if (!open_.empty() && open_.back() == reversed(tour[i])) {
        open_.pop_back();
      } else {
        open_.push_back(tour[i]);
      }
    }
    // An arc without a reverse is the other rule's to report.
    std::ranges::sort(open_);
    for (const Pair& arc : open_) {
      if (std::ranges::binary_search(open_, reversed(arc))) {
        findings.add("nesting", "the arcs of edge " + to_text(arc) + " cross those of another");
      }
    }
  }

  std::vector<Vertex> vertices_;
  Keys sorted_;
  std::vector<Pair> open_;
};

void check_edges(std::span<const Tour> tours, const std::vector<Pair>& edges, Findings& findings) {
  Keys toured;
  Keys wanted;
  toured.reserve(2 * edges.size());
  wanted.reserve(edges.size());
  for (const Tour& tour : tours) {
    for (const auto& [u, v] : tour) {
      if (u != v) toured.push_back(key_of(std::minmax(u, v)));
    }
  }
  for (const auto& [u, v] : edges) wanted.push_back(key_of(std::minmax(u, v)));
  sort_distinct(toured);
  sort_distinct(wanted);
  const auto [ours, theirs] = std::ranges::mismatch(toured, wanted);
  if (ours != toured.end() && (theirs == wanted.end() || *ours < *theirs)) {
    findings.add("edges", to_text(pair_of(*ours)) + " is in a tour but not in the graph");
  } else if (theirs != wanted.end()) {
    findings.add("edges", to_text(pair_of(*theirs)) + " is in the graph but in no tour");
  }
}

}  // namespace

Findings check_tour(const Tour& tour) {
  TourChecker checker;
  checker.check(tour);
  return std::move(checker.findings);
}

Findings check_tours(std::span<const Tour> tours, Vertex vertex_count,
                     const std::vector<Pair>& edges) {
  TourChecker checker;
  Findings& findings = checker.findings;
  std::vector<std::uint32_t> times(vertex_count);
  for (const Tour& tour : tours) {
    for (const Vertex v : checker.check(tour)) {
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
  check_edges(tours, edges, findings);
  return std::move(findings);
}

}  // namespace funseqset::oracle
