#include "tools/common/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <new>

#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

namespace fs = std::filesystem;
using harness::InputError;
using harness::printable;

std::string reason(int error) { return std::generic_category().message(error); }

}  // namespace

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

}  // namespace funseqset::cli
