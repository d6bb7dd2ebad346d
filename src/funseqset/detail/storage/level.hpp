// One level of a persistent table: reading a block, making it writable, and who holds a count.
//
// A version is settled, or it is borrowing from the one that it was copied from (versioned.hpp).
// Seen from a version, each block is in one of four states:
//
//                     others may read it                only this version has it
//                     +----------+   a write copies     +----------+
//     borrowing       | borrowed |--------------------->|  fresh   |
//                     +----------+                      +----------+
//                          | settling takes a count          | settling
//                          v                                 v
//                     +----------+   a write copies     +----------+
//     settled         |  shared  |--------------------->|   sole   |
//                     +----------+   or the other       +----------+
//                          ^         owners let go           |
//                          +---------------------------------+
//                              a copy of the version settles
//
// The left column must be copied before a write, and the right one is written in place. In the
// lower row every pointer to a block holds one of its counts. In the upper row only a pointer to a
// fresh block does: the source of the loan keeps the borrowed ones alive.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/block.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <utility>

namespace funseqset::detail {

/// How a version holds a block, as drawn above.
enum class Tenure : std::uint8_t { shared, sole, borrowed, fresh };

constexpr bool is_writable(Tenure tenure) {
  return tenure == Tenure::sole || tenure == Tenure::fresh;
}
constexpr bool is_on_loan(Tenure tenure) {
  return tenure == Tenure::borrowed || tenure == Tenure::fresh;
}

/// `Below` is the level of an index's children, which takes their depth. An overlay holds at most
/// `Limit` changes; the next one makes the block whole again.
template <std::semiregular Item, std::uint32_t Width, std::uint32_t Limit, Object Observer,
          Object Below>
struct Level {
  using Link = Ref<Observer>;
  using Full = Whole<Item, Width, Observer>;
  using Patch = Overlay<Item, Width, Observer>;
  static constexpr bool is_index = std::same_as<Item, Link>;
  static constexpr std::uint32_t width = Width;
  static constexpr std::uint32_t limit = Limit;

  FUNSEQSET_INLINE static Item& read(Link block, std::uint32_t slot) {
    FUNSEQSET_ASSERT(block && slot < Width);
    if (block.is_plain()) [[likely]]
      return block.template plain<Full>()->items[slot];
    if constexpr (Limit > 0) {
      if (block.is_overlay()) {
        Patch& patch = *block.template get<Patch>();
        Item* const changed = patch.find(slot);
        return changed ? *changed : patch.base->items[slot];
      }
    }
    return block.template get<Full>()->items[slot];
  }

  /// The slot, in a block that this version alone holds. If it throws, nothing has changed.
  static Item& own(Link& block, std::uint32_t slot, std::uint32_t depth, bool borrowing) {
    FUNSEQSET_ASSERT(slot < Width && is_index == (depth > 0));
    if (!block) block = {new Full, false, borrowing};
    const Tenure tenure = tenure_of(block, borrowing);
    if constexpr (Limit > 0) {
      if (block.is_overlay()) return own_overlay(block, slot, depth, tenure);
      if (!is_writable(tenure)) {
        FUNSEQSET_REACH(tenure == Tenure::shared,
                        "storage: a settled version overlays a shared block");
        // Our count on the block, if we hold one, passes to the overlay.
        Patch* const patch = Patch::make(block.template get<Full>(), 1);
        block = {patch, true, is_on_loan(tenure)};
        return patch->append(slot, taken(patch->base->items[slot], tenure));
      }
    }
    if (!is_writable(tenure))
      replace(block, whole_copy(*block.template get<Full>(), tenure), depth, tenure);
    return block.template get<Full>()->items[slot];
  }

  /// Gives up one count on a block.
  static void release(Link block, std::uint32_t depth) noexcept {
    if (!block || !block.get()->count.release()) return;
    FUNSEQSET_REACH(block.is_overlay() && is_index,
                    "storage: the last owner frees an overlay of an index");
    if (!block.is_overlay()) prefetch_counts(*block.template get<Full>());
    for_each_child(block, [&](Link child) { Below::release(child, depth - 1); });
    if constexpr (Limit > 0) {
      if (block.is_overlay()) release({block.template get<Patch>()->base, false, false}, depth);
    }
    free(block);
  }

  /// Takes the counts that a borrowing version has done without.
  static void settle(Link block, std::uint32_t depth) noexcept {
    if (!block) return;
    if (!block.is_fresh()) return block.get()->count.retain();
    FUNSEQSET_REACH(block.is_overlay() && is_index,
                    "storage: a version settles with an overlay of an index");
    if (!block.is_overlay()) prefetch_counts(*block.template get<Full>());
    for_each_child(block, [&](Link child) { Below::settle(child, depth - 1); });
    if constexpr (Limit > 0) {
      if (block.is_overlay()) block.template get<Patch>()->base->count.retain();
    }
  }

  /// For a version that has just settled, and that no one else holds: writes each overlay that it
  /// made into its base, if no one else has that either.
  static void fold(Link& block, std::uint32_t depth) noexcept {
    if (!block.is_fresh()) return;
    block = block.borrowed();
    if constexpr (Limit > 0) {
      if (block.is_overlay()) {
        Patch& patch = *block.template get<Patch>();
        const bool sole = patch.base->count.unique();
        FUNSEQSET_REACH(sole && is_index,
                        "storage: an assignment folds an overlay of an index into its base");
        FUNSEQSET_REACH(sole && !is_index,
                        "storage: an assignment folds an overlay of a page into its base");
        FUNSEQSET_REACH(!sole,
                        "storage: an assignment leaves an overlay over a base that others hold");
        if (sole) apply(patch, *patch.base, depth, Tenure::sole);
        if constexpr (is_index) {
          for (const std::uint16_t* slot = patch.slots(); Link& child : patch.items())
            Below::fold(sole ? patch.base->items[*slot++] : child, depth - 1);
        }
        if (sole) free(std::exchange(block, {patch.base, false, false}));
        return;
      }
    }
    if constexpr (is_index) {
      for (Link& child : block.template get<Full>()->items) Below::fold(child, depth - 1);
    }
  }

  /// Frees the blocks of a version that is still borrowing. Nothing else can have seen them.
  static void discard(Link block, std::uint32_t depth) noexcept {
    if (!block.is_fresh()) return;
    for_each_child(block, [&](Link child) { Below::discard(child, depth - 1); });
    free(block);
  }

 private:
  static Tenure tenure_of(Link block, bool borrowing) {
    FUNSEQSET_ASSERT(block);
    if (borrowing) return block.is_fresh() ? Tenure::fresh : Tenure::borrowed;
    return block.get()->count.unique() ? Tenure::sole : Tenure::shared;
  }

  /// Atomic updates do not overlap their cache misses; prefetches do.
  FUNSEQSET_INLINE static void prefetch_counts([[maybe_unused]] const Full& block) noexcept {
    if constexpr (is_index) {
      for (const Link child : block.items) prefetch(child.get());
    }
  }

  static void for_each_child(Link block,
                             [[maybe_unused]] std::invocable<Link> auto visit) noexcept {
    if constexpr (is_index) {
      if (block.is_overlay()) {
        for (const Link child : block.template get<Patch>()->items()) visit(child);
      } else {
        for (const Link child : block.template get<Full>()->items) visit(child);
      }
    }
  }

  static void free(Link block) noexcept {
    if constexpr (Limit > 0) {
      if (block.is_overlay()) return Patch::free(block.template get<Patch>());
    }
    delete block.template get<Full>();
  }

  // Below, `tenure` is that of the block which is about to be written.

  /// An item of someone else's block, for one of ours.
  static Item taken(const Item& item, [[maybe_unused]] Tenure tenure) {
    if constexpr (is_index) {
      if (item && !is_on_loan(tenure)) item.get()->count.retain();
      return item.borrowed();
    } else {
      return item;
    }
  }

  /// An overlay's change, for the block that takes its place. Our own overlay passes its count on.
  static Item carried(const Item& item, Tenure tenure) {
    return is_writable(tenure) ? item : taken(item, tenure);
  }

  static Link whole_copy(const Full& source, Tenure tenure) {
    auto* const copy = new Full(source.items);
    if constexpr (is_index) {
      if (!is_on_loan(tenure)) prefetch_counts(source);
      for (Link& child : copy->items) child = taken(child, tenure);
    }
    return {copy, false, is_on_loan(tenure)};
  }

  static void replace(Link& block, Link copy, std::uint32_t depth, Tenure tenure) noexcept {
    FUNSEQSET_ASSERT(block && copy);
    const Link old = std::exchange(block, copy);
    if (is_writable(tenure)) return free(old);  // its counts have passed to the copy
    if (tenure == Tenure::shared) release(old, depth);
  }

  /// Moves or copies an overlay's changes into a whole block that this version alone holds.
  static void apply(Patch& patch, Full& whole, std::uint32_t depth, Tenure tenure) noexcept {
    FUNSEQSET_ASSERT(patch.size > 0 && patch.size <= patch.capacity);
    for (const std::uint16_t* slot = patch.slots(); const Item& item : patch.items()) {
      const Item old = std::exchange(whole.items[*slot++], carried(item, tenure));
      if constexpr (is_index) {
        if (!is_on_loan(tenure)) Below::release(old, depth - 1);
      }
    }
  }

  static Item& own_overlay(Link& block, std::uint32_t slot, std::uint32_t depth, Tenure tenure) {
    FUNSEQSET_ASSERT(block.is_overlay());
    Patch& old = *block.template get<Patch>();
    const Link base{old.base, false, false};
    if (tenure == Tenure::sole && old.base->count.unique()) {  // whoever shared the base has gone
      FUNSEQSET_REACH(
          old.size > 1,
          "storage: an overlay of several changes outlives the other owners of its base");
      apply(old, *old.base, depth, tenure);
      replace(block, base, depth, tenure);
      return base.template get<Full>()->items[slot];
    }
    Item* const changed = old.find(slot);
    if (is_writable(tenure) && changed) return *changed;
    if (is_writable(tenure) && old.size < old.capacity)
      return old.append(slot, taken(old.base->items[slot], tenure));

    const std::uint32_t size = old.size + (changed ? 0U : 1U);
    Link copy;
    if (size > Limit) {
      FUNSEQSET_REACH(tenure == Tenure::sole,
                      "storage: an overlay with one owner becomes a whole block");
      FUNSEQSET_REACH(tenure == Tenure::shared, "storage: a shared overlay becomes a whole block");
      FUNSEQSET_REACH(tenure == Tenure::borrowed,
                      "storage: a borrowed overlay becomes a whole block");
      FUNSEQSET_REACH(tenure == Tenure::fresh && is_index,
                      "storage: a fresh overlay of an index becomes a whole block");
      FUNSEQSET_REACH(size > 8, "storage: an overlay of eight changes or more overflows");
      copy = whole_copy(*old.base, tenure);
      apply(old, *copy.template get<Full>(), depth, tenure);
      if (tenure == Tenure::sole) release(base, depth);
    } else {
      FUNSEQSET_REACH(tenure == Tenure::shared && changed,
                      "storage: a shared overlay is copied to change a slot again");
      FUNSEQSET_REACH(tenure == Tenure::sole,
                      "storage: an overlay with one owner outgrows its room");
      // One that has outgrown its room within a version is likely to again.
      Patch* const patch =
          Patch::make(old.base, is_writable(tenure) ? (std::min)(Limit, size + (size / 2)) : size);
      for (const std::uint16_t* at = old.slots(); const Item& item : old.items())
        patch->append(*at++, carried(item, tenure));
      if (!changed) patch->append(slot, taken(old.base->items[slot], tenure));
      if (tenure == Tenure::shared) old.base->count.retain();
      copy = {patch, true, is_on_loan(tenure)};
    }
    replace(block, copy, depth, tenure);
    return read(block, slot);
  }
};

}  // namespace funseqset::detail
