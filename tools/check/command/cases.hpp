// What `--format` does for `run` and `generate`. Without `with_check` none of it is built.
#pragma once

#include <string>

#include "harness/generate/generator.hpp"
#include "tools/common/options.hpp"

namespace funseqset::cli {

Option declare_format(Command& command, std::string& target, const std::string& help);

/// Prints what the judge expects. The engine may be empty.
int run_case(const std::string& format_name, const std::string& path, const std::string& engine);

/// A size that was not given becomes the nearest that the format allows.
int print_case(const std::string& format_name, harness::Recipe recipe, bool vertices_given,
               bool length_given);

}  // namespace funseqset::cli
