// What the lines of a judge's case do, and whether they may stand where they do.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "harness/runner/player.hpp"
#include "tools/check/judge/case/case.hpp"

namespace funseqset::harness {

/// What a case is played for. For its validity alone, the engine is sent no values and no queries,
/// and nothing at all if no line can be invalid.
enum class Aim : std::uint8_t { output, validity };

class CasePlayer {
 public:
  /// With `always`, the engine follows the edges even if no line can be invalid.
  CasePlayer(const Format& format, Play play, Aim aim, bool always = false);

  /// What the engine must have.
  static KindSet needs(const Format& format, Aim aim);
  /// Whether it depends on the edges that a line is valid.
  static bool can_be_invalid(const Format& format);

  // A test starts with these calls. Those that return false leave the reason in `cause`.
  void start(Vertex vertices);
  void give_value(Vertex v, const FirstValue& value);
  bool give_edge(const GivenEdge& edge);
  void begin_queries(Vertex root, std::int64_t modulus);
  /// All of those, for a test whose edges are known to be valid.
  void begin(const Test& test);

  /// Whether the line is valid. One that is not changes nothing, as far as edges and versions go.
  bool play(const Line& line);

  /// Of the last line: its output without a line end.
  [[nodiscard]] const std::string& printed() const { return printed_; }
  [[nodiscard]] const std::string& cause() const { return cause_; }
  /// The valid lines of this test so far.
  [[nodiscard]] std::size_t lines() const { return saved_.size(); }
  [[nodiscard]] bool has_version(std::int64_t line) const;
  [[nodiscard]] std::int64_t last_answer() const { return last_answer_; }
  /// The number of vertices on the path of the line's first operation that has two; or n if there
  /// is none.
  std::int64_t path_length(const Line& line);

  /// A further reason for a line not to be valid. It sees each operation before that is played.
  std::function<bool(const Op&)> skips;

 private:
  enum class Outcome : std::uint8_t { done, impossible, skipped };

  [[nodiscard]] Op unresolved(const Step& step, const Line& line) const;
  bool resolve(const Step& step, Op& op);
  bool possible(const Query& query, const Step& step, const Op& op);
  bool suits_roots(const Step& step, const Op& op);
  bool refuse(const Op& op, std::string_view why);
  bool ask(Kind kind, const Op& ends) { return play_({kind, ends.u, ends.v}) == Answer(true); }
  Wide vertex(Kind kind, Vertex v) { return std::get<Wide>(play_({kind, v}).value()); }
  Outcome attempt(const Line& line, bool in_earnest);
  Outcome attempt(const Step& step, const Line& line, bool in_earnest, Outcome so_far);
  void note_undoing(const Op& op);
  void undo();
  void perform(const Query& query, const Step& step, const Op& op);
  void print(std::string_view words);
  void print(const Query& query, Kind kind, const Answer& answer);

  const Format& format_;
  Play play_;
  bool answering_;
  bool following_;  // the engine has the edges
  bool encodes_;
  bool one_tree_;
  bool roots_;
  bool versions_;
  bool weights_;
  bool spare_;  // the engine has one more vertex, so that a root has a side to change
  Kind start_;
  Kind join_;
  Kind initial_;
  Vertex vertices_ = 0;
  std::int64_t modulus_ = 0;
  std::int64_t last_answer_ = 0;
  std::vector<GivenEdge> edges_;
  std::vector<bool> saved_;  // for each line
  Trace ops_;
  Trace undoing_;  // last first
  std::string printed_;
  std::string cause_;
};

/// Whether the engine for fixed trees has all that its cases need, and no query changes a tree.
bool suits_fixed_tree(const Format& format);

/// What a judge expects.
struct RightOutput {
  std::string text;
  std::vector<std::size_t> steps{};   // for each word, the length of the case up to its line
  std::vector<std::int64_t> masks{};  // as `case_text` takes them
};
/// What the last word of an output stands for in an XOR: a number, or 1 or 0 for a truth.
std::optional<std::int64_t> answer_in(const Format& format, std::string_view output);
/// The case is valid.
RightOutput right_output(const Format& format, const Case& tests, Play play);

}  // namespace funseqset::harness
