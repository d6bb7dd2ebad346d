// The invariant between versions of `Forest`:
//   reference-count  each block of each table has as many owners as there are pointers to it
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <funseqset/forest.hpp>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "finding.hpp"

namespace funseqset::oracle {

class SharingChecker {
 public:
  template <VertexMonoid M, ForestGeometry G>
  void add(const BasicForest<M, G>& forest) {
    const auto& store = detail::Inspect::nodes(forest);
    if (!store || !stores_.insert(&*store).second) return;
    add(store->vertices);
    add(store->values);
    for (const auto& table : store->parents) add(table);
    const auto add_pools = [&](const auto&... pool) { ((add(pool.records), add(pool.free)), ...); };
    add_pools(store->spills, store->leaves, store->branches, store->tours);
  }

  /// Valid once every live version that may share with another has been added.
  [[nodiscard]] Findings check() const {
    Findings findings;
    for (const auto& [block, count] : blocks_) {
      if (count.pointers == count.owners) continue;
      findings.add("reference-count", "a block has " + std::to_string(count.owners) +
                                          " owners and " + std::to_string(count.pointers) +
                                          " pointers to it");
    }
    return findings;
  }

 private:
  struct Count {
    std::size_t owners = 0;
    std::size_t pointers = 0;
  };

  template <std::semiregular T, ForestGeometry G, TableShape Shape>
  void add(const detail::Table<T, G, Shape>& table) {
    using Table = detail::Table<T, G, Shape>;
    const auto visit = [&](auto& self, const Table::Block* block, std::uint32_t depth) -> void {
      if (!block) return;
      Count& count = blocks_[reinterpret_cast<std::uintptr_t>(block)];
      count.owners = block->owners;
      if (++count.pointers > 1 || depth == 0) return;
      for (const auto* below : static_cast<const Table::Index*>(block)->children) {
        self(self, below, depth - 1);
      }
    };
    visit(visit, table.root(), table.depth());
  }

  std::set<const void*> stores_;
  // By number: Debian pairs libc++ 22 with a runtime that lacks its hash of pointers and strings.
  std::unordered_map<std::uintptr_t, Count> blocks_;
};

}  // namespace funseqset::oracle
