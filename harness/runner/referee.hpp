// The right answers: the oracle, the model and the two references, driven by the table of
// operations.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "../../oracle/reference/world.hpp"
#include "ledger.hpp"
#include "player.hpp"

namespace funseqset::harness {

/// The oracle costs the whole graph for each step, so it judges them only while that is small. The
/// first reference and the tour model cost up to the size of a tree. So that time stays near
/// linear, each has an allowance of work that grows with the steps. While the first reference is
/// overdrawn it gives no answers that need a search; once the model is, it is dropped. For a
/// forest, the second reference answers all the same.
struct Allowance {
  std::uint64_t search = 30'000'000;
  std::uint64_t model = 1'000'000'000;
  std::uint64_t per_step = 64;
  Vertex oracle_vertices = 64;  // and four times as many edges

  static Allowance unlimited() { return {~std::uint64_t{0}, ~std::uint64_t{0}}; }
};

/// A link, cut or reroot; the model has no part in anything else.
void apply(const Op& op, oracle::TourModel& model);

/// Does what the operation's row says, if its preconditions hold. Throws `InputError` if they must.
std::optional<Answer> perform(const Op& op, oracle::World& world);

/// The model, or a plain array, answers such a query by itself.
constexpr bool needs_no_edges(Kind query) {
  return role(query) == Role::tours || query == "get"_op || query == "weight"_op;
}

class Referee {
 public:
  Referee(const Op& start, const Allowance& allowance, bool with_model,
          const EngineSpec& second_reference = reference_engine());

  [[nodiscard]] oracle::World& world() { return world_; }
  [[nodiscard]] oracle::CachedGraph& graph() { return world_.graph; }

  /// The vertices and the edges together.
  [[nodiscard]] std::size_t size() const { return ledger_.vertex_count() + ledger_.edge_count(); }
  /// Whether the oracle judges each step.
  [[nodiscard]] bool is_small() const;
  /// At any size.
  const oracle::Oracle& oracle() { return ledger_.now(); }
  /// Calls `ask`, during which `world` has the oracle's answers if the graph is small.
  void consult(const std::function<void()>& ask);

  bool has_edge(Vertex u, Vertex v);
  bool connected(Vertex u, Vertex v);

  /// Applies anything but a query or a start, if `possible`: its preconditions hold.
  void update(const Op& op, bool possible);

  // A query's preconditions must hold.

  /// Nothing unless the graph is small, and the answer depends on its edges.
  std::optional<Answer> oracles_answer(const Op& op);
  /// The model's or the first reference's. Nothing if that cannot be afforded.
  std::optional<Answer> answer(const Op& op);
  /// The second reference's. Nothing for a graph, or if the first's allowance has no limit.
  std::optional<Answer> second_answer(const Op& op);

  /// What is wrong with a root or tour from an engine that may choose its own; empty if nothing.
  std::string objection(const Op& op, const Answer& answer);

  /// What the first reference has wrong, of the edges and the components.
  oracle::Findings audit();

  /// Compares all that an engine shows with the current version. Tours that are the same as in one
  /// that has `passed` for this version are not checked again.
  oracle::Findings compare(const Inspection& seen, const std::optional<Inspection>& passed = {});

  /// Calls `visit` with a saved version as the current one.
  void visit_saved(const std::string& name, const std::function<void()>& visit);

 private:
  struct Version {
    oracle::World::Version world;
    Ledger ledger;
  };

  /// Whether the first reference can afford a search now.
  [[nodiscard]] bool solvent() const;
  [[nodiscard]] bool has_model() const { return world_.notes.model.has_value(); }
  void change_world(const Op& op);
  void charge_model(std::uint64_t work);
  void compare_tours(const Inspection& seen, oracle::Findings& findings);

  Allowance allowance_;
  oracle::World world_;
  Ledger ledger_;
  std::map<std::string, Version> saved_;
  bool exact_tours_;
  Kind part_;  // the operation that removes an edge
  std::optional<Player> reference_;
  Engine* visited_ = nullptr;  // the reference's saved version, within `visit_saved`
  std::uint64_t steps_ = 0;
  std::uint64_t model_work_ = 0;
};

}  // namespace funseqset::harness
