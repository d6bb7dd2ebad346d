// Bytes as operations, as the targets of releases up to 0.4 read them and `decode` does. These
// formats never change. Any bytes are valid, and those that are missing at the end count as zero.
//
// An input begins with one argument: modulo the most vertices, plus 1, it is the vertex count. In
// the first format the rest is records of a code byte, modulo 64, and two little-endian arguments:
//
//   0-13, 14-23, 24-27  link, cut, connected
//   28-36               reroot, save, load, three codes each; there are 16 version names
//   37-42               set to -128..127, subtree-size, subtree-sum, two each
//   43-49               drop, has-edge, root, tour, size, sum, trees
//   50-52               link and cut as given even if not possible; set to the next eight bytes
//   53-57               many links from a vertex: a path, star, caterpillar, binary or random tree
//   58                  many cuts
//   59-63               skipped; stored inputs contain them, so they never get a meaning
//
// Arguments that do not apply are steered to ones that do: a link within one tree goes to another
// tree, and a cut of no edge takes an existing one.
//
// In the second format a record is a code byte and three argument bytes. The code's low seven bits,
// modulo the length of the dialect's list, choose the word. With its top bit, each number takes
// eight further bytes, and a third argument of 255 leaves a link or cut as given. There are 64
// version names. `grow` adds a tree, `drain` removes edges, and `survey` asks `is-bridge`.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "../../harness/generate/trace_rules.hpp"

namespace funseqset::harness {

/// The limits under which a fuzz target reads its input. They are part of the format.
struct Dialect {
  std::string_view target;
  Vertex max_vertices;
  std::size_t max_operations;
  /// What each code stands for, in the second format; empty in the first. Changing the list would
  /// change what stored inputs mean, so a new operation needs a new target.
  std::string_view words{};
  Kind start = Kind::vertices;
  bool weighted = false;  // `grow` gives its links weights

  [[nodiscard]] constexpr std::size_t argument_bytes() const { return max_vertices > 256 ? 2 : 1; }
};

inline constexpr std::string_view path_words =
    "link link link link link link link link link link cut cut cut cut cut cut cut cut "
    "grow grow grow drain reroot reroot reroot reroot set set set save save load load drop "
    "connected has-edge root tour size sum subtree-size subtree-sum trees get add add-vertex "
    "components min max xor subtree-min subtree-max subtree-xor subtree-add subtree-set "
    "distance distance path jump jump jump parent depth lca lca path-sum path-min path-max "
    "path-xor "
    "path-add path-set set-map set-map path-map set-weight set-weight weight edges-sum edges-sum "
    "edges-min edges-max edges-xor";
inline constexpr std::string_view graph_words =
    "add-edge add-edge add-edge add-edge add-edge add-edge add-edge add-edge remove-edge "
    "remove-edge remove-edge remove-edge remove-edge remove-edge grow grow drain is-bridge "
    "is-bridge connected has-edge size components set add get sum min max xor add-vertex save load "
    "drop";

inline constexpr std::string_view large_graph_words =
    "grow grow grow add-edge add-edge add-edge add-edge remove-edge remove-edge remove-edge drain "
    "drain survey survey is-bridge connected has-edge size components set add get sum min max xor "
    "add-vertex save load drop";

inline constexpr std::string_view version_words =
    "link link link link cut cut cut grow drain reroot set save save save save load load load drop "
    "drop";

inline constexpr std::string_view fold_words =
    "link link link link link link cut cut cut cut cut grow grow grow drain set add save save load "
    "drop connected has-edge size trees get add-vertex components distance jump path-sum path-min "
    "path-max path-add path-add path-add path-set path-set set-map set-map path-map path-map "
    "set-weight weight edges-sum edges-min edges-max edges-max edges-xor";

inline constexpr Dialect forest_ops{"forest_ops", 32, 64};
inline constexpr Dialect forest_large{"forest_large", 2048, 4096};
inline constexpr Dialect engines_agree{"engines_agree", 24, 128};
/// For a user's own forest.
inline constexpr Dialect own_forest{"own_forest", 256, 1024};
inline constexpr Dialect path_ops{"path_ops", 64, 160, path_words, Kind::vertices, true};
inline constexpr Dialect graph_ops{"graph_ops", 32, 160, graph_words, "graph"_op};
inline constexpr Dialect version_ops{"version_ops", 48, 160, version_words};
inline constexpr Dialect graph_large{"graph_large", 256, 640, large_graph_words, "graph"_op};
inline constexpr Dialect fold_ops{"fold_ops", 128, 320, fold_words, Kind::vertices, true};
/// For a user's own class that asks for operations beyond the basic ones.
inline constexpr Dialect own_paths{"own_paths", 64, 1024, path_words, Kind::vertices, true};
inline constexpr Dialect own_graph{"own_graph", 32, 1024, graph_words, "graph"_op};
inline constexpr std::array dialects{forest_ops,  forest_large, engines_agree, own_forest,
                                     path_ops,    graph_ops,    own_paths,     own_graph,
                                     version_ops, graph_large,  fold_ops};

inline constexpr std::array own_dialects{own_forest, own_paths, own_graph};

/// Bytes past this many are ignored.
inline constexpr std::size_t max_input_bytes = 65536;

/// Any bytes give a valid trace, in which nearly every link and cut takes effect.
Trace decode(std::span<const std::uint8_t> bytes, const Dialect& dialect);

/// What a forest with these rules is sent of a decoded trace.
Trace tailored(Trace trace, const TraceRules& rules);

}  // namespace funseqset::harness
