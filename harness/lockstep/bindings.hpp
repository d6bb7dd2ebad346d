// Which member function performs which operation.
#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "../language/signature.hpp"

namespace funseqset::harness {

// Each of these lambdas is callable on exactly the classes that have the member.
// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FSQ_BIND(word, call)                                                                       \
  visit(                                                                                           \
      std::integral_constant<Kind, word##_op>(),                                                   \
      [](auto&& f, [[maybe_unused]] const Op& op) -> decltype(std::forward<decltype(f)>(f).call) { \
        return std::forward<decltype(f)>(f).call;                                                  \
      })
// NOLINTEND(*-macro-usage, *-macro-parentheses)

// The class's own integer types decide the conversions.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"

/// Offers `visit` each operation with a member function that performs it. Where there are several,
/// the first that a class has is used.
template <bool Weighted, std::copy_constructible Visit>
constexpr void for_each_call(Visit visit) {
  if constexpr (Weighted) {
    FSQ_BIND("link", link(op.u, op.v, op.value));
  } else {
    FSQ_BIND("link", link(op.u, op.v));
  }
  FSQ_BIND("cut", cut(op.u, op.v));
  FSQ_BIND("reroot", reroot(op.u));
  FSQ_BIND("set", set_value(op.u, op.value));
  FSQ_BIND("connected", connected(op.u, op.v));
  FSQ_BIND("has-edge", has_edge(op.u, op.v));
  FSQ_BIND("root", root(op.u));
  FSQ_BIND("tour", tour(op.u));
  FSQ_BIND("size", tree_size(op.u));
  FSQ_BIND("sum", tree_fold(op.u));
  FSQ_BIND("subtree-size", subtree_size(op.u, op.v));
  FSQ_BIND("subtree-sum", subtree_fold(op.u, op.v));
  FSQ_BIND("trees", tree_count());

  FSQ_BIND("get", value(op.u));
  FSQ_BIND("add", add_value(op.u, op.value));
  // NOLINTNEXTLINE(bugprone-use-after-move): nothing is moved until the arguments are known
  FSQ_BIND("add", set_value(op.u, oracle::checked_sum(f.value(op.u), op.value)));
  FSQ_BIND("add-vertex", add_vertex());
  FSQ_BIND("components", component_count());
  FSQ_BIND("components", tree_count());
  FSQ_BIND("min", tree_min(op.u));
  FSQ_BIND("max", tree_max(op.u));
  FSQ_BIND("xor", tree_xor(op.u));
  FSQ_BIND("subtree-min", subtree_min(op.u, op.v));
  FSQ_BIND("subtree-max", subtree_max(op.u, op.v));
  FSQ_BIND("subtree-xor", subtree_xor(op.u, op.v));
  FSQ_BIND("subtree-add", subtree_add(op.u, op.v, op.value));
  FSQ_BIND("subtree-set", subtree_set(op.u, op.v, op.value));
  FSQ_BIND("distance", distance(op.u, op.v));
  FSQ_BIND("path", path(op.u, op.v));
  FSQ_BIND("jump", jump(op.u, op.v, op.value));
  FSQ_BIND("parent", parent(op.u));
  FSQ_BIND("depth", depth(op.u));
  FSQ_BIND("lca", lca(op.u, op.v));
  FSQ_BIND("path-sum", path_sum(op.u, op.v));
  FSQ_BIND("path-min", path_min(op.u, op.v));
  FSQ_BIND("path-max", path_max(op.u, op.v));
  FSQ_BIND("path-xor", path_xor(op.u, op.v));
  FSQ_BIND("path-add", path_add(op.u, op.v, op.value));
  FSQ_BIND("path-set", path_set(op.u, op.v, op.value));
  FSQ_BIND("set-map", set_map(op.u, op.value, op.second));
  FSQ_BIND("path-map", path_map(op.u, op.v, op.value));
  FSQ_BIND("set-weight", set_weight(op.u, op.v, op.value));
  FSQ_BIND("weight", weight(op.u, op.v));
  FSQ_BIND("edges-sum", edges_sum(op.u, op.v));
  FSQ_BIND("edges-sum", path_weight(op.u, op.v));
  FSQ_BIND("edges-min", edges_min(op.u, op.v));
  FSQ_BIND("edges-max", edges_max(op.u, op.v));
  FSQ_BIND("edges-xor", edges_xor(op.u, op.v));
  FSQ_BIND("add-edge", add_edge(op.u, op.v));
  FSQ_BIND("remove-edge", remove_edge(op.u, op.v));
  FSQ_BIND("is-bridge", is_bridge(op.u, op.v));
}

/// Names that only a graph is searched for: in a forest of the first release they meant nothing.
template <std::copy_constructible Visit>
constexpr void for_each_graph_call(Visit visit) {
  FSQ_BIND("size", component_size(op.u));
  FSQ_BIND("sum", component_fold(op.u));
  FSQ_BIND("min", component_min(op.u));
  FSQ_BIND("max", component_max(op.u));
  FSQ_BIND("xor", component_xor(op.u));
}

#pragma GCC diagnostic pop
#undef FSQ_BIND

}  // namespace funseqset::harness
