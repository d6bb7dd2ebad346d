#include "tools/common/out_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <optional>

#include "harness/language/trace_writer.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

namespace fs = std::filesystem;

harness::InputError cannot_write(const std::string& path, int error) {
  return harness::InputError{"cannot write " + harness::printable(path, 4096) + ": " +
                             std::generic_category().message(error)};
}

/// What a name stands for, and so how it is written.
class Target {
 public:
  explicit Target(const std::string& path) : name_(path), file_(path) {
    struct stat found{};
    if (stat(path.c_str(), &found) == 0) {
      old_ = found;
    } else if (errno != ENOENT) {
      throw cannot_write(path, errno);
    }
    if (old_ && S_ISDIR(old_->st_mode)) throw cannot_write(path, EISDIR);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
      const bool same = old_ && fstat(stream, &found) == 0 && found.st_dev == old_->st_dev &&
                        found.st_ino == old_->st_ino;
      if (same && (fcntl(stream, F_GETFL) & O_ACCMODE) != O_RDONLY) stream_ = stream;
    }
    appends_ = old_ && !S_ISREG(old_->st_mode);
    std::error_code ignored;
    for (;; file_ = file_.parent_path() / fs::read_symlink(file_, ignored)) {
      appends_ = appends_ || fs::equivalent(file_.parent_path(), "/dev/fd", ignored);
      if (appends_ || !fs::is_symlink(file_, ignored)) break;
    }
  }

  void rehearse() const {
    if (stream_) return;
    if (old_ && access(name_.c_str(), W_OK) != 0) throw cannot_write(name_, errno);
    if (appends_) return;
    const int error = write_to(draft(), O_CREAT | O_EXCL, "");
    if (error != 0) throw cannot_write(name_, error);
    unlink(draft().c_str());
  }

  void write(std::string_view contents) const {
    int error = 0;
    if (stream_) {
      flush();
      error = write_all(*stream_, contents);
    } else if (appends_) {
      error = write_to(name_, O_APPEND, contents);
    } else {
      error = write_to(draft(), O_CREAT | O_EXCL, contents);
      if (error == 0 && rename(draft().c_str(), file_.c_str()) != 0) error = errno;
      if (error != 0) unlink(draft().c_str());
    }
    if (error != 0) throw cannot_write(name_, error);
  }

 private:
  [[nodiscard]] fs::path draft() const {
    return file_.parent_path() / (".funseqset-" + std::to_string(getpid()));
  }

  /// Returns the error, or 0.
  [[nodiscard]] int write_to(const fs::path& path, int flags, std::string_view text) const {
    const bool replaces = old_ && (flags & O_CREAT) != 0;
    const int descriptor = open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, replaces ? 0600 : 0666);
    if (descriptor < 0) return errno;
    if (replaces) {
      // Without its old group, the file must not keep that group's rights.
      const bool grouped = fchown(descriptor, old_->st_uid, old_->st_gid) == 0 ||
                           fchown(descriptor, uid_t(-1), old_->st_gid) == 0;
      fchmod(descriptor, old_->st_mode & (grouped ? 0777U : 0707U));
    }
    const int error = write_all(descriptor, text);
    return close(descriptor) != 0 && error == 0 ? errno : error;
  }

  std::string name_;
  fs::path file_;  // at the end of any symbolic links
  std::optional<struct stat> old_;
  std::optional<int> stream_;  // it is our standard output or error
  bool appends_ = false;       // it is a device, a pipe or an open descriptor
};

}  // namespace

void require_writable(const std::string& path) { Target(path).rehearse(); }

void write_file(const std::string& path, std::string_view contents) {
  Target(path).write(contents);
}

}  // namespace funseqset::cli
