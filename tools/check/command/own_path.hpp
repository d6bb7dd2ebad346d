// Where the running command is.
#pragma once

#include <string>

namespace funseqset::cli {

/// The file of the program that was called so; empty if it cannot be found.
std::string own_path(const std::string& own_name);
/// A path relative to the folder of the program that was called so; empty if nothing is there.
std::string beside_program(const std::string& own_name, const std::string& relative);

}  // namespace funseqset::cli
