// Words for commands that the user is shown.
#pragma once

#include <string>
#include <vector>

namespace funseqset::cli {

/// The word as a shell must be given it.
std::string shell_quoted(const std::string& word);

/// The words of a shell command, without their quotes. Nothing is expanded, and `=` parts words
/// too.
std::vector<std::string> shell_words(std::string_view command);

}  // namespace funseqset::cli
