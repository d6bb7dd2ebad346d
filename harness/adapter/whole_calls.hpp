// The members of a class that take a list of edges or check the class itself, and how each is
// called. It needs nothing linked.
#pragma once

#include <concepts>
#include <span>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <utility>
#include <vector>

#include "../../oracle/truth.hpp"
#include "bindings.hpp"

namespace funseqset::harness {

#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"

// `is_public` misses a template and a name that is overloaded. `is_named` sees those, and private
// members too.
// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FSQ_NAME(member)                                      \
  static constexpr std::string_view name = #member;           \
  struct Twin {                                               \
    int member;                                               \
  };                                                          \
  template <std::destructible F>                              \
  static constexpr bool is_public = requires { &F::member; }; \
  template <std::destructible F>                              \
  static constexpr bool is_named() {                          \
    if constexpr (std::is_final_v<F>) {                       \
      return is_public<F>;                                    \
    } else {                                                  \
      return !requires { &Both<F, Twin>::member; };           \
    }                                                         \
  }
#define FSQ_CALL(Type, member)                                                  \
  struct Type {                                                                 \
    FSQ_NAME(member)                                                            \
    template <std::destructible F, std::destructible... Given>                  \
    auto operator()(F&& f, Given&&... given) const                              \
        -> decltype(std::forward<F>(f).member(std::forward<Given>(given)...)) { \
      return std::forward<F>(f).member(std::forward<Given>(given)...);          \
    }                                                                           \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)

FSQ_CALL(BatchLink, batch_link);
FSQ_CALL(BatchCut, batch_cut);
FSQ_CALL(BatchConnected, batch_connected);
FSQ_CALL(CheckInvariants, check_invariants);
FSQ_CALL(OwnCheck, funseqset_check);

struct FromEdges {
  FSQ_NAME(from_edges)
  template <std::destructible F, std::ranges::range List>
  auto operator()(std::type_identity<F> /*type*/, List&& edges, const Vertex& count = 0) const
      -> decltype(F::from_edges(count, std::forward<List>(edges))) {
    return F::from_edges(count, std::forward<List>(edges));
  }
};

// `bindings.hpp` calls these two.
struct CutName {
  FSQ_NAME(cut)
};
struct IsolateName {
  FSQ_NAME(isolate)
};

#pragma GCC diagnostic pop
#undef FSQ_NAME
#undef FSQ_CALL

template <Lambda Call, std::destructible Object, std::destructible Edge,
          std::destructible... Others>
consteval auto first_list() {
  if constexpr (std::invocable<Call, Object, std::vector<Edge>&>) {
    return std::type_identity<std::vector<Edge>&>();
  } else if constexpr (std::invocable<Call, Object, std::vector<Edge>>) {
    return std::type_identity<std::vector<Edge>>();
  } else if constexpr (sizeof...(Others) > 0) {
    return first_list<Call, Object, Others...>();
  } else {
    return std::type_identity<std::nullptr_t>();
  }
}

template <Lambda Call, std::destructible Object, bool Weighted, std::integral... Ends>
consteval auto first_list_of() {
  if constexpr (Weighted) {
    return first_list<Call, Object, std::tuple<Ends, Ends, std::int64_t>...,
                      std::tuple<Ends, Ends, long long>...>();
  } else {
    return first_list<Call, Object, std::pair<Ends, Ends>...>();
  }
}

/// A call that takes a vector of pairs in the class's own integer type, or of triples with weights.
template <Lambda Call, std::destructible Object, bool Weighted = false>
struct ListCall {
  using List =
      decltype(first_list_of<Call, Object, Weighted, unsigned, int, unsigned long, long,
                             unsigned long long, long long, unsigned short, short>())::type;
  static constexpr bool fits = !std::is_null_pointer_v<List>;

  static auto call(auto&& object, std::span<const Op> ops, const std::integral auto&... more) {
    std::remove_reference_t<List> list;
    using Edge = decltype(list)::value_type;
    using End = std::tuple_element_t<0, Edge>;
    list.reserve(ops.size());
    for (const Op& op : ops) {
      if constexpr (Weighted) {
        list.emplace_back(static_cast<End>(op.u), static_cast<End>(op.v), op.value);
      } else {
        list.emplace_back(static_cast<End>(op.u), static_cast<End>(op.v));
      }
    }
    return Call()(std::forward<decltype(object)>(object), std::forward<List>(list), more...);
  }

  /// Whether it fits, and `wanted` holds of what it returns.
  static consteval bool gives(Lambda auto wanted) {
    if constexpr (fits) {
      return wanted(
          std::type_identity<std::remove_cvref_t<std::invoke_result_t<Call, Object, List>>>());
    } else {
      return false;
    }
  }
};

/// It fails by throwing, or by returning false. An `int` could mean either.
template <class Call, class... Arguments>
concept Judges = std::invocable<Call, Arguments...> &&
                 (std::is_void_v<std::invoke_result_t<Call, Arguments...>> ||
                  std::same_as<std::invoke_result_t<Call, Arguments...>, bool>);

}  // namespace funseqset::harness
