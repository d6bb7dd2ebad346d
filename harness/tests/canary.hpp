// Engines with a known fault, which the runner must catch.
#pragma once

#include "harness/engines/engines.hpp"

namespace funseqset::harness {

struct Twist {
  std::function<std::optional<Answer>(Engine&, const Op&)> apply = &Engine::apply;
  std::function<std::optional<Inspection>(const Engine&)> inspect = &Engine::inspect;
  bool copies = true;  // or else all versions are one
  bool miscounts = false;
};

/// One of our engines, made wrong in one way.
class Canary : public Engine {
 public:
  Canary(std::shared_ptr<Engine> inner, Twist twist)
      : inner_(std::move(inner)), twist_(std::move(twist)) {}
  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<Canary>(twist_.copies ? inner_->clone() : inner_, twist_);
  }
  std::optional<Answer> apply(const Op& op) override { return twist_.apply(*inner_, op); }
  [[nodiscard]] std::optional<Inspection> inspect() const override {
    return twist_.inspect(*inner_);
  }
  [[nodiscard]] oracle::Findings inspect_sharing(
      std::span<const Engine* const> /*versions*/) const override {
    oracle::Findings findings;
    if (twist_.miscounts) findings.add("reference-count", "planted");
    return findings;
  }
  [[nodiscard]] oracle::Findings drill(const Drill& drill) const override {
    return inner_->drill(drill);
  }
  [[nodiscard]] std::optional<bool> is_empty() const override { return inner_->is_empty(); }

 private:
  std::shared_ptr<Engine> inner_;
  Twist twist_;
};

inline EngineSpec canary(const Twist& twist, bool exact = true,
                         const EngineSpec& sound = fast_engine()) {
  EngineSpec spec = sound;
  spec.name = "canary";
  spec.exact_tours = exact;
  spec.build = {};
  spec.make = [=](Vertex n) { return std::make_unique<Canary>(sound.make(n), twist); };
  return spec;
}

inline Twist ignoring(Kind kind) {
  return {.apply = [=](Engine& engine, const Op& op) {
    return op.kind == kind ? std::nullopt : engine.apply(op);
  }};
}

}  // namespace funseqset::harness
