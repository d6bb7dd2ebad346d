// Split and concat on wide finger trees. They work on spines taken out of the store, whose digits
// have a parent that is anything but a branch.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/inline_vector.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/tour/node_editor.hpp>
#include <span>
#include <tuple>
#include <utility>

namespace funseqset::detail {

template <ForestPolicy P>
class SpineEditor {
  using Nodes = NodeEditor<P>;
  using Leaf = Store<P>::Leaf;
  using Branch = Store<P>::Branch;
  using Child = Store<P>::Child;
  using Spine = Store<P>::Spine;
  template <AnyWideNode Node>
  using Open = Nodes::template Open<Node>;
  static constexpr std::size_t front = 0;
  static constexpr std::size_t back = 1;

 public:
  explicit SpineEditor(Nodes& nodes) : nodes_(nodes) {}

  /// Leaves in `left` what precedes position `first` of a leaf, and returns what follows from
  /// `last` on. The nodes on the way up are divided; as digits, the halves need no rebalancing.
  Spine split(Spine& left, NodeId node, std::uint32_t first, std::uint32_t last) {
    Spine right;  // holds the left halves too, as its back digits, until they are swapped out
    if constexpr (Store<P>::has_paths) nodes_.template mend<Leaf>(left, node);
    std::uint32_t level = 0;
    for (;; ++level) {
      FUNSEQSET_ASSERT(level < left.height);
      const Parent above = nodes_.store.parent(node);
      std::tie(right.levels[level][back], right.levels[level][front]) =
          level == 0 ? nodes_.divide(nodes_.template open<Leaf>(node), first, last)
                     : nodes_.divide(nodes_.template open<Branch>(node), first, last);
      if (!above.is_branch()) break;
      first = nodes_.store.branch(above.branch()).position(node);
      last = first + 1;
      node = above.branch();
    }
    const bool in_front = left.levels[level][front].id == node;
    FUNSEQSET_ASSERT(in_front || left.levels[level][back].id == node);
    FUNSEQSET_REACH(in_front && left.height > 3 && left.height > level + 1,
                    "tour: a spine of four levels or more is split under a front digit");
    FUNSEQSET_REACH(level >= 2 && Leaf::capacity > 32,
                    "tour: wide nodes are split through three levels");
    left.levels[level][in_front ? front : back] = {};
    // Below the divided digit, the old back digits go right. Of those beside and above it, all go
    // right if it was a front digit, and none otherwise.
    for (std::uint32_t i = 0; i <= level; ++i)
      std::swap(left.levels[i][back], right.levels[i][back]);
    for (std::uint32_t i = level + 1; in_front && i < left.height; ++i) {
      std::swap(left.levels[i], right.levels[i]);
    }
    right.height = left.height;
    left.trim();
    right.trim();
    return right;
  }

  /// Makes all unmatched arcs of a spine closes, or all opens.
  static void turn(Spine& spine, bool closing) {
    if constexpr (Store<P>::has_paths) {
      const auto digit = [&](std::size_t slot) -> auto& {
        return spine.digit(static_cast<std::uint32_t>(slot)).nesting;
      };
      typename Store<P>::Nesting total;
      for (std::uint32_t slot = 0; closing && slot < spine.slots(); ++slot)
        total = total.then(digit(slot));
      reframe<Store<P>::widest_row>(spine.slots(), digit, total.all());
    }
  }

  /// Appends `between` and `right` to `left`, mending the inner digits level by level.
  void concat(Spine& left, std::span<const Element> between, Spine& right) {
    Spine result;
    Carry carry = mend_level<Leaf>(left, between, right, result);
    while (!carry.empty() || (std::min)(left.height, right.height) > result.height) {
      carry = mend_level<Branch>(left, carry.span(), right, result);
    }
    const Spine& taller = left.height > right.height ? left : right;
    FUNSEQSET_REACH(taller.height > result.height + 1,
                    "tour: a concatenation passes two levels or more through");
    FUNSEQSET_REACH(result.height > taller.height && result.height > 2,
                    "tour: a concatenation adds a third level or more");
    for (; result.height < taller.height; ++result.height) {
      result.levels[result.height] = taller.levels[result.height];
    }
    result.trim();
    left = std::move(result);
  }

 private:
  using Carry = InlineVector<Child, 5>;

  /// A node at the seam. Most pass through unchanged, and those are neither copied nor measured.
  template <AnyWideNode Node>
  struct Piece {
    Child record;
    std::uint32_t recorded_size = 0;
    Open<Node> opened;
    [[nodiscard]] std::uint32_t size() const { return opened.node ? opened->size : recorded_size; }
  };
  template <AnyWideNode Node>
  using Run = InlineVector<Piece<Node>, 5>;

  template <AnyWideNode Node>
  [[nodiscard]] Piece<Node> piece(const Child& record) const {
    return {record, nodes_.template read<Node>(record.id).size, {}};
  }
  template <AnyWideNode Node>
  Open<Node> edit(Piece<Node>& piece) {
    if (!piece.opened.node) piece.opened = nodes_.template open<Node>(piece.record);
    return piece.opened;
  }
  template <AnyWideNode Node>
  [[nodiscard]] Child record_of(const Piece<Node>& piece) const {
    return piece.opened.node ? nodes_.measured(piece.opened) : piece.record;
  }

  /// Fills the next level of `result`, and returns the nodes that go into the level above it.
  /// A side with nothing above this level is open: its outermost node may stay behind as a digit.
  template <AnyWideNode Node>
  Carry mend_level(Spine& left, std::span<const typename Node::Item> between, Spine& right,
                   Spine& result) {
    FUNSEQSET_ASSERT(result.height < result.levels.size());
    const std::uint32_t level = result.height++;
    const bool open_front = left.height <= level + 1;
    const bool open_back = right.height <= level + 1;
    auto& digits = result.levels[level];
    Run<Node> run;
    const auto gather = [&](const Child& digit) {
      if (digit) run.push_back(piece<Node>(digit));
    };
    if (open_front) {
      gather(left.levels[level][front]);
    } else {
      digits[front] = left.levels[level][front];
    }
    gather(left.levels[level][back]);
    const std::size_t seam = run.size();
    gather(right.levels[level][front]);
    if (open_back) {
      gather(right.levels[level][back]);
    } else {
      digits[back] = right.levels[level][back];
    }
    if (!between.empty()) place(run, seam, between);
    fill(run, open_front, open_back);
    if (!open_front && !open_back && run.size() == 1 && run[0].size() < Node::minimum) {
      FUNSEQSET_REACH(level == 0, "tour: a short leaf at a seam borrows its neighbour");
      FUNSEQSET_REACH(level > 0, "tour: a short branch at a seam borrows its neighbour");
      run = {piece<Node>(pop_back(left, level)), run[0]};
      fill(run, false, false);
    }

    Carry carry;
    for (std::size_t i = 0; i < run.size(); ++i) {
      const bool first = open_front && i == 0;
      if (first || (open_back && i + 1 == run.size())) {
        digits[first ? front : back] = record_of(run[i]);
      } else {
        carry.push_back(record_of(run[i]));
      }
    }
    return carry;
  }

  /// Puts items before node `seam` of a run: in a neighbour if one has room, or in a new node.
  template <AnyWideNode Node>
  void place(Run<Node>& run, std::size_t seam, std::span<const typename Node::Item> items) {
    FUNSEQSET_ASSERT(seam <= run.size() && !items.empty());
    const auto has_room = [&](std::size_t i) {
      return run[i].size() + items.size() <= Node::capacity;
    };
    if (seam > 0 && has_room(seam - 1)) {
      nodes_.insert(edit(run[seam - 1]), run[seam - 1].size(), items);
      return;
    }
    if (seam == run.size() || !has_room(seam)) {
      FUNSEQSET_REACH(seam > 0 && seam < run.size() && !(std::same_as<Node, Leaf>),
                      "tour: a new branch goes between two full ones");
      run.push_back({{}, 0, nodes_.template create<Node>()});
      for (std::size_t i = run.size() - 1; i > seam; --i) std::swap(run[i], run[i - 1]);
    }
    nodes_.insert(edit(run[seam]), 0, items);
  }

  /// Brings every node of a run to the minimum, except a lone node and those that will be digits.
  template <AnyWideNode Node>
  void fill(Run<Node>& run, bool open_front, bool open_back) {
    for (std::size_t i = open_front ? 1 : 0; run.size() > 1 && i < run.size();) {
      const bool last = i + 1 == run.size();
      if (run[i].size() >= Node::minimum || (last && open_back)) {
        ++i;
      } else {
        i = last ? i - 1 : i;
        even_out(run, i);
        if (open_front && i == 0) i = 1;
      }
    }
  }

  /// Merges nodes i and i + 1, or if they do not fit in one, brings the smaller to the minimum.
  template <AnyWideNode Node>
  void even_out(Run<Node>& run, std::size_t i) {
    FUNSEQSET_ASSERT(i + 1 < run.size());
    const Open<Node> a = edit(run[i]);
    const Open<Node> b = edit(run[i + 1]);
    if (a->size + b->size <= Node::capacity) {
      run[i].opened = nodes_.merge(a, b);
      run.erase(i + 1);
    } else {
      nodes_.lend(a, b);
    }
  }

  /// Takes the last node of `level` out of the digits above that level, of which there are some.
  Child pop_back(Spine& spine, std::uint32_t level) {
    FUNSEQSET_ASSERT(level + 1 < spine.height);
    auto& digits = spine.levels[level + 1];
    if (!digits[back] && spine.height > level + 2) {
      FUNSEQSET_REACH(true, "tour: a missing digit is refilled from the level above");
      digits[back] = pop_back(spine, level + 1);
      nodes_.set_parent(digits[back].id, {});
      spine.height = (std::max)(spine.height, level + 2);
    }
    Child& digit = digits[digits[back] ? back : front];
    FUNSEQSET_ASSERT(digit);
    FUNSEQSET_REACH(!digits[back], "tour: a node is taken from the front digit of the top level");
    const Open<Branch> branch = nodes_.template open<Branch>(digit);
    Child last = branch->items[--branch->size];
    digit = branch->size > 0 ? nodes_.measured(branch) : Child{};
    if (!digit) nodes_.release(branch);
    spine.trim();
    return last;
  }

  Nodes& nodes_;
};

}  // namespace funseqset::detail
