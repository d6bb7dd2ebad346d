#include "trace_writer.hpp"

#include <algorithm>
#include <boost/locale/utf.hpp>

namespace funseqset::harness {
namespace {

/// The length of the printable character at the start of `text`, or 0.
std::size_t character_length(std::string_view text) {
  const auto* next = text.data();
  const auto code = boost::locale::utf::utf_traits<char>::decode(next, text.data() + text.size());
  const bool control = code < 0x20 || (code >= 0x7F && code < 0xA0);
  return control || !boost::locale::utf::is_valid_codepoint(code) ? 0
                                                                  : std::size_t(next - text.data());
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
