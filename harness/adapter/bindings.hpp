// Which member function performs which operation.
#pragma once

#include <concepts>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

#include "../language/signature.hpp"

namespace funseqset::harness {

/// There are hundreds here, and asking `std::copy_constructible` of each takes seconds to compile.
template <class T>
concept Lambda = std::is_class_v<T>;

/// Whether it is made from a template.
template <std::destructible F>
consteval bool has_template_arguments() {
  return std::string_view(__PRETTY_FUNCTION__).find('<') != std::string_view::npos;
}

/// Takes a member function, and no other member.
template <class Pointer>
  requires std::is_member_function_pointer_v<Pointer>
void take_function(Pointer /*member*/) {}

/// A name that both bases have is ambiguous here.
template <std::destructible F, std::destructible Twin>
struct Both : F, Twin {};

/// `is_in`, given a `std::type_identity`, says whether that class has a member function so named.
template <Lambda Test>
struct Member {
  std::string_view name;
  Test is_in;
};

/// `call` takes a forest, two vertices and two numbers, and is callable on exactly the classes that
/// have the member. `demand` takes two `std::bool_constant`s: whether all is well, and whether
/// the class has a member of that name. It does not compile if the first is false.
template <Kind K, Lambda Call, Lambda Test, Lambda Demand>
struct Binding {
  static constexpr Kind kind = K;
  std::string_view arguments;
  Member<Test> member;
  Call call;
  Demand demand;
};

template <Kind K, Lambda Call, Lambda Test, Lambda Demand>
constexpr Binding<K, Call, Test, Demand> binding(std::string_view arguments, Member<Test> member,
                                                 Call call, Demand demand) {
  return {arguments, member, call, demand};
}

template <Lambda Test>
constexpr Member<Test> member_named(std::string_view name, Test is_in) {
  return {name, is_in};
}

// Taking the address of a template's member may compile its body, which need not be valid for these
// template arguments. So there only the name is sought, and a private member counts too.
// NOLINTBEGIN(*-macro-usage, *-macro-parentheses, bugprone-sizeof-*)
#if defined(__clang__) || __GNUC__ >= 12
#define FSQ_IS_DATA(member) requires { sizeof(decltype(member)); }
#else
#define FSQ_IS_DATA(member) false  // g++ 11 would compile the body for this too
#endif
#define FSQ_MEMBER(name)                                                   \
  member_named(#name, []<class F>(std::type_identity<F>) {                 \
    if constexpr (!has_template_arguments<F>()) {                          \
      return requires { take_function(&F::name); };                        \
    } else if constexpr (std::is_final_v<F>) {                             \
      return false;                                                        \
    } else {                                                               \
      struct Twin {                                                        \
        int name;                                                          \
      };                                                                   \
      return !requires { &Both<F, Twin>::name; } && !FSQ_IS_DATA(F::name); \
    }                                                                      \
  })
#define FSQ_BIND(word, name, arguments)                                                         \
  visit(binding<word##_op>(                                                                     \
      #arguments, FSQ_MEMBER(name),                                                             \
      [](auto&& f, [[maybe_unused]] const Vertex& u, [[maybe_unused]] const Vertex& v,          \
         [[maybe_unused]] const std::int64_t& x, [[maybe_unused]] const std::int64_t& y)        \
          -> decltype(std::forward<decltype(f)>(f).name arguments) {                            \
        return std::forward<decltype(f)>(f).name arguments;                                     \
      },                                                                                        \
      [](auto met, auto named) {                                                                \
        static_assert(decltype(met)::value || !decltype(named)::value,                          \
                      "the member " #name " is private or has other types; the operation " word \
                      " calls " #name #arguments ", with integers");                            \
        static_assert(decltype(met)::value || decltype(named)::value,                           \
                      "the operation " word " needs a public member " #name #arguments);        \
      }))
#define FSQ_LIKE(word, name) visit(word##_op, FSQ_MEMBER(name))

// The class's own integer types decide the conversions.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"

/// Offers `visit` each operation's `Binding`. Where there are several, the first that a class has
/// is used.
template <bool Weighted, bool CutsChild, Lambda Visit>
constexpr void for_each_call(Visit visit) {
  if constexpr (Weighted) {
    FSQ_BIND("link", link, (u, v, x));
  } else {
    FSQ_BIND("link", link, (u, v));
  }
  if constexpr (CutsChild) {
    FSQ_BIND("cut", cut, (u));
  } else {
    FSQ_BIND("cut", cut, (u, v));
  }
  FSQ_BIND("isolate", isolate, (u));
  FSQ_BIND("reroot", reroot, (u));
  FSQ_BIND("set", set_value, (u, x));
  FSQ_BIND("connected", connected, (u, v));
  FSQ_BIND("has-edge", has_edge, (u, v));
  FSQ_BIND("root", root, (u));
  FSQ_BIND("tour", tour, (u));
  FSQ_BIND("size", tree_size, (u));
  FSQ_BIND("sum", tree_fold, (u));
  FSQ_BIND("subtree-size", subtree_size, (u, v));
  FSQ_BIND("subtree-sum", subtree_fold, (u, v));
  FSQ_BIND("trees", tree_count, ());

  FSQ_BIND("get", value, (u));
  FSQ_BIND("add", add_value, (u, x));
  // NOLINTNEXTLINE(bugprone-use-after-move): nothing is moved until the arguments are known
  FSQ_BIND("add", set_value, (u, oracle::checked_sum(f.value(u), x)));
  FSQ_BIND("add-vertex", add_vertex, ());
  FSQ_BIND("components", component_count, ());
  FSQ_BIND("components", tree_count, ());
  FSQ_BIND("min", tree_min, (u));
  FSQ_BIND("max", tree_max, (u));
  FSQ_BIND("xor", tree_xor, (u));
  FSQ_BIND("subtree-min", subtree_min, (u, v));
  FSQ_BIND("subtree-max", subtree_max, (u, v));
  FSQ_BIND("subtree-xor", subtree_xor, (u, v));
  FSQ_BIND("subtree-add", subtree_add, (u, v, x));
  FSQ_BIND("subtree-set", subtree_set, (u, v, x));
  FSQ_BIND("distance", distance, (u, v));
  FSQ_BIND("path", path, (u, v));
  FSQ_BIND("jump", jump, (u, v, x));
  FSQ_BIND("parent", parent, (u));
  FSQ_BIND("depth", depth, (u));
  FSQ_BIND("lca", lca, (u, v));
  FSQ_BIND("path-sum", path_sum, (u, v));
  FSQ_BIND("path-min", path_min, (u, v));
  FSQ_BIND("path-max", path_max, (u, v));
  FSQ_BIND("path-xor", path_xor, (u, v));
  FSQ_BIND("path-add", path_add, (u, v, x));
  FSQ_BIND("path-set", path_set, (u, v, x));
  FSQ_BIND("set-map", set_map, (u, x, y));
  FSQ_BIND("path-map", path_map, (u, v, x));
  FSQ_BIND("set-weight", set_weight, (u, v, x));
  FSQ_BIND("weight", weight, (u, v));
  FSQ_BIND("edges-sum", edges_sum, (u, v));
  FSQ_BIND("edges-sum", path_weight, (u, v));
  FSQ_BIND("edges-min", edges_min, (u, v));
  FSQ_BIND("edges-max", edges_max, (u, v));
  FSQ_BIND("edges-xor", edges_xor, (u, v));
  FSQ_BIND("add-edge", add_edge, (u, v));
  FSQ_BIND("remove-edge", remove_edge, (u, v));
  FSQ_BIND("is-bridge", is_bridge, (u, v));
  FSQ_BIND("members", members, (u));
  FSQ_BIND("members", vertices, (u));
  FSQ_BIND("bridges", bridge_count, ());
  FSQ_BIND("bridges", bridges, ().size());
  FSQ_BIND("bridges", bridges, ());
  FSQ_BIND("two-edge-connected", two_edge_connected, (u, v));
}

/// Names that only a graph is searched for: in a forest of the first release they meant nothing.
template <Lambda Visit>
constexpr void for_each_graph_call(Visit visit) {
  FSQ_BIND("size", component_size, (u));
  FSQ_BIND("sum", component_fold, (u));
  FSQ_BIND("min", component_min, (u));
  FSQ_BIND("max", component_max, (u));
  FSQ_BIND("xor", component_xor, (u));
}

/// Offers `visit` an operation and a `Member`, for names that people often give it. These are never
/// called: a pass only says that it left them alone.
template <Lambda Visit>
constexpr void for_each_lookalike(Visit visit) {
  FSQ_LIKE("cut", unlink);
  FSQ_LIKE("cut", detach);
  FSQ_LIKE("isolate", remove_vertex);
  FSQ_LIKE("isolate", delete_vertex);
  FSQ_LIKE("isolate", removeVertex);
  FSQ_LIKE("isolate", remove_node);
  FSQ_LIKE("at-once", build);
  FSQ_LIKE("at-once", fromEdges);
  FSQ_LIKE("batch-link", BatchLink);
  FSQ_LIKE("batch-cut", BatchCut);
  FSQ_LIKE("batch-connected", BatchConnected);
  FSQ_LIKE("reroot", evert);
  FSQ_LIKE("reroot", make_root);
  FSQ_LIKE("reroot", makeroot);
  FSQ_LIKE("reroot", makeRoot);
  FSQ_LIKE("reroot", set_root);
  FSQ_LIKE("set", set);
  FSQ_LIKE("set", update);
  FSQ_LIKE("set", set_val);
  FSQ_LIKE("connected", same);
  FSQ_LIKE("connected", is_connected);
  FSQ_LIKE("connected", isConnected);
  FSQ_LIKE("connected", same_tree);
  FSQ_LIKE("has-edge", hasEdge);
  FSQ_LIKE("has-edge", contains_edge);
  FSQ_LIKE("root", find_root);
  FSQ_LIKE("root", findroot);
  FSQ_LIKE("root", findRoot);
  FSQ_LIKE("root", get_root);
  FSQ_LIKE("size", size);
  FSQ_LIKE("size", component_size);
  FSQ_LIKE("size", get_size);
  FSQ_LIKE("sum", sum);
  FSQ_LIKE("sum", tree_sum);
  FSQ_LIKE("sum", component_sum);
  FSQ_LIKE("sum", component_fold);
  FSQ_LIKE("subtree-size", subtreeSize);
  FSQ_LIKE("subtree-sum", subtree_sum);
  FSQ_LIKE("subtree-sum", subtreeSum);
  FSQ_LIKE("trees", trees);
  FSQ_LIKE("get", get);
  FSQ_LIKE("get", get_value);
  FSQ_LIKE("add", add);
  FSQ_LIKE("components", components);
  FSQ_LIKE("components", count_components);
  FSQ_LIKE("min", min);
  FSQ_LIKE("min", component_min);
  FSQ_LIKE("max", max);
  FSQ_LIKE("max", component_max);
  FSQ_LIKE("distance", dist);
  FSQ_LIKE("jump", kth);
  FSQ_LIKE("parent", get_parent);
  FSQ_LIKE("lca", get_lca);
  FSQ_LIKE("path-sum", pathSum);
  FSQ_LIKE("add-edge", addEdge);
  FSQ_LIKE("remove-edge", removeEdge);
  FSQ_LIKE("remove-edge", delete_edge);
  FSQ_LIKE("remove-edge", erase_edge);
  FSQ_LIKE("members", component);
  FSQ_LIKE("members", get_component);
  FSQ_LIKE("bridges", count_bridges);
  FSQ_LIKE("bridges", num_bridges);
  FSQ_LIKE("two-edge-connected", is_two_edge_connected);
}

#pragma GCC diagnostic pop
#undef FSQ_IS_DATA
#undef FSQ_MEMBER
#undef FSQ_BIND
#undef FSQ_LIKE
// NOLINTEND(*-macro-usage, *-macro-parentheses, bugprone-sizeof-*)

}  // namespace funseqset::harness
