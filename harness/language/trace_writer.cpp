#include "trace_writer.hpp"

#include <algorithm>

namespace funseqset::harness {
namespace {

/// The length of the printable character at the start of `text`, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t i) {
    return i < text.size() ? static_cast<unsigned char>(text[i]) : 0U;
  };
  const unsigned lead = byte(0);
  if (lead < 0x80) return lead >= 0x20 && lead < 0x7F ? 1 : 0;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2U + (lead >= 0xE0 ? 1U : 0U) + (lead >= 0xF0 ? 1U : 0U);
  unsigned code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte(i) & 0xC0U) != 0x80) return 0;
    code = code << 6U | (byte(i) & 0x3FU);
  }
  constexpr std::array least{0xA0U, 0x800U, 0x10000U};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code < least[length - 2] || surrogate || code > 0x10FFFF ? 0 : length;
}

}  // namespace

std::string to_text(const Op& op) {
  std::string line(signature(op.kind).word);
  for (const Argument& argument : signature(op.kind).arguments()) {
    const Wide number =
        argument.is_number() ? op.*number_slots[argument.slot] : op.*vertex_slots[argument.slot];
    if (argument.optional && number == 0 && !op.in_full) break;
    line += ' ';
    line += argument.type == Argument::Type::name ? op.name : decimal(number);
  }
  if (op.expected) line += " = " + to_text(*op.expected);
  return line;
}

std::string to_text(std::span<const Op> trace) {
  std::string text;
  for (const Op& op : trace) text.append(to_text(op)).push_back('\n');
  return text;
}

std::string printable(std::string_view text, std::size_t limit) {
  constexpr std::string_view hex = "0123456789abcdef";
  std::string shown;
  while (!text.empty() && shown.size() < limit) {
    const std::size_t length = character_length(text);
    const auto byte = static_cast<unsigned char>(text.front());
    if (length == 0) shown += {'\\', 'x', hex[byte / 16], hex[byte % 16]};
    shown += text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text.empty() ? shown : shown + "...";
}

std::string printable_line(std::string_view text, std::size_t limit) {
  std::string shown;
  for (std::size_t tab = text.find('\t'); tab < text.size() && shown.size() + tab < limit;
       tab = text.find('\t')) {
    shown += printable(text.substr(0, tab), std::string::npos) + '\t';
    text.remove_prefix(tab + 1);
  }
  return shown + printable(text, limit - std::min(limit, shown.size()));
}

std::string quote(std::string_view word) { return "'" + printable(word, 40) + "'"; }

}  // namespace funseqset::harness
