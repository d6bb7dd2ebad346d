// A persistent array: a radix trie of reference-counted pages, copied on write.
#pragma once

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <funseqset/geometry.hpp>
#include <utility>

namespace funseqset::detail {

inline void prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

/// `none` promises that no other table shares a page, so a write need not look at owner counts.
enum class Sharing : bool { none, possible };

/// A reference from `edit` stays valid until the table is copied. One from `[]` may not outlive
/// the next `edit`, which can give up the page.
template <std::semiregular T, ForestGeometry Geometry, TableShape Shape = Geometry::other_table>
  requires(Shape.index_bits >= 1 && Shape.index_bits <= 12)
class Table {
 public:
  static constexpr std::uint32_t page_size =
      std::bit_floor(std::max<std::uint32_t>(1, Shape.page_bytes / sizeof(T)));
  static constexpr std::uint32_t page_bits = std::bit_width(page_size - 1);
  static constexpr std::uint32_t index_bits = Shape.index_bits;
  static constexpr std::uint32_t index_size = 1U << index_bits;

  struct Block {
    std::atomic<std::size_t> owners = 1;
  };
  struct Page : Block {
    Page() = default;
    explicit Page(const std::array<T, page_size>& from) : entries(from) {}
    std::array<T, page_size> entries{};
  };
  struct Index : Block {
    std::array<Block*, index_size> children{};
  };

  Table() = default;
  Table(const Table& other) noexcept
      : root_(other.root_), size_(other.size_), depth_(other.depth_) {
    retain(root_);
  }
  Table& operator=(const Table&) = delete;
  ~Table() { release(root_, depth_); }

  [[nodiscard]] std::uint32_t size() const { return size_; }
  [[nodiscard]] const Block* root() const { return root_; }
  /// The number of index levels above the pages.
  [[nodiscard]] std::uint32_t depth() const { return depth_; }

  const T& operator[](std::uint32_t i) const { return entry(i); }

  T& edit(std::uint32_t i, Sharing sharing) { return sharing == Sharing::none ? entry(i) : own(i); }

  void push_back(T value, Sharing sharing) {
    if (std::uint64_t{size_} >> (page_bits + (depth_ * index_bits)) != 0) {
      auto* index = new Index;
      index->children[0] = root_;
      root_ = index;
      ++depth_;
    }
    (size_ % page_size == 0 ? own(size_) : edit(size_, sharing)) = std::move(value);
    ++size_;
  }

 private:
  static Block*& child(Block* block, std::uint32_t i, std::uint32_t depth) {
    const std::uint32_t shift = page_bits + ((depth - 1) * index_bits);
    return static_cast<Index*>(block)->children[(std::uint64_t{i} >> shift) % index_size];
  }

  /// The last levels are unrolled, with constant shifts: with so few instructions the processor
  /// reaches the next access while this one waits for memory.
  [[nodiscard, gnu::always_inline]] T& entry(std::uint32_t i) const {
    Geometry::on_visit();
    Block* block = root_;
    if (depth_ >= 3) {
      for (std::uint32_t depth = depth_; depth > 3; --depth) block = child(block, i, depth);
      block = child(child(child(block, i, 3), i, 2), i, 1);
    } else {
      if (depth_ == 2) block = child(block, i, 2);
      if (depth_ >= 1) block = child(block, i, 1);
    }
    return static_cast<Page*>(block)->entries[i % page_size];
  }

  /// Makes every block on the way to entry `i` exist and belong to this table alone.
  T& own(std::uint32_t i) {
    Geometry::on_visit();
    Block** slot = &root_;
    for (std::uint32_t depth = depth_;; --depth) {
      if (!*slot || (*slot)->owners.load(std::memory_order_acquire) != 1) {
        release(std::exchange(*slot, clone(*slot, depth)), depth);
      }
      if (depth == 0) return static_cast<Page*>(*slot)->entries[i % page_size];
      slot = &child(*slot, i, depth);
    }
  }

  static Block* clone(const Block* block, std::uint32_t depth) {
    if (depth == 0) {
      return block ? new Page(static_cast<const Page*>(block)->entries) : new Page;
    }
    auto* index = new Index;
    if (block) index->children = static_cast<const Index*>(block)->children;
    prefetch_children(*index);
    for (Block* below : index->children) retain(below);
    return index;
  }

  /// Atomic updates do not overlap their cache misses; prefetches do.
  static void prefetch_children(const Index& index) {
    for (const Block* below : index.children) prefetch(below);
  }

  static void retain(Block* block) noexcept {
    if (block) block->owners.fetch_add(1, std::memory_order_relaxed);
  }

  static void release(Block* block, std::uint32_t depth) noexcept {
    if (block && block->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) destroy(block, depth);
  }

  static void destroy(Block* block, std::uint32_t depth) noexcept {
    if (depth == 0) {
      delete static_cast<Page*>(block);
      return;
    }
    auto* index = static_cast<Index*>(block);
    prefetch_children(*index);
    for (Block* below : index->children) release(below, depth - 1);
    delete index;
  }

  Block* root_ = nullptr;
  std::uint32_t size_ = 0;
  std::uint32_t depth_ = 0;
};

}  // namespace funseqset::detail
