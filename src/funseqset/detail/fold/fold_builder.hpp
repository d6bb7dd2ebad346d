// Building a whole `PathFoldForest` at once.
#pragma once

#include <concepts>
#include <cstdint>
#include <funseqset/detail/fold/chain_editor.hpp>
#include <funseqset/detail/fold/hooks.hpp>
#include <span>
#include <tuple>
#include <vector>

namespace funseqset::detail {

template <Monoid M>
struct HeldEdge {
  Vertex u;
  Vertex v;
  Held<M> value;
};

/// An edge for `from_edges`: a pair, or anything with three members. `Values` is a `FoldInside`.
template <std::default_initializable Values>
struct ValuedEdge : HeldEdge<typename Values::Inner> {
  ValuedEdge(GivenVertex from, GivenVertex to, const Values::GivenValue& given = Values::none())
      : HeldEdge<typename Values::Inner>{from, to, Values::in(given)} {}

  template <Object Other>
  static ValuedEdge of(const Other& edge) {
    if constexpr (std::same_as<Other, ValuedEdge>) {
      return edge;
    } else if constexpr (requires { requires std::tuple_size<Other>::value == 2; }) {
      return ValuedEdge(std::get<0>(edge), std::get<1>(edge));
    } else {
      const auto& [from, to, given] = edge;
      return ValuedEdge(from, to, given);
    }
  }
};

/// Takes leaves off until nothing is left, so that each vertex comes after its children. Its
/// largest child continues its chain. The store starts with no edges, and is of no use if there is
/// a cycle. Says whether there was none.
template <AnyChains S>
bool build_chains(S& store, std::span<const HeldEdge<typename S::Values>> edges) {
  struct Left {
    std::size_t degree = 0;
    std::size_t edges = 0;  // the XOR of their positions
    PartId below;           // the chain of the largest child so far
    std::size_t edge_below = 0;
  };
  std::vector<Left> left(store.vertices.size());
  for (std::size_t i = 0; i < edges.size(); ++i) {
    for (const Vertex end : {edges[i].u, edges[i].v}) {
      ++left[end].degree;
      left[end].edges ^= i;
    }
  }
  ChainEditor<S> chains(store);
  Hooks<S> hooks(store);
  const auto chain_from = [&](Vertex v) {
    const PartId top = PartId::of_vertex(v);
    return left[v].below ? chains.join({top, edges[left[v].edge_below].value, left[v].below}) : top;
  };
  for (Vertex start = 0; start < left.size(); ++start) {
    for (Vertex v = start; left[v].degree == 1;) {
      std::size_t edge = left[v].edges;
      PartId chain = chain_from(v);
      left[v].degree = 0;
      v ^= edges[edge].u ^ edges[edge].v;
      Left& parent = left[v];
      parent.edges ^= edge;
      if (!parent.below || store.balance(parent.below).weight < store.balance(chain).weight) {
        std::swap(parent.below, chain);
        std::swap(parent.edge_below, edge);
      }
      if (chain) hooks.hang(chain, {PartId::of_vertex(v), edges[edge].value});
      if (--parent.degree == 0) chain_from(v);
      ++store.edge_count;
    }
  }
  return store.edge_count == edges.size();
}

}  // namespace funseqset::detail
