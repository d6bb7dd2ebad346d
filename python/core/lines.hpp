// The edges that a structure was made with, by their slots. python/funseqset/_edges.py has the
// rest.
#pragma once

#include <algorithm>
#include <cstdint>
#include <funseqset/forest.hpp>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>
#include <vector>

namespace funseqset::python {

using Slot = std::uint32_t;
inline constexpr Slot no_slot = ~Slot{0};

class Lines {
 public:
  explicit Lines(std::vector<Edge> ends) : ends_(std::move(ends)) {}

  [[nodiscard]] const std::vector<Edge>& all() const { return ends_; }

  /// In ascending order. The first call sorts all slots, so it needs Python's lock.
  std::span<const Slot> between(Vertex u, Vertex v) {
    if (starts_.empty()) sort_slots();
    const std::size_t lower = std::min(u, v);
    if (lower + 1 >= starts_.size()) return {};
    const std::span all =
        std::span(sorted_).subspan(starts_[lower], starts_[lower + 1] - starts_[lower]);
    return std::ranges::equal_range(all, std::max(u, v), {}, [&](Slot s) { return upper(s); });
  }

  /// A pair that occurs again is its next copy.
  std::vector<Slot> slots_of(const std::vector<Edge>& pairs) {
    std::vector<Slot> slots;
    std::unordered_map<Slot, std::size_t> seen;  // by the first of several copies
    slots.reserve(pairs.size());
    for (const auto& [u, v] : pairs) {
      const std::span copies = between(u, v);
      const std::size_t copy = copies.size() > 1 ? seen[copies[0]]++ : 0;
      slots.push_back(copy < copies.size() ? copies[copy] : no_slot);
    }
    return slots;
  }

 private:
  [[nodiscard]] Vertex lower(Slot s) const { return std::min(ends_[s].first, ends_[s].second); }
  [[nodiscard]] Vertex upper(Slot s) const { return std::max(ends_[s].first, ends_[s].second); }

  void sort_slots() {
    const auto count = Slot(ends_.size());
    std::size_t vertices = 0;
    for (Slot s = 0; s < count; ++s) vertices = std::max(vertices, std::size_t{lower(s)} + 1);
    std::vector<std::uint32_t> starts(vertices + 1);
    for (Slot s = 0; s < count; ++s) ++starts[lower(s)];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    sorted_.resize(count);
    for (Slot s = count; s-- > 0;) sorted_[--starts[lower(s)]] = s;
    for (std::size_t v = 0; v < vertices; ++v) {
      std::ranges::sort(std::span(sorted_).subspan(starts[v], starts[v + 1] - starts[v]), {},
                        [&](Slot s) { return std::pair(upper(s), s); });
    }
    starts_ = std::move(starts);
  }

  std::vector<Edge> ends_;
  std::vector<Slot> sorted_;           // by lower end, upper end and slot
  std::vector<std::uint32_t> starts_;  // of each lower end in that
};

}  // namespace funseqset::python
