// A format file as it was written, and the stages that make a `Format` of it. Each of those throws
// `FormatError`.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/check/judge/format/format_file.hpp"

namespace funseqset::harness {

/// A string from the file.
struct Text {
  std::string text;
  std::size_t line = 1;

  [[noreturn]] void refuse(const std::string& cause) const { throw FormatError(line, cause); }
  /// What spaces and tabs separate. It refuses any other control character.
  [[nodiscard]] std::vector<std::string> words() const;
  /// Refuses a word that a case could not hold as one word.
  void require_plain(const std::string& word) const;
  /// The name in the word, if that is in braces.
  [[nodiscard]] std::optional<std::string> braced(const std::string& word) const;
};

/// What the operations allow a number of that kind to be.
Range range_for(Argument::Type use);

struct DraftQuery {
  Text line;
  std::vector<Text> means{};
  Query settings{};  // all but its words, fields and steps
  /// Which names have a mark. With none listed, it is all its vertices.
  std::vector<std::pair<bool Field::*, std::vector<Text>>> marks{};
};

struct DraftLimit {
  Limit limit;  // until it is used, the ends are what is added to the names in `from`
  Text name;
  std::array<std::string, 2> from{};
  bool used = false;
  Range allowed = range_for(Argument::Type::value);  // by the places where it is used
};

struct Draft {
  Format settings;  // those that are one key each
  std::vector<Text> input;
  std::vector<DraftQuery> queries;  // in the file's order
  std::map<std::string, DraftLimit> limits;
  std::map<std::string, std::size_t> key_lines;

  std::map<std::string, std::int64_t> totals;               // the keys total_NAME
  std::vector<std::pair<std::string, std::size_t>> header;  // its names so far, with their slots
  bool in_queries = false;                                  // they are being read
  std::string letters;                                      // the name that stands for a letter

  /// Where a key stands, or the first line.
  [[nodiscard]] Text at(const std::string& key) const;
  /// The limit of a name that is used there, for numbers within that range.
  Limit take_limit(const std::string& name, const Text& where,
                   Range allowed = range_for(Argument::Type::value));
};

Draft read_toml(const std::string& text);
void read_input(Draft& draft, Format& format);
/// A line's words, fields and steps.
Query read_query(Draft& draft, const Format& format, const DraftQuery& written);
/// Whether the queries fit each other and the rest of the input.
void check_queries(const Draft& draft, const Format& format);
void read_limits(Draft& draft, Format& format);

}  // namespace funseqset::harness
