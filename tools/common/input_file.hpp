// Reading the user's files. Every failure is an `InputError` that names the file.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "harness/language/signature.hpp"
#include "harness/language/text.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {

/// A file, or standard input for "-".
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Flushes standard output first, so that a program that talks to us gets its answers.
  std::size_t read(std::span<char> buffer);
  /// Whether it can be read more than once, unlike a pipe.
  [[nodiscard]] bool rewinds() const { return start_ >= 0; }
  /// Its bytes, from the start if it rewinds.
  harness::ByteSource source();
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
  int descriptor_;
  std::int64_t start_ = -1;
};

/// Those that are no folders, and the files in those that are, by name. There it leaves out hidden
/// files, and right outputs, which end in .out, .ans or .a.
std::vector<std::string> files_among(std::span<const std::string> paths);

/// Puts FILE:LINE before the errors of some reading.
void located(const std::function<void()>& reading, const std::function<std::string()>& place);

/// Streams a trace through `visit` until that returns false, and returns FILE:LINE for where it
/// stopped. Errors from either are given that place.
std::string for_each_op(InputFile& file, const std::function<bool(const harness::Op&)>& visit);

/// The file must rewind.
harness::KindSet kinds_in(InputFile& file);

}  // namespace funseqset::cli
