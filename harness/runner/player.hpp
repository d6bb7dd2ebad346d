// One engine with its saved versions.
#pragma once

#include <deque>
#include <map>

#include "../adapter/engine.hpp"

namespace funseqset::harness {

/// Whether the engine has it. Only one for graphs can start a graph, and likewise for forests.
bool has(const EngineSpec& engine, Kind kind);

class Player {
 public:
  explicit Player(EngineSpec spec) : spec_(std::move(spec)) {}

  /// Plays any operation that `TraceReader` accepts, and passes over drills. Throws `InputError`
  /// for one that the engine lacks, and for one whose precondition the engine says does not hold.
  std::optional<Answer> play(const Op& op);

  /// Plays the lines that `marker` has gathered in one call, and says how many answers that gave.
  /// `play` then gives those for the queries, in turn.
  std::size_t play_batch(Vertex count, Kind marker, std::span<const Op> ops);

  void replace(std::unique_ptr<Engine> current) { current_ = std::move(current); }
  void forget_saved() { saved_.clear(); }

  [[nodiscard]] const EngineSpec& spec() const { return spec_; }
  [[nodiscard]] Engine& current() const { return *current_; }
  [[nodiscard]] const std::map<std::string, std::unique_ptr<Engine>>& saved() const {
    return saved_;
  }

 private:
  EngineSpec spec_;
  std::unique_ptr<Engine> current_;
  std::map<std::string, std::unique_ptr<Engine>> saved_;
  std::deque<Answer> ready_;
};

/// Plays an operation on some engine, and gives its answer if it is a query.
using Play = std::function<std::optional<Answer>(const Op&)>;
/// A player of its own.
Play playing(EngineSpec engine);

InputError lacking(const EngineSpec& engine, Kind kind);

/// The trace with the oracle's answers as its expected ones.
Trace answered(Trace trace);

}  // namespace funseqset::harness
