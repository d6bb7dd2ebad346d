// The pipes and the file through which a program is fed and heard. No other program inherits them.
#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <mutex>
#include <string>
#include <system_error>
#include <utility>

#include "tools/check/process/launcher.hpp"

namespace funseqset::harness {

/// Held from making a child's pipes until it runs its program.
inline std::mutex starting;  // NOLINT(*-non-const-global-variables)

class Pipe {
 public:
  Pipe() {
    if (pipe(ends_.data()) != 0) throw std::system_error(errno, std::generic_category(), "pipe");
    // If a standard stream of ours is closed, an end has its number, and the child would lose it.
    for (int& end : ends_) {
      const int high = fcntl(end, F_DUPFD_CLOEXEC, report_descriptor + 1);
      close(std::exchange(end, high));
    }
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    shut(0);
    shut(1);
  }
  [[nodiscard]] int operator[](std::size_t end) const { return ends_[end]; }
  void shut(std::size_t end) {
    if (ends_[end] >= 0) close(std::exchange(ends_[end], -1));
  }
  /// Keeps one end, which from now on never blocks.
  void keep(std::size_t end) {
    shut(1 - end);
    fcntl(ends_[end], F_SETFL, O_NONBLOCK);
  }
  /// Appends what can be read now.
  bool read_into(std::string& text) {
    std::array<char, 65536> chunk;  // only what is received is read
    const ssize_t count = ends_[0] < 0 ? -1 : read(ends_[0], chunk.data(), chunk.size());
    if (count == 0) shut(0);
    if (count > 0) text.append(chunk.data(), static_cast<std::size_t>(count));
    return count > 0;
  }

 private:
  std::array<int, 2> ends_{-1, -1};
};

/// A regular file with no name.
class InputFile {
 public:
  explicit InputFile(std::string_view text) {
    const auto close_file = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
    std::unique_lock lock(starting);
    if (const std::unique_ptr<std::FILE, decltype(close_file)> file{std::tmpfile()})
      descriptor_ = fcntl(fileno(file.get()), F_DUPFD_CLOEXEC, report_descriptor + 1);
    lock.unlock();
    for (off_t done = 0; descriptor_ < 0 || std::size_t(done) < text.size();) {
      const std::string_view rest = text.substr(std::size_t(done));
      const ssize_t count =
          descriptor_ < 0 ? -1 : pwrite(descriptor_, rest.data(), rest.size(), done);
      if (count <= 0) {
        const int error = errno;
        close(descriptor_);
        throw std::system_error(error, std::generic_category(),
                                "cannot write a case to a temporary file");
      }
      done += count;
    }
  }
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile() { close(descriptor_); }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] bool was_read() const { return lseek(descriptor_, 0, SEEK_CUR) != 0; }
  /// Whether more has been read since this was last asked.
  bool advanced() {
    const off_t now = lseek(descriptor_, 0, SEEK_CUR);
    return std::exchange(read_, now) < now;
  }

 private:
  int descriptor_ = -1;
  off_t read_ = 0;
};

}  // namespace funseqset::harness
