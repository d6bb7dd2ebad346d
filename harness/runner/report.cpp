// The wording of the runner's results.
#include <algorithm>

#include "../language/trace_writer.hpp"
#include "lockstep.hpp"

namespace funseqset::harness {

std::string Failure::text() const {
  constexpr std::size_t width = 400;
  const auto same = std::size_t(std::ranges::mismatch(expected, actual).in1 - expected.begin());
  const std::size_t skip = same > width / 2 ? same - (width / 8) : 0;
  const auto shown = [&](std::string_view answer) {
    return (skip > 0 ? "..." : "") + printable(answer.substr(skip), width);
  };
  Op plain = op;
  plain.expected.reset();
  return "step " + std::to_string(step) + ", '" + printable(to_text(plain)) + "'" +
         (engine.empty() ? "" : ", engine " + engine) + ": " + what +
         "\n  expected: " + shown(expected) + "\n  actual:   " + shown(actual) + "\n";
}

std::string Failure::signature() const {
  return symptom.empty() ? what + " in " + std::string(harness::signature(op.kind).word) : symptom;
}

std::string Tally::text() const {
  using std::to_string;
  std::string engines;
  for (const auto& [name, played] : engine_steps) {
    engines += (engines.empty() ? "" : ", ") + name;
    if (lacking.contains(name) && played < steps) {
      engines += " (" + to_string(played) + " steps; it lacks operations)";
    } else if (played == 0) {
      engines += " (left out: too slow)";
    } else if (played < steps) {
      engines += " (" + to_string(played) + " steps; too slow for the rest)";
    }
  }
  std::string lines = "  engines:  " + engines + "\n";
  lines += "  updates:  " + to_string(updates) + ", of which " + to_string(rejected) +
           " changed nothing";
  lines += "\n  answers:  " + to_string(queries) + " compared between engines, " +
           to_string(refereed) + " with the oracle";
  if (by_boost < refereed) {
    lines += " (" + to_string(by_boost) + " from Boost.Graph, the rest from the second reference)";
  }
  lines += ", " + to_string(expected) + " with the trace\n";
  lines += "  in full:  " + to_string(full_checks) + " current and " + to_string(version_checks) +
           " saved versions (structure, tours, partition, values)\n";
  if (drills > 0) {
    lines += "  drills:   " + to_string(drills) + ", in which " + to_string(failures) +
             " updates were made to throw\n";
  }
  return lines;
}

}  // namespace funseqset::harness
