// A judge's case that stays valid as it grows: of the lines that are proposed, it keeps those that
// are.
#pragma once

#include "harness/generate/random.hpp"
#include "harness/generate/trace_state.hpp"
#include "tools/check/judge/case/case_player.hpp"

namespace funseqset::harness {

/// What a number may be, within the rules' range for values and weights if it can.
Range range_of(const Field& field, const TraceRules& rules, const Header& header);
/// Brings the header's own numbers into range, in their order. The counts in it must be set.
void settle(const Format& format, Header& header);

class ValidCase {
 public:
  /// The engine tells whether a line is valid; it needs `CasePlayer::needs` for that aim. Without
  /// one a topology does, which is linear on a deep tree. A skip rule needs the topology.
  ValidCase(const Format& format, const TraceRules& rules, Play engine = {},
            SkipRule skip_rule = {});
  ValidCase(const ValidCase&) = delete;
  ValidCase& operator=(const ValidCase&) = delete;
  ~ValidCase() = default;

  /// Starts a test, whose edges are valid. Its numbers are brought into range, for as many lines as
  /// its header says.
  void begin(Test head);
  /// Brings its numbers into range and its vertices into order, and adds it if it is valid.
  bool add(Line line);
  /// Adds any valid line, which the skip rule has no say in. False if it finds none.
  bool add_any();

  [[nodiscard]] std::size_t lines() const { return player_.lines(); }
  [[nodiscard]] bool has_version(std::int64_t line) const { return player_.has_version(line); }
  [[nodiscard]] std::int64_t room() const { return room_; }
  Case tests() && { return std::move(tests_); }

 private:
  std::optional<Answer> by_topology(const Op& op);
  bool fit_list(Line& line) const;
  bool fit(Line& line);
  Line any_line(std::size_t index, Vertex round, Random& random) const;

  const Format& format_;
  const TraceRules& rules_;
  SkipRule skip_rule_;
  TraceState state_;
  CasePlayer player_;
  Case tests_;
  std::int64_t room_;  // for the items of lists
  std::vector<std::int64_t*> places_;
  std::vector<std::int64_t> numbers_;
};

}  // namespace funseqset::harness
