// From a text, however it was saved, to the words of each line.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "op.hpp"
#include "text.hpp"

namespace funseqset::harness {

class LineTooLong : public InputError {
 public:
  using InputError::InputError;
};

/// Blanks and commas separate words, and `=` is a word of its own.
void split_words(std::string_view line, std::vector<std::string_view>& words);

/// Reads what `as_utf8` does, with any line ends. It never reads beyond the line it returns
/// unless the bytes are already there, so it can serve a conversation.
class LineReader {
 public:
  /// With `everything` a line keeps its comment and its blanks, for a parser of its own.
  enum class Keeps : std::uint8_t { words, everything };

  explicit LineReader(ByteSource source, Keeps keeps = Keeps::words);

  /// The next line in UTF-8, without its comment and with runs of blanks squeezed; false at the
  /// end. Throws `LineTooLong` once that is longer than `limit`.
  bool next(std::string& line, std::size_t limit);

  [[nodiscard]] std::size_t line_number() const { return line_number_; }

 private:
  /// Nothing at the end.
  std::optional<char> next_byte();
  void append(std::string& line, char byte) const;

  ByteSource source_;
  Keeps keeps_;
  std::string buffer_;
  std::size_t position_ = 0;
  bool exhausted_ = false;
  bool after_carriage_return_ = false;
  std::size_t line_number_ = 0;
};

}  // namespace funseqset::harness
