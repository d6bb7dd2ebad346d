// Fuzz inputs as traces, and back. docs/fuzzing.md gives the format, which stored inputs rely on.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "../language/op.hpp"

namespace funseqset::harness {

/// The limits under which a fuzz target reads its input. They are part of the format.
struct Dialect {
  std::string_view target;
  Vertex max_vertices;
  std::size_t max_operations;
};

inline constexpr Dialect forest_ops{"forest_ops", 32, 64};
inline constexpr Dialect forest_large{"forest_large", 2048, 4096};
inline constexpr Dialect engines_agree{"engines_agree", 24, 128};
/// For a user's own forest.
inline constexpr Dialect own_forest{"own_forest", 256, 1024};
inline constexpr std::array dialects{forest_ops, forest_large, engines_agree, own_forest};

/// Bytes past this many are ignored.
inline constexpr std::size_t max_input_bytes = 65536;

/// Any bytes give a valid trace, in which nearly every link and cut takes effect.
Trace decode(std::span<const std::uint8_t> bytes, const Dialect& dialect);

/// Bytes that decode to the trace, apart from its version names and expected answers. Throws
/// `InputError` for a trace that is past the dialect's limits.
std::vector<std::uint8_t> encode(const Trace& trace, const Dialect& dialect);

}  // namespace funseqset::harness
