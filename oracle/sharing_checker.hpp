// The invariants between versions of a forest:
//   reference-count  each block has as many owners as counted pointers to it; each version as many
//   as
//                    handles and borrowers; and each family as many as settled versions. A pointer
//                    is counted unless a borrowing version has it from its source.
//   loan             a version borrows in all of its tables or in none; its source borrows nothing,
//                    and holds every block that it has lent
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <funseqset/detail/inspect.hpp>
#include <funseqset/detail/storage/versioned.hpp>
#include <memory_resource>
#include <string>
#include <string_view>
#include <unordered_map>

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
    for (const auto& [address, seen] : counts_) {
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
    std::string_view what;
    std::size_t owners = 0;
    std::size_t pointers = 0;
  };

  /// Says whether it is the first counted pointer to that address.
  bool point(const void* address, std::string_view what, std::size_t owners, bool counted) {
    Seen& seen = counts_.try_emplace(reinterpret_cast<std::uintptr_t>(address), Seen{what, owners})
                     .first->second;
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
  // By number: Debian pairs libc++ 22 with a runtime that lacks its hash of pointers and strings.
  std::pmr::unordered_map<std::uintptr_t, Seen> counts_{&arena_};
};

}  // namespace funseqset::oracle
