#include "tools/common/output.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <iostream>
#include <system_error>

namespace funseqset::cli {
namespace {

std::string& pending_output() {
  static std::string text;
  return text;
}

}  // namespace

void reserve_standard_streams() {
  // Each is opened the wrong way round, so that using it still fails.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
}

int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

void print(std::string_view text) {
  if (pending_output().append(text).size() >= 65536) flush();
}

void flush() {
  const int error = write_all(STDOUT_FILENO, pending_output());
  pending_output().clear();
  if (error == EPIPE) {
    static_cast<void>(std::signal(SIGPIPE, SIG_DFL));
    static_cast<void>(std::raise(SIGPIPE));
  }
  if (error != 0)
    throw LocatedError("funseqset: cannot write standard output: " +
                       std::generic_category().message(error));
}

void show_progress(const std::string& status) {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  if (terminal) std::cerr << "\r\033[K" << status << std::flush;
}

}  // namespace funseqset::cli
