// The adapter, with the checkers attached.
#pragma once

#include "../../oracle/sharing_checker.hpp"
#include "adapter.hpp"

namespace funseqset::harness {

/// `Checks` has `funseqset_operations` and `inspect(forest)`. A class that wraps one of the
/// library's has it as `inner()`.
template <std::copyable F, std::default_initializable Checks>
class Inspected : public Adapter<F, Checks> {
 public:
  using Adapter<F, Checks>::Adapter;

  static EngineSpec spec(const std::string& name, std::uint64_t linear_cost) {
    static_assert(Inspected::has_what_it_asks_for());
    return {.name = name,
            .kinds = Inspected::kinds(),
            .make = [](Vertex count) { return std::make_unique<Inspected>(count); },
            .exact_tours = true,
            .ignores_rejected = true,
            .linear_cost = linear_cost};
  }

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Inspected>([&] { return this->forest(); });
  }

  [[nodiscard]] std::optional<Inspection> inspect() const override {
    return Checks::inspect(this->forest());
  }

  [[nodiscard]] oracle::Findings inspect_sharing(
      std::span<const Engine* const> versions) const override {
    oracle::SharingChecker checker;
    for (const Engine* each : versions) {
      const F& forest = static_cast<const Inspected*>(each)->forest();
      if constexpr (requires { forest.inner(); }) {
        checker.add(forest.inner());
      } else if constexpr (requires { forest.edge_count(); }) {  // the paper's has no tables
        checker.add(forest);
      }
    }
    return checker.check();
  }
};

}  // namespace funseqset::harness
