// The compile-time shape of a forest's nodes and tables.
#pragma once

#include <concepts>
#include <cstdint>

namespace funseqset {

/// A persistent table is a radix trie over pages.
struct TableShape {
  std::uint32_t page_bytes;  ///< At most; a page holds a power of two of entries, one or more.
  std::uint32_t index_bits;  ///< The trie branches 2^bits ways. From 1 to 12.
};

namespace detail {

constexpr bool is_legal(TableShape shape) {
  return shape.index_bits >= 1 && shape.index_bits <= 12;
}

}  // namespace detail

/// Wider nodes and larger pages are faster to read; smaller ones make a kept version cheaper.
/// To change one figure, derive from `DefaultGeometry`. A geometry may also have:
///   node_table       the shape for branches and tours; by default `other_table`
///   chain_capacity   one more than the most children in a node of `PathFoldForest`; 4 or more
///   overlay_changes  the most slots that a version changes in a shared block before it copies it;
///                    by default what copies least. It also makes journals small.
template <class G>
concept ForestGeometry = requires {
  requires G::leaf_capacity >= 4 && G::branch_capacity >= 4;
  { G::vertex_table } -> std::convertible_to<TableShape>;
  { G::leaf_table } -> std::convertible_to<TableShape>;
  { G::parent_table } -> std::convertible_to<TableShape>;
  { G::other_table } -> std::convertible_to<TableShape>;
  requires detail::is_legal(G::vertex_table) && detail::is_legal(G::leaf_table) &&
               detail::is_legal(G::parent_table) && detail::is_legal(G::other_table);
  G::on_visit();
};

/// Tables of small entries are wide and shallow, since a version copies only the slots it changes.
/// A node is copied with its whole page, so those pages are small.
struct DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = 63;    ///< Tour elements in a leaf.
  static constexpr std::uint32_t branch_capacity = 31;  ///< Children of any other node.
  static constexpr TableShape vertex_table{5120, 6};
  static constexpr TableShape leaf_table{512, 6};
  static constexpr TableShape parent_table{1024, 6};
  static constexpr TableShape other_table{1024, 6};
  static constexpr TableShape node_table{256, 6};

  /// Called for each node or table entry that an operation reads or writes, so that work can be
  /// counted without a clock.
  static void on_visit() {}
};

/// The smallest legal geometry, for tests: a few dozen vertices reach every deep case.
struct SmallestGeometry : DefaultGeometry {
  static constexpr std::uint32_t leaf_capacity = 4;
  static constexpr std::uint32_t branch_capacity = 4;
  static constexpr TableShape vertex_table{0, 1};
  static constexpr TableShape leaf_table{0, 1};
  static constexpr TableShape parent_table{0, 1};
  static constexpr TableShape other_table{0, 1};
  static constexpr TableShape node_table{0, 1};
  static constexpr std::uint32_t overlay_changes = 1;
};

}  // namespace funseqset
