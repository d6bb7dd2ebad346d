// One version of a `PathFoldForest`: its records, and the tables that hold them.
//
// Each tree has a root, which no caller sees, and is divided into chains: paths that lead down. A
// chain hangs by its top from a vertex of another. It is a B-tree whose leaves are its vertices,
// with each edge between two children of a node:
//
//     chain       a - b - c - d - e            [  .  cd  .  ]
//     position    0 1 2 3 4 5 6 7 8             /         |
//                                     [ a ab b bc c ]   [ d de e ]
//
// A vertex weighs 1, and all that hangs from it. So its subtree's size is the weight of its chain
// from there down. No chain that hangs has more than 5/8 of that, and so a way to the root meets
// O(log n) chains (Sleator and Tarjan's worst-case link-cut tree, with sizes rounded).
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstdint>
#include <funseqset/actions.hpp>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/storage/boxed.hpp>
#include <funseqset/detail/storage/pool.hpp>
#include <funseqset/detail/storage/versioned.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <funseqset/geometry.hpp>
#include <utility>

namespace funseqset::detail {

/// A vertex, or a node above some.
struct PartId {
  std::uint32_t bits = no_id;

  static PartId of_vertex(Vertex v) { return {v}; }
  static PartId of_node(std::uint32_t index) { return {top_bit | index}; }
  [[nodiscard]] bool is_vertex() const { return bits < top_bit; }
  [[nodiscard]] bool is_node() const { return !is_vertex() && bits != no_id; }
  [[nodiscard]] std::uint32_t index() const { return bits & ~top_bit; }
  explicit operator bool() const { return bits != no_id; }
  friend bool operator==(PartId, PartId) = default;
};

/// A size, rounded down to three binary digits. There are fewer than 4 log n such classes.
constexpr std::uint32_t size_class(std::uint32_t size) {
  const auto dropped = static_cast<unsigned>(std::bit_width(size >> 3U));
  return size >> dropped << dropped;
}

/// (5/8)^42 is less than 1 / `max_vertices`.
inline constexpr std::size_t most_chains_to_the_root = 42;

/// The weight of a part of a chain, and how near it is to having too much hang from it.
struct Balance {
  std::uint32_t weight = 1;
  /// The most by which twice the class of a chain that hangs from one of its vertices exceeds the
  /// weight from there to the part's end; and to its start. A chain is sound unless the first is
  /// above 0.
  std::array<std::int32_t, 2> excess{-1, -1};

  [[nodiscard]] Balance then(const Balance& next) const {
    return {weight + next.weight,
            {(std::max)(excess[0] - static_cast<std::int32_t>(next.weight), next.excess[0]),
             (std::max)(excess[1], next.excess[1] - static_cast<std::int32_t>(weight))}};
  }
  [[nodiscard]] Balance reversed() const { return {weight, {excess[1], excess[0]}}; }
  friend bool operator==(const Balance&, const Balance&) = default;
};

/// A value as records hold it. It starts at the identity, so its type needs no default.
template <Monoid M>
class Held {
  struct Plain {
    [[no_unique_address]] M::value_type value = M::identity();
  };

 public:
  Held() = default;
  explicit(false) Held(M::value_type value) : kept_(Plain{std::move(value)}) {}
  const M::value_type& operator*() const { return unboxed(kept_).value; }

 private:
  [[no_unique_address]] Kept<Plain> kept_;
};

/// How a chain hangs among the others of one vertex. Those of a class are a list, and the first of
/// each list leads to the next lower class:
///
///     vertex -> 96 --lower--> 5 --lower--> 1
///                             | next       |
///                             5            1 - 1
struct Hook {
  std::uint32_t size = 0;  // as the vertex counts it
  PartId previous;
  PartId next;
  PartId lower;
};

template <ForestGeometry G>
inline constexpr std::uint32_t chain_capacity = [] {
  if constexpr (requires { G::chain_capacity; }) return G::chain_capacity;
  return (std::min)(G::branch_capacity, 8U);
}();

template <Monoid M, ActionOn<M> A, ForestGeometry G>
struct Chains {
  using Values = M;
  using Actions = A;
  using Value = M::value_type;
  using Action = A::value_type;
  static constexpr bool has_actions = !std::same_as<A, NoAction>;

  /// What vertices and nodes share. The edge and the hook count only in the root of a chain.
  struct Head {
    PartId up;  // the node above, or else the vertex that the chain hangs from, if any
    Hook hook;
    Held<M> edge;  // by which it hangs
  };

  struct VertexRecord {
    Head head;
    Held<M> value;  // counts only while it is in no node
    std::uint32_t weight = 1;
    std::uint32_t top_class = 0;  // of what hangs here
    PartId hanging;               // the first of that class

    [[nodiscard]] Balance balance() const {
      const auto excess =
          static_cast<std::int32_t>(2 * top_class) - static_cast<std::int32_t>(weight);
      return {weight, {excess, excess}};
    }
  };

  // A node's record of a child is in three arrays, since a climb reads only the first. It is up to
  // date, but the child itself may still owe a reversal and an action.

  struct Link {
    PartId id;
    std::uint32_t length : 30 = 1;  // vertices and edges
    bool reversed : 1 = false;
    bool pending : 1 = false;
  };
  struct Folds {
    std::array<Held<M>, 2> fold;  // forwards and backwards
    Held<M> edge;                 // to the next child
    [[no_unique_address]] Held<A> action;
  };

  /// A node is full only within an update. A root has 2 children or more, and others `minimum`.
  struct Node {
    static constexpr bool pinned = true;
    static constexpr std::uint32_t capacity = chain_capacity<G>;
    static constexpr std::uint32_t minimum = (std::max)(2U, capacity * 3 / 8);
    static_assert(capacity >= 4);

    Head head;
    std::uint32_t size = 0;
    std::uint32_t height = 0;  // a vertex has 0
    std::array<Link, capacity> links;
    std::array<Folds, capacity> folds;
    std::array<Balance, capacity> balances;

    /// The child that holds a position, or that its edge follows; and the position from there.
    [[nodiscard]] std::pair<std::uint32_t, std::uint32_t> seek(std::uint32_t position) const {
      std::uint32_t i = 0;
      for (; position > links[i].length; ++i) {
        FUNSEQSET_ASSERT(i + 1 < size);
        position -= links[i].length + 1U;
      }
      return {i, position};
    }
    /// Of a child that is known to be here.
    [[nodiscard]] std::uint32_t index_of(PartId child) const {
      std::uint32_t i = 0;
      for (; links[i].id != child; ++i) FUNSEQSET_ASSERT(i + 1 < size);
      return i;
    }
    [[nodiscard]] std::uint32_t length() const {
      std::uint32_t total = size - 1;
      for (std::uint32_t i = 0; i < size; ++i) total += links[i].length;
      return total;
    }
    [[nodiscard]] Balance balance() const {
      Balance total = balances[0];
      for (std::uint32_t i = 1; i < size; ++i) total = total.then(balances[i]);
      return total;
    }

    void poison() { size = no_id; }
    [[nodiscard]] bool poisoned() const { return size == no_id; }
  };

  Table<VertexRecord, G, G::vertex_table> vertices;
  Pool<Node, G> nodes;
  std::uint32_t edge_count = 0;
  Sharing sharing = Sharing::none;  // for the update in hand

  void for_each_table(Object auto visit) {
    visit(vertices);
    nodes.for_each_table(visit);
  }

  [[nodiscard]] FUNSEQSET_INLINE const Node& node(PartId id) const { return nodes[id.index()]; }
  [[nodiscard]] const Head& head(PartId id) const {
    return id.is_vertex() ? vertices[id.index()].head : node(id).head;
  }
  [[nodiscard]] Balance balance(PartId id) const {
    return id.is_vertex() ? vertices[id.index()].balance() : node(id).balance();
  }

  Node& edit_node(PartId id) { return nodes.edit(id.index(), sharing); }
  VertexRecord& edit_vertex(Vertex v) { return vertices.edit(v, sharing); }
  Head& edit_head(PartId id) {
    return id.is_vertex() ? edit_vertex(id.index()).head : edit_node(id).head;
  }

  /// A position in a child, as the child has it.
  static std::uint32_t within(const Link& link, std::uint32_t position) {
    return link.reversed ? link.length - 1U - position : position;
  }

  [[nodiscard]] Vertex vertex_at(PartId chain, std::uint32_t position) const {
    while (chain.is_node()) {
      const Node& at = node(chain);
      const auto [i, rest] = at.seek(position);
      position = within(at.links[i], rest);
      chain = at.links[i].id;
    }
    return chain.index();
  }
};

template <class S>
concept AnyChains = TableSet<S> && ActionOn<typename S::Actions, typename S::Values>;

}  // namespace funseqset::detail
