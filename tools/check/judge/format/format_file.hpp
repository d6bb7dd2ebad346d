// Format files: a judge's problem in a few lines of TOML.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "harness/language/line_reader.hpp"
#include "tools/check/judge/case/format.hpp"

namespace funseqset::harness {

class FormatError : public InputError {
 public:
  FormatError(std::size_t line, const std::string& cause) : InputError(cause), line_(line) {}
  [[nodiscard]] std::size_t line() const { return line_; }

 private:
  std::size_t line_;
};

/// Reads a file in any encoding that `LineReader` takes. Throws `FormatError` for a mistake, and
/// for limits that allow no case. The least number of vertices is raised until there is one.
Format read_format(ByteSource source, std::string name);

struct BuiltIn {
  std::string_view name;
  std::string_view text;
};

/// In the order of their names.
std::span<const BuiltIn> built_in_formats();
/// Throws `InputError` if there is none of that name.
const BuiltIn& built_in(std::string_view name);

inline Format read_format(const BuiltIn& file) {
  return read_format(source_of(file.text), std::string(file.name));
}

}  // namespace funseqset::harness
