// `verify` without a file: generated traces on each structure in turn, and what that checked.
#include <algorithm>

#include "harness/engines/engines.hpp"
#include "harness/generate/trace_stream.hpp"
#include "harness/shrink/reproducer.hpp"
#include "tools/command/verify.hpp"
#include "tools/common/options.hpp"
#include "tools/common/out_file.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

/// As 1,234,567.
std::string grouped(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::size_t end = digits.size(); end > 3;) digits.insert(end -= 3, ",");
  return digits;
}

/// One structure, with traces of the operations that it has.
class Track {
 public:
  Track(std::string_view name, const Fixture& fixture, std::uint64_t seed)
      : name_(name),
        fixture_(fixture),
        stream_(seed, fixture.rules, 2000),
        lockstep_(fixture.engines, fixture.options) {}

  /// Plays one more trace, and gives the shrunk reproducer if it fails.
  std::optional<std::string> advance() {
    const Trace trace = stream_.next(20'000);
    steps_ += trace.size();
    vertices_ = std::max(vertices_, most_vertices(trace));
    const std::optional<Failure> failure = lockstep_.run(trace);
    if (!failure) return std::nullopt;
    return fixture_.test(trace).value_or(reproducer(failure->text(), trace));
  }

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  /// Counted, and not timed, so that a seed repeats the run. A slow structure gets fewer steps.
  [[nodiscard]] std::uint64_t work() const {
    return steps_ * (1 + (2 * fixture_.engines[0].linear_cost));
  }

  [[nodiscard]] std::string report() const {
    const Tally tally = lockstep_.tally();
    std::string text = name_ + ": " + grouped(tally.updates + tally.queries) +
                       " operations checked, on up to " + grouped(vertices_) +
                       " vertices, against Boost.Graph";
    if (fixture_.engines[0].exact_tours && fixture_.rules.kinds.has(Kind::tour))
      text += " and the paper's tours";
    text += "\n  answers judged: " + tally.judges();
    return text + "\n  " + grouped(tally.full_checks + tally.version_checks) +
           " versions were checked in full\n";
  }

 private:
  std::string name_;
  Fixture fixture_;
  TraceStream stream_;
  Lockstep lockstep_;
  std::uint64_t steps_ = 0;
  Vertex vertices_ = 0;
};

/// Adds a track for those of its engines that were asked for, and says whether there were any.
bool add_tracks(Structure structure, const VerifyArguments& arguments, std::vector<Track>& tracks) {
  std::vector<EngineSpec>& engines = structure.engines;
  const std::vector<std::string>& named = arguments.engines;
  std::erase_if(engines, [&](const EngineSpec& engine) {
    return !named.empty() && std::ranges::count(named, engine.name) == 0;
  });
  for (const Domain domain : {Domain::forests, Domain::graphs}) {
    if (engines.empty() || !engines[0].kinds.plays(domain)) continue;
    Fixture fixture{engines, {}, {.kinds = engines[0].kinds & KindSet::of(domain)}};
    // The first engine and those asked for are never left out, so a slow one bounds the forests.
    for (std::size_t i = 0; i < (named.empty() ? 1 : engines.size()); ++i) {
      if (engines[i].linear_cost > 0) fixture.rules.max_vertices = 300;
      if (i > 0) fixture.engines[i].linear_cost = 0;
    }
    fixture.options.linear_allowance /= 50;
    tracks.emplace_back(structure.name, fixture, arguments.seed);
  }
  return !engines.empty();
}

}  // namespace

int verify_generated(const VerifyArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out);
  print("seed " + std::to_string(arguments.seed) + '\n');
  flush();

  std::vector<Track> tracks;
  std::string left_out;
  for (const Structure& structure : structures()) {
    if (!add_tracks(structure, arguments, tracks))
      left_out.append(left_out.empty() ? "" : ", ").append(structure.name);
  }
  if (!arguments.engines.empty()) {
    add_tracks({"The second reference", {reference_engine()}}, arguments, tracks);
    add_tracks({"The oracle", {oracle_engine()}}, arguments, tracks);
  }

  const auto start = std::chrono::steady_clock::now();
  std::uint64_t traces = 0;
  std::uint64_t steps = 0;
  // However short the run, each track gets a trace.
  while (traces < tracks.size() || (steps < arguments.steps &&
                                    std::chrono::steady_clock::now() - start < arguments.seconds)) {
    Track& track = *std::ranges::min_element(tracks, {}, &Track::work);
    const std::uint64_t before = track.steps();
    const std::optional<std::string> found = track.advance();
    steps += track.steps() - before;
    if (++traces % 16 == 0) show_progress(std::to_string(traces) + " traces");
    if (!found) continue;
    show_progress("");
    print(track.name() + " FAILED on this trace:\n" + *found +
          "replay: " + arguments.replay_command() + " --seed " + std::to_string(arguments.seed) +
          " --steps " + std::to_string(steps) + '\n');
    if (!arguments.out.empty()) print(backup_note(write_file(arguments.out, *found)));
    return fault_found;
  }
  show_progress("");
  print("ok, " + std::to_string(traces) + " generated traces, " + std::to_string(steps) +
        " steps\n");
  for (const Track& track : tracks) print(track.report());
  if (!left_out.empty()) print("not tested: " + left_out + "; leave out --engine to test all\n");
  return all_right;
}

}  // namespace funseqset::cli
