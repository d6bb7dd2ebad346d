// The first reference as an engine, which traces name `oracle`.
#include <memory>
#include <optional>

#include "../adapter/engine.hpp"
#include "referee.hpp"

namespace funseqset::harness {
namespace {

/// All versions take turns on one world. Each but the last to use it holds its own state.
class OracleEngine : public Engine {
 public:
  struct Stage {
    Stage(Vertex count, bool with_model) : world(count, with_model) {}
    oracle::World world;
    const OracleEngine* user = nullptr;
  };

  OracleEngine(std::shared_ptr<Stage> stage, std::optional<oracle::World::Version> state)
      : stage_(std::move(stage)), state_(std::move(state)) {
    if (!state_) stage_->user = this;
  }
  OracleEngine(const OracleEngine&) = delete;
  OracleEngine& operator=(const OracleEngine&) = delete;
  ~OracleEngine() override {
    if (stage_->user == this) stage_->user = nullptr;
  }

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<OracleEngine>(stage_, state_ ? *state_ : stage_->world.save());
  }

  std::optional<Answer> apply(const Op& op) override { return perform(op, world()); }

  [[nodiscard]] std::optional<Inspection> inspect() const override {
    const oracle::World& now = world();
    Inspection seen{.edges = now.graph.bundles()};
    for (Vertex v = 0; v < now.graph.vertex_count(); ++v) {
      if (now.notes.model && now.root(v) == v) seen.tours.push_back(now.tour(v));
      seen.values.push_back(now.notes.values[v]);
    }
    return seen;
  }

 private:
  oracle::World& world() const {  // NOLINT(*-use-nodiscard)
    if (state_) {
      if (stage_->user) stage_->user->state_ = stage_->world.save();
      stage_->world.load(*std::exchange(state_, std::nullopt));
      stage_->user = this;
    }
    return stage_->world;
  }

  std::shared_ptr<Stage> stage_;
  mutable std::optional<oracle::World::Version> state_;
};

}  // namespace

EngineSpec oracle_engine(bool with_tours) {
  const auto make = [=](Vertex count) {
    return std::make_unique<OracleEngine>(std::make_shared<OracleEngine::Stage>(count, with_tours),
                                          std::nullopt);
  };
  const KindSet kinds = KindSet::where([=](const Signature& each) {
    return with_tours || (each.role != Role::tours && each.role != Role::roots);
  });
  return {.name = "oracle",
          .kinds = kinds,
          .make = make,
          .exact_tours = with_tours,
          .ignores_rejected = true,
          .linear_cost = 1};
}

}  // namespace funseqset::harness
