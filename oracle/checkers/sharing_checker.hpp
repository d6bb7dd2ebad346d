// The invariants between versions of a forest:
//   reference-count  each block has as many owners as counted pointers to it; each version
//                    as many as handles and borrowers; and each family as many as settled
//                    versions. A pointer is counted unless a borrowing version has it from its
//                    source.
//   loan             a version borrows in all of its tables or in none; its source borrows nothing,
//                    and holds every block that it has lent
#pragma once

#include <cstddef>
#include <cstdint>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/detail/storage/versioned.hpp>
#include <memory_resource>
#include <string>
#include <utility>
#include <vector>

#include "finding.hpp"

namespace funseqset::oracle {

class SharingChecker {
 public:
  /// Each handle once.
  template <std::copyable Container>
  void add(const Container& container) {
    if (const auto& handle = detail::Inspect::nodes(container)) add_version(handle.version());
  }

  /// Valid once every live handle that may share with another has been added.
  [[nodiscard]] Findings check() const {
    Findings findings = findings_;
    for (const Seen& seen : counts_) {
      if (seen.address == 0) continue;
      if (seen.pointers == 0) findings.add("loan", "a borrowed block is not its source's");
      if (seen.pointers == seen.owners) continue;
      findings.add("reference-count", "a " + std::string(seen.what) + " has " +
                                          std::to_string(seen.owners) + " owners and " +
                                          std::to_string(seen.pointers) + " pointers to it");
    }
    return findings;
  }

 private:
  struct Seen {
    std::uintptr_t address = 0;
    const char* what = nullptr;
    std::uint32_t owners = 0;
    std::uint32_t pointers = 0;
  };

  using Counts = std::pmr::vector<Seen>;

  /// Its entry, or the empty one where it would go. Neighbours in memory stay near each other.
  Seen& entry_of(std::uintptr_t address) {
    const std::size_t mask = counts_.size() - 1;
    const std::uint64_t page = std::uint64_t{address / 1024} * 0x9E37'79B9'7F4A'7C15 >> 32U;
    for (auto slot = std::size_t(page + (address / 16));; ++slot) {
      Seen& seen = counts_[slot & mask];
      if (seen.address == address || seen.address == 0) return seen;
    }
  }

  /// Says whether it is the first counted pointer to that address.
  bool point(const void* target, const char* what, std::size_t owners, bool counted) {
    if (2 * used_ == counts_.size()) {
      for (const Seen& seen : std::exchange(counts_, Counts(4 * counts_.size(), &arena_))) {
        if (seen.address != 0) entry_of(seen.address) = seen;
      }
    }
    const auto address = reinterpret_cast<std::uintptr_t>(target);
    Seen& seen = entry_of(address);
    if (seen.address == 0) {
      seen = {address, what, static_cast<std::uint32_t>(owners)};
      ++used_;
    }
    return counted && ++seen.pointers == 1;
  }

  template <detail::Object Version, detail::Object Observer>
  void add_version(const detail::Shared<Version, Observer>& version) {
    if (!point(&*version, "version", version.owners(), true)) return;
    const bool borrowing = static_cast<bool>(version->source);
    if (borrowing != version->in_debt || (borrowing && version->source->source)) {
      findings_.add("loan", "a version's debt is not as it says, or its source is in debt too");
    }
    const auto& family = version->family.members();
    point(&family, "family", family.owners(), !borrowing);
    version->tables.for_each_table([&]<class Table>(const Table& table) {
      if (table.borrowing() != borrowing) findings_.add("loan", "a table and its version disagree");
      add_block<Table>(table.root(), table.depth(), table.borrowing());
    });
    if (borrowing) add_version(version->source);
  }

  template <std::copy_constructible Table>
  void add_block(Table::Link block, std::uint32_t depth, bool borrowing) {
    if (!block ||
        !point(block.get(), "block", block.get()->count.owners(), !borrowing || block.is_fresh()))
      return;
    using Indexes = Table::Indexes;
    if (depth == 0) {
      if constexpr (Table::Pages::limit > 0)
        add_base<Table, typename Table::Pages>(block, depth, borrowing);
    } else if (block.is_overlay()) {
      add_base<Table, Indexes>(block, depth, borrowing);
      for (const auto child : block.template get<typename Indexes::Patch>()->items())
        add_block<Table>(child, depth - 1, borrowing);
    } else {
      for (const auto child : block.template get<typename Indexes::Full>()->items)
        add_block<Table>(child, depth - 1, borrowing);
    }
  }

  template <std::copy_constructible Table, std::default_initializable Level>
  void add_base(Table::Link block, std::uint32_t depth, bool borrowing) {
    if (block.is_overlay())
      add_block<Table>({block.template get<typename Level::Patch>()->base, false, false}, depth,
                       borrowing);
  }

  Findings findings_;
  std::pmr::monotonic_buffer_resource arena_;  // a sanitizer makes each allocation slow
  // A hash table that probes linearly. The standard's makes an exhaustive run much slower.
  Counts counts_ = Counts(64, &arena_);
  std::size_t used_ = 0;
};

}  // namespace funseqset::oracle
