// One engine with its saved versions.
#pragma once

#include <map>

#include "engine.hpp"

namespace funseqset::harness {

class Player {
 public:
  explicit Player(EngineSpec spec) : spec_(std::move(spec)) {}

  /// Plays any operation that `TraceReader` accepts. Throws `InputError` for one that the engine
  /// lacks, and for a subtree query on what the engine says is not an edge.
  std::optional<Answer> play(const Op& op);

  [[nodiscard]] const EngineSpec& spec() const { return spec_; }
  [[nodiscard]] Engine& current() const { return *current_; }
  [[nodiscard]] const std::map<std::string, std::unique_ptr<Engine>>& saved() const {
    return saved_;
  }

 private:
  EngineSpec spec_;
  std::unique_ptr<Engine> current_;
  std::map<std::string, std::unique_ptr<Engine>> saved_;
};

InputError lacking(const EngineSpec& engine, Kind kind);
InputError not_an_edge(const Op& op);

}  // namespace funseqset::harness
