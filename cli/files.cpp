#include "cli/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <new>
#include <utility>

#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

namespace fs = std::filesystem;
using harness::InputError;
using harness::printable;

std::string reason(int error) { return std::generic_category().message(error); }

InputError cannot_write(const std::string& path, int error) {
  return InputError{"cannot write " + printable(path, 4096) + ": " + reason(error)};
}

/// Returns the error, or 0.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count < 0 && errno != EINTR) return errno;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return 0;
}

int write_to(const fs::path& path, int flags, std::string_view text) {
  const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (descriptor < 0) return errno;
  const int error = write_all(descriptor, text);
  return close(descriptor) != 0 && error == 0 ? errno : error;
}

std::string& pending_output() {
  static std::string text;
  return text;
}

}  // namespace

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "<stdin>" : printable(path, 4096)),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw LocatedError(name_ + ": " + reason(errno));
}

InputFile::~InputFile() { close(descriptor_); }

std::size_t InputFile::read(std::span<char> buffer) {
  flush();
  const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
  if (count < 0) throw LocatedError(name_ + ": " + reason(errno));
  return static_cast<std::size_t>(count);
}

std::string for_each_op(const std::string& path,
                        const std::function<bool(const harness::Op&)>& visit) {
  InputFile file(path);
  harness::TraceReader reader([&](std::span<char> buffer) { return file.read(buffer); });
  const auto place = [&] { return file.name() + ':' + std::to_string(reader.line_number()); };
  try {
    while (const std::optional<harness::Op> op = reader.next()) {
      if (!visit(*op)) break;
    }
  } catch (const LocatedError&) {
    throw;
  } catch (const InputError& error) {
    throw LocatedError(place() + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw LocatedError(place() + ": out of memory");
  }
  return place();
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
  if (error != 0) throw LocatedError("funseqset: cannot write standard output: " + reason(error));
}

void show_progress(const std::string& status) {
  static const bool terminal = isatty(STDERR_FILENO) != 0;
  if (terminal) std::cerr << "\r\033[K" << status << std::flush;
}

void require_writable(const std::string& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) throw cannot_write(path, EISDIR);
  const fs::path tried =
      fs::exists(path, ignored) ? fs::path(path) : fs::absolute(path).parent_path() / ".";
  if (access(tried.c_str(), W_OK) != 0) throw cannot_write(path, errno);
}

void write_file(const std::string& path, std::string_view contents) {
  std::error_code problem;
  int error = 0;
  if (fs::exists(path, problem) && !fs::is_regular_file(path, problem)) {
    error = write_to(path, 0, contents);  // a device or a pipe
  } else {
    fs::path target = fs::weakly_canonical(path, problem);
    if (problem) target = path;
    const fs::path draft = target.parent_path() / (".funseqset-" + std::to_string(getpid()));
    error = write_to(draft, O_CREAT | O_EXCL, contents);
    if (error == 0 && rename(draft.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0) unlink(draft.c_str());
  }
  if (error != 0) throw cannot_write(path, error);
}

std::string shell_quoted(const std::string& word) {
  const auto plain = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view("_-+./,:").find(c) != std::string_view::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, plain)) return word;
  std::string quoted;
  if (printable(word, std::string::npos) == word) {
    for (const char c : word) quoted += c == '\'' ? "'\\''" : std::string(1, c);
    return "'" + quoted + "'";
  }
  for (const char c : word) {
    if (c == '\'' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return "$'" + printable(quoted, std::string::npos) + "'";
}

}  // namespace funseqset::cli
