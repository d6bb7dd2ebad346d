#include "outage_checker.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <string>

namespace funseqset::oracle {
namespace {

std::string text_of(const Pair& edge) {
  return std::to_string(edge.first) + '-' + std::to_string(edge.second);
}

/// Empty if it is in none.
std::vector<Pair> right_class(const Oracle& truth, const Pair& edge,
                              const std::vector<Pair>& bridges) {
  std::vector<Pair> partners;
  std::ranges::set_difference(truth.without({&edge, 1}).bridges(), bridges,
                              std::back_inserter(partners));
  if (!partners.empty()) partners.push_back(edge);
  return in_order(partners);
}

void check_classes(const Oracle& truth, const GraphLists& lists, std::size_t most,
                   Findings& findings) {
  std::map<Pair, std::size_t> class_of;
  for (std::size_t i = 0; i < lists.cut_pairs.size(); ++i) {
    if (lists.cut_pairs[i].empty()) findings.add("cut-pairs", "a class is empty");
    for (const Pair& edge : in_order(lists.cut_pairs[i])) {
      if (class_of.emplace(edge, i).first->second != i ||
          truth.copies(edge.first, edge.second) == 0)
        findings.add("cut-pairs", text_of(edge) + " is in two classes, or is no edge");
    }
  }
  const std::vector<Pair>& edges = truth.edges();
  const std::vector<Pair> bridges = truth.bridges();
  for (std::size_t i = 0; i < edges.size(); i += 1 + (edges.size() / most)) {
    const auto known = class_of.find(edges[i]);
    const std::vector<Pair> ours =
        known == class_of.end() ? std::vector<Pair>() : in_order(lists.cut_pairs[known->second]);
    if (ours != right_class(truth, edges[i], bridges))
      findings.add("cut-pairs", "wrong class for " + text_of(edges[i]));
  }
}

std::set<Vertices> right_islands(const Oracle& truth, std::span<const Pair> outage) {
  const Vertices& before = truth.labels();
  const Vertices after = truth.without(outage).labels();
  std::map<Vertex, std::map<Vertex, Vertices>> parts;
  for (Vertex v = 0; v < before.size(); ++v) parts[before[v]][after[v]].push_back(v);
  std::set<Vertices> islands;
  for (const auto& [component, its_parts] : parts) {
    for (const auto& [part, vertices] : its_parts) {
      if (its_parts.size() > 1) islands.insert(vertices);
    }
  }
  return islands;
}

}  // namespace

Findings check_lists(const Oracle& truth, const GraphLists& lists, std::size_t most_classes) {
  Findings findings;
  if (in_order(lists.edges) != truth.edges()) findings.add("edge-list", "not the oracle's");

  std::set<Vertex> met;
  for (const Vertex v : lists.components) met.insert(truth.labels().at(v));
  if (met.size() != truth.component_count() || lists.components.size() != truth.component_count() ||
      !std::ranges::is_sorted(lists.components))
    findings.add("component-list", "not one vertex of each, in order");

  if (in_order(lists.bridges) != truth.bridges()) findings.add("bridges", "not the oracle's");
  if (lists.articulation_points != truth.articulation_points())
    findings.add("articulation-points", "not the oracle's");
  check_classes(truth, lists, most_classes, findings);
  return findings;
}

Findings check_islands(const Oracle& truth, std::span<const Pair> outage,
                       std::span<const SeenIsland> islands) {
  Findings findings;
  std::set<Vertices> ours;
  for (const SeenIsland& island : islands) {
    Vertices vertices = island.vertices;
    std::ranges::sort(vertices);
    if (island.size != vertices.size() || island.contained != vertices ||
        !std::ranges::binary_search(vertices, island.vertex))
      findings.add("island-members", "wrong at vertex " + std::to_string(island.vertex));
    ours.insert(std::move(vertices));
  }
  if (ours.size() != islands.size() || ours != right_islands(truth, outage))
    findings.add("islands", "not the oracle's");
  if (!findings.empty()) return findings;

  const Vertices& label = truth.labels();
  std::set<Vertex> met;
  for (std::size_t i = 0; i < islands.size(); ++i) {
    const bool first = met.insert(label[islands[i].vertex]).second;
    const bool follows = !first && label[islands[i - 1].vertex] == label[islands[i].vertex] &&
                         islands[i - 1].size >= islands[i].size;
    if (islands[i].component != met.size() - 1 || (!first && !follows))
      findings.add("island-order", "wrong at island " + std::to_string(i));
  }
  return findings;
}

}  // namespace funseqset::oracle
