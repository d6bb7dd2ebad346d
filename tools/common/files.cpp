#include "tools/common/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <iostream>
#include <new>
#include <sstream>
#include <utility>

#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

namespace fs = std::filesystem;
using harness::InputError;
using harness::printable;

std::string reason(int error) { return std::generic_category().message(error); }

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

InputFile::InputFile(const std::string& path)
    : name_(path == "-" ? "<stdin>" : printable(path, 4096)),
      descriptor_(path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw LocatedError(name_ + ": " + reason(errno));
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode))
    start_ = lseek(descriptor_, 0, SEEK_CUR);
}

InputFile::~InputFile() { close(descriptor_); }

std::size_t InputFile::read(std::span<char> buffer) {
  flush();
  const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size());
  if (count < 0) throw LocatedError(name_ + ": " + reason(errno));
  return static_cast<std::size_t>(count);
}

harness::ByteSource InputFile::source() {
  if (rewinds()) lseek(descriptor_, static_cast<off_t>(start_), SEEK_SET);
  return [this](std::span<char> buffer) { return read(buffer); };
}

std::vector<std::string> files_among(std::span<const std::string> paths) {
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    const std::size_t before = files.size();
    if (std::error_code unknown; !fs::is_directory(path, unknown)) {
      files.push_back(path);
      continue;
    }
    for (const fs::directory_entry& entry : fs::directory_iterator(path)) {
      const fs::path ending = entry.path().extension();
      if (entry.is_regular_file() && !entry.path().filename().string().starts_with('.') &&
          ending != ".out" && ending != ".ans" && ending != ".a")
        files.push_back(entry.path().string());
    }
    if (files.size() == before)
      throw LocatedError(printable(path, 4096) + ": this folder has no inputs");
    std::sort(files.begin() + std::ptrdiff_t(before), files.end());
  }
  return files;
}

void located(const std::function<void()>& reading, const std::function<std::string()>& place) {
  try {
    reading();
  } catch (const LocatedError&) {
    throw;
  } catch (const InputError& error) {
    throw LocatedError(place() + ": " + error.what());
  } catch (const std::bad_alloc&) {
    throw LocatedError(place() + ": out of memory");
  }
}

std::string for_each_op(InputFile& file, const std::function<bool(const harness::Op&)>& visit) {
  harness::TraceReader reader(file.source());
  const auto place = [&] { return file.name() + ':' + std::to_string(reader.line_number()); };
  const auto reading = [&] {
    while (const std::optional<harness::Op> op = reader.next()) {
      if (!visit(*op)) break;
    }
  };
  located(reading, place);
  return place();
}

harness::KindSet kinds_in(InputFile& file) { return harness::kinds_in(file.source()); }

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

std::string own_path(const std::string& own_name) {
  std::error_code problem;
  fs::path program = own_name;
  const char* const variable = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe)
  std::istringstream folders(variable && !program.has_parent_path() ? variable : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    program = fs::path(folder) / own_name;
    if (access(program.c_str(), X_OK) == 0) break;
  }
  return fs::canonical(program, problem).string();
}

std::string beside_program(const std::string& own_name, const std::string& relative) {
  std::error_code problem;
  const fs::path found =
      fs::canonical(fs::path(own_path(own_name)).parent_path() / relative, problem);
  return problem ? "" : found.string();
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
