// The table of operations. Reading, writing, help, generating and shrinking follow from a row.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "../../oracle/reference/world.hpp"
#include "op.hpp"

namespace funseqset::harness {

/// A `set` is a list of vertices that may be given in any order, and is kept in ascending order.
enum class Reply : std::uint8_t { none, boolean, number, vertex, list, tour, set };

/// What an update does, or what a query's answer depends on besides the edges.
enum class Role : std::uint8_t {
  start,
  grow,
  join,
  part,
  strip,  // parts a vertex from all others
  turn,   // moves a root
  assign,
  increase,
  weigh,
  remap,
  keep,
  restore,
  forget,
  shape,
  tours,  // other people's forests may choose their own
  roots,
  values,
  weights,
  maps,
  drill,   // changes no answer, and tests our own engines; only `verify` acts on it
  gather,  // a drill for any class: the run of lines that follows is one call
};

/// What must hold of the first two vertices. A join or part for which it does not changes nothing;
/// anything else is an input error. It also tells which vertices a change of values reaches: the
/// first alone, its side of the edge, or the path.
enum class Need : std::uint8_t { nothing, two_trees, edge, one_tree, long_path };

enum class Domain : std::uint8_t { forests, graphs, both };

/// How a query combines what it reaches.
enum class Aggregate : std::uint8_t { none, count, sum, min, max, bits };

struct Operation {
  std::string_view word;
  /// U, V: vertices. P: the neighbour that bounds a side. N: a vertex count. X: a value. W: a
  /// weight. K: steps. A, B, x: numbers of an affine map. NAME: a version. The last may be in
  /// brackets, and is then 0 by default.
  std::string_view arguments;
  Domain domain;
  Role role;
  Need need;
  Reply reply;
  /// What the oracle does. Starting, versions and drills have none.
  std::optional<Answer> (*meaning)(oracle::World&, const Op&);
  Aggregate aggregate = Aggregate::none;
};

// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FSQ_MEANS(...)                                                           \
  [](oracle::World& w, [[maybe_unused]] const Op& op) -> std::optional<Answer> { \
    return __VA_ARGS__;                                                          \
  }
#define FSQ_DOES(...) Reply::none, FSQ_MEANS(static_cast<void>(__VA_ARGS__), std::nullopt)
#define FSQ_TRUTH(...) Reply::boolean, FSQ_MEANS(Answer(__VA_ARGS__))
#define FSQ_NUMBER(...) Reply::number, FSQ_MEANS(Answer(Wide(__VA_ARGS__)))
#define FSQ_COUNT(...) FSQ_NUMBER((__VA_ARGS__).size()), Aggregate::count
#define FSQ_SUM(...) FSQ_NUMBER(sum_of(__VA_ARGS__)), Aggregate::sum
#define FSQ_MIN(...) FSQ_NUMBER(min_of(__VA_ARGS__)), Aggregate::min
#define FSQ_MAX(...) FSQ_NUMBER(max_of(__VA_ARGS__)), Aggregate::max
#define FSQ_XOR(...) FSQ_NUMBER(xor_of(__VA_ARGS__)), Aggregate::bits
#define FSQ_VERTEX(...) Reply::vertex, FSQ_MEANS(Answer(Wide(__VA_ARGS__)))
// NOLINTEND(*-macro-usage, *-macro-parentheses)

/// Only the oracle's users need this to link; `signatures` has the rest of each row.
inline constexpr auto operations = [] {
  using enum Domain;
  using enum Role;
  using enum Need;
  using namespace oracle;
  // clang-format off
  return std::to_array<Operation>({
    {"vertices", "N", forests, start, nothing, Reply::none, nullptr},
    {"link", "U V [W]", forests, join, two_trees, FSQ_DOES(w.link(op.u, op.v, op.value))},
    {"cut", "U V", forests, part, edge, FSQ_DOES(w.cut(op.u, op.v))},
    {"reroot", "V", forests, turn, nothing, FSQ_DOES(w.reroot(op.u))},
    {"set", "V X", both, assign, nothing, FSQ_DOES(w.set({op.u}, op.value))},
    {"save", "NAME", both, keep, nothing, Reply::none, nullptr},
    {"load", "NAME", both, restore, nothing, Reply::none, nullptr},
    {"drop", "NAME", both, forget, nothing, Reply::none, nullptr},
    {"connected", "U V", both, shape, nothing, FSQ_TRUTH(w.connected(op.u, op.v))},
    {"has-edge", "U V", both, shape, nothing, FSQ_TRUTH(w.copies(op.u, op.v) > 0)},
    {"root", "V", forests, tours, nothing, FSQ_VERTEX(w.root(op.u))},
    {"tour", "V", forests, tours, nothing, Reply::tour, FSQ_MEANS(w.tour(op.u))},
    {"size", "V", both, shape, nothing, FSQ_COUNT(w.tree(op.u))},
    {"sum", "V", both, values, nothing, FSQ_SUM(w.values(w.tree(op.u)))},
    {"subtree-size", "V P", forests, shape, edge, FSQ_COUNT(w.side(op.u, op.v))},
    {"subtree-sum", "V P", forests, values, edge, FSQ_SUM(w.values(w.side(op.u, op.v)))},
    {"trees", "", forests, shape, nothing, FSQ_NUMBER(w.component_count())},

    {"get", "V", both, values, nothing, FSQ_NUMBER(w.notes.values[op.u])},
    {"add", "V X", both, increase, nothing, FSQ_DOES(w.add({op.u}, op.value))},
    {"add-vertex", "", both, grow, nothing, FSQ_DOES(w.add_vertex())},
    {"components", "", both, shape, nothing, FSQ_NUMBER(w.component_count())},
    {"min", "V", both, values, nothing, FSQ_MIN(w.values(w.tree(op.u)))},
    {"max", "V", both, values, nothing, FSQ_MAX(w.values(w.tree(op.u)))},
    {"xor", "V", both, values, nothing, FSQ_XOR(w.values(w.tree(op.u)))},

    {"subtree-min", "V P", forests, values, edge, FSQ_MIN(w.values(w.side(op.u, op.v)))},
    {"subtree-max", "V P", forests, values, edge, FSQ_MAX(w.values(w.side(op.u, op.v)))},
    {"subtree-xor", "V P", forests, values, edge, FSQ_XOR(w.values(w.side(op.u, op.v)))},
    {"subtree-add", "V P X", forests, increase, edge, FSQ_DOES(w.add(w.side(op.u, op.v), op.value))},
    {"subtree-set", "V P X", forests, assign, edge, FSQ_DOES(w.set(w.side(op.u, op.v), op.value))},

    {"distance", "U V", forests, shape, one_tree, FSQ_NUMBER(w.path(op.u, op.v).size() - 1)},
    {"path", "U V", forests, shape, one_tree, Reply::list, FSQ_MEANS(w.path(op.u, op.v))},
    {"jump", "U V K", forests, shape, one_tree, FSQ_VERTEX(w.jump(op.u, op.v, op.value))},
    {"parent", "V", forests, roots, nothing, FSQ_VERTEX(w.jump(op.u, w.root(op.u), 1))},
    {"depth", "V", forests, roots, nothing, FSQ_NUMBER(w.path(op.u, w.root(op.u)).size() - 1)},
    {"lca", "U V", forests, roots, one_tree, FSQ_VERTEX(w.lca(op.u, op.v))},

    {"path-sum", "U V", forests, values, one_tree, FSQ_SUM(w.values(w.path(op.u, op.v)))},
    {"path-min", "U V", forests, values, one_tree, FSQ_MIN(w.values(w.path(op.u, op.v)))},
    {"path-max", "U V", forests, values, one_tree, FSQ_MAX(w.values(w.path(op.u, op.v)))},
    {"path-xor", "U V", forests, values, one_tree, FSQ_XOR(w.values(w.path(op.u, op.v)))},
    {"path-add", "U V X", forests, increase, one_tree, FSQ_DOES(w.add(w.path(op.u, op.v), op.value))},
    {"path-set", "U V X", forests, assign, one_tree, FSQ_DOES(w.set(w.path(op.u, op.v), op.value))},
    {"set-map", "V A B", forests, remap, nothing, FSQ_DOES(w.notes.maps.set(op.u, {op.value, op.second}))},
    {"path-map", "U V x", forests, maps, one_tree, FSQ_NUMBER(w.through_maps(op.u, op.v, op.value))},

    {"set-weight", "U V W", forests, weigh, edge, FSQ_DOES(w.graph.set_weight(op.u, op.v, op.value))},
    {"weight", "U V", forests, weights, edge, FSQ_NUMBER(w.graph.bundle(op.u, op.v).weight)},
    {"edges-sum", "U V", forests, weights, one_tree, FSQ_SUM(w.weights(op.u, op.v))},
    {"edges-min", "U V", forests, weights, long_path, FSQ_MIN(w.weights(op.u, op.v))},
    {"edges-max", "U V", forests, weights, long_path, FSQ_MAX(w.weights(op.u, op.v))},
    {"edges-xor", "U V", forests, weights, one_tree, FSQ_XOR(w.weights(op.u, op.v))},

    {"graph", "N", graphs, start, nothing, Reply::none, nullptr},
    {"add-edge", "U V", graphs, join, nothing, FSQ_DOES(w.add_edge(op.u, op.v))},
    {"remove-edge", "U V", graphs, part, edge, FSQ_DOES(w.graph.remove_edge(op.u, op.v))},
    {"is-bridge", "U V", graphs, shape, nothing, FSQ_TRUTH(w.is_bridge(op.u, op.v))},

    {"members", "V", both, shape, nothing, Reply::set, FSQ_MEANS(w.members(op.u))},
    {"bridges", "", graphs, shape, nothing, FSQ_NUMBER(w.bridges().size())},
    {"two-edge-connected", "U V", graphs, shape, nothing, FSQ_TRUTH(w.two_edge_connected(op.u, op.v))},
    {"isolate", "V", both, strip, nothing, FSQ_DOES(w.isolate(op.u))},

    {"at-once", "", both, gather, nothing, Reply::none, nullptr},
    {"batch-link", "", both, gather, nothing, Reply::none, nullptr},
    {"batch-cut", "", both, gather, nothing, Reply::none, nullptr},
    {"batch-connected", "", both, gather, nothing, Reply::none, nullptr},

    {"engine", "NAME", both, drill, nothing, Reply::none, nullptr},
    {"fail-allocation", "K", both, drill, nothing, Reply::none, nullptr},
    {"fail-combine", "K", both, drill, nothing, Reply::none, nullptr},
    {"ask-all", "U V K", both, drill, nothing, Reply::none, nullptr},
    {"list-all", "V", both, drill, nothing, Reply::none, nullptr},
    {"fail-edge", "U V", graphs, drill, nothing, Reply::none, nullptr},
    {"islands", "", graphs, drill, nothing, Reply::none, nullptr},
  });
  // clang-format on
}();

#undef FSQ_MEANS
#undef FSQ_DOES
#undef FSQ_TRUTH
#undef FSQ_NUMBER
#undef FSQ_COUNT
#undef FSQ_SUM
#undef FSQ_MIN
#undef FSQ_MAX
#undef FSQ_XOR
#undef FSQ_VERTEX

}  // namespace funseqset::harness
