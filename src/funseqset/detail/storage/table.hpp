// A persistent array: a radix trie of counted blocks, copied on write.
#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/journal.hpp>
#include <funseqset/detail/storage/level.hpp>
#include <funseqset/geometry.hpp>
#include <memory>
#include <type_traits>
#include <utility>

namespace funseqset::detail {

/// `none` promises that no other table shares a block, so a write need not look at owner counts.
/// `journalled` is for a borrowing table whose small changes are to stay out of its blocks.
enum class Sharing : std::uint8_t { none, possible, journalled };

/// An entry that says `pinned` keeps its place while others are edited.
template <class T>
concept Pinned = T::pinned;

/// It may be held apart from its block, in an overlay or a journal.
template <class T>
concept Loose =
    !Pinned<T> && std::is_trivially_copyable_v<T> && sizeof(T) <= 128 && alignof(T) <= 8;

/// The most changes in an overlay. A version copies half of them on average, and one in that many
/// copies the whole block, so the sum is least near the root of twice the block's size in changes.
template <std::semiregular Item, ForestGeometry G>
consteval std::uint32_t overlay_limit(std::uint32_t width) {
  if (width > 65536 || !Loose<Item>) return 0;
  if constexpr (requires { G::overlay_changes; })
    return (std::min<std::uint32_t>)(G::overlay_changes, width / 2);
  std::size_t limit = 0;
  while (limit < width / 8 && limit * limit * (sizeof(Item) + 2) < 2 * sizeof(Item) * width)
    ++limit;
  return static_cast<std::uint32_t>(limit);
}

template <ForestGeometry G>
consteval std::uint32_t journal_limit() {
  if constexpr (requires { G::overlay_changes; })
    return (std::min<std::uint32_t>)(4 * G::overlay_changes, most_in_a_journal);
  return most_in_a_journal;
}

/// A reference from `[]` or `edit` may not outlive the next `edit`, which can move the entry. But
/// one from `edit` to a `Pinned` entry stays valid until the table is copied.
template <std::semiregular T, ForestGeometry Geometry, TableShape Shape = Geometry::other_table>
class Table {
 public:
  static constexpr auto page_size =
      std::bit_floor(std::uint32_t((std::max<std::size_t>)(1, Shape.page_bytes / sizeof(T))));
  static constexpr std::uint32_t page_bits = std::bit_width(page_size - 1);
  static constexpr std::uint32_t index_bits = Shape.index_bits;
  static constexpr std::uint32_t index_size = 1U << index_bits;

  struct Subtree;
  using Link = Ref<Geometry>;
  using Pages = Level<T, page_size, overlay_limit<T, Geometry>(page_size), Geometry, Subtree>;
  using Indexes =
      Level<Link, index_size, overlay_limit<Link, Geometry>(index_size), Geometry, Subtree>;

  /// Whatever stands at a depth.
  struct Subtree {
    static void release(Link block, std::uint32_t depth) noexcept {
      depth == 0 ? Pages::release(block, depth) : Indexes::release(block, depth);
    }
    static void settle(Link block, std::uint32_t depth) noexcept {
      depth == 0 ? Pages::settle(block, depth) : Indexes::settle(block, depth);
    }
    static void fold(Link& block, std::uint32_t depth) noexcept {
      depth == 0 ? Pages::fold(block, depth) : Indexes::fold(block, depth);
    }
    static void discard(Link block, std::uint32_t depth) noexcept {
      depth == 0 ? Pages::discard(block, depth) : Indexes::discard(block, depth);
    }
  };

  Table() = default;
  /// Borrows all blocks: the source must stay alive and unchanged until `settle`.
  Table(const Table& source) : Table(source.root_.borrowed(), source.size_, source.depth_) {
    enter(source.journal_, Sharing::possible);
  }
  Table& operator=(const Table&) = delete;
  ~Table() { borrowing_ ? Subtree::discard(root_, depth_) : Subtree::release(root_, depth_); }

  /// Ends the borrowing. Other threads may read and copy the table meanwhile.
  void settle() noexcept {
    FUNSEQSET_ASSERT(borrowing_);
    Subtree::settle(root_, depth_);
    borrowing_ = false;
  }

  /// If no one else has the table: moves its journal into its blocks. If that throws, every entry
  /// still reads as it did.
  void close_journal(Sharing sharing) {
    enter(journal_, sharing);
    journal_ = {};
  }

  /// Directly after `settle`, if no one else has the table: undoes the overlays that it no longer
  /// needs.
  void fold() noexcept {
    FUNSEQSET_ASSERT(!borrowing_);
    Subtree::fold(root_, depth_);
  }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] Link root() const { return root_; }
  /// The number of index levels above the pages.
  [[nodiscard]] std::uint32_t depth() const { return depth_; }
  [[nodiscard]] bool borrowing() const { return borrowing_; }

  FUNSEQSET_INLINE const T& operator[](std::uint32_t i) const {
    if (const T* const changed = in_journal(i)) return *changed;
    return in_blocks(i);
  }

  /// Each entry in order, with one visit a page.
  void for_each(std::invocable<const T&> auto visit) const {
    for (std::uint32_t first = 0; first < size_; first += page_size) {
      const Link page = page_of(first);
      const std::uint32_t count = (std::min)(page_size, size_ - first);
      for (std::uint32_t i = 0; i < count; ++i) {
        const T* const changed = in_journal(first + i);
        visit(changed ? *changed : Pages::read(page, i));
      }
    }
  }

  FUNSEQSET_INLINE T& edit(std::uint32_t i, Sharing sharing) {
    FUNSEQSET_ASSERT(i <= size_);  // the one past the end is for `push_back`
    Geometry::on_visit();
    if (sharing == Sharing::none) {
      FUNSEQSET_ASSERT(journal_.size() == 0);
      Link block = root_;
      for (std::uint32_t depth = depth_; depth > 0 && !block.is_overlay(); --depth) {
        block = block.template get<typename Indexes::Full>()->items[slot(i, depth)];
      }
      FUNSEQSET_REACH(block.is_overlay(), "storage: the last version of a family meets an overlay");
      if (!block.is_overlay())
        return block.template get<typename Pages::Full>()->items[i % page_size];
    }
    return edit_shared(i, sharing);
  }

  /// The same as assigning to `edit`, but it loads no page that it need not.
  void set(std::uint32_t i, const T& value, Sharing sharing)
    requires Loose<T>
  {
    if (takes_into_journal(i, sharing)) {
      Geometry::on_visit();
      journal_.edit(i, [&] { return value; }) = value;
    } else if (sharing == Sharing::none || !same_bytes((*this)[i], value)) {
      edit(i, sharing) = value;
    }
  }

  /// Starts loading an entry for `set`.
  FUNSEQSET_INLINE void prepare_to_set(std::uint32_t i, Sharing sharing) const {
    if (!takes_into_journal(i, sharing)) prefetch(std::addressof(in_blocks(i)));
  }

  void push_back(T value, Sharing sharing) {
    if (std::uint64_t{size_} >> (page_bits + (depth_ * index_bits)) != 0) {
      FUNSEQSET_REACH(borrowing_ && depth_ > 0, "storage: a borrowing table grows deeper");
      FUNSEQSET_REACH(root_.is_overlay(), "storage: a table grows deeper over an overlay");
      FUNSEQSET_REACH(depth_ == 1 && index_bits > 5 && page_bits > 6,
                      "storage: a wide table gets a second level of indexes");
      auto* index = new Indexes::Full;
      index->items[0] = root_;
      root_ = {index, false, borrowing_};
      ++depth_;
    }
    if (sharing == Sharing::none && size_ % (batch * page_size) == 0) {
      make_batch<Indexes>(1);
      if constexpr (!Pinned<T> && sizeof(typename Pages::Full) < 2048) make_batch<Pages>(0);
    }
    edit(size_, size_ % page_size == 0 ? Sharing::possible : sharing) = std::move(value);
    ++size_;
  }

 private:
  Table(Link root, std::uint32_t size, std::uint8_t depth) noexcept
      : root_(root), depth_(depth), borrowing_(true), size_(size) {}

  [[nodiscard]] FUNSEQSET_INLINE T* in_journal([[maybe_unused]] std::uint32_t i) const {
    if constexpr (Loose<T>) return journal_.find(i);
    return nullptr;
  }
  [[nodiscard]] FUNSEQSET_INLINE const T& in_blocks(std::uint32_t i) const {
    return Pages::read(page_of(i), i % page_size);
  }
  [[nodiscard]] bool takes_into_journal(std::uint32_t i, Sharing sharing) const {
    return sharing == Sharing::journalled && i < size_ &&
           journal_.size() < journal_limit<Geometry>();
  }

  static bool same_bytes(const T& a, const T& b) {
    if constexpr (std::has_unique_object_representations_v<T>)
      return std::memcmp(std::addressof(a), std::addressof(b), sizeof(T)) == 0;
    return false;
  }

  T& edit_shared(std::uint32_t i, [[maybe_unused]] Sharing sharing) {
    if constexpr (Loose<T>) {
      if (takes_into_journal(i, sharing)) return journal_.edit(i, [&] { return in_blocks(i); });
      if (T* const changed = in_journal(i)) return *changed;
      FUNSEQSET_REACH(sharing == Sharing::journalled && i < size_, "storage: a journal is full");
    }
    return own(i);
  }

  /// An entry that has come back to what it was is spared the copy of a shared page.
  void enter([[maybe_unused]] const Journal<T>& journal, [[maybe_unused]] Sharing sharing) {
    if constexpr (Loose<T>) {
      journal.for_each([&](std::uint32_t i, const T& item) {
        if (sharing == Sharing::none || !same_bytes(in_blocks(i), item)) own(i) = item;
      });
    }
  }

  /// The last levels are unrolled, with constant shifts: with so few instructions the processor
  /// reaches the next access while this one waits for memory.
  [[nodiscard]] FUNSEQSET_INLINE Link page_of(std::uint32_t i) const {
    FUNSEQSET_ASSERT(i < size_);
    Geometry::on_visit();
    Link block = root_;
    if (depth_ >= 2) {
      for (std::uint32_t depth = depth_; depth > 2; --depth)
        block = Indexes::read(block, slot(i, depth));
      block = Indexes::read(block, slot(i, 2));
    }
    if (depth_ >= 1) block = Indexes::read(block, slot(i, 1));
    return block;
  }

  static constexpr std::uint32_t batch = (std::min)(16U, index_size);

  /// Makes the next few blocks of a depth at once, if the table is about to need the first of them.
  /// Made one by one, these small, hot blocks would each lie on a memory page of their own, among
  /// the nodes, and every lookup would miss the TLB.
  template <Object Blocks>
  void make_batch(std::uint32_t depth) {
    if (depth_ <= depth ||
        size_ % (std::uint64_t{batch} << (page_bits + (depth * index_bits))) != 0)
      return;
    FUNSEQSET_ASSERT(!borrowing_);
    Link* above = &root_;
    for (std::uint32_t at = depth_; at > depth + 1; --at)
      above = &Indexes::own(*above, slot(size_, at), at, false);
    for (std::uint32_t i = 0; i < batch; ++i) {
      Link& block = Indexes::own(*above, slot(size_, depth + 1) + i, depth + 1, false);
      if (!block) block = {new Blocks::Full, false, false};
    }
  }

  static std::uint32_t slot(std::uint32_t i, std::uint32_t depth) {
    FUNSEQSET_ASSERT(depth > 0);
    return static_cast<std::uint32_t>(std::uint64_t{i} >>
                                      (page_bits + ((depth - 1) * index_bits))) %
           index_size;
  }

  /// Makes every block on the way to entry `i` exist and belong to this table alone.
  T& own(std::uint32_t i) {
    Link* block = &root_;
    for (std::uint32_t depth = depth_; depth > 0; --depth)
      block = &Indexes::own(*block, slot(i, depth), depth, borrowing_);
    return Pages::own(*block, i % page_size, 0, borrowing_);
  }

  Link root_;
  [[no_unique_address]] Journal<T> journal_;  // it overrides the blocks
  std::uint8_t depth_ = 0;
  bool borrowing_ = false;
  std::uint32_t size_ = 0;
};

}  // namespace funseqset::detail
