// Gathers the subcommands, and turns what they throw into messages and exit statuses.
#include <csignal>
#include <iostream>

#include "tools/check/process/launcher.hpp"
#include "tools/common/files.hpp"
#include "tools/common/options.hpp"

namespace funseqset::cli {
namespace {

int execute(std::span<char*> words) {
  Program program;
  for (const auto declare : {declare_verify, declare_run, declare_check, declare_generate,
                             declare_formats, declare_draw, declare_decode, declare_encode}) {
    declare(program);
  }
  return program.execute(words);
}

int guarded(const Action& part) {
  try {
    return part();
  } catch (const LocatedError& error) {
    std::cerr << error.what() << '\n';
  } catch (const std::bad_alloc&) {
    std::cerr << "funseqset: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "funseqset: " << error.what() << '\n';
  }
  return bad_input;
}

}  // namespace
}  // namespace funseqset::cli

int main(int argc, char** argv) {
  using namespace funseqset::cli;
  funseqset::harness::launch_if_asked({argv, argv + argc + 1});
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // so that the write fails, and says why
  reserve_standard_streams();
  const int status = guarded([&] {
    try {
      return execute({argv, argv + argc});
    } catch (...) {
      flush();  // the answers before an error are not lost, and come first
      throw;
    }
  });
  return guarded([&] {
    flush();
    return status;
  });
}
