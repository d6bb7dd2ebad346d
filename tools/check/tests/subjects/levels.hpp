// Holm, de Lichtenberg and Thorup's connectivity structure. Each edge has a level, and the forest
// of a level spans the edges at or above it.
#pragma once

#include <cstddef>
#include <funseqset/forest.hpp>
#include <map>
#include <set>
#include <string_view>
#include <vector>

#include "tools/check/tests/subjects/fault.hpp"

namespace subjects {

class Levels {
  using Vertex = funseqset::Vertex;

 public:
  static constexpr std::string_view funseqset_operations =
      "add-edge remove-edge components is-bridge";

  explicit Levels(Vertex count) : count_(count) { level(0); }

  [[nodiscard]] bool connected(Vertex u, Vertex v) const {
    return levels_[0].forest.connected(u, v);
  }
  [[nodiscard]] std::size_t component_size(Vertex v) const {
    return levels_[0].forest.tree_size(v);
  }
  [[nodiscard]] std::size_t component_count() const { return levels_[0].forest.tree_count(); }

  bool is_bridge(Vertex u, Vertex v) {
    if (!edges_.contains(std::minmax(u, v))) return false;
    remove_edge(u, v);
    const bool apart = !connected(u, v);
    add_edge(u, v);
    return apart;
  }

  void add_edge(Vertex u, Vertex v) {
    Record& record = edges_[std::minmax(u, v)];
    if (++record.copies > 1 || u == v) return;
    list(u, v, 0);
    link(u, v, 0);
  }

  void remove_edge(Vertex u, Vertex v) {
    const auto record = edges_.find(std::minmax(u, v));
    if (--record->second.copies > 0 && !planted("copies-not-counted")) return;
    const std::size_t top = record->second.level;
    unlist(u, v, top);
    edges_.erase(record);
    if (!levels_[0].forest.has_edge(u, v)) return;
    for (Level& each : levels_) each.forest = std::move(each.forest).cut(u, v);
    for (std::size_t i = top + 1; i-- > 0;) {
      if (replace(u, v, i) || planted("one-level-searched")) return;
    }
  }

 private:
  struct Record {
    std::size_t copies = 0;
    std::size_t level = 0;
  };
  struct Level {
    funseqset::Forest forest;
    std::vector<std::set<Vertex>> neighbours;  // by the edges of just this level
  };

  Level& level(std::size_t i) {
    if (i == levels_.size())
      levels_.push_back({funseqset::Forest(count_), std::vector<std::set<Vertex>>(count_)});
    return levels_[i];
  }
  void link(Vertex u, Vertex v, std::size_t i) {
    levels_[i].forest = std::move(levels_[i].forest).link(u, v);
  }
  void list(Vertex u, Vertex v, std::size_t i) {
    level(i).neighbours[u].insert(v);
    level(i).neighbours[v].insert(u);
    edges_[std::minmax(u, v)].level = i;
  }
  void unlist(Vertex u, Vertex v, std::size_t i) {
    levels_[i].neighbours[u].erase(v);
    levels_[i].neighbours[v].erase(u);
  }

  /// Raises the smaller side's tree edges, then its other edges until one leads out.
  bool replace(Vertex u, Vertex v, std::size_t i) {
    const funseqset::Forest forest = levels_[i].forest;
    if (forest.tree_size(v) < forest.tree_size(u)) std::swap(u, v);
    for (const bool tree_edges : {true, false}) {
      for (const Vertex x : forest.vertices(u)) {
        for (const Vertex y : std::set(levels_[i].neighbours[x])) {
          if (forest.has_edge(x, y) != tree_edges) continue;
          if (!forest.connected(x, y)) {
            for (std::size_t j = 0; j <= i; ++j) link(x, y, j);
            return true;
          }
          unlist(x, y, i);
          list(x, y, i + 1);
          link(x, y, i + 1);
        }
      }
    }
    return false;
  }

  Vertex count_;
  std::vector<Level> levels_;
  std::map<funseqset::Edge, Record> edges_;
};

}  // namespace subjects
