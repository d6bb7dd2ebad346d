// The adapter, with the checkers attached.
#pragma once

#include "adapter.hpp"

namespace funseqset::harness {

/// `Checks` has `funseqset_operations` and `inspect(forest)`, and may have
/// `inspect_sharing(forests)`.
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
    std::vector<const F*> forests;
    for (const Engine* each : versions)
      forests.push_back(&static_cast<const Inspected*>(each)->forest());
    if constexpr (requires { Checks::inspect_sharing(forests); }) {
      return Checks::inspect_sharing(forests);
    }
    return {};
  }
};

}  // namespace funseqset::harness
