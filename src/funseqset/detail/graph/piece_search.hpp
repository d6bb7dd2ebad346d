// Joining pieces by finding the spare edges between them. That is needed where there are too many
// pieces for 128 bits to tell apart, and where labels are not trusted.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/graph/pieces.hpp>
#include <funseqset/detail/graph/power_sums.hpp>
#include <funseqset/detail/reach.hpp>
#include <queue>
#include <span>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// What each thing costs, measured in the time that `Partition` takes for one edge.
namespace effort {
inline constexpr std::int64_t failure = 400;
inline constexpr std::int64_t name = 3000;
inline constexpr std::int64_t vertex = 10;
inline constexpr std::int64_t edge = 30;
}  // namespace effort

/// A group is open until it is known to be a whole island. The smallest open group looks for an
/// edge that leaves it, and no vertex is read twice.
template <VertexMonoid M, ForestGeometry G, ChancePolicy C>
class PieceSearch {
  using Vertices = Pieces<M, G>::Vertices;
  /// Reading a label's names costs about as much as reading this many vertices.
  static constexpr std::uint32_t vertices_before_names = 32;

 public:
  PieceSearch(Pieces<M, G>& pieces, std::span<const Failure> failures, std::int64_t allowance)
      : allowance_(allowance),
        pieces_(pieces),
        all_(pieces.store().annex),
        failures_(failures),
        groups_(pieces.size()),
        open_in_tree_(pieces.size()) {
    for (std::uint32_t i = 0; i < pieces.size(); ++i) {
      if (pieces[i].leader != i || seems_closed(i)) continue;
      for (std::uint32_t at = pieces[i].first; at != no_id; at = pieces.stretch(at).next)
        groups_[i].unread.push_back(pieces.vertices(pieces.stretch(at)));
      pieces.for_each_value(
          i, [&](const auto& part) { groups_[i].label = groups_[i].label ^ part.label; });
      ++open_;
      ++open_in_tree_[pieces[i].outermost];
      queue_.emplace(pieces[i].size, i);
    }
    for (const Failure& failure : failures) {
      if (failure.arc) continue;
      const Label label = Label::of<C>(failure.edge.index, all_.key);
      for (const Vertex end : all_.edges[failure.edge.index].ends) {
        const std::uint32_t at = pieces.group_of(end);
        if (at != no_id) groups_[at].label = groups_[at].label ^ label;
      }
    }
  }

  /// Goes on until at most that many groups are open. False if the allowance runs out first.
  bool run(std::size_t most_open) {
    while (open_ > most_open && !queue_.empty()) {
      const auto [size, group] = queue_.top();
      queue_.pop();
      if (pieces_[group].leader != group || pieces_[group].size != size) continue;
      const bool alone = open_in_tree_[pieces_[group].outermost] == 1;
      FUNSEQSET_REACH(!alone && seems_closed(group), "outage: a search makes a piece an island");
      if (alone || seems_closed(group) || !grow(group)) {
        count_one_fewer(group);
      } else {
        const std::uint32_t leader = pieces_.leader(group);
        queue_.emplace(pieces_[leader].size, leader);
      }
      if (allowance_ < 0) return false;
    }
    return true;
  }

 private:
  struct Group {
    std::vector<Vertices> unread;
    Label label;
    std::uint32_t read = 0;  // vertices
  };
  using Entry = std::pair<std::uint32_t, std::uint32_t>;  // a size, and the leader that had it

  [[nodiscard]] bool seems_closed(std::uint32_t group) const {
    return !C::confirms && pieces_[group].mark.is_zero();
  }

  void count_one_fewer(std::uint32_t group) {
    FUNSEQSET_ASSERT(open_ > 0 && open_in_tree_[pieces_[group].outermost] > 0);
    --open_;
    --open_in_tree_[pieces_[group].outermost];
  }

  /// Whether any edge leaves the group. If so, it has been joined to another.
  bool grow(std::uint32_t group) {
    const std::size_t before = open_;
    for (std::uint32_t read = 0;
         open_ == before && allowance_ >= 0 && !groups_[group].unread.empty(); ++read) {
      if (read == vertices_before_names) {
        allowance_ -= effort::name;
        follow_a_name(group);
        continue;
      }
      std::vector<Vertices>& unread = groups_[group].unread;
      typename Adjacency<G>::Walk walk;
      allowance_ -= effort::vertex;
      walk.restart_on_spares(all_, *unread.back());
      unread.back().advance();
      if (unread.back() == Vertices()) unread.pop_back();
      ++groups_[group].read;
      while (const EdgeId edge = walk.next(all_)) {
        allowance_ -= effort::edge;
        if (is_left(edge))
          join(pieces_.leader(group),
               pieces_.group_of(all_.edges[edge.index].other(walk.vertex())));
      }
    }
    // Another group might still find the edge, and so hide a vertex that this one passed over.
    FUNSEQSET_ASSERT(!C::confirms || open_ < before || allowance_ < 0 ||
                     groups_[group].read == pieces_[group].size);
    return open_ < before;
  }

  /// The name may be that of any record, or of none.
  void follow_a_name(std::uint32_t group) {
    const Label::Names names = groups_[group].label.clues().names;
    const EdgeId edge{field::PowerSums<most_names>::any_element(names).value_or(0) - 1};
    if (edge.index >= all_.edges.records.size() || !is_left(edge)) return;
    const auto [u, v] = all_.edges[edge.index].ends;
    const std::uint32_t at_u = pieces_.group_of(u);
    const std::uint32_t at_v = pieces_.group_of(v);
    FUNSEQSET_REACH(at_u != at_v && (at_u == group || at_v == group),
                    "outage: a name in a label joins two pieces");
    if (at_u == group || at_v == group) join(at_u, at_v);
  }

  /// Whether it is a spare edge that has not failed.
  [[nodiscard]] bool is_left(EdgeId edge) const {
    const auto id = [](const Failure& each) { return each.edge.index; };
    return all_.edges.records[edge.index].spare &&
           !std::ranges::binary_search(failures_, edge.index, {}, id);
  }

  void join(std::uint32_t a, std::uint32_t b) {
    if (a == b) return;
    FUNSEQSET_ASSERT(a != no_id && b != no_id);
    Group& kept = groups_[pieces_.join(a, b)];
    Group& merged = groups_[pieces_[a].leader == a ? b : a];
    kept.unread.insert(kept.unread.end(), merged.unread.begin(), merged.unread.end());
    kept.label = kept.label ^ merged.label;
    kept.read += merged.read;
    merged = {};
    count_one_fewer(a);
  }

  std::int64_t allowance_;  // in the units of `effort`
  Pieces<M, G>& pieces_;
  const Adjacency<G>& all_;
  std::span<const Failure> failures_;
  std::vector<Group> groups_;                // by leader
  std::vector<std::uint32_t> open_in_tree_;  // by outermost piece
  std::size_t open_ = 0;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace funseqset::detail
