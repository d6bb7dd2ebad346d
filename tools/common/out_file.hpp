// Writing a file that the user has named, without harm to what is there.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace funseqset::cli {

/// Refuses a path that `write_file` could not write, before any work is done for it. It also
/// refuses the file that one of the words `in_use` names: as a path, as a program on the PATH, or
/// as `-` for standard input.
void require_writable(const std::string& path, std::span<const std::string> in_use = {});
/// All or nothing: an existing file is replaced only by a complete new one, with its mode. If it
/// held something else, it is kept as FILE.~1~, FILE.~2~ and so on, and that name is returned. A
/// symbolic link is followed, and a stream or device is added to.
[[nodiscard]] std::string write_file(const std::string& path, std::string_view contents);
/// A comment for the report, if there is such a name.
std::string backup_note(const std::string& backup);

}  // namespace funseqset::cli
