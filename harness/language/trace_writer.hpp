// Operations and answers as text.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "op.hpp"

namespace funseqset::harness {

std::string to_text(const Answer& answer);
/// One line of a trace, without its line end.
std::string to_text(const Op& op);
std::string to_text(std::span<const Op> trace);

/// Someone else's text, fit for a terminal or one line of a comment: cut to about `limit` bytes,
/// with control characters and malformed UTF-8 written as \xNN.
std::string printable(std::string_view text, std::size_t limit = 200);

}  // namespace funseqset::harness
