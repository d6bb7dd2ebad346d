// The adapter, with the checkers and the drills attached.
#pragma once

#include <tuple>

#include "../../oracle/checkers/sharing_checker.hpp"
#include "../adapter/adapter.hpp"
#include "hooks.hpp"

namespace funseqset::harness {

inline std::vector<Pair> ends_of(std::span<const Op> joins) {
  std::vector<Pair> edges;
  edges.reserve(joins.size());
  for (const Op& join : joins) edges.emplace_back(join.u, join.v);
  return edges;
}

/// The same, each with what `convert` makes of its weight.
template <std::invocable<std::int64_t> Convert>
auto weighted(std::span<const Op> links, Convert convert) {
  std::vector<std::tuple<Vertex, Vertex, std::invoke_result_t<Convert, std::int64_t>>> edges;
  edges.reserve(links.size());
  for (const Op& link : links) edges.emplace_back(link.u, link.v, convert(link.value));
  return edges;
}

/// `Checks` has `funseqset_operations`, the name of the `structure`, and `inspect(forest)`. It may
/// have
///   drill(forest, drill)       the findings of a drill
///   build<F>(count, joins)     in place of its own `from_edges`
///   walked                     as in `EngineSpec`
///   make(count)                in place of the constructor
///   perform(forest, op)        whether it has done that update itself
/// A class that wraps one of the library's has it as `inner()`.
template <std::copyable F, std::default_initializable Checks>
class Inspected : public Adapter<F, Checks> {
  using Can = Abilities<F, Checks>;

 public:
  using Adapter<F, Checks>::Adapter;

  static EngineSpec spec(const std::string& name, Width width = Width::usual) {
    static_assert(Inspected::has_what_it_asks_for());
    EngineSpec spec{.name = name,
                    .kinds = Inspected::kinds(),
                    .make = make,
                    .exact_tours = true,
                    .ignores_rejected = true,
                    .linear_cost = width == Width::usual ? 0U : 1U,
                    .structure = Checks::structure,
                    .width = width};
    if constexpr (requires { Checks::walked; }) spec.walked = Checks::walked;
    if constexpr (requires(std::span<const Op> joins) { Checks::template build<F>(0, joins); }) {
      spec.build = [](Vertex count, std::span<const Op> joins) {
        return std::make_unique<Inspected>([&] { return Checks::template build<F>(count, joins); });
      };
    } else if constexpr (Can::builds) {
      spec.build = [](Vertex count, std::span<const Op> joins) {
        return std::make_unique<Inspected>(
            [&] { return Can::Building::call(std::type_identity<F>(), joins, count); });
      };
    }
    if (spec.build) spec.kinds.add("at-once"_op);
    if (requires(const Inspected& one) { one.own().connected(std::vector<Pair>()); })
      spec.kinds.add("batch-connected"_op);
    return spec;
  }

  /// For a structure whose geometry is `Hooked`.
  static EngineSpec priced(const std::string& name, Width width = Width::usual) {
    using Own = std::remove_cvref_t<decltype(std::declval<const Inspected&>().own())>;
    EngineSpec counted = spec(name, width);
    counted.prices = Prices::of(width, sizeof(typename Own::value_type));
    return counted;
  }

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Inspected>([&] { return this->forest(); });
  }

  std::optional<Answer> apply(const Op& op) override {
    if constexpr (requires { Checks::perform(this->editable(), op); }) {
      if (Checks::perform(this->editable(), op)) return std::nullopt;
    }
    return Adapter<F, Checks>::apply(op);
  }

  std::vector<Answer> apply_batch(Kind marker, std::span<const Op> ops) override {
    if constexpr (requires { own().connected(ends_of(ops)); }) {
      const std::vector<bool> truths = own().connected(ends_of(ops));
      return {truths.begin(), truths.end()};
    } else {
      return Adapter<F, Checks>::apply_batch(marker, ops);
    }
  }

  [[nodiscard]] std::optional<Inspection> inspect() const override {
    return Checks::inspect(this->forest());
  }

  [[nodiscard]] oracle::Findings inspect_sharing(
      std::span<const Engine* const> versions) const override {
    oracle::SharingChecker checker;
    if constexpr (requires { own().edge_count(); }) {  // the paper's has no tables
      for (const Engine* each : versions) checker.add(static_cast<const Inspected*>(each)->own());
    }
    return checker.check();
  }

  [[nodiscard]] oracle::Findings drill(const Drill& drill) const override {
    if constexpr (requires { Checks::drill(own(), drill); }) return Checks::drill(own(), drill);
    return {};
  }

  [[nodiscard]] std::optional<bool> is_empty() const override { return !own().contains(0); }

 private:
  static std::unique_ptr<Engine> make(Vertex count) {
    if constexpr (requires { Checks::make(count); }) {
      return std::make_unique<Inspected>([&] { return Checks::make(count); });
    } else {
      return std::make_unique<Inspected>(count);
    }
  }

  /// The library's structure.
  [[nodiscard]] const auto& own() const {
    if constexpr (requires { this->forest().inner(); }) {
      return this->forest().inner();
    } else {
      return this->forest();
    }
  }
};

}  // namespace funseqset::harness
