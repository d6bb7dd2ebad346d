// Reads a judge's case, a query at a time.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "harness/language/line_reader.hpp"
#include "tools/check/judge/case/case_player.hpp"

namespace funseqset::harness {

/// It asks the engine whatever it needs to know that the case is valid, and throws `InputError` if
/// it is not. A case may have more or fewer vertices and queries than the statement allows.
class CaseReader {
 public:
  /// For validity alone it computes no answers, and so reads a case whose numbers are all plain.
  CaseReader(const Format& format, ByteSource source, Play play, Aim aim = Aim::output);

  /// Gives `output` each line that a judge expects.
  void run(const std::function<void(const std::string&)>& output);
  /// Gives the case instead, which must also keep all that the statement says.
  Case whole();
  /// Of the last word or error.
  [[nodiscard]] std::size_t line_number() const {
    return std::max<std::size_t>(lines_.line_number(), 1);
  }

 private:
  std::optional<std::string_view> next_word();
  std::string_view word(std::string_view what);
  static std::int64_t number(std::string_view text, std::string_view what, Range range);
  std::int64_t number(std::string_view what, Range range) {
    return number(word(what), what, range);
  }
  bool at_end();
  [[nodiscard]] std::int64_t index(std::string_view text, std::string_view what,
                                   Range from_zero) const;
  [[nodiscard]] std::int64_t field(std::string_view text, const Field& field) const;
  void require(std::string_view what, std::int64_t found, Range range) const;
  void read_test(const std::function<void(const std::string&)>& output);
  void read_values();
  void check(const Line& line);
  Vertex vertex();
  void read(const Part& part);
  void count(std::size_t slot);
  void give(const GivenEdge& edge);
  std::size_t choose_query(std::vector<std::string>& words);
  std::optional<Line> next_line();

  const Format& format_;
  LineReader lines_;
  CasePlayer player_;
  std::string line_;
  std::vector<std::string_view> words_;
  std::size_t next_ = 0;
  Test test_;  // of all but its header, only what `whole` keeps
  std::optional<Case> kept_;
};

}  // namespace funseqset::harness
