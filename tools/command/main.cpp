// The command `funseqset`.
#include <vector>

#include "tools/check/process/launcher.hpp"
#include "tools/common/options.hpp"

int main(int argc, char** argv) {
  using namespace funseqset::cli;
  std::vector subcommands{declare_verify, declare_run, declare_generate, declare_draw,
                          declare_decode};
  if constexpr (with_check) {
    funseqset::harness::launch_if_asked({argv, argv + argc + 1});
    subcommands.insert(subcommands.begin() + 2, {declare_check, declare_formats});
  }
  return run_command({argv, argv + argc}, subcommands);
}
