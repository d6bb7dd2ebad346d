// The command with `verify` alone, which scripts/verify runs while the rest is not yet built.
#include <array>

#include "tools/common/options.hpp"

int main(int argc, char** argv) {
  using namespace funseqset::cli;
  return run_command({argv, argv + argc}, std::array{declare_verify});
}
