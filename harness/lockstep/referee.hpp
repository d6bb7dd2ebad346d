// The right answers: the graph oracle and the tour model, driven by operations.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>

#include "../../oracle/graph_oracle.hpp"
#include "../../oracle/tour_model.hpp"
#include "engine.hpp"

namespace funseqset::harness {

/// Both cost up to the size of a tree per step. So that time stays near linear, each has an
/// allowance of work that grows with the steps. While the oracle is overdrawn it gives no answers
/// that need a search; once the model is, it is dropped.
struct Allowance {
  std::uint64_t oracle = 30'000'000;
  std::uint64_t model = 1'000'000'000;
  std::uint64_t per_step = 64;
};

/// A link, cut or reroot; the model has no part in anything else.
void apply(const Op& op, oracle::TourModel& model);

class Referee {
 public:
  Referee(Vertex vertex_count, const Allowance& allowance, bool with_model);

  /// Whether the oracle can afford a search now.
  [[nodiscard]] bool solvent() const;
  [[nodiscard]] bool has_model() const { return model_.has_value(); }
  [[nodiscard]] oracle::GraphOracle& graph() { return graph_; }

  /// Applies anything but a query or `vertices`, and says whether it changed anything. For a link,
  /// `joined` tells whether its ends were connected.
  bool update(const Op& op, bool joined);

  /// Nothing if it cannot be afforded, and for a root or tour without the model.
  std::optional<Answer> answer(const Op& op);

  /// What is wrong with a root or tour from an engine that may choose its own; empty if nothing.
  std::string objection(const Op& op, const Answer& answer);

  /// Compares all that an engine shows with the current version.
  oracle::Findings compare(const Inspection& seen);

  /// Calls `visit` with a saved version as the current one.
  void visit_saved(const std::string& name, const std::function<void()>& visit);

 private:
  struct Saved {
    oracle::GraphOracle::Version graph;
    std::optional<oracle::TourModel> model;
  };

  void charge_model(std::uint64_t work);
  void change_version(const Op& op);

  Allowance allowance_;
  oracle::GraphOracle graph_;
  std::optional<oracle::TourModel> model_;
  std::map<std::string, Saved> saved_;
  std::uint64_t steps_ = 0;
  std::uint64_t model_work_ = 0;
};

}  // namespace funseqset::harness
