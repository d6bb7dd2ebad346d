// Follows a trace, and says what may come next.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "topology.hpp"
#include "trace_rules.hpp"

namespace funseqset::harness {

/// The forest or graph that a trace has made so far, and its saved versions.
struct TraceState {
  Topology now;
  std::map<std::string, Topology> saved;
  TraceRules rules{.max_vertices = vertex_limit};
  /// The vertex of the last `reroot`, if nothing since may have moved a root.
  std::optional<Vertex> anchor{};
  /// With `rollback`, the names in `saved`, oldest first.
  std::vector<std::string> stack{};
  /// The marker of the batch that the last line was in.
  std::optional<Kind> batch{};
  bool untouched = true;  // it has had no update

  [[nodiscard]] bool in_batch(Kind kind) const { return batch && gathers(*batch, kind); }

  /// Whether its preconditions hold, and those that the rules add. Its vertices must be in range.
  [[nodiscard]] bool allows(const Op& op) const;
  /// Why a link or cut is not possible, if it is not.
  [[nodiscard]] std::optional<Rejection> rejection(const Op& op) const;
  /// Whether it is not possible, and may be sent all the same. A batch holds none of those.
  [[nodiscard]] bool ignores(const Op& op) const;

  /// It must be allowed.
  void apply(const Op& op);
  /// For a line that changes nothing, since it is not allowed.
  void pass_over(const Op& op);
  /// Keeps `Topology::made` up to date, after `apply`.
  void note_made(const Op& op);
  /// Applies it if it is, and says so.
  bool try_apply(const Op& op);

  /// The vertices whose values an update changes.
  [[nodiscard]] Vertices reached(const Op& op) const;
  /// The least and the most that it may add to them.
  [[nodiscard]] std::pair<Wide, Wide> room(const Op& op) const;

 private:
  [[nodiscard]] bool suits_roots(const Op& op) const;
  void keep_stack(const Op& op);
};

/// True for an operation that is to be left out, although the rules allow it.
using SkipRule = std::function<bool(const TraceState&, const Op&)>;

/// Drops the operations that may not be sent where they stand, and all expected answers. It does
/// not look at `rules.kinds`.
Trace repaired(const Trace& trace, const TraceRules& rules, const SkipRule& skip_rule = {});

}  // namespace funseqset::harness
