// What a user's class can do, found out at compile time, and what the compiler says if it lacks
// something. It needs nothing linked.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "bindings.hpp"

namespace funseqset::harness {

/// Its only `cut` parts a vertex from its parent.
template <class F>
concept CutsChild = !requires(F forest, Vertex v) { forest.cut(v, v); } &&
                    requires(F forest, Vertex v) { forest.cut(v); };

/// The least a forest must offer. Vertices may be of any integer type.
template <class F>
concept ForestUnderTest = std::constructible_from<F, Vertex> && requires(F forest, Vertex v) {
  forest.link(v, v);
  { forest.connected(v, v) } -> std::convertible_to<bool>;
} && (requires(F forest, Vertex v) { forest.cut(v, v); } || CutsChild<F>);

/// A class gets operations beyond the basic ones only if it names them, because a member called
/// `distance` or `parent` may mean something else.
template <class F>
concept Asking = requires { std::string_view(F::funseqset_operations); };

template <class F, class Asks = F>
concept UnderTest = std::constructible_from<F, Vertex> && (Asking<Asks> || ForestUnderTest<F>);

/// Its updates return the next version.
template <class F, class Asks = F>
concept Persistent = std::copyable<F> && (requires(F forest, Vertex v) {
  { std::move(forest).link(v, v) } -> std::same_as<F>;
} || (Asking<Asks> && (requires(F forest, Vertex v) {
  { std::move(forest).cut(v, v) } -> std::same_as<F>;
} || requires(F graph, Vertex v) {
  { std::move(graph).add_edge(v, v) } -> std::same_as<F>;
})));

/// A copy constructor is not enough: the implicit one of a class with raw pointers is shallow.
template <class F>
concept Clonable = requires(const F& forest) {
  { forest.clone() } -> std::same_as<F>;
};

/// It returns to an earlier version by undoing all that came after.
template <class F, class Asks = F>
concept Rewinding = requires { requires Asks::funseqset_rollback; } &&
                    requires(F forest) { forest.rollback(forest.snapshot()); };

template <class Call, class F>
concept CallOn = std::invocable<Call, F&, const Vertex&, const Vertex&, const std::int64_t&,
                                const std::int64_t&>;

/// A word as a template argument, which compilers print. clang prints it as text only if its last
/// character is its only null.
template <std::size_t Length>
struct Word {
  constexpr explicit Word(std::string_view word) {
    word.copy(text, Length);
    text[Length] = 0;
  }
  char text[Length + 1]{};
};
template <Word>
struct NoOperationIsNamed;

/// `Asks` speaks for a class that cannot be given `funseqset_operations` itself.
template <std::destructible F, class Asks = F>
struct Abilities {
  static constexpr std::string_view words = [] {
    if constexpr (Asking<Asks>) return std::string_view(Asks::funseqset_operations);
    return std::string_view();
  }();
  static constexpr std::string_view unknown = [] {
    std::string_view first;
    for_each_word(words, [&](std::string_view word) {
      if (first.empty() && !find_kind(word)) first = word;
    });
    return first;
  }();
  static constexpr KindSet asked = KindSet::named(unknown.empty() ? words : "");
  static constexpr bool graph = asked.has("add-edge"_op);
  static constexpr bool weighted = asked.has(Role::weights) || asked.has(Role::weigh);
  static constexpr bool says_rooted = requires { requires Asks::funseqset_rooted; };
  static constexpr bool says_rollback = requires { requires Asks::funseqset_rollback; };
  /// In a graph, `cut(v)` may mean something else.
  static constexpr bool cuts_child = [] {
    if constexpr (!graph) return CutsChild<F>;
    return false;
  }();
  static constexpr KindSet sought =
      asked | (KindSet::basic() & KindSet::of(graph ? Domain::graphs : Domain::forests));
  static constexpr KindSet needed = [] {
    if (!Asking<Asks>) return KindSet{Kind::link, Kind::cut, Kind::connected};
    return graph ? asked : asked | KindSet{Kind::link};
  }();

  static constexpr void for_each_binding(Lambda auto visit) {
    for_each_call<weighted, cuts_child>(visit);
    if constexpr (graph) for_each_graph_call(visit);
  }

  /// Offers `visit` the bindings that are sought, and that the class has.
  static constexpr void for_each_ability(Lambda auto visit) {
    for_each_binding([&]<class Bound>(Bound bound) {
      if constexpr (sought.has(Bound::kind)) {
        if constexpr (CallOn<decltype(bound.call), F>) visit(bound);
      }
    });
  }

  static constexpr KindSet kinds() {
    KindSet set;
    if (Persistent<F, Asks> || Clonable<F> || Rewinding<F, Asks>)
      set = {Kind::save, Kind::load, Kind::drop};
    for_each_ability([&set]<class Bound>(Bound /*bound*/) { set.add(Bound::kind); });
    return set;
  }

  /// `cut(child)` needs to know which end is the child: from exact roots, or from a `reroot`.
  static constexpr bool rooted() {
    return says_rooted || (cuts_child && !kinds().has(Kind::reroot));
  }

  static constexpr bool complete() {
    return unknown.empty() && kinds().includes(needed) &&
           (!says_rollback || kinds().has(Kind::save));
  }

  /// Does not compile, and the first error says what is wrong with the class.
  static void diagnose() {
    if constexpr (!unknown.empty()) {
      static_cast<void>(NoOperationIsNamed<Word<unknown.size()>(unknown)>{});
      static_assert(complete(),
                    "funseqset_operations takes the words of `funseqset --help`, with hyphens");
    } else {
      static_assert(std::constructible_from<F, Vertex>,
                    "the class needs a public constructor from the vertex count");
      for_each_binding([]<class Bound>(Bound bound) {
        bound.demand(std::bool_constant<kinds().has(Bound::kind) || !needed.has(Bound::kind)>());
      });
      static_assert(!says_rollback || kinds().has(Kind::save),
                    "funseqset_rollback needs the public members snapshot() and rollback(mark)");
      static_assert(kinds().includes(needed & KindSet{Kind::save, Kind::load, Kind::drop}),
                    "the operations save, load and drop need a public member clone() const");
      static_assert(!complete(), "the operation connected needs a member that returns a bool");
    }
  }

  /// Its members that are named like operations, as the words of an announcement.
  static std::string members() {
    std::string text;
    const auto note = [&](const auto& member, std::string_view word) {
      if (member.is_in(std::type_identity<F>()))
        text.append(" ?").append(member.name).append(":").append(word);
    };
    for_each_binding(
        [&]<class Bound>(Bound bound) { note(bound.member, signature(Bound::kind).word); });
    for_each_lookalike([&](Kind /*kind*/, const auto& member) { note(member, ""); });
    return text;
  }
};

}  // namespace funseqset::harness
