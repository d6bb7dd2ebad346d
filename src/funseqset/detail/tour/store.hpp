// One version of a forest: its records, and the tables that hold them.
//
// A tree takes one of three forms, by the length of its tour:
//   - one vertex has no node at all;
//   - a tour that fits in a leaf is that leaf alone, in tour order, with no parent. For a few
//     vertices it may be a *twig*: a much smaller leaf, which never has a parent;
//   - a longer tour is a wide finger tree that holds any rotation of it, and names its start.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/storage/boxed.hpp>
#include <funseqset/detail/storage/pool.hpp>
#include <funseqset/detail/storage/table.hpp>
#include <funseqset/detail/storage/versioned.hpp>
#include <funseqset/detail/tour/ids.hpp>
#include <funseqset/detail/tour/policy.hpp>
#include <funseqset/geometry.hpp>
#include <funseqset/monoid.hpp>
#include <funseqset/summary.hpp>
#include <span>
#include <utility>

namespace funseqset::detail {

/// A vertex has room for one of its edges, so most arcs share a cache line with a vertex.
struct VertexRecord {
  std::array<NodeId, 3> leaves;  // by Element::place; a lone vertex is in none
  Vertex other = no_id;          // the far end of the edge held here
  SpillId spills;                // the root of this vertex's part of the edge index

  [[nodiscard]] NodeId leaf() const { return leaves[2]; }
};

struct SpillRecord {
  std::array<Vertex, 2> ends{};
  std::array<NodeId, 2> leaves;  // by Element::place
  std::array<SpillId, 2> below;  // in the edge index

  void poison() { ends[0] = no_id; }
  [[nodiscard]] bool poisoned() const { return ends[0] == no_id; }
};

/// The items of a node of any capacity.
template <std::semiregular Item, bool Bracketed>
struct NodeView {
  const Item* items = nullptr;
  std::uint32_t size = 0;

  [[nodiscard]] std::span<const Item> span() const { return {items, size}; }

  /// The position of an item that is known to be here.
  [[nodiscard]] std::uint32_t position(std::equality_comparable auto key) const {
    std::uint32_t i = 0;
    if constexpr (std::same_as<Item, Element> && !Bracketed) {
      for (; items[i].bits != key.bits; ++i) FUNSEQSET_ASSERT(i + 1 < size);
    } else {
      for (; !(items[i] == key); ++i) FUNSEQSET_ASSERT(i + 1 < size);
    }
    return i;
  }
};

/// A digit holds 1 to `capacity` items, and any other node `minimum` to `capacity`.
template <std::semiregular T, std::uint32_t Capacity, bool Bracketed = false, bool Stays = true>
struct WideNode {
  using Item = T;
  static constexpr bool pinned = Stays;
  static constexpr bool bracketed = Bracketed;
  static constexpr std::uint32_t capacity = Capacity;
  static constexpr std::uint32_t minimum = (std::max)(2U, Capacity / 4);

  std::uint32_t size = 0;
  std::array<Item, Capacity> items{};

  [[nodiscard]] NodeView<Item, Bracketed> view() const { return {items.data(), size}; }
  [[nodiscard]] std::span<const Item> span() const { return view().span(); }
  [[nodiscard]] std::uint32_t position(std::equality_comparable auto key) const {
    return view().position(key);
  }

  void poison() { size = no_id; }
  [[nodiscard]] bool poisoned() const { return size == no_id; }
};

template <class N>
concept AnyWideNode =
    std::same_as<N, WideNode<typename N::Item, N::capacity, N::bracketed, N::pinned>>;

template <ForestGeometry G>
inline constexpr TableShape node_table = [] {
  if constexpr (requires { G::node_table; }) return TableShape(G::node_table);
  return TableShape(G::other_table);
}();

template <ForestPolicy P>
struct Store {
  using Policy = P;
  using M = P::Monoid;
  using G = P::Geometry;
  using Value = M::value_type;
  using Measure = Summary<Value>;
  using Weight = P::Weight;
  using Total = Totals<Weight>::Total;
  using Nesting = P::Nesting;
  static constexpr bool has_values = !std::same_as<Value, NoValues::value_type>;
  static constexpr bool has_paths = !std::same_as<Nesting, NoNesting>;
  static constexpr bool has_weights = !std::same_as<Weight, Weightless>;

  /// A node with its measure beside it.
  struct Child {
    NodeId id;
    Summary<Kept<Value>> measure;
    [[no_unique_address]] Nesting nesting{};

    static Child of(NodeId node, const Measure& total) { return {node, {total.size, total.value}}; }
    [[nodiscard]] const Value& value() const { return unboxed(measure.value); }
    explicit operator bool() const { return static_cast<bool>(id); }
    bool operator==(NodeId other) const { return id == other; }
  };
  using Leaf = WideNode<Element, G::leaf_capacity, has_paths>;
  /// A forest of n vertices may have n / 2 small trees at once, and a pool never shrinks.
  using Twig =
      WideNode<Element, (std::min<std::uint32_t>)(10, G::leaf_capacity / 4), has_paths, false>;
  using LeafView = NodeView<Element, has_paths>;
  using Branch = WideNode<Child, G::branch_capacity>;

  /// A digit at level k > 0 stands over at least Leaf::minimum * Branch::minimum^(k-1) elements.
  static constexpr std::uint32_t max_height = [] {
    std::uint32_t height = 1;
    for (std::uint64_t least = Leaf::minimum; least <= 3ULL * max_vertices; ++height) {
      least *= Branch::minimum;
    }
    return height;
  }();

  static constexpr std::uint32_t widest_row = (std::max)(Branch::capacity, 2 * max_height);

  /// A finger tree. Its sequence is the front digits from level 0 up, then the back digits from
  /// the top down. Level 0 holds leaves. Any digit may be absent, but not both at the top.
  struct Spine {
    static constexpr bool pinned = true;

    Element start{};
    std::uint32_t height = 0;
    std::array<std::array<Child, 2>, max_height> levels{};  // front, back

    [[nodiscard]] std::uint32_t slots() const { return 2 * height; }
    /// The digits in sequence order.
    [[nodiscard]] const Child& digit(std::uint32_t slot) const {
      FUNSEQSET_ASSERT(slot < slots());
      return slot < height ? levels[slot][0] : levels[slots() - 1 - slot][1];
    }
    [[nodiscard]] Child& digit(std::uint32_t slot) {
      FUNSEQSET_ASSERT(slot < slots());
      return slot < height ? levels[slot][0] : levels[slots() - 1 - slot][1];
    }
    /// The slot of a digit, or `slots()`.
    [[nodiscard]] std::uint32_t slot_of(NodeId node) const {
      std::uint32_t slot = 0;
      while (slot < slots() && digit(slot).id != node) ++slot;
      return slot;
    }
    [[nodiscard]] std::uint32_t vertex_count() const {
      std::uint32_t count = 0;
      for (std::uint32_t level = 0; level < height; ++level)
        count += levels[level][0].measure.size + levels[level][1].measure.size;
      return count;
    }
    void trim() {
      while (height > 0 && !levels[height - 1][0] && !levels[height - 1][1]) --height;
    }

    void poison() { height = no_id; }
    [[nodiscard]] bool poisoned() const { return height == no_id; }
  };

  Table<VertexRecord, G, G::vertex_table> vertices;
  Table<Value, G> values;  // empty unless has_values
  Pool<SpillRecord, G> spills;
  Pool<Leaf, G, G::leaf_table> leaves;
  Pool<Twig, G> twigs;
  Pool<Branch, G, node_table<G>> branches;
  Pool<Spine, G, node_table<G>> tours;
  std::array<Table<Parent, G, G::parent_table>, 2> parents;  // by NodeId::kind
  [[no_unique_address]] P::Annex annex;
  std::uint32_t edge_count = 0;
  Sharing sharing = Sharing::none;  // for the update in hand

  void for_each_table(Object auto visit) {
    visit(vertices);
    visit(values);
    for (auto& table : parents) visit(table);
    spills.for_each_table(visit);
    leaves.for_each_table(visit);
    twigs.for_each_table(visit);
    branches.for_each_table(visit);
    tours.for_each_table(visit);
    annex.for_each_table(visit);
  }

  [[nodiscard]] FUNSEQSET_INLINE Parent parent(NodeId node) const {
    return node.may_have_parent() ? parents[node.kind()][node.index()] : Parent();
  }
  [[nodiscard]] FUNSEQSET_INLINE LeafView leaf(NodeId node) const {
    return node.is_twig() ? twigs[node.index()].view() : leaves[node.index()].view();
  }
  [[nodiscard]] const Branch& branch(NodeId node) const { return branches[node.index()]; }
  [[nodiscard]] const Spine& tour(Parent above) const { return tours[above.tour().index]; }

  [[nodiscard]] NodeId leaf_of(Element x) const {
    return x.is_spilled() ? spills[x.record()].leaves[x.place()]
                          : vertices[x.record()].leaves[x.place()];
  }

  [[nodiscard]] std::pair<Vertex, Vertex> pair_of(Element x) const {
    if (x.is_vertex()) return {x.record(), x.record()};
    const std::array ends = x.is_spilled() ? spills[x.record()].ends
                                           : std::array{x.record(), vertices[x.record()].other};
    return {ends[x.place()], ends[1 - x.place()]};
  }

  /// Starts loading a leaf that is about to be read.
  FUNSEQSET_INLINE void prefetch(NodeId node) const {
    if (node.is_twig()) detail::prefetch(&twigs.records[node.index()]);
    if (!node.may_have_parent()) return;
    const Leaf& target = leaves[node.index()];
    detail::prefetch(&target);
    for (std::size_t i = 15; i < Leaf::capacity; i += 16) detail::prefetch(&target.items[i]);
  }

  /// Starts loading the leaf that would be made next, which may have lain free for long.
  FUNSEQSET_INLINE void prefetch_spare() const {
    if (leaves.free_count == 0) return;
    const std::uint32_t spare = leaves.free[leaves.free_count - 1];
    detail::prefetch(&leaves.records[spare]);
    parents[0].prepare_to_set(spare, sharing);
  }

  FUNSEQSET_INLINE void prefetch_branch(NodeId node) const {
    const Branch& target = branch(node);
    for (std::size_t i = 0; i < Branch::capacity;
         i += (std::max<std::size_t>)(1, 64 / sizeof(Child)))
      detail::prefetch(&target.items[i]);
  }

  /// Starts loading the branches above a leaf, whose records are about to change. Gives its tour.
  FUNSEQSET_INLINE Parent prefetch_above(NodeId node) const {
    Parent above = parent(node);
    for (; above.is_branch(); above = parents[1][above.branch().index()])
      prefetch_branch(above.branch());
    return above;
  }

  /// Starts loading the record that says where an item is.
  FUNSEQSET_INLINE void prefetch_way_up(const Child& child) const {
    parents[child.id.kind()].prepare_to_set(child.id.index(), sharing);
  }
  FUNSEQSET_INLINE void prefetch_way_up(Element x) const {
    x.is_spilled() ? detail::prefetch(&spills.records[x.record()])
                   : detail::prefetch(&vertices[x.record()]);
  }

  /// The digit or lone leaf over a node, and what is above that.
  [[nodiscard]] std::pair<NodeId, Parent> top(NodeId node) const {
    Parent above = parent(node);
    while (above.is_branch()) {
      node = above.branch();
      above = parents[1][node.index()];
    }
    return {node, above};
  }

  [[nodiscard]] NodeId first_leaf(NodeId node) const {
    while (!node.is_leaf()) node = branch(node).items[0].id;
    return node;
  }

  /// The first leaf in or, going round, after a slot of a spine that is not empty.
  [[nodiscard]] NodeId first_leaf(const Spine& spine, std::uint32_t slot) const {
    const std::uint32_t round = slot + spine.slots();
    for (; !spine.digit(slot % spine.slots()); ++slot) FUNSEQSET_ASSERT(slot < round);
    return first_leaf(spine.digit(slot % spine.slots()).id);
  }

  static Measure nothing() { return {0, static_cast<Value>(M::identity())}; }

  static void add(Measure& total, const Measure& more) {
    total.size += more.size;
    total.value = M::combine(total.value, more.value);
  }
  static void add(Measure& total, const Child& child) {
    total.size += child.measure.size;
    total.value = M::combine(total.value, child.value());
  }
  static void add(Child& record, const Measure& more) {
    record.measure.size += more.size;
    record.measure.value = static_cast<Value>(M::combine(record.value(), more.value));
  }
  void add(Measure& total, Element x) const {
    total.size += x.is_vertex() ? 1U : 0U;
    if constexpr (has_values) {
      if (x.is_vertex()) total.value = M::combine(total.value, values[x.record()]);
    }
  }

  template <std::semiregular Item>
  [[nodiscard]] Measure measure(std::span<const Item> items) const {
    Measure total = nothing();
    for (const Item& item : items) add(total, item);
    return total;
  }

  static Measure measure(const Spine& spine) {
    Measure total = nothing();
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      if (spine.digit(slot)) add(total, spine.digit(slot));
    }
    return total;
  }

  [[nodiscard]] const Weight& weight(Element arc) const
    requires has_weights
  {
    return annex.weights[arc.is_spilled() ? 1 : 0][arc.record()];
  }

  /// W is `Total`, or `Weightless`.
  template <EdgeWeight W>
  [[nodiscard]] Brackets<W> brackets(std::span<const Element> elements) const {
    if constexpr (std::same_as<W, Weightless>) {
      return count_brackets(elements);
    } else {
      const Unmatched<Leaf::capacity> loose(elements);
      Brackets<W> total;
      for (std::uint32_t i = 0; i < loose.size; ++i) {
        Arcs<W>& run = i < loose.closes ? total.closes : total.opens;
        run = run + Arcs<W>{1, Totals<Weight>::of(weight(elements[loose.positions[i]]))};
      }
      return total;
    }
  }
  template <EdgeWeight W>
  [[nodiscard]] static Brackets<W> brackets(std::span<const Child> children) {
    Brackets<W> total;
    for (const Child& child : children) total = total.then(child.nesting.template as<W>());
    return total;
  }

  static std::uint32_t tour_length(std::uint32_t vertex_count) { return (3 * vertex_count) - 2; }
};

}  // namespace funseqset::detail
