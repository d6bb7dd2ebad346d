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
#include "whole_calls.hpp"

namespace funseqset::harness {

/// Its only `cut` parts a vertex from its parent.
template <class F>
concept CutsChild = !requires(F forest, Vertex v) { forest.cut(v, v); } &&
                    requires(F forest, Vertex v) { forest.cut(v); };

/// The least a forest must offer. Vertices may be of any integer type. Without `cut` it is a
/// union-find.
template <class F>
concept ForestUnderTest = std::constructible_from<F, Vertex> && requires(F forest, Vertex v) {
  forest.link(v, v);
  { forest.connected(v, v) } -> std::convertible_to<bool>;
};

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
  static constexpr bool reports = requires { requires Asks::funseqset_reports; };
  static constexpr KindSet sought =
      asked | KindSet{"isolate"_op} |
      (KindSet::basic() & KindSet::of(graph ? Domain::graphs : Domain::forests));
  static constexpr KindSet needed = [] {
    KindSet set = graph ? asked : asked | KindSet{Kind::link};
    if (!Asking<Asks>) set.add(Kind::connected);
    if (!graph && (Asking<Asks> ? CutName::is_public<F> : CutName::is_named<F>()))
      set.add(Kind::cut);
    if (IsolateName::is_public<F>) set.add("isolate"_op);
    return set;
  }();

  using Building = ListCall<FromEdges, std::type_identity<F>, weighted>;
  using Linking = ListCall<BatchLink, F&, weighted>;
  using Cutting = ListCall<BatchCut, F&>;
  using Questioning = ListCall<BatchConnected, F&>;
  static constexpr bool builds =
      Building::gives([]<class Made>(std::type_identity<Made>) { return std::same_as<Made, F>; });
  /// Its `from_edges` makes a base of it, which cannot stand for the class.
  static constexpr bool builds_base = Building::gives(
      []<class Made>(std::type_identity<Made>) { return std::is_base_of_v<Made, F>; });
  static constexpr bool answers_batches =
      Questioning::gives([]<class Answers>(std::type_identity<Answers>) {
        return requires(Answers& all) { static_cast<bool>(*std::ranges::begin(all)); };
      });
  static constexpr bool checks_invariants = Judges<CheckInvariants, F&>;
  static constexpr bool compares_itself = Judges<OwnCheck, F&, const Truth&>;
  static constexpr bool says_most = requires { Asks::funseqset_max_vertices; };
  /// 0 if it does not say, or says nonsense.
  static constexpr Vertex most_vertices = [] {
    if constexpr (requires {
                    requires std::integral<decltype(+Asks::funseqset_max_vertices)>;
                    requires(Asks::funseqset_max_vertices > 0);
                  })
      return Vertex(std::min<Wide>(Asks::funseqset_max_vertices, vertex_limit));
    return Vertex{0};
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
    if (builds) set.add("at-once"_op);
    if (Linking::fits) set.add("batch-link"_op);
    if (Cutting::fits) set.add("batch-cut"_op);
    if (answers_batches) set.add("batch-connected"_op);
    return set;
  }

  /// How many of its updates of one edge return a `bool`, and how many it has.
  static constexpr std::pair<int, int> truthful_updates() {
    std::pair count(0, 0);
    for_each_ability([&]<class Bound>(Bound bound) {
      if constexpr (changes_edges(Bound::kind)) {
        count.first += std::same_as<decltype(bound.call(std::declval<F&>(), 0, 0, 0, 0)), bool>;
        ++count.second;
      }
    });
    return count;
  }

  // Each holds unless the class has that member, with other types.
  static constexpr bool fits_from_edges = builds_base || !FromEdges::is_public<F>;
  static constexpr bool fits_batch_link = Linking::fits || !BatchLink::is_public<F>;
  static constexpr bool fits_batch_cut = Cutting::fits || !BatchCut::is_public<F>;
  static constexpr bool fits_batch_connected = answers_batches || !BatchConnected::is_public<F>;
  static constexpr bool fits_invariants = checks_invariants || !CheckInvariants::is_public<F>;
  static constexpr bool fits_own_check = compares_itself || !OwnCheck::is_named<F>();
  static constexpr bool fits_most = most_vertices > 0 || !says_most;
  static constexpr bool fits_reports() {
    if constexpr (reports) return truthful_updates().first == truthful_updates().second;
    return true;
  }

  /// `cut(child)` needs to know which end is the child: from exact roots, or from a `reroot`.
  static constexpr bool rooted() {
    return says_rooted || (cuts_child && !kinds().has(Kind::reroot));
  }

  static constexpr bool complete() {
    return unknown.empty() && kinds().includes(needed) &&
           (!says_rollback || kinds().has(Kind::save)) && fits_from_edges && fits_batch_link &&
           fits_batch_cut && fits_batch_connected && fits_invariants && fits_own_check &&
           fits_most && fits_reports();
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
        constexpr bool named = decltype(bound.member.is_in)()(std::type_identity<F>()) ||
                               (Bound::kind == Kind::cut && CutName::is_named<F>());
        bound.demand(std::bool_constant<kinds().has(Bound::kind) || !needed.has(Bound::kind)>(),
                     std::bool_constant<named>());
      });
      static_assert(
          fits_from_edges,
          "the member from_edges has other types; it must be static, take a count and a "
          "vector of pairs of integers, or of triples with weights, and return the class");
      static_assert(fits_batch_link,
                    "the member batch_link has other types; it must take a vector of pairs of "
                    "integers, or of triples with weights");
      static_assert(
          fits_batch_cut,
          "the member batch_cut has other types; it must take a vector of pairs of integers");
      static_assert(fits_batch_connected,
                    "the member batch_connected has other types; it must take a vector of pairs of "
                    "integers, and return a range of truths");
      static_assert(fits_invariants,
                    "the member check_invariants has other types; it must take nothing, and return "
                    "bool or void");
      static_assert(fits_own_check,
                    "the member funseqset_check is private or has other types; it must take a "
                    "const funseqset::Truth&, and return bool or void");
      static_assert(fits_most,
                    "the member funseqset_max_vertices has another type; it must be a static "
                    "constexpr integer above 0");
      static_assert(fits_reports(),
                    "a member has other types than funseqset_reports says; link, cut, add_edge and "
                    "remove_edge must return bool");
      static_assert(!says_rollback || kinds().has(Kind::save),
                    "funseqset_rollback needs the public members snapshot() and rollback(mark)");
      static_assert(kinds().includes(needed & KindSet{Kind::save, Kind::load, Kind::drop}),
                    "the operations save, load and drop need a public member clone() const");
      static_assert(UnderTest<F, Asks>,
                    "the operation connected needs a member that returns a bool");
    }
  }

  /// Its members that are named like operations, as the words of an announcement.
  static std::string members() {
    std::string text;
    const auto note = [&](const auto& member, std::string_view word) {
      if (member.is_in(std::type_identity<F>()))
        text.append(" ?").append(member.name).append(":").append(word);
    };
    for_each_binding([&]<class Bound>(Bound bound) {
      if (kinds().has(Bound::kind) || !sought.has(Bound::kind)) {
        note(bound.member, signature(Bound::kind).word);
      } else if (bound.member.is_in(std::type_identity<F>())) {
        text.append(" !").append(bound.member.name);
      }
    });
    const auto unless = [&]<class Call>(bool used, Call /*call*/) {
      if (!used && Call::template is_named<F>()) text.append(" !").append(Call::name);
    };
    unless(builds, FromEdges());
    unless(Linking::fits, BatchLink());
    unless(Cutting::fits, BatchCut());
    unless(answers_batches, BatchConnected());
    unless(checks_invariants, CheckInvariants());
    if (!reports && truthful_updates().first > 0) text += " --returns";
    for_each_lookalike([&](Kind /*kind*/, const auto& member) { note(member, ""); });
    return text;
  }
};

}  // namespace funseqset::harness
