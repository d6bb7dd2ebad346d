// Operations and answers as text.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "answer_text.hpp"
#include "signature.hpp"

namespace funseqset::harness {

/// One line of a trace, without its line end.
std::string to_text(const Op& op);
std::string to_text(std::span<const Op> trace);

/// Someone else's text, fit for a terminal or one line of a comment: cut to about `limit` bytes,
/// with control characters and malformed UTF-8 written as \xNN.
std::string printable(std::string_view text, std::size_t limit = 200);
/// The same for a whole line of a program's output, which keeps its tabs.
std::string printable_line(std::string_view text, std::size_t limit);
/// A word for a message, in quotes.
std::string quote(std::string_view word);

}  // namespace funseqset::harness
