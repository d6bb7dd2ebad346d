#include "line_reader.hpp"

#include <array>
#include <utility>

namespace funseqset::harness {
namespace {

using namespace std::string_view_literals;

/// 0x1A is the end-of-file mark of DOS.
bool is_blank(char c) { return c == ' ' || c == ',' || (c >= '\t' && c <= '\r') || c == 0x1A; }

/// What editors and web pages put where a space, or nothing, is seen: the byte-order mark, and the
/// no-break, zero-width, narrow and ideographic spaces.
constexpr std::array unseen{"\xEF\xBB\xBF"sv, "\xC2\xA0"sv, "\xE2\x80\x8B"sv, "\xE2\x80\xAF"sv,
                            "\xE3\x80\x80"sv};

}  // namespace

void split_words(std::string_view line, std::vector<std::string_view>& words) {
  words.clear();
  for (std::size_t first = 0, last = 0; first < line.size(); first = last) {
    last = first + 1;
    if (is_blank(line[first])) continue;
    while (line[first] != '=' && last < line.size() && !is_blank(line[last]) && line[last] != '=') {
      ++last;
    }
    words.push_back(line.substr(first, last - first));
  }
}

LineReader::LineReader(ByteSource source, Keeps keeps)
    : source_(as_utf8(std::move(source))), keeps_(keeps) {}

std::optional<char> LineReader::next_byte() {
  if (position_ == buffer_.size() && !exhausted_) {
    std::array<char, 16384> chunk;  // only what the source fills is read
    buffer_.assign(chunk.data(), source_(chunk));
    position_ = 0;
    exhausted_ = buffer_.empty();
  }
  return exhausted_ ? std::nullopt : std::optional(buffer_[position_++]);
}

void LineReader::append(std::string& line, char byte) const {
  if (byte == 0) {
    throw InputError(
        "a zero byte: this is not text, or it is UTF-16 or UTF-32 without a byte-order mark; save "
        "it as UTF-8");
  }
  line += byte == 0x1A ? ' ' : byte;
  if (static_cast<unsigned char>(byte) >= 0x80) {
    for (const std::string_view mark : unseen) {
      if (line.ends_with(mark)) line.replace(line.size() - mark.size(), mark.size(), 1, ' ');
    }
  }
  if (keeps_ == Keeps::words && is_blank(line.back()) &&
      (line.size() == 1 || is_blank(line[line.size() - 2]))) {
    line.pop_back();
  }
}

bool LineReader::next(std::string& line, std::size_t limit) {
  line.clear();
  ++line_number_;
  std::optional<char> byte = next_byte();
  if (after_carriage_return_ && byte == '\n') byte = next_byte();
  if (!byte) {
    --line_number_;
    return false;
  }
  for (bool comment = false; byte && *byte != '\n' && *byte != '\r'; byte = next_byte()) {
    comment = comment || (*byte == '#' && keeps_ == Keeps::words);
    if (!comment) append(line, *byte);
    if (line.size() > limit) {
      throw LineTooLong("the line is longer than the limit for this forest, " +
                        std::to_string(limit) + " bytes");
    }
  }
  after_carriage_return_ = byte == '\r';
  return true;
}

}  // namespace funseqset::harness
