// Makes an engine of any forest class. What the class can do is found out at compile time.
#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "engine.hpp"

namespace funseqset::harness {

/// The least a forest must offer. Vertices may be of any integer type.
template <class F>
concept ForestUnderTest = std::constructible_from<F, Vertex> && requires(F forest, Vertex v) {
  forest.link(v, v);
  forest.cut(v, v);
  { forest.connected(v, v) } -> std::convertible_to<bool>;
};

/// Its updates return the next version.
template <class F>
concept Persistent = std::copyable<F> && requires(F forest, Vertex v) {
  { std::move(forest).link(v, v) } -> std::same_as<F>;
};

/// A copy constructor is not enough: the implicit one of a class with raw pointers is shallow.
template <class F>
concept Clonable = requires(const F& forest) {
  { forest.clone() } -> std::same_as<F>;
};

// Each of these lambdas is callable on exactly the classes that have the operation.
// NOLINTBEGIN(*-macro-usage, *-macro-parentheses)
#define FUNSEQSET_CALL(call)                                                                   \
  [](auto&& f, [[maybe_unused]] const Op& op) -> decltype(std::forward<decltype(f)>(f).call) { \
    return std::forward<decltype(f)>(f).call;                                                  \
  }
// NOLINTEND(*-macro-usage, *-macro-parentheses)

// The class's own integer types decide the conversions.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wsign-conversion"

/// Offers `visit` each operation with the member function that performs it.
template <std::copy_constructible Visit>
constexpr void for_each_call(Visit visit) {
  visit(Kind::link, FUNSEQSET_CALL(link(op.u, op.v)));
  visit(Kind::cut, FUNSEQSET_CALL(cut(op.u, op.v)));
  visit(Kind::reroot, FUNSEQSET_CALL(reroot(op.u)));
  visit(Kind::set, FUNSEQSET_CALL(set_value(op.u, op.value)));
  visit(Kind::connected, FUNSEQSET_CALL(connected(op.u, op.v)));
  visit(Kind::has_edge, FUNSEQSET_CALL(has_edge(op.u, op.v)));
  visit(Kind::root, FUNSEQSET_CALL(root(op.u)));
  visit(Kind::tour, FUNSEQSET_CALL(tour(op.u)));
  visit(Kind::size, FUNSEQSET_CALL(tree_size(op.u)));
  visit(Kind::sum, FUNSEQSET_CALL(tree_fold(op.u)));
  visit(Kind::subtree_size, FUNSEQSET_CALL(subtree_size(op.u, op.v)));
  visit(Kind::subtree_sum, FUNSEQSET_CALL(subtree_fold(op.u, op.v)));
  visit(Kind::trees, FUNSEQSET_CALL(tree_count()));
}
#undef FUNSEQSET_CALL

template <std::ranges::input_range Pairs>
Tour to_tour(Pairs&& pairs) {
  Tour tour;
  for (const auto& [u, v] : pairs)
    tour.emplace_back(static_cast<Vertex>(u), static_cast<Vertex>(v));
  return tour;
}

template <ForestUnderTest F>
class Adapter : public Engine {
 public:
  explicit Adapter(Vertex count) : forest_(count) {}
  /// Builds the forest in place from what `make` returns, so that it need not be movable.
  explicit Adapter(std::invocable auto make) : forest_(make()) {}

  static constexpr KindSet kinds() {
    KindSet set;
    if (Persistent<F> || Clonable<F>) set = {Kind::save, Kind::load, Kind::drop};
    for_each_call([&set]<class Call>(Kind kind, Call /*call*/) {
      if (std::invocable<Call, F&, const Op&>) set.add(kind);
    });
    return set;
  }

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    if constexpr (Clonable<F>) {
      return std::make_unique<Adapter>([&] { return forest_.clone(); });
    } else if constexpr (Persistent<F>) {
      return std::make_unique<Adapter>([&] { return forest_; });
    } else {
      throw std::logic_error("this forest has no versions");
    }
  }

  std::optional<Answer> apply(const Op& op) override {
    std::optional<Answer> answer;
    for_each_call([&]<class Call>(Kind kind, Call call) {
      if constexpr (std::invocable<Call, F&, const Op&>) {
        if (kind == op.kind) answer = perform(call, op);
      }
    });
    return answer;
  }

  [[nodiscard]] const F& forest() const { return forest_; }

 private:
  template <std::invocable<F&, const Op&> Call>
  std::optional<Answer> perform(Call call, const Op& op) {
    using Result = std::remove_cvref_t<std::invoke_result_t<Call, F&, const Op&>>;
    if constexpr (Persistent<F> && std::same_as<Result, F>) {
      forest_ = call(std::move(forest_), op);
    } else if constexpr (std::ranges::input_range<Result>) {
      return to_tour(call(forest_, op));
    } else if constexpr (std::convertible_to<Result, Wide>) {
      const Wide number = call(forest_, op);
      if (signature(op.kind).reply == Reply::boolean) return number != 0;
      if (is_query(op.kind)) return number;
    } else {
      static_cast<void>(call(forest_, op));
    }
    return std::nullopt;
  }

  F forest_;
};

#pragma GCC diagnostic pop

/// A class may add `static constexpr bool ignores_rejected = true` to be sent links and cuts that
/// are not possible.
template <ForestUnderTest F>
EngineSpec adapt(const std::string& name) {
  return {.name = name,
          .kinds = Adapter<F>::kinds(),
          .make = [](Vertex count) { return std::make_unique<Adapter<F>>(count); },
          .ignores_rejected = requires { requires F::ignores_rejected; }};
}

}  // namespace funseqset::harness
