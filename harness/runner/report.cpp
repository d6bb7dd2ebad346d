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

std::array<std::pair<std::uint64_t, std::string_view>, 5> Tally::by_judge() const {
  return {{{by_oracle, "Boost.Graph"},
           {by_model, "the model"},
           {by_reference, "the first reference"},
           {by_second_reference, "the second reference"},
           {queries - refereed(), "nothing, at this size"}}};
}

std::string Tally::judges() const {
  std::string all;
  for (const auto& [count, whom] : by_judge()) {
    if (all.empty() || count > 0)
      all.append(all.empty() ? "" : ", ").append(std::to_string(count) + " by ").append(whom);
  }
  return all;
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
           to_string(expected) + " with the trace\n";
  lines += "  judged:   " + judges() + '\n';
  lines += "  in full:  " + to_string(full_checks) + " current and " + to_string(version_checks) +
           " saved versions (structure, tours, partition, values)\n";
  if (charges > 0) lines += "  costs:    " + to_string(charges) + " held to the manual's bounds\n";
  if (drills > 0) {
    lines += "  drills:   " + to_string(drills) + ", in which " + to_string(failures) +
             " updates were made to throw\n";
  }
  return lines;
}

}  // namespace funseqset::harness
