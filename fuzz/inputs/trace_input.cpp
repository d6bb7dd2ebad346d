#include "trace_input.hpp"

#include <cctype>
#include <cstdio>
#include <string>
#include <utility>

#include "../../harness/language/trace_reader.hpp"

namespace funseqset::harness {
namespace {

/// Its ASCII in lower case, without the zeros and the mark of UTF-16 or UTF-32.
std::string letters_of(std::span<const std::uint8_t> bytes) {
  std::string letters;
  for (const std::uint8_t byte : bytes) {
    if (byte != 0 && byte < 0x80) letters += char(std::tolower(byte));
  }
  return letters;
}

/// Whether its first line, after any comments, begins as a trace's does, right or wrong.
bool is_meant_as_trace(std::span<const std::uint8_t> bytes) {
  const std::string letters = letters_of(bytes);
  LineReader lines(source_of(letters));
  std::string line;
  std::vector<std::string_view> words;
  while (words.empty() && lines.next(line, letters.size())) split_words(line, words);
  const std::optional<Kind> kind = words.size() < 2 ? std::nullopt : find_kind(words[0]);
  return kind && is_start(*kind) && std::isdigit(words[1][0]) != 0;
}

}  // namespace

bool may_be_trace(std::span<const std::uint8_t> bytes) {
  const std::string letters = letters_of(bytes);
  return std::ranges::any_of(signatures, [&](const Signature& row) {
    return is_start(row.kind) && letters.find(row.word) != std::string::npos;
  });
}

std::optional<Trace> as_trace(std::span<const std::uint8_t> bytes) {
  if (!may_be_trace(bytes)) return std::nullopt;
  const std::string text(bytes.begin(), bytes.end());
  TraceReader reader(source_of(text));
  Trace trace;
  std::uint64_t vertices = 0;
  try {
    while (std::optional<Op> op = reader.next()) {
      trace.emplace_back(*std::move(op)).expected.reset();
      if (is_start(trace.back().kind)) vertices += trace.back().u;
      if (vertices > most_vertices_of_an_input)
        throw InputError("a fuzz input has at most " + std::to_string(most_vertices_of_an_input) +
                         " vertices");
    }
  } catch (const InputError& mistake) {
    if (!trace.empty() || is_meant_as_trace(bytes))
      throw InputError("line " + std::to_string(reader.line_number()) + ": " + mistake.what());
  }
  return trace.empty() ? std::nullopt : std::optional(std::move(trace));
}

int pass_over(const InputError& mistake) {
  static bool said = false;
  if (!std::exchange(said, true))
    static_cast<void>(
        std::fprintf(stderr, "funseqset: a trace was not played: %s\n", mistake.what()));
  return -1;
}

}  // namespace funseqset::harness
