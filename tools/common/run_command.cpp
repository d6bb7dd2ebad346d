// Runs a subcommand, and turns what it throws into a message and an exit status.
#include <csignal>
#include <iostream>

#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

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

int run_command(std::span<char*> words, std::span<void (*const)(Program&)> subcommands) {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // so that the write fails, and says why
  reserve_standard_streams();
  const int status = guarded([&] {
    try {
      Program program;
      for (const auto declare : subcommands) declare(program);
      return program.execute(words);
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

}  // namespace funseqset::cli
