// What the parts of `verify` share.
#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

#include "tools/common/options.hpp"

namespace funseqset::cli {

struct VerifyArguments {
  std::vector<std::string> files;
  std::vector<std::string> engines;  // empty for the usual ones
  std::uint64_t seed = 0;
  Seconds seconds{10};
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();
  std::string out;

  [[nodiscard]] std::string replay_command() const {
    std::string command = "funseqset verify";
    for (const std::string& name : engines) command += " --engine " + name;
    return command;
  }
};

/// Plays generated traces on every structure, and returns the exit status.
int verify_generated(const VerifyArguments& arguments);

}  // namespace funseqset::cli
