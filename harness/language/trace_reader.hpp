// The trace language's parser.
#pragma once

#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "line_reader.hpp"
#include "op.hpp"

namespace funseqset::harness {

// All of these throw `InputError` with the cause.

/// An operation's word, in any letter case.
Kind parse_kind(std::string_view word);
/// The answer to a query. Booleans may also be 1 and 0.
Answer parse_answer(Kind query, std::span<const std::string_view> words);

/// Reads one operation at a time. What it returns has its vertices in range and its version saved.
class TraceReader {
 public:
  explicit TraceReader(ByteSource source) : lines_(std::move(source)) {}

  std::optional<Op> next();
  /// Of the last operation or error.
  [[nodiscard]] std::size_t line_number() const { return lines_.line_number(); }

 private:
  Op parse();
  [[nodiscard]] Vertex parse_vertex(std::string_view word) const;
  void track(const Op& op);

  LineReader lines_;
  std::string line_;
  std::vector<std::string_view> words_;
  std::optional<Vertex> vertex_count_;
  std::set<std::string> saved_;
};

/// A whole trace at once. The error starts with the line number.
Trace read_trace(std::string_view text);

}  // namespace funseqset::harness
