// From failed edges to the islands that they would leave.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/graph/island.hpp>
#include <funseqset/detail/graph/piece_search.hpp>
#include <funseqset/detail/reach.hpp>
#include <limits>
#include <memory>
#include <span>
#include <tuple>
#include <vector>

namespace funseqset::detail {

/// An elimination that stops past this rank errs with a chance below 2^-67. There are at most two.
inline constexpr std::size_t trusted_rank = 60;

/// An island is a least set of groups whose marks cancel. The marks of all but its last group are
/// independent, so the last one finds them in the basis. Says whether it got to the end.
template <VertexMonoid M, ForestGeometry G>
bool join_by_marks(Pieces<M, G>& pieces) {
  MarkBasis basis;
  for (std::uint32_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].leader != i) continue;
    basis.cancels(pieces[i].mark, i, [&](std::uint32_t earlier) {
      const std::uint32_t ours = pieces.leader(i);
      const std::uint32_t theirs = pieces.leader(earlier);
      // Only chance can break this, but even a wrong answer must be made of whole groups of a tree.
      if (ours != theirs && pieces[ours].outermost == pieces[theirs].outermost)
        pieces.join(ours, theirs);
    });
    FUNSEQSET_REACH(basis.size() > trusted_rank, "outage: there are too many pieces for the marks");
    if (basis.size() > trusted_rank) return false;
  }
  return true;
}

/// False if it would cost more than the allowance.
template <ChancePolicy C, VertexMonoid M, ForestGeometry G>
bool join_into_islands(Pieces<M, G>& pieces, std::span<const Failure> failures,
                       std::int64_t allowance) {
  if (!C::confirms && join_by_marks(pieces)) return true;
  if (!PieceSearch<M, G, C>(pieces, failures, allowance).run(C::confirms ? 0 : trusted_rank))
    return false;
  if (!C::confirms) join_by_marks(pieces);
  return true;
}

template <VertexMonoid M, ForestGeometry G>
void sort_islands(std::vector<Island<M, G>>& islands, std::ptrdiff_t first) {
  std::sort(islands.begin() + first, islands.end(), [](const auto& a, const auto& b) {
    return std::tie(b.size, a.vertex) < std::tie(a.size, b.vertex);
  });
}

/// Of the labelled values that `each(add)` gives to `add`.
template <VertexMonoid M>
M::value_type fold_of(Object auto each) {
  InnerValue<M> fold = Labelled<M>::Own::identity();
  each([&](const Labelled<M>::value_type& part) {
    fold = Labelled<M>::Own::combine(fold, part.own);
  });
  return Inside<M>::out(fold);
}

template <bool Folding, VertexMonoid M, ForestGeometry G>
std::vector<Island<M, G>> islands_by_one_pass(const Store<GraphPolicy<M, G>>& store,
                                              std::span<const Failure> failures) {
  const auto partition = std::make_shared<const Partition>(store.annex, failures);
  const std::span parts = partition->parts();
  std::vector<std::pair<std::uint32_t, std::uint32_t>> order;  // each part after its component
  order.reserve(parts.size());
  for (std::uint32_t i = 0; i < parts.size(); ++i) order.emplace_back(parts[i].component, i);
  std::ranges::sort(order);
  std::vector<Island<M, G>> islands;
  for (std::size_t first = 0, last = 0, component = 0; first < order.size(); first = last) {
    while (last < order.size() && order[last].first == order[first].first) ++last;
    if (last == first + 1) continue;
    for (std::size_t i = first; i < last; ++i) {
      auto& island = islands.emplace_back(IslandRange<M, G>(partition, order[i].second),
                                          parts[order[i].second].vertex, component);
      if constexpr (Folding) {
        island.fold = fold_of<M>([&](auto add) {
          for (const Vertex v : island.vertices()) add(store.values[v]);
        });
      }
    }
    sort_islands(islands, std::ssize(islands) - std::ptrdiff_t(last - first));
    ++component;
  }
  return islands;
}

/// Tests ask for each way. Otherwise the labels may have a quarter of the time of one pass, and
/// always serve a few edges.
enum class Way : std::uint8_t { quicker, labels, one_pass };

/// Without `Folding`, each fold is left at its default.
template <ChancePolicy C, bool Folding, VertexMonoid M, ForestGeometry G>
std::vector<Island<M, G>> find_islands(const Versioned<Store<GraphPolicy<M, G>>, G>& store,
                                       std::span<const Edge> edges, Way way = Way::quicker) {
  std::vector<Failure> failures = lost_edges(store->annex, edges);
  const bool few = failures.size() <= MarkBasis::capacity;
  const std::int64_t pass =
      std::int64_t{store->annex.edges.records.size()} + store->vertices.size();
  std::int64_t allowance = (pass / 4) - (effort::failure * std::ssize(failures));
  if (few) allowance = (std::max)(allowance, effort::name * 4);
  if (way != Way::quicker)
    allowance = way == Way::labels ? (std::numeric_limits<std::int64_t>::max)() : -1;
  if (allowance < 0) return islands_by_one_pass<Folding>(*store, failures);
  read_marks<C>(*store, failures);
  if (few) keep_cuts(failures);
  std::vector<Island<M, G>> islands;
  if (failures.empty()) return islands;
  const auto pieces = std::make_shared<Pieces<M, G>>(store, failures);
  if (!join_into_islands<C>(*pieces, failures, allowance))
    return islands_by_one_pass<Folding>(*store, failures);

  islands.reserve(pieces->size());
  for (std::uint32_t i = 0, component = 0; i < pieces->size();) {
    const auto first = std::ssize(islands);
    const std::uint32_t tree = i;
    std::uint32_t parts = 0;
    for (; i < pieces->size() && (*pieces)[i].outermost == tree; ++i)
      parts += (*pieces)[i].leader == i ? 1U : 0U;
    FUNSEQSET_REACH(parts == 1, "outage: a tree is cut, and its component stays whole");
    if (parts == 1) continue;
    for (std::uint32_t group = tree; group < i; ++group) {
      if ((*pieces)[group].leader != group) continue;
      islands.emplace_back(IslandRange<M, G>(pieces, group), (*pieces)[group].vertex, component);
      if constexpr (Folding)
        islands.back().fold = fold_of<M>([&](auto add) { pieces->for_each_value(group, add); });
    }
    FUNSEQSET_REACH(component > 0, "outage: two components split");
    FUNSEQSET_REACH(std::ssize(islands) - first > 256,
                    "outage: a component falls into more than 256 islands");
    ++component;
    sort_islands(islands, first);
  }
  return islands;
}

}  // namespace funseqset::detail
