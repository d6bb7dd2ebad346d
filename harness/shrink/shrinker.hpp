// Makes a failing trace small.
#pragma once

#include <memory>
#include <set>

#include "../generate/trace_state.hpp"
#include "any_shrinker.hpp"
#include "trace_measures.hpp"

namespace funseqset::harness {

struct ShrinkOptions {
  TraceRules rules{};
  std::size_t group_lines = 0;  // both as in `ShrinkPace`
  bool frugal = false;
};

struct Shrunk {
  Trace trace;
  /// Whether no step helps any more; false if a trial gave up.
  bool minimal = true;
};

/// Removes operations and vertices, contracts edges, renumbers and lowers values for as long as the
/// trace still fails. It also looks for a shorter failure nearby, since a fault that depends on
/// vertex numbers moves when a step is removed. Every candidate keeps the rules' preconditions.
Shrunk shrink(Trace failing, const Trials<Trace>& trials, const TraceRules& rules,
              const SkipRule& skip_rule, const ShrinkPace<Trace>& pace);
Shrunk shrink(Trace failing, const std::function<Trial(const Trace&)>& trial,
              const ShrinkOptions& options);

/// The same edits as a tree, for a framework that makes the trials itself. A node depends on
/// nothing but the way to it. It offers first the edit that made it, and then goes round the
/// others. So that the descent ends, all that is offered on the way has at most so many lines.
class Simplifications {
 public:
  Simplifications(Trace trace, std::shared_ptr<const TraceRules> rules, std::size_t lines_left)
      : trace_(std::make_shared<const Trace>(std::move(trace))),
        rules_(std::move(rules)),
        lines_left_(lines_left) {}

  [[nodiscard]] const Trace& trace() const { return *trace_; }
  /// Its next child.
  std::optional<Simplifications> next();
  /// What `shrink` makes of it with the lines that are left, if that is simpler. It has no
  /// children.
  std::optional<Simplifications> polished(const std::function<bool(const Trace&)>& fails);

 private:
  std::shared_ptr<const Trace> trace_;
  std::shared_ptr<const TraceRules> rules_;
  std::size_t lines_left_;
  Place start_;
  Place place_;
  bool wrapped_ = false;
  std::set<std::uint64_t> offered_;  // fingerprints
};

}  // namespace funseqset::harness
