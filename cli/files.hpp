// The command's input and output. Every failure is an `InputError` that names the file.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

#include "harness/language/op.hpp"

namespace funseqset::cli {

/// An error that already says where it is, as FILE:LINE: cause.
class LocatedError : public harness::InputError {
 public:
  using InputError::InputError;
};

/// A file, or standard input for "-".
class InputFile {
 public:
  explicit InputFile(const std::string& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// Flushes standard output first, so that a program that talks to us gets its answers.
  std::size_t read(std::span<char> buffer);
  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  std::string name_;
  int descriptor_;
};

/// Streams a trace through `visit` until that returns false, and returns FILE:LINE for where it
/// stopped. Errors from either are given that place.
std::string for_each_op(const std::string& path,
                        const std::function<bool(const harness::Op&)>& visit);

/// Buffered standard output. A closed pipe ends the program quietly, by SIGPIPE.
void print(std::string_view text);
void flush();

/// Replaces one line of status on standard error, if that is a terminal.
void show_progress(const std::string& status);

/// Refuses a path that `write_file` could not write, before any work is done for it.
void require_writable(const std::string& path);
/// All or nothing: an existing file is replaced only by a complete new one.
void write_file(const std::string& path, std::string_view contents);

/// The word as a shell must be given it.
std::string shell_quoted(const std::string& word);

}  // namespace funseqset::cli
