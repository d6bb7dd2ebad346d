// Makes an engine of any forest or graph class. It needs nothing linked.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <memory>
#include <ranges>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>

#include "abilities.hpp"
#include "engine.hpp"

namespace funseqset::harness {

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
  F& editable() { return forest_; }

 protected:
  F forest_;
};

template <class F, class Asks = F>
  requires UnderTest<F, Asks>
class Adapter : public Holder<F> {
  using Holder<F>::forest_;
  using Can = Abilities<F, Asks>;

 public:
  using Holder<F>::Holder;

  static constexpr KindSet kinds() { return Can::kinds(); }
  static constexpr bool has_what_it_asks_for() { return Can::complete(); }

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
      Can::for_each_ability([&]<class Bound>(Bound binding) {
        constexpr Kind kind = Bound::kind;
        if (!bound.has(kind))
          table[std::size_t(kind)] = &perform<signature(kind).reply, decltype(binding.call)>;
        bound.add(kind);
      });
      return table;
    }();
    if constexpr (Can::cuts_child && !Can::rooted()) {
      if (op.kind == Kind::cut) apply({Kind::reroot, op.v});
    }
    const auto performer = performers[std::size_t(op.kind)];
    return performer ? performer(forest_, op) : std::nullopt;
  }

 private:
  template <Reply Wanted, CallOn<F> Call>
  static std::optional<Answer> perform(F& forest, const Op& op) {
    const auto call = [](auto&& object, const Op& asked) -> decltype(auto) {
      return Call()(std::forward<decltype(object)>(object), asked.u, asked.v, asked.value,
                    asked.second);
    };
    using Result = std::remove_cvref_t<decltype(call(forest, op))>;
    if constexpr (Persistent<F, Asks> && std::same_as<Result, F>) {
      forest = call(std::move(forest), op);
    } else if constexpr (Wanted == Reply::tour && std::ranges::input_range<Result>) {
      return to_tour(call(forest, op));
    } else if constexpr (Wanted == Reply::list || Wanted == Reply::set) {
      Vertices list;
      for (const auto v : call(forest, op)) list.push_back(static_cast<Vertex>(v));
      if (Wanted == Reply::set) std::ranges::sort(list);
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

/// The versions of a class that undoes. They share one object: saving takes a mark, and loading
/// rolls the object back to it.
template <class F, class Asks = F>
  requires Rewinding<F, Asks>
class Rewinder : public Engine {
  using Mark = std::decay_t<decltype(std::declval<F&>().snapshot())>;

 public:
  explicit Rewinder(std::shared_ptr<Adapter<F, Asks>> shared, std::optional<Mark> mark = {})
      : shared_(std::move(shared)), mark_(std::move(mark)) {}

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    F& forest = shared_->editable();
    if (!mark_) return std::make_unique<Rewinder>(shared_, forest.snapshot());
    forest.rollback(Mark(*mark_));
    return std::make_unique<Rewinder>(shared_);
  }
  std::optional<Answer> apply(const Op& op) override { return shared_->apply(op); }

 private:
  std::shared_ptr<Adapter<F, Asks>> shared_;
  std::optional<Mark> mark_;  // of a saved version
};

/// A class may add `static constexpr bool` members, set to true: `ignores_rejected` to be sent
/// links and cuts that are not possible, and `funseqset_rooted`, `funseqset_simple` and
/// `funseqset_rollback` for what `check`'s options of those names mean.
template <std::destructible F, class Asks = F>
EngineSpec adapt(const std::string& name) {
  using Can = Abilities<F, Asks>;
  if constexpr (UnderTest<F, Asks> && Can::complete()) {
    const auto make = [](Vertex count) -> std::unique_ptr<Engine> {
      if constexpr (Rewinding<F, Asks>) {
        return std::make_unique<Rewinder<F, Asks>>(std::make_shared<Adapter<F, Asks>>(count));
      } else {
        return std::make_unique<Adapter<F, Asks>>(count);
      }
    };
    // `cut(child)` cannot be told of an edge that is not there.
    return {.name = name,
            .kinds = Can::kinds(),
            .make = make,
            .ignores_rejected = requires { requires Asks::ignores_rejected && !Can::cuts_child; },
            .rooted = Can::rooted(),
            .simple = requires { requires Asks::funseqset_simple; },
            .rollback = Can::says_rollback};
  } else {
    Can::diagnose();
    return {};
  }
}

}  // namespace funseqset::harness
