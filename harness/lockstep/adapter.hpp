// Makes an engine of any forest or graph class. What the class can do is found out at compile time.
// It needs nothing linked.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "bindings.hpp"
#include "engine.hpp"

namespace funseqset::harness {

/// The least a forest must offer. Vertices may be of any integer type.
template <class F>
concept ForestUnderTest = std::constructible_from<F, Vertex> && requires(F forest, Vertex v) {
  forest.link(v, v);
  forest.cut(v, v);
  { forest.connected(v, v) } -> std::convertible_to<bool>;
};

/// A class gets operations beyond the first sixteen only if it names them, because a member called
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

template <std::ranges::input_range Pairs>
Tour to_tour(Pairs&& pairs) {
  Tour tour;
  if constexpr (std::ranges::sized_range<Pairs>)
    tour.reserve(std::size_t(std::ranges::size(pairs)));
  for (const auto& [u, v] : pairs)
    tour.emplace_back(static_cast<Vertex>(u), static_cast<Vertex>(v));
  return tour;
}

template <std::destructible F>
class Holder : public Engine {
 public:
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"
  explicit Holder(Vertex count) : forest_(count) {}  // in the class's own integer type
#pragma GCC diagnostic pop
  /// Builds the forest in place from what `make` returns, so that it need not be movable.
  explicit Holder(std::invocable auto make) : forest_(make()) {}

  [[nodiscard]] const F& forest() const { return forest_; }

 protected:
  F forest_;
};

/// `Asks` speaks for a class that cannot be given `funseqset_operations` itself.
template <class F, class Asks = F>
  requires UnderTest<F, Asks>
class Adapter : public Holder<F> {
  using Holder<F>::forest_;

  static constexpr KindSet asked = [] {
    if constexpr (Asking<Asks>) return KindSet::named(Asks::funseqset_operations);
    return KindSet();
  }();
  static constexpr bool graph = asked.has("add-edge"_op);
  static constexpr KindSet sought =
      asked | (KindSet::all() & KindSet::of(graph ? Domain::graphs : Domain::forests));

  /// Offers `visit` the calls that are sought, and that the class has.
  static constexpr void for_each_ability(std::copy_constructible auto visit) {
    const auto offer = [&]<Kind K, class Call>(std::integral_constant<Kind, K> kind, Call call) {
      if constexpr (sought.has(K)) {
        if constexpr (std::invocable<Call, F&, const Op&>) visit(kind, call);
      }
    };
    for_each_call<asked.has(Role::weights) || asked.has(Role::weigh)>(offer);
    if constexpr (graph) for_each_graph_call(offer);
  }

 public:
  using Holder<F>::Holder;

  static constexpr KindSet kinds() {
    KindSet set;
    if (Persistent<F, Asks> || Clonable<F>) set = {Kind::save, Kind::load, Kind::drop};
    for_each_ability([&set](Kind kind, auto /*call*/) { set.add(kind); });
    return set;
  }
  static constexpr bool has_what_it_asks_for() {
    return kinds().includes(asked) && (graph || kinds().has(Kind::link));
  }

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    if constexpr (Clonable<F>) {
      return std::make_unique<Adapter>([&] { return forest_.clone(); });
    } else if constexpr (Persistent<F, Asks>) {
      return std::make_unique<Adapter>([&] { return forest_; });
    } else {
      throw std::logic_error("this forest has no versions");
    }
  }

  std::optional<Answer> apply(const Op& op) override {
    static constexpr auto performers = [] {
      std::array<std::optional<Answer> (*)(F&, const Op&), signatures.size()> table{};
      KindSet bound;
      for_each_ability(
          [&]<Kind K, class Call>(std::integral_constant<Kind, K> /*kind*/, Call /*call*/) {
            if (!bound.has(K)) table[std::size_t(K)] = &perform<signature(K).reply, Call>;
            bound.add(K);
          });
      return table;
    }();
    const auto performer = performers[std::size_t(op.kind)];
    return performer ? performer(forest_, op) : std::nullopt;
  }

 private:
  template <Reply Wanted, std::invocable<F&, const Op&> Call>
  static std::optional<Answer> perform(F& forest, const Op& op) {
    using Result = std::remove_cvref_t<std::invoke_result_t<Call, F&, const Op&>>;
    constexpr Call call;
    if constexpr (Persistent<F, Asks> && std::same_as<Result, F>) {
      forest = call(std::move(forest), op);
    } else if constexpr (Wanted == Reply::tour && std::ranges::input_range<Result>) {
      return to_tour(call(forest, op));
    } else if constexpr (Wanted == Reply::list) {
      Vertices list;
      for (const auto v : call(forest, op)) list.push_back(static_cast<Vertex>(v));
      return list;
    } else if constexpr (Wanted != Reply::none && std::convertible_to<Result, Wide>) {
      const auto number = static_cast<Wide>(call(forest, op));
      return Wanted == Reply::boolean ? Answer(number != 0) : Answer(number);
    } else if constexpr (Wanted == Reply::vertex &&
                         requires(Result v) { static_cast<Wide>(v.value()); }) {
      const Result vertex = call(forest, op);
      return vertex ? static_cast<Wide>(*vertex) : Wide{-1};
    } else {
      static_cast<void>(call(forest, op));
    }
    return std::nullopt;
  }
};

/// A class may add `static constexpr bool` members, set to true: `ignores_rejected` to be sent
/// links and cuts that are not possible, and `funseqset_rooted` and `funseqset_simple` for what
/// `check`'s options of those names mean.
template <class F, class Asks = F>
  requires UnderTest<F, Asks>
EngineSpec adapt(const std::string& name) {
  static_assert(Adapter<F, Asks>::has_what_it_asks_for(),
                "the class lacks a member for one of its funseqset_operations, or link(u, v, "
                "weight) beside weights");
  return {.name = name,
          .kinds = Adapter<F, Asks>::kinds(),
          .make = [](Vertex count) { return std::make_unique<Adapter<F, Asks>>(count); },
          .ignores_rejected = requires { requires Asks::ignores_rejected; },
          .rooted = requires { requires Asks::funseqset_rooted; },
          .simple = requires { requires Asks::funseqset_simple; }};
}

}  // namespace funseqset::harness
