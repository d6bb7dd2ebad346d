// Writing a file that the user has named, without harm to what is there.
#pragma once

#include <string>
#include <string_view>

namespace funseqset::cli {

/// Refuses a path that `write_file` could not write, before any work is done for it.
void require_writable(const std::string& path);
/// All or nothing: an existing file is replaced only by a complete new one, with its mode. A
/// symbolic link is followed, and a stream or device is added to.
void write_file(const std::string& path, std::string_view contents);

}  // namespace funseqset::cli
