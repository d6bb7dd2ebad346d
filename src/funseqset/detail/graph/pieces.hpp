// The pieces into which failed edges would cut the spanning forest, read off its tours.
//
// Number a tree's vertices in the order in which its nodes hold them. The two arcs of a tree edge
// enclose one side of it, and the enclosures of several edges nest:
//
//     vertices   0 1 ( 2 ( 3 4 ) 5 ) 6 ( 7 ) 8
//     piece      A A   B   C C   B   A   D   A
//
// A stretch runs from one bracket to the next, and the last goes round the end: here it is 8 0 1.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/graph/failures.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/ranks.hpp>
#include <funseqset/detail/tour/tour_range.hpp>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

namespace funseqset::detail {

/// Pieces that are known to stay connected form a group, which one of them leads. It holds its
/// version.
template <VertexMonoid M, ForestGeometry G>
class Pieces {
  using State = Store<GraphPolicy<M, G>>;

 public:
  using Vertices = TourCursor<GraphPolicy<M, G>, Listing::vertices>;

  struct Piece {
    std::uint32_t leader;
    std::uint32_t outermost;  // the first piece of its tree
    Vertex vertex;
    // These are of the whole group, in its leader.
    std::uint32_t size = 0;
    Mark mark{};                  // of the edges that leave it, and have not failed
    std::uint32_t first = no_id;  // its list of stretches
    std::uint32_t last = no_id;
  };

  struct Stretch {
    Location start;
    Element from;
    std::uint32_t size;     // not 0
    std::uint32_t wrapped;  // how many of them come after going round the end
    std::uint32_t piece;
    std::uint32_t next = no_id;  // in its group
  };

  Pieces(Versioned<State, G> store, std::span<const Failure> failures) : store_(std::move(store)) {
    const std::vector<Bracket> all = brackets_of(failures);
    pieces_.reserve(all.size());
    stretches_.reserve(all.size());
    for (auto first = all.begin(); first != all.end();) {
      const auto last = std::find_if(
          first, all.end(), [&](const Bracket& each) { return each.at.tree != first->at.tree; });
      cut_tree({first, last});
      first = last;
    }
    for (const Failure& failure : failures) {
      if (failure.arc) continue;
      for (const Vertex end : store_->annex.edges[failure.edge.index].ends) {
        if (const std::uint32_t at = group_of(end); at != no_id) toggle(at, failure.mark);
      }
    }
  }

  [[nodiscard]] const State& store() const { return *store_; }
  [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(pieces_.size()); }
  const Piece& operator[](std::uint32_t i) const { return pieces_[i]; }
  [[nodiscard]] const Stretch& stretch(std::uint32_t i) const { return stretches_[i]; }

  /// O(log k), because the larger group leads.
  [[nodiscard]] std::uint32_t leader(std::uint32_t piece) const {
    while (pieces_[piece].leader != piece) piece = pieces_[piece].leader;
    return piece;
  }

  /// The leader over a known vertex, or `no_id` if its tree is not cut.
  [[nodiscard]] std::uint32_t group_of(Vertex v) const {
    if (!store_->vertices[v].leaf()) return no_id;
    const Location at = locate(*store_, Element::of(v));
    const auto after = std::ranges::upper_bound(stretches_, at, {}, &Stretch::start);
    if (after != stretches_.begin() && after[-1].start.tree == at.tree)
      return leader(after[-1].piece);
    if (after != stretches_.end() && after->start.tree == at.tree)
      return leader(pieces_[after->piece].outermost);
    return no_id;
  }

  /// Of two different leaders. Returns the one that now leads both.
  std::uint32_t join(std::uint32_t a, std::uint32_t b) {
    FUNSEQSET_ASSERT(a != b && pieces_[a].leader == a && pieces_[b].leader == b);
    if (pieces_[a].size < pieces_[b].size) std::swap(a, b);
    pieces_[b].leader = a;
    pieces_[a].size += pieces_[b].size;
    toggle(a, pieces_[b].mark);
    stretches_[std::exchange(pieces_[a].last, pieces_[b].last)].next = pieces_[b].first;
    return a;
  }

  [[nodiscard]] Vertices vertices(const Stretch& stretch) const {
    return {*store_, stretch.from, stretch.size};
  }

  /// Visits labels and values that together are those of a group.
  template <std::invocable<const typename State::Value&> Visit>
  void for_each_value(std::uint32_t group, Visit visit) const {
    for (std::uint32_t i = pieces_[group].first; i != no_id; i = stretches_[i].next) {
      const Stretch& each = stretches_[i];
      const auto [tree, rank] = each.start;
      using Values = RankedValues<GraphPolicy<M, G>, Visit>;
      Values(*store_, rank, rank + each.size - each.wrapped, visit).of_tree(tree);
      if (each.wrapped > 0) Values(*store_, 0, each.wrapped, visit).of_tree(tree);
    }
  }

 private:
  struct Bracket {
    Location at;
    std::uint32_t partner;  // the rank of the edge's other arc
    Element arc;
    const Mark* mark;

    [[nodiscard]] bool opens() const { return at.rank < partner; }
    /// Between two vertices, those that close come first, and then the widest that opens.
    [[nodiscard]] auto order() const { return std::tuple(at, opens(), ~partner); }
  };

  [[nodiscard]] std::vector<Bracket> brackets_of(std::span<const Failure> failures) const {
    std::vector<Bracket> all;
    all.reserve(2 * failures.size());
    for (const Failure& failure : failures) {
      if (!failure.arc) continue;
      const Location there = locate(*store_, *failure.arc);
      const Location back = locate(*store_, failure.arc->reverse());
      all.push_back({there, back.rank, *failure.arc, &failure.mark});
      all.push_back({back, there.rank, failure.arc->reverse(), &failure.mark});
    }
    std::ranges::sort(all, {}, &Bracket::order);
    return all;
  }

  void toggle(std::uint32_t piece, const Mark& mark) {
    pieces_[piece].mark = pieces_[piece].mark ^ mark;
  }

  /// Until its bracket closes, a piece's `leader` is the piece around it.
  void cut_tree(std::span<const Bracket> brackets) {
    FUNSEQSET_ASSERT(!brackets.empty() && brackets.size() % 2 == 0);
    const std::uint32_t outermost = size();
    const Vertex outside = store_->pair_of(brackets[0].arc).first;
    const std::uint32_t whole = size_of(*store_, find_tree(*store_, outside));
    pieces_.push_back({outermost, outermost, outside});
    std::uint32_t now = outermost;
    for (std::size_t i = 0; i < brackets.size(); ++i) {
      const Bracket& here = brackets[i];
      if (here.opens()) {
        pieces_.push_back({now, outermost, store_->pair_of(here.arc).second, 0, *here.mark});
        toggle(std::exchange(now, size() - 1), *here.mark);
      } else {
        FUNSEQSET_ASSERT(now != outermost);
        const std::uint32_t closed = now;
        now = std::exchange(pieces_[closed].leader, closed);
      }
      const bool goes_round = i + 1 == brackets.size();
      const Bracket& next = brackets[goes_round ? 0 : i + 1];
      const std::uint32_t count = next.at.rank + (goes_round ? whole : 0) - here.at.rank;
      FUNSEQSET_REACH(count == 0 && !here.opens() && next.opens(),
                      "outage: no vertex lies between two failed edges");
      if (count > 0) add({here.at, here.arc, count, goes_round ? next.at.rank : 0, now});
    }
  }

  void add(const Stretch& stretch) {
    FUNSEQSET_ASSERT(stretch.size > 0 && stretch.wrapped <= stretch.size);
    const auto number = static_cast<std::uint32_t>(stretches_.size());
    stretches_.push_back(stretch);
    Piece& piece = pieces_[stretch.piece];
    (piece.first == no_id ? piece.first : stretches_[piece.last].next) = number;
    piece.last = number;
    piece.size += stretch.size;
  }

  Versioned<State, G> store_;
  std::vector<Piece> pieces_;       // tree by tree
  std::vector<Stretch> stretches_;  // in the order of their starts
};

}  // namespace funseqset::detail
