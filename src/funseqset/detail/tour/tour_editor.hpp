// Link, cut and reroot: which parts of which tours are joined, and where the results start.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/edge_index.hpp>
#include <funseqset/detail/tour/node_editor.hpp>
#include <funseqset/detail/tour/spine_editor.hpp>
#include <funseqset/detail/tour/tree_ref.hpp>
#include <span>
#include <utility>

namespace funseqset::detail {

/// Lives for one update, whose preconditions the caller has checked.
template <ForestPolicy P>
class TourEditor {
  using M = P::Monoid;
  using State = Store<P>;
  using Leaf = State::Leaf;
  using Twig = State::Twig;
  using Branch = State::Branch;
  using Child = State::Child;
  using Spine = State::Spine;
  using Measure = State::Measure;
  using Weight = State::Weight;
  using Total = State::Total;
  template <AnyWideNode Node>
  using Open = NodeEditor<P>::template Open<Node>;
  using OpenLeaf = Open<Leaf>;
  using Run = InlineVector<Element, Leaf::capacity>;

 public:
  explicit TourEditor(State& store) : store_(store), nodes_(store) {}

  void add_vertex(const State::Value& value) {
    store_.vertices.push_back({}, nodes_.sharing);
    if constexpr (State::has_values) store_.values.push_back(value, nodes_.sharing);
    nodes_.set_weight(Element::leaving(store_.vertices.size() - 1), Weight());
  }

  void set_value(Vertex v, State::Value value) {
    const NodeId leaf = store_.vertices[v].leaf();
    const typename State::Value old = std::exchange(store_.values.edit(v, nodes_.sharing), value);
    if (leaf && store_.parent(leaf)) remeasure(leaf, {0, std::move(value)}, {0, old});
  }

  /// Combines a change that is its own inverse into the values of two vertices. Once their ways up
  /// have met, it cancels.
  void combine_into_both(Vertex u, Vertex v, const State::Value& change) {
    std::array<NodeId, 2> nodes;
    for (std::size_t i = 0; i < 2; ++i) {
      const Vertex end = i == 0 ? u : v;
      auto& value = store_.values.edit(end, nodes_.sharing);
      value = M::combine(value, change);
      nodes[i] = store_.vertices[end].leaf();
    }
    while (nodes[0] != nodes[1]) {
      for (NodeId& node : nodes) {
        if (Child* const record = node ? rise(node) : nullptr)
          State::add(*record, Measure{0, change});
      }
    }
  }

  /// Both ways up are mended first, so that the new records are right and not merely consistent.
  void set_weight(Element arc, const Weight& weight)
    requires State::has_weights
  {
    const std::array leaves{store_.leaf_of(arc), store_.leaf_of(arc.reverse())};
    const Parent tour = leaves[0] == leaves[1] ? Parent() : store_.top(leaves[0]).second;
    FUNSEQSET_REACH(tour, "tour: a weight changes whose arcs are in two leaves");
    for (std::size_t i = 0; tour && i < 2; ++i)
      nodes_.template mend<Leaf>(edit_tour(tour), leaves[i]);
    nodes_.set_weight(arc, weight);
    for (std::size_t i = 0; tour && i < 2; ++i) {
      climb(leaves[i], [&](Child& record) {
        record.nesting = record.id.is_leaf()
                             ? store_.template brackets<Total>(store_.leaf(record.id).span())
                             : State::template brackets<Total>(store_.branch(record.id).span());
      });
    }
  }

  void reroot(const TreeRef& tree) {
    if (tree.tour) {
      edit_tour(tree.tour).start = Element::of(tree.vertex);
    } else if (tree.leaf.is_twig()) {
      rotate_to(open<Twig>(tree.leaf), Element::of(tree.vertex));
    } else if (tree.leaf) {
      rotate_to(open(tree.leaf), Element::of(tree.vertex));
    }
  }

  /// The paper puts u's tour, rerooted at u, after (v, v). On cycles that is the same as putting
  /// v's tour, rotated to end at v, before (u, u). So the smaller tree, the guest, is the one
  /// moved.
  void link(const TreeRef& u, const TreeRef& v, const Weight& weight) {
    FUNSEQSET_ASSERT(!u.same_tree(v));
    const Element arc = EdgeIndex<P>::insert(store_, nodes_.sharing, u.vertex, v.vertex);
    nodes_.set_weight(arc, weight);
    const std::array ranks{rank(u), rank(v)};
    const bool into_v = ranks[0] <= ranks[1];
    const TreeRef& host = into_v ? v : u;
    const TreeRef& guest = into_v ? u : v;
    const Element start = start_of(store_, v);
    const Element leave = into_v ? arc : arc.reverse();
    const Element enter = leave.reverse().as_bracket(State::has_paths);
    const std::uint32_t joined =
        (host.leaf ? store_.leaf(host.leaf).size : 1) + ranks[into_v ? 0 : 1] + 2;

    if (joined <= Leaf::capacity) {
      FUNSEQSET_REACH(joined == Leaf::capacity && host.tour && guest.leaf,
                      "tour: a link fills a leaf of a long tour exactly");
      Run run{enter};
      take_short(guest, into_v ? 0 : 1, run);
      run.push_back(leave);
      const auto splice = [&](const auto leaf) {
        nodes_.insert(leaf, leaf->position(Element::of(host.vertex)) + (into_v ? 1 : 0),
                      run.span());
        if (!host.tour && !into_v) rotate_to(leaf, start);
      };
      joined <= Twig::capacity && !host.leaf.may_have_parent() ? splice(open_as<Twig>(host))
                                                               : splice(open_as<Leaf>(host));
      if (host.tour) carry_up(host.leaf, store_.measure(run.span()));
      if (host.tour && !into_v) edit_tour(host.tour).start = start;
      return;
    }

    const OpenLeaf leaf = open_as<Leaf>(host);
    const std::uint32_t at = leaf->position(Element::of(host.vertex)) + (into_v ? 1 : 0);
    FUNSEQSET_REACH(guest.tour, "tour: two long tours are linked");
    FUNSEQSET_REACH(guest.leaf && !host.tour, "tour: two lone leaves become a long tour");
    Spine inner = take_rotated(guest, into_v ? 0 : 1);
    Spine left = take(leaf.id, host.tour);
    Spine right = spines_.split(left, leaf.id, at, at);
    spines_.concat(left, {&enter, 1}, inner);
    spines_.concat(left, {&leave, 1}, right);
    put(left, start);
  }

  /// Of the two cycles left, one that holds the old start keeps it; otherwise it starts just after
  /// the arc that led into it. That is what the paper's `cutTree` gives.
  void cut(Element arc) {
    FUNSEQSET_ASSERT(!arc.is_vertex());
    const NodeId leaf = store_.leaf_of(arc);
    store_.prefetch(leaf);
    const NodeId other = store_.leaf_of(arc.reverse());
    if (other != leaf) {
      store_.prefetch(other);
      store_.prefetch_spare();
      store_.prefetch_above(other);
    }
    const Parent tour = store_.prefetch_above(leaf);
    if (leaf.is_twig()) {
      cut_within(open<Twig>(leaf), arc, tour);
    } else if (leaf != other || !cut_within(open(leaf), arc, tour)) {
      if (!cut_across(arc, tour)) cut_apart(arc, tour);
    }
    EdgeIndex<P>::erase(store_, nodes_.sharing, arc);
  }

 private:
  template <AnyWideNode Node = Leaf>
  Open<Node> open(NodeId leaf) {
    return nodes_.template open<Node>(leaf);
  }
  Spine& edit_tour(Parent tour) { return store_.tours.edit(tour.tour().index, nodes_.sharing); }

  /// The length of a tour, or more than fits in a leaf.
  [[nodiscard]] std::uint32_t rank(const TreeRef& tree) const {
    if (tree.tour) return Leaf::capacity + 1;
    return tree.leaf ? store_.leaf(tree.leaf).size : 1;
  }

  /// The node of a tree's vertex, which is first made if the tree has none as large.
  template <AnyWideNode Node>
  Open<Node> open_as(const TreeRef& tree) {
    if (tree.leaf && tree.leaf.is_twig() == std::same_as<Node, Twig>) return open<Node>(tree.leaf);
    const Open<Node> node = nodes_.template create<Node>();
    const Element only = Element::of(tree.vertex);
    FUNSEQSET_REACH(tree.leaf, "tour: a twig becomes a leaf");
    nodes_.insert(node, 0, tree.leaf ? store_.leaf(tree.leaf).span() : std::span(&only, 1));
    if (tree.leaf) nodes_.release_leaf(tree.leaf);
    return node;
  }

  /// Takes a tree that has no spine out of the store, and appends its tour, rotated to begin
  /// `offset` places after its vertex.
  void take_short(const TreeRef& tree, std::uint32_t offset, Run& run) {
    if (!tree.leaf) return run.push_back(Element::of(tree.vertex));
    const auto old = store_.leaf(tree.leaf);
    run.append(old.span());
    rotate({&run[run.size() - old.size], old.size},
           old.position(Element::of(tree.vertex)) + offset);
    nodes_.release_leaf(tree.leaf);
  }

  /// Makes a whole tour start at `first`, and gives its arcs the brackets that they have then.
  static void rotate(std::span<Element> tour, std::uint32_t first) {
    FUNSEQSET_ASSERT(first <= tour.size());
    if constexpr (State::has_paths) {
      reframe<Leaf::capacity>(tour.first(first), Leaf::capacity);
      reframe<Leaf::capacity>(tour.subspan(first), 0);
    }
    std::rotate(tour.data(), tour.data() + first, tour.data() + tour.size());
  }
  template <AnyWideNode Node>
  static void rotate_to(Open<Node> leaf, Element start) {
    rotate({leaf->items.data(), leaf->size}, leaf->position(start));
  }

  /// The record of a node, if it has one. The node becomes the branch above it, or none.
  Child* rise(NodeId& node) {
    FUNSEQSET_ASSERT(node);
    const Parent above = store_.parent(node);
    const NodeId child = std::exchange(node, above.is_branch() ? above.branch() : NodeId());
    if (!above) return nullptr;
    if (!node) {
      Spine& spine = edit_tour(above);
      return &spine.digit(spine.slot_of(child));
    }
    const auto branch = nodes_.template open<Branch>(node);
    return &branch->items[branch->position(child)];
  }

  /// Calls `change` on the record of a node of a tour, and of each above it.
  void climb(NodeId node, std::invocable<Child&> auto change) {
    while (node) change(*rise(node));
  }

  void carry_up(NodeId node, const Measure& gain) {
    climb(node, [&](Child& record) { State::add(record, gain); });
  }

  /// After a node has gained and lost so much, in whole subtrees, which leave its brackets as they
  /// are. Without an inverse, each node is measured afresh.
  void remeasure(NodeId node, [[maybe_unused]] const Measure& gained,
                 [[maybe_unused]] const Measure& lost) {
    if constexpr (Invertible<M>) {
      const typename State::Value undoing = Inverse<M>::of(lost.value);
      Measure change = gained;
      State::add(change, Measure{0U - lost.size, undoing});
      carry_up(node, change);
    } else {
      climb(node, [&](Child& record) {
        Measure total = record.id.is_leaf() ? store_.measure(store_.leaf(record.id).span())
                                            : store_.measure(store_.branch(record.id).span());
        record.measure = {total.size, std::move(total.value)};
      });
    }
  }

  /// Takes the tree of a leaf out of the store.
  Spine take(NodeId leaf, Parent tour) {
    FUNSEQSET_ASSERT(tour ? !tour.is_branch() : leaf && leaf.is_leaf());
    if (tour) {
      Spine spine = store_.tour(tour);
      store_.tours.release(tour.tour().index, nodes_.sharing);
      return spine;
    }
    Spine spine;
    spine.height = 1;
    spine.levels[0][0] = Child::of(leaf, store_.measure(store_.leaf(leaf).span()));
    return spine;
  }

  /// Takes a tree out of the store, rotated to begin `offset` places after its vertex.
  Spine take_rotated(const TreeRef& tree, std::uint32_t offset) {
    const OpenLeaf leaf = open_as<Leaf>(tree);
    const std::uint32_t at = leaf->position(Element::of(tree.vertex)) + offset;
    Spine left = take(leaf.id, tree.tour);
    if (!tree.tour) {
      rotate({leaf->items.data(), leaf->size}, at);
      return left;
    }
    Spine right = spines_.split(left, leaf.id, at, at);
    spines_.turn(left, true);
    spines_.turn(right, false);
    spines_.concat(right, {}, left);
    return right;
  }

  /// Puts a tree back, in the form that its length calls for.
  void put(Spine& spine, Element start) {
    FUNSEQSET_ASSERT(spine.height > 0);
    if (State::tour_length(spine.vertex_count()) <= Leaf::capacity) {
      return put_small(spine, start);
    }
    const TourId tour{store_.tours.allocate(nodes_.sharing)};
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      if (spine.digit(slot)) nodes_.set_parent(spine.digit(slot).id, Parent::of(tour));
    }
    spine.start = start;
    store_.tours.reuse(tour.index, nodes_.sharing) = std::move(spine);
  }

  void put_small(const Spine& spine, Element start) {
    FUNSEQSET_REACH(spine.height > 1, "tour: a spine with branches shrinks to one leaf");
    OpenLeaf whole;
    for (std::uint32_t slot = 0; slot < spine.slots(); ++slot) {
      if (spine.digit(slot)) absorb(whole, spine.digit(slot));
    }
    FUNSEQSET_ASSERT(whole.id);
    nodes_.set_parent(whole.id, {});
    rotate_to(whole, start);
    release_if_lone_vertex(whole);
  }

  /// Appends the elements under a node to `whole`, and releases the nodes that this empties.
  void absorb(OpenLeaf& whole, const Child& node) {
    if (node.id.is_leaf()) {
      const OpenLeaf leaf = nodes_.template open<Leaf>(node);
      whole = whole.id ? nodes_.merge(whole, leaf) : leaf;
      return;
    }
    const auto branch = nodes_.template open<Branch>(node);
    for (const Child& child : branch->span()) absorb(whole, child);
    nodes_.release(branch);
  }

  template <AnyWideNode Node>
  void release_if_lone_vertex(Open<Node> leaf) {
    if (leaf->size > 1) return;
    FUNSEQSET_ASSERT(leaf->size == 1 && leaf->items[0].is_vertex());
    nodes_.adopt(leaf->items[0], {});
    nodes_.release(leaf);
  }

  /// Whether a long tour would stay long without these elements, and keep its start.
  [[nodiscard]] bool can_spare(Parent tour, std::span<const Element> removed) const {
    const Spine& spine = store_.tour(tour);
    const bool takes_start = std::ranges::find(removed, spine.start) != removed.end();
    const bool shortens =
        State::tour_length(spine.vertex_count()) - removed.size() <= Leaf::capacity;
    FUNSEQSET_REACH(takes_start, "tour: a short cut would take the start");
    FUNSEQSET_REACH(shortens, "tour: a short cut makes a long tour short");
    return !takes_start && !shortens;
  }

  /// The common cut, with both arcs in one leaf. Declines if any other node would have to change
  /// in more than its measure.
  template <AnyWideNode Node>
  bool cut_within(Open<Node> leaf, Element arc, Parent tour) {
    const std::array arcs{leaf->position(arc), leaf->position(arc.reverse())};
    const auto [first, last] = std::minmax(arcs[0], arcs[1]);
    const auto removed = leaf->span().subspan(first, last - first + 1);
    const auto length = static_cast<std::uint32_t>(removed.size());
    if (tour) {
      if (leaf->size - length < Leaf::minimum || !can_spare(tour, removed)) return false;
    } else if (2 * length > leaf->size + 2) {  // the outer tour is the smaller one to move
      FUNSEQSET_REACH(first > 0 && last + 1 < leaf->size,
                      "tour: a cut moves the outer tour out of a lone leaf");
      Run outer(leaf->span().first(first));
      outer.append(leaf->span().subspan(last + 1));
      leaf->size = last;
      nodes_.erase(leaf, 0, first + 1);
      nodes_.put_run(outer.span());
      return true;
    }
    const Measure lost = tour && Invertible<M> ? store_.measure(removed) : State::nothing();
    const Run inner(removed.subspan(1, length - 2));
    nodes_.erase(leaf, first, last + 1);
    if (tour) {
      remeasure(leaf.id, State::nothing(), lost);
    } else {
      release_if_lone_vertex(leaf);
    }
    nodes_.put_run(inner.span());
    return true;
  }

  /// A cut within two neighbouring leaves, which then even out. Declines if any node above their
  /// branch would have to change in more than its measure.
  bool cut_across(Element arc, Parent tour) {
    const std::array leaves{store_.leaf_of(arc), store_.leaf_of(arc.reverse())};
    const Parent above = store_.parent(leaves[0]);
    if (!above.is_branch() || above != store_.parent(leaves[1])) return false;
    const Branch& old = store_.branch(above.branch());
    const auto [low, high] = std::minmax({old.position(leaves[0]), old.position(leaves[1])});
    if (high > low + 1 || old.size <= Branch::minimum) return false;
    const std::uint32_t at = (std::min)(low, old.size - 2);
    const OpenLeaf a = nodes_.template open<Leaf>(old.items[at]);
    const OpenLeaf b = nodes_.template open<Leaf>(old.items[at + 1]);
    InlineVector<Element, 2 * Leaf::capacity> both(a->span());
    both.append(b->span());
    const typename State::LeafView all{both.begin(), a->size + b->size};
    const auto [first, last] = std::minmax({all.position(arc), all.position(arc.reverse())});
    const auto removed = all.span().subspan(first, last - first + 1);
    if (all.size - removed.size() < Leaf::minimum || removed.size() > Leaf::capacity ||
        !can_spare(tour, removed))
      return false;

    const std::uint32_t seam = a->size;
    nodes_.erase(a, (std::min)(first, seam), (std::min)(last + 1, seam));
    nodes_.erase(b, (std::max)(first, seam) - seam, (std::max)(last + 1, seam) - seam);
    const auto branch = nodes_.template open<Branch>(above.branch());
    const bool is_short = (std::min)(a->size, b->size) < Leaf::minimum;
    if (is_short && a->size + b->size <= Leaf::capacity) {
      FUNSEQSET_REACH(true, "tour: a cut across two leaves merges them");
      branch->items[at] = nodes_.measured(nodes_.merge(a, b));
      nodes_.erase(branch, at + 1, at + 2);
    } else {
      FUNSEQSET_REACH(is_short, "tour: a cut across two leaves evens them out");
      if (is_short) nodes_.lend(a, b);
      branch->items[at] = nodes_.measured(a);
      branch->items[at + 1] = nodes_.measured(b);
    }
    remeasure(branch.id, State::nothing(),
              Invertible<M> ? store_.measure(removed) : State::nothing());
    nodes_.put_run(removed.subspan(1, removed.size() - 2));
    return true;
  }

  void cut_apart(Element arc, Parent tour) {
    FUNSEQSET_ASSERT(tour && !tour.is_branch());
    Spine left = take({}, tour);
    const Element start = left.start;
    Spine inner = split_out(left, arc);
    const bool arc_first = holds(inner, arc.reverse());
    Spine right = split_out(arc_first ? inner : left, arc.reverse());
    if (!arc_first) std::swap(inner, right);

    const bool start_is_gone = start == arc || start == arc.reverse();
    const bool start_is_inner = !start_is_gone && holds(inner, start);
    FUNSEQSET_REACH(start_is_gone, "tour: a cut removes the arc that starts a long tour");
    FUNSEQSET_REACH((start_is_gone || start_is_inner) && right.height == 0,
                    "tour: the start moves round the end of the stored tour");
    const Element inner_start = start_is_inner ? start : first_of(inner);
    const Element outer_start =
        start_is_gone || start_is_inner ? first_of(right.height > 0 ? right : left) : start;
    spines_.concat(left, {}, right);
    put(left, outer_start);
    put(inner, inner_start);
  }

  /// Leaves what precedes an element in `left`, and returns what follows it.
  Spine split_out(Spine& left, Element x) {
    const NodeId leaf = store_.leaf_of(x);
    const std::uint32_t at = store_.leaf(leaf).position(x);
    return spines_.split(left, leaf, at, at + 1);
  }

  [[nodiscard]] bool holds(const Spine& spine, Element x) const {
    return spine.slot_of(store_.top(store_.leaf_of(x)).first) < spine.slots();
  }

  [[nodiscard]] Element first_of(const Spine& spine) const {
    FUNSEQSET_ASSERT(spine.height > 0);
    return store_.leaf(store_.first_leaf(spine, 0)).items[0];
  }

  State& store_;
  NodeEditor<P> nodes_;
  SpineEditor<P> spines_{nodes_};
};

}  // namespace funseqset::detail
