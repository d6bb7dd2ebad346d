// Where the runner is, for whoever has to say so after a crash.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>

#include "../language/op.hpp"

namespace funseqset::harness {

/// Plain data, so that a signal handler can read it, or another process.
struct Whereabouts {
  std::array<char, 32> engine{};  // the last that was called in this step, if any
  std::size_t step = 0;
  Kind kind{};

  void enter(std::string_view name) { engine.at(name.copy(engine.data(), engine.size() - 1)) = 0; }
};

/// The runner keeps it up to date, if it is set.
// NOLINTNEXTLINE(*-non-const-global-variables)
inline thread_local constinit Whereabouts* whereabouts = nullptr;

}  // namespace funseqset::harness
