// The command's input and output. Every failure is an `InputError` that names the file.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "harness/language/line_reader.hpp"
#include "harness/language/signature.hpp"

namespace funseqset::cli {

/// An error that already says where it is, as FILE:LINE: cause.
class LocatedError : public harness::InputError {
 public:
  using InputError::InputError;
};

/// Fills the place of any standard stream that is closed, so that no file of ours takes it.
void reserve_standard_streams();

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

/// Returns the error, or 0.
int write_all(int descriptor, std::string_view text);

/// Buffered standard output. A closed pipe ends the program quietly, by SIGPIPE.
void print(std::string_view text);
void flush();

/// Replaces one line of status on standard error, if that is a terminal.
void show_progress(const std::string& status);

/// Refuses a path that `write_file` could not write, before any work is done for it.
void require_writable(const std::string& path);
/// All or nothing: an existing file is replaced only by a complete new one, with its mode. A
/// symbolic link is followed, and a stream or device is added to.
void write_file(const std::string& path, std::string_view contents);

/// The file of the program that was called so; empty if it cannot be found.
std::string own_path(const std::string& own_name);
/// A path relative to the folder of the program that was called so; empty if nothing is there.
std::string beside_program(const std::string& own_name, const std::string& relative);

/// The word as a shell must be given it.
std::string shell_quoted(const std::string& word);

}  // namespace funseqset::cli
