// Words for commands that the user is shown.
#pragma once

#include <string>

namespace funseqset::cli {

/// The word as a shell must be given it.
std::string shell_quoted(const std::string& word);

}  // namespace funseqset::cli
