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

/// In ascending order, in which `isolate` cuts them off.
inline Vertices neighbours_in(const Tour& tour, Vertex v) {
  Vertices all;
  for (const auto& [from, to] : tour) {
    if (from == v && to != v) all.push_back(to);
  }
  std::ranges::sort(all);
  return all;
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
        constexpr Reply reply =
            Can::reports && changes_edges(kind) ? Reply::boolean : signature(kind).reply;
        if (!bound.has(kind)) table[std::size_t(kind)] = &perform<reply, decltype(binding.call)>;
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

  std::vector<Answer> apply_batch(Kind marker, std::span<const Op> ops) override {
    std::vector<Answer> answers;
    if (marker == "batch-link"_op) update_by<typename Can::Linking>(ops);
    if (marker == "batch-cut"_op) update_by<typename Can::Cutting>(ops);
    if constexpr (Can::answers_batches) {
      if (marker != "batch-connected"_op) return answers;
      for (auto&& answer : Can::Questioning::call(forest_, ops))
        answers.emplace_back(static_cast<bool>(answer));
    }
    return answers;
  }

  std::string own_objection([[maybe_unused]] const Truth* truth) override {
    std::string why;
    if constexpr (Can::checks_invariants) why = objection_of<CheckInvariants>();
    if constexpr (Can::compares_itself) {
      if (why.empty() && truth) why = objection_of<OwnCheck>(*truth);
    }
    return why;
  }

 private:
  template <Lambda Listed>
  void update_by([[maybe_unused]] std::span<const Op> ops) {
    constexpr auto is_version = []<class T>(std::type_identity<T>) { return std::same_as<T, F>; };
    if constexpr (Persistent<F, Asks> && Listed::gives(is_version)) {
      forest_ = Listed::call(forest_, ops);
    } else if constexpr (Listed::fits) {
      static_cast<void>(Listed::call(forest_, ops));
    }
  }

  template <Lambda Call>
  std::string objection_of(const std::same_as<Truth> auto&... truth) try {
    if constexpr (std::is_void_v<decltype(Call()(forest_, truth...))>) {
      Call()(forest_, truth...);
    } else if (!Call()(forest_, truth...)) {
      return std::string(Call::name) + " returned false";
    }
    return "";
  } catch (const std::exception& error) {
    return std::string(Call::name) + " threw: " + error.what();
  } catch (...) {
    return std::string(Call::name) + " threw";
  }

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
  std::vector<Answer> apply_batch(Kind marker, std::span<const Op> ops) override {
    return shared_->apply_batch(marker, ops);
  }
  std::string own_objection(const Truth* truth) override { return shared_->own_objection(truth); }
  F& editable() { return shared_->editable(); }

 private:
  std::shared_ptr<Adapter<F, Asks>> shared_;
  std::optional<Mark> mark_;  // of a saved version
};

/// The engine that `adapt` makes of a class.
template <std::destructible F, class Asks = F>
auto make_engine(const auto& from) {
  if constexpr (Rewinding<F, Asks>) {
    return std::make_unique<Rewinder<F, Asks>>(std::make_shared<Adapter<F, Asks>>(from));
  } else {
    return std::make_unique<Adapter<F, Asks>>(from);
  }
}

/// The object in such an engine.
template <std::destructible F>
F& object_in(Engine& engine) {
  return static_cast<decltype(make_engine<F>(Vertex()))::element_type&>(engine).editable();
}

/// docs/test-your-own-forest.md has the constants that a class may add.
template <std::destructible F, class Asks = F>
EngineSpec adapt(const std::string& name) {
  using Can = Abilities<F, Asks>;
  if constexpr (UnderTest<F, Asks> && Can::complete()) {
    // An update that says whether it changed anything is meant for those that do not, too.
    constexpr bool ignores = requires { Asks::ignores_rejected; } ? requires {
      requires Asks::ignores_rejected;
    } : Can::reports;
    EngineSpec spec{.name = name,
                    .kinds = Can::kinds(),
                    .make = [](Vertex count) { return make_engine<F, Asks>(count); },
                    // `cut(child)` cannot be told of an edge that is not there.
                    .ignores_rejected = ignores && !Can::cuts_child,
                    .rooted = Can::rooted(),
                    .simple = requires { requires Asks::funseqset_simple; },
                    .rollback = Can::says_rollback,
                    .reports = Can::reports,
                    .checks_invariants = Can::checks_invariants,
                    .compares_itself = Can::compares_itself,
                    .most_vertices = Can::most_vertices};
    if constexpr (Can::builds) {
      spec.build = [](Vertex count, std::span<const Op> joins) {
        return make_engine<F, Asks>(
            [&] { return Can::Building::call(std::type_identity<F>(), joins, count); });
      };
    }
    return spec;
  } else {
    Can::diagnose();
    return {};
  }
}

}  // namespace funseqset::harness
