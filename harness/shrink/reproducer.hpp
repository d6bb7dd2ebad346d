// A failure as a file that `funseqset verify` replays.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../generate/generator.hpp"
#include "../runner/lockstep.hpp"

namespace funseqset::harness {

std::string as_comments(std::string_view description);
/// The description as comments, then the trace with the referee's answers as expected ones.
std::string reproducer(std::string_view description, Trace trace);

/// Engines, with how to run them and what may be asked of them.
struct Fixture {
  std::vector<EngineSpec> engines;
  LockstepOptions options{};
  TraceRules rules{};

  /// The shrunk reproducer if the trace fails. Shrinking plays at most that many lines, which keeps
  /// a fault that needs a large forest from taking hours.
  [[nodiscard]] std::optional<std::string> test(const Trace& trace,
                                                std::size_t lines_left = 5'000'000) const;
};

struct TestCase {
  Fixture fixture;
  Trace trace;
};

/// For one engine that may be anyone's.
Fixture fixture_for(const EngineSpec& engine);

}  // namespace funseqset::harness
