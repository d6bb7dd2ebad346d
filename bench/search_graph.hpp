// Baseline: a mutable graph of adjacency lists. `connected` searches from both ends in turn, so it
// costs about the smaller of a split's two parts, or a ball round the nearest detour.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

namespace funseqset::bench {

class SearchGraph {
 public:
  static constexpr std::string_view funseqset_operations = "add-edge remove-edge";

  explicit SearchGraph(std::uint32_t count) : neighbours_(count), seen_(count) {}

  void add_edge(std::uint32_t u, std::uint32_t v) {
    neighbours_[u].push_back(v);
    neighbours_[v].push_back(u);
  }

  void remove_edge(std::uint32_t u, std::uint32_t v) {
    forget(neighbours_[u], v);
    forget(neighbours_[v], u);
  }

  bool connected(std::uint32_t u, std::uint32_t v) {
    if (u == v) return true;
    now_ += 2;
    queues_[0].assign(1, u);
    queues_[1].assign(1, v);
    seen_[u] = now_;
    seen_[v] = now_ + 1;
    for (std::size_t next = 0; next < std::min(queues_[0].size(), queues_[1].size()); ++next) {
      for (const std::size_t side : {0U, 1U}) {
        for (const std::uint32_t other : neighbours_[queues_[side][next]]) {
          if (seen_[other] == now_ + 1 - side) return true;
          if (seen_[other] < now_) queues_[side].push_back(other);
          seen_[other] = now_ + side;
        }
      }
    }
    return false;
  }

 private:
  static void forget(std::vector<std::uint32_t>& list, std::uint32_t v) {
    if (const auto found = std::ranges::find(list, v); found != list.end()) {
      *found = list.back();
      list.pop_back();
    }
  }

  std::vector<std::vector<std::uint32_t>> neighbours_;
  std::vector<std::uint64_t> seen_;  // `now_`, plus the side, for a vertex that this search reached
  std::uint64_t now_ = 0;
  std::array<std::vector<std::uint32_t>, 2> queues_;
};

}  // namespace funseqset::bench
