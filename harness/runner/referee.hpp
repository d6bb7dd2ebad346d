// The right answers: the oracle's world, driven by the table of operations, and the second
// reference.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "../../oracle/reference/world.hpp"
#include "player.hpp"

namespace funseqset::harness {

/// The oracle and the tour model cost up to the size of a tree per step. So that time stays near
/// linear, each has an allowance of work that grows with the steps. While the oracle is overdrawn
/// it gives no answers that need a search; once the model is, it is dropped. For a forest, the
/// second reference answers all the same.
struct Allowance {
  std::uint64_t oracle = 30'000'000;
  std::uint64_t model = 1'000'000'000;
  std::uint64_t per_step = 64;

  static Allowance unlimited() { return {~std::uint64_t{0}, ~std::uint64_t{0}}; }
};

/// A link, cut or reroot; the model has no part in anything else.
void apply(const Op& op, oracle::TourModel& model);

/// Does what the operation's row says, if its preconditions hold. Throws `InputError` if they must.
std::optional<Answer> perform(const Op& op, oracle::World& world);

class Referee {
 public:
  Referee(const Op& start, const Allowance& allowance, bool with_model,
          const EngineSpec& second_reference = reference_engine());

  [[nodiscard]] oracle::World& world() { return world_; }
  [[nodiscard]] oracle::CachedGraph& graph() { return world_.graph; }

  bool connected(Vertex u, Vertex v);

  /// Applies anything but a query or a start, if `possible`: its preconditions hold.
  void update(const Op& op, bool possible);

  /// Its preconditions must hold. Nothing if it cannot be afforded, or needs the model.
  std::optional<Answer> answer(const Op& op);
  /// The second reference's. Nothing for a graph, or if the oracle's allowance has no limit.
  std::optional<Answer> second_answer(const Op& op);

  /// What is wrong with a root or tour from an engine that may choose its own; empty if nothing.
  std::string objection(const Op& op, const Answer& answer);

  /// Compares all that an engine shows with the current version. Tours that are the same as in one
  /// that has `passed` for this version are not checked again.
  oracle::Findings compare(const Inspection& seen, const std::optional<Inspection>& passed = {});

  /// Calls `visit` with a saved version as the current one.
  void visit_saved(const std::string& name, const std::function<void()>& visit);

 private:
  /// Whether the oracle can afford a search now.
  [[nodiscard]] bool solvent() const;
  [[nodiscard]] bool has_model() const { return world_.notes.model.has_value(); }
  void change_world(const Op& op);
  void charge_model(std::uint64_t work);
  void compare_tours(const Inspection& seen, oracle::Findings& findings);

  Allowance allowance_;
  oracle::World world_;
  std::map<std::string, oracle::World::Version> saved_;
  bool exact_tours_;
  std::optional<Player> reference_;
  Engine* visited_ = nullptr;  // the reference's saved version, within `visit_saved`
  std::uint64_t steps_ = 0;
  std::uint64_t model_work_ = 0;
};

}  // namespace funseqset::harness
