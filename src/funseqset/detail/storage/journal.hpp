// A few changed entries of a table, in a small hash table that belongs to one version.
//
// A write to a shared table makes a block at each level. A version that is only asked and dropped
// never needs those, so it writes here instead.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/assert.hpp>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/hints.hpp>
#include <memory>
#include <span>
#include <utility>

namespace funseqset::detail {

inline constexpr std::uint32_t most_in_a_journal = 64;

template <std::semiregular T>
class Journal {
 public:
  [[nodiscard]] std::uint32_t size() const { return size_; }

  [[nodiscard]] T* find(std::uint32_t i) const {
    if (size_ == 0) [[likely]]
      return nullptr;
    Entry& entry = place_of(i);
    return entry.index == i ? std::addressof(entry.item) : nullptr;
  }

  /// The entry, which starts as `first()` if it is new. There must be room for one more. If it
  /// throws, no entry has changed.
  T& edit(std::uint32_t i, std::invocable auto first) {
    FUNSEQSET_ASSERT(size_ < most_in_a_journal);
    if (2 * size_ == capacity_) grow();
    Entry& entry = place_of(i);
    if (entry.index == unused) {
      entry = {i, first()};
      ++size_;
    }
    return entry.item;
  }

  void for_each(std::invocable<std::uint32_t, const T&> auto visit) const {
    for (const Entry& entry : std::span(entries_.get(), capacity_)) {
      if (entry.index != unused) visit(entry.index, entry.item);
    }
  }

 private:
  static constexpr std::uint32_t unused = 0xFFFF'FFFF;
  struct Entry {
    std::uint32_t index = unused;
    T item = T();
  };
  /// It is kept at most half full, and starts with 128 bytes or so.
  static constexpr std::uint32_t least = sizeof(Entry) <= 8 ? 16 : sizeof(Entry) <= 32 ? 8 : 2;
  using Entries = Entry[];  // NOLINT(*-avoid-c-arrays): a vector would double the size of a table

  [[nodiscard]] Entry& place_of(std::uint32_t i) const {
    std::uint32_t at = (i * 0x9E37'79B9U) >> 25U;
    while (entries_[at &= capacity_ - 1U].index != i && entries_[at].index != unused) ++at;
    return entries_[at];
  }

  void grow() {
    FUNSEQSET_REACH(capacity_ > least, "storage: a journal grows a second time");
    Journal larger;
    larger.capacity_ = static_cast<std::uint8_t>(
        capacity_ == 0 ? least : (std::min)(2 * most_in_a_journal, 4U * capacity_));
    larger.entries_ = std::make_unique<Entries>(larger.capacity_);
    larger.size_ = size_;
    for_each([&](std::uint32_t i, const T& item) { larger.place_of(i) = {i, item}; });
    *this = std::move(larger);
  }

  std::unique_ptr<Entries> entries_;
  std::uint8_t size_ = 0;
  std::uint8_t capacity_ = 0;
};

}  // namespace funseqset::detail
