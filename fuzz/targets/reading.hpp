// What the targets for readers of text share.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <string>
#include <string_view>

#include "fuzz/forest_target.hpp"
#include "harness/language/line_reader.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::fuzz {

/// Gives the text at most `chunk` bytes at a time.
inline harness::ByteSource in_chunks(std::string_view text, std::size_t chunk) {
  return [whole = harness::source_of(text), chunk](std::span<char> buffer) {
    return whole(buffer.first(std::min(chunk, buffer.size())));
  };
}

/// What a reader gave, and where and why it stopped.
template <std::regular Output>
struct Reading {
  /// `read` fills the output from the reader. An error must be short and printable.
  Reading(const auto& reader, std::invocable<Output&> auto read) {
    try {
      read(output);
    } catch (const harness::InputError& refusal) {
      error = refusal.what();
    }
    line = reader.line_number();
    require_none(harness::printable(error, 300) == error ? "" : "a long or unprintable error");
  }
  friend bool operator==(const Reading&, const Reading&) = default;

  Output output;
  std::string error;
  std::size_t line = 0;
};

}  // namespace funseqset::fuzz
