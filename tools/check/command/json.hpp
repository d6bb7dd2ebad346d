// Just enough JSON to write a flat report.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/language/trace_writer.hpp"

namespace funseqset::cli::json {

/// Bytes that are not printable UTF-8 appear as \xNN within the string.
inline std::string string(std::string_view text) {
  std::string quoted = "\"";
  while (!text.empty()) {
    const std::string_view line = text.substr(0, text.find('\n'));
    for (const char c : harness::printable_line(line, std::string::npos)) {
      if (c == '"' || c == '\\' || c == '\t') quoted += '\\';
      quoted += c == '\t' ? 't' : c;
    }
    if (line.size() < text.size()) quoted += "\\n";
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return quoted + '"';
}

inline std::string array(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) text += (text.empty() ? "" : ", ") + item;
  return '[' + text + ']';
}

/// Names, and values that are already JSON.
using Members = std::vector<std::pair<std::string_view, std::string>>;

inline std::string object(const Members& members) {
  std::string text;
  for (const auto& [name, value] : members)
    text += (text.empty() ? "" : ", ") + string(name) + ": " + value;
  return '{' + text + '}';
}

}  // namespace funseqset::cli::json
