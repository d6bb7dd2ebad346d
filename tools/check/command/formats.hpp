#pragma once

#include <string>

#include "tools/check/judge/engines.hpp"

namespace funseqset::cli {

/// A built-in one by its name, or a file by a path that ends in .toml or has a slash.
harness::Format load_format(const std::string& name);

}  // namespace funseqset::cli
