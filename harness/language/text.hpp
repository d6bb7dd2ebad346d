// From a file's bytes to UTF-8.
#pragma once

#include <cstddef>
#include <functional>
#include <span>
#include <string_view>

namespace funseqset::harness {

/// Fills part of a buffer and returns how much, or 0 at the end.
using ByteSource = std::function<std::size_t(std::span<char>)>;

/// The text must outlive the source.
ByteSource source_of(std::string_view text);

/// Converts UTF-16 or UTF-32 that starts with a byte-order mark, and passes anything else on. Where
/// that is malformed it throws `InputError`, once all that comes before has been read.
ByteSource as_utf8(ByteSource bytes);

}  // namespace funseqset::harness
