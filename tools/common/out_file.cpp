#include "tools/common/out_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <optional>
#include <sstream>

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

  [[nodiscard]] bool is(const std::string& word) const {
    const auto same = [&](const struct stat& other) {
      return old_ && !appends_ && other.st_dev == old_->st_dev && other.st_ino == old_->st_ino;
    };
    struct stat found{};
    if ((word == "-" ? fstat(STDIN_FILENO, &found) : stat(word.c_str(), &found)) == 0 &&
        same(found))
      return true;
    const char* const folders = std::getenv("PATH");  // NOLINT(concurrency-mt-unsafe)
    std::istringstream list(folders ? folders : "");
    for (std::string folder; std::getline(list, folder, ':');) {
      if (stat((fs::path(folder) / word).c_str(), &found) == 0 && same(found)) return true;
    }
    return false;
  }

  [[nodiscard]] std::string write(std::string_view contents) const {
    std::string backup;
    int error = 0;
    if (stream_) {
      flush();
      error = write_all(*stream_, contents);
    } else if (appends_) {
      error = write_to(name_, O_APPEND, contents);
    } else {
      error = write_to(draft(), O_CREAT | O_EXCL, contents);
      if (error == 0 && holds_other_than(contents)) error = keep_old(backup);
      if (error == 0 && rename(draft().c_str(), file_.c_str()) != 0) error = errno;
      if (error != 0) unlink(draft().c_str());
    }
    if (error != 0) throw cannot_write(name_, error);
    return backup;
  }

 private:
  /// One that cannot be read may hold anything.
  [[nodiscard]] bool holds_other_than(std::string_view contents) const {
    if (!old_ || old_->st_size == 0) return false;
    std::ostringstream old;
    if (std::size_t(old_->st_size) == contents.size())
      old << std::ifstream(file_, std::ios::binary).rdbuf();
    return old.view().empty() || old.view() != contents;
  }

  /// Under the number after the highest that is taken. Returns the error, or 0.
  [[nodiscard]] int keep_old(std::string& backup) const {
    const std::string stem = file_.filename().string() + ".~";
    std::uint64_t number = 0;
    std::error_code unlisted;
    for (const fs::directory_entry& entry :
         fs::directory_iterator(file_.parent_path() / ".", unlisted)) {
      const std::string name = entry.path().filename().string();
      std::uint32_t taken = 0;
      if (name.starts_with(stem))
        std::from_chars(name.data() + stem.size(), name.data() + name.size(), taken);
      number = std::max<std::uint64_t>(number, taken);
    }
    // Making an empty file claims the name, also from another run.
    int error = EEXIST;
    while (error == EEXIST) {
      backup = file_.string() + ".~" + std::to_string(++number) + '~';
      error = write_to(backup, O_CREAT | O_EXCL, "");
    }
    if (error != 0 || rename(file_.c_str(), backup.c_str()) == 0) return error;
    error = errno;
    unlink(backup.c_str());
    return error;
  }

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

void require_writable(const std::string& path, std::span<const std::string> in_use) {
  const Target target(path);
  if (std::ranges::any_of(in_use, [&](const std::string& word) { return target.is(word); })) {
    throw harness::InputError("--out " + harness::printable(path, 4096) +
                              " is a file that this command reads or runs; name another");
  }
  target.rehearse();
}

std::string write_file(const std::string& path, std::string_view contents) {
  return Target(path).write(contents);
}

std::string backup_note(const std::string& backup) {
  return backup.empty()
             ? ""
             : "# the file that was there is kept as " + harness::printable(backup, 4096) + '\n';
}

}  // namespace funseqset::cli
