// Changing single nodes, while keeping every item's way up correct.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/store.hpp>
#include <span>
#include <utility>

namespace funseqset::detail {

/// Lives for one update of a store that no other version holds.
template <ForestPolicy P>
class NodeEditor {
  using State = Store<P>;

 public:
  using Leaf = Store<P>::Leaf;
  using Twig = Store<P>::Twig;
  using Branch = Store<P>::Branch;
  using Child = Store<P>::Child;

  /// A node that this version owns. A twig stays open only until another twig is written.
  template <AnyWideNode Node>
  struct Open {
    NodeId id;
    Node* node = nullptr;
    Node* operator->() const { return node; }
  };

  explicit NodeEditor(Store<P>& target) : store(target), sharing(target.sharing) {}

  Store<P>& store;
  Sharing sharing;

  template <AnyWideNode Node>
  [[nodiscard]] const Node& read(NodeId id) {
    return pool<Node>()[id.index()];
  }

  template <AnyWideNode Node>
  Open<Node> open(NodeId id) {
    FUNSEQSET_ASSERT(id && id.is_leaf() != (std::same_as<Node, Branch>));
    FUNSEQSET_ASSERT(id.is_twig() == (std::same_as<Node, Twig>));
    return {id, &pool<Node>().edit(id.index(), sharing)};
  }

  /// The same, and with its items mended from its record if they were stale.
  template <AnyWideNode Node>
  Open<Node> open(const Child& record) {
    const Open<Node> node = open<Node>(record.id);
    if constexpr (State::has_paths) {
      const auto closes = record.nesting.closes;
      if (store.template brackets<Weightless>(node->span()).closes.count == closes.count)
        return node;
      if constexpr (std::same_as<Node, Leaf>) {
        FUNSEQSET_REACH(true, "tour: a stale leaf is mended");
        reframe<Leaf::capacity>(std::span(node->items).first(node->size), closes.count);
      } else {
        FUNSEQSET_REACH(true, "tour: a stale branch is mended");
        reframe<Branch::capacity>(
            node->size, [&](std::size_t i) -> auto& { return node->items[i].nesting; }, closes);
      }
    }
    return node;
  }

  /// Mends a node of a spine, and every node above it.
  template <AnyWideNode Node>
  Open<Node> mend(const State::Spine& spine, NodeId node) {
    const Parent above = store.parent(node);
    if (!above.is_branch()) return open<Node>(spine.digit(spine.slot_of(node)));
    const Open<Branch> branch = mend<Branch>(spine, above.branch());
    return open<Node>(branch->items[branch->position(node)]);
  }

  void set_weight([[maybe_unused]] Element arc, [[maybe_unused]] const State::Weight& weight) {
    if constexpr (State::has_weights) {
      auto& table = store.annex.weights[arc.is_spilled() ? 1 : 0];
      if (arc.record() == table.size()) return table.push_back(weight, sharing);
      table.edit(arc.record(), sharing) = weight;
    }
  }

  /// An empty node with no parent.
  template <AnyWideNode Node>
  Open<Node> create() {
    const std::uint32_t index = pool<Node>().allocate(sharing);
    NodeId id = NodeId::of_twig(index);
    if constexpr (!std::same_as<Node, Twig>) {
      id = NodeId::of(index, std::same_as<Node, Leaf>);
      auto& parents = store.parents[id.kind()];
      if (index == parents.size()) parents.push_back({}, sharing);
      set_parent(id, {});
    }
    Node& node = pool<Node>().reuse(id.index(), sharing);
    node.size = 0;
    return {id, &node};
  }

  template <AnyWideNode Node>
  void release(Open<Node> node) {
    pool<Node>().release(node.id.index(), sharing);
  }
  void release_leaf(NodeId leaf) {
    leaf.is_twig() ? store.twigs.release(leaf.index(), sharing)
                   : store.leaves.release(leaf.index(), sharing);
  }

  template <AnyWideNode Node>
  [[nodiscard]] Child measured(Open<Node> node) const {
    Child record = Child::of(node.id, store.measure(node->span()));
    if constexpr (State::has_paths)
      record.nesting = store.template brackets<typename State::Total>(node->span());
    return record;
  }

  void set_parent(NodeId node, Parent above) {
    FUNSEQSET_ASSERT(node.may_have_parent());
    store.parents[node.kind()].set(node.index(), above, sharing);
  }

  void adopt(const Child& child, NodeId branch) { set_parent(child.id, Parent::of(branch)); }
  void adopt(Element x, NodeId leaf) {
    if (x.is_spilled()) {
      store.spills.edit(x.record(), sharing).leaves[x.place()] = leaf;
    } else {
      store.vertices.edit(x.record(), sharing).leaves[x.place()] = leaf;
    }
  }

  /// Each item costs one scattered write, which is why callers move the smaller part.
  template <AnyWideNode Node>
  void insert(Open<Node> to, std::uint32_t at, std::span<const typename Node::Item> items) {
    FUNSEQSET_ASSERT(at <= to->size);
    FUNSEQSET_ASSERT(to->size + items.size() <= Node::capacity);
    if (items.empty()) return;  // an item must not be moved onto itself
    if (items.size() > 3) {
      for (const auto& item : items) store.prefetch_way_up(item);
    }
    auto* const base = to->items.data();
    std::move_backward(base + at, base + to->size, base + to->size + items.size());
    std::ranges::copy(items, base + at);
    to->size += static_cast<std::uint32_t>(items.size());
    for (const auto& item : items) adopt(item, to.id);
  }

  template <AnyWideNode Node>
  static void erase(Open<Node> from, std::uint32_t first, std::uint32_t last) {
    FUNSEQSET_ASSERT(first <= last);
    FUNSEQSET_ASSERT(last <= from->size);
    if (first == last) return;  // an item must not be moved onto itself
    auto* const base = from->items.data();
    std::move(base + last, base + from->size, base + first);
    from->size -= last - first;
  }

  /// Makes a tree of a whole tour that fits in a leaf.
  void put_run(std::span<const Element> tour) {
    FUNSEQSET_ASSERT(tour.size() % 3 == 1);
    if (tour.size() == 1) return adopt(tour[0], {});
    tour.size() <= Twig::capacity ? insert(create<Twig>(), 0, tour)
                                  : insert(create<Leaf>(), 0, tour);
  }

  /// Moves items [first, last) of one node to position `at` of another.
  template <AnyWideNode Node>
  void transfer(Open<Node> from, std::uint32_t first, std::uint32_t last, Open<Node> to,
                std::uint32_t at) {
    FUNSEQSET_ASSERT(from.id != to.id && first <= last && last <= from->size);
    insert(to, at, from->span().subspan(first, last - first));
    erase(from, first, last);
  }

  /// Joins two neighbours that fit in one node, and returns the survivor.
  template <AnyWideNode Node>
  Open<Node> merge(Open<Node> left, Open<Node> right) {
    FUNSEQSET_ASSERT(left.id != right.id);
    if (left->size < right->size) {
      insert(right, 0, left->span());
      release(left);
      return right;
    }
    insert(left, left->size, right->span());
    release(right);
    return left;
  }

  /// Of two neighbours that do not fit in one node, brings the smaller to the minimum.
  template <AnyWideNode Node>
  void lend(Open<Node> a, Open<Node> b) {
    FUNSEQSET_ASSERT((std::min)(a->size, b->size) < Node::minimum);
    if (a->size < b->size) {
      FUNSEQSET_REACH(Node::minimum - a->size > 1,
                      "tour: a node takes several items from the next");
      transfer(b, 0, Node::minimum - a->size, a, a->size);
    } else {
      FUNSEQSET_REACH(Node::minimum - b->size > 1,
                      "tour: a node takes several items from the one before");
      transfer(a, a->size - (Node::minimum - b->size), a->size, b, 0);
    }
  }

  /// Divides a node into its items before `first` and those from `last` on, and forgets the ones
  /// between. The halves have no parent, and an empty one is absent.
  template <AnyWideNode Node>
  std::pair<Child, Child> divide(Open<Node> node, std::uint32_t first, std::uint32_t last) {
    erase(node, first, last);
    FUNSEQSET_REACH(node->size == 0 && !node.id.is_leaf(), "tour: a split empties a branch");
    if (node->size == 0) {
      release(node);
      return {};
    }
    set_parent(node.id, {});
    if (first == 0) return {{}, measured(node)};
    if (first == node->size) return {measured(node), {}};
    const Open<Node> other = create<Node>();
    if (2 * first < node->size) {
      transfer(node, 0, first, other, 0);
      return {measured(other), measured(node)};
    }
    transfer(node, first, node->size, other, 0);
    return {measured(node), measured(other)};
  }

 private:
  template <AnyWideNode Node>
  auto& pool() {
    if constexpr (std::same_as<Node, Leaf>) {
      return store.leaves;
    } else if constexpr (std::same_as<Node, Twig>) {
      return store.twigs;
    } else {
      return store.branches;
    }
  }
};

}  // namespace funseqset::detail
