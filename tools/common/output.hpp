// Standard output and standard error.
#pragma once

#include <string>
#include <string_view>

#include "harness/language/op.hpp"

namespace funseqset::cli {

/// An error that already says where it is, as FILE:LINE: cause.
class LocatedError : public harness::InputError {
 public:
  using InputError::InputError;
};

/// Fills the place of any standard stream that is closed, so that no file of ours takes it.
void reserve_standard_streams();

/// Returns the error, or 0.
int write_all(int descriptor, std::string_view text);

/// Buffered standard output. A closed pipe ends the program quietly, by SIGPIPE.
void print(std::string_view text);
void flush();

/// Replaces one line of status on standard error, if that is a terminal.
void show_progress(const std::string& status);

}  // namespace funseqset::cli
