#include <algorithm>
#include <iostream>

#include "cli/engine_choice.hpp"
#include "cli/files.hpp"
#include "cli/options.hpp"
#include "harness/generate/campaign.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct VerifyArguments {
  std::vector<std::string> files;
  std::vector<std::string> engines;  // empty for the usual ones
  std::uint64_t seed = 0;
  Seconds seconds{10};
  std::uint64_t steps = std::numeric_limits<std::uint64_t>::max();
  std::string out;
};

/// Those asked for; or the usual ones, and any more that these operations call for.
std::vector<EngineSpec> engines_for(const VerifyArguments& arguments, const KindSet& kinds) {
  std::vector<EngineSpec> engines;
  const auto add = [&](const EngineSpec& engine) {
    if (std::ranges::count(engines, engine.name, &EngineSpec::name) == 0) engines.push_back(engine);
  };
  for (const std::string& name : arguments.engines) add(engine_named(name));
  for (EngineSpec& engine : engines) engine.linear_cost = 0;
  if (!engines.empty()) return engines;
  engines = {fast_engine(), tiny_engine(), set_engine(), heap_engine()};
  // Their first lines are in every set, so a graph of no operations is allowed for too.
  for (const Kind start : {Kind::vertices, "graph"_op}) {
    const EngineSpec engine = engine_for(start, kinds);
    add(engine);
    if (engine.name != "fast") add(engine_named("tiny-" + engine.name));
  }
  return engines;
}

std::string replay_command(const VerifyArguments& arguments) {
  std::string command = "funseqset verify";
  for (const std::string& name : arguments.engines) command += " --engine " + name;
  return command;
}

int verify_file(const VerifyArguments& arguments, const std::string& path) {
  InputFile file(path);
  Lockstep lockstep(
      engines_for(arguments, file.rewinds() ? kinds_in(file) : KindSet::of(Domain::both)));
  std::optional<Failure> failure;
  std::uint64_t steps = 0;
  const std::string place = for_each_op(file, [&](const Op& op) {
    if (++steps % 4096 == 0) show_progress(std::to_string(steps) + " steps");
    failure = lockstep.step(op);
    return !failure;
  });
  if (!failure) failure = lockstep.finish();
  show_progress("");
  if (failure) {
    print(place + ": FAILED at " + failure->text() + "  replay:   " + replay_command(arguments) +
          (path.starts_with('-') ? " -- " : " ") + shell_quoted(path) + '\n');
    return fault_found;
  }
  print(place.substr(0, place.rfind(':')) + ": ok, " + std::to_string(steps) + " steps\n");
  print(steps > 0 ? lockstep.tally().text() : "  the trace is empty, so nothing was checked\n");
  return all_right;
}

struct Track {
  Rig rig;
  Campaign campaign;
  std::uint64_t steps = 0;
};

/// One for each different set of operations that the engines have between them.
std::vector<Track> tracks_for(const VerifyArguments& arguments) {
  std::vector<Track> tracks;
  const std::vector<EngineSpec> engines = engines_for(arguments, KindSet::of(Domain::both));
  for (const Domain domain : {Domain::forests, Domain::graphs}) {
    KindSet covered;
    for (const EngineSpec& engine : engines) {
      const KindSet kinds = engine.kinds & KindSet::of(domain);
      if (!engine.kinds.plays(domain) || covered.includes(kinds)) continue;
      covered = covered | kinds;
      Rig rig{engines, {}, {.kinds = kinds}};
      // An engine that cannot keep up, and may not be left out, bounds the forests instead.
      const auto slow = [](const std::string& name) { return engine_named(name).linear_cost > 0; };
      if (std::ranges::any_of(arguments.engines, slow)) rig.rules.max_vertices = 300;
      rig.options.linear_allowance /= 50;
      tracks.push_back({rig, Campaign(arguments.seed, rig.rules, 2000)});
    }
  }
  return tracks;
}

int verify_campaign(const VerifyArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out);
  print("seed " + std::to_string(arguments.seed) + '\n');
  flush();

  std::vector<Track> tracks = tracks_for(arguments);
  Lockstep lockstep(tracks[0].rig.engines, tracks[0].rig.options);
  const Clock::time_point start = Clock::now();
  std::uint64_t traces = 0;
  std::uint64_t steps = 0;
  while (steps < arguments.steps && (traces == 0 || Clock::now() - start < arguments.seconds)) {
    Track& track = *std::ranges::min_element(tracks, {}, &Track::steps);
    const Trace trace = track.campaign.next(20'000);
    steps += trace.size();
    track.steps += trace.size();
    if (++traces % 16 == 0) show_progress(std::to_string(traces) + " traces");
    const std::optional<Failure> failure = lockstep.run(trace);
    if (!failure) continue;
    show_progress("");
    const std::string found = track.rig.test(trace).value_or(reproducer(failure->text(), trace));
    print("FAILED on this trace:\n" + found + "replay: " + replay_command(arguments) + " --seed " +
          std::to_string(arguments.seed) + " --steps " + std::to_string(steps) + '\n');
    if (!arguments.out.empty()) write_file(arguments.out, found);
    return fault_found;
  }
  show_progress("");
  print("ok, " + std::to_string(traces) + " generated traces, " + std::to_string(steps) +
        " steps\n" + lockstep.tally().text());
  return all_right;
}

int verify(const VerifyArguments& arguments) {
  if (arguments.files.empty()) return verify_campaign(arguments);
  int status = all_right;
  for (const std::string& path : arguments.files) {
    try {
      status = std::max(status, verify_file(arguments, path));
    } catch (const LocatedError& error) {
      show_progress("");
      std::cerr << error.what() << '\n';
      status = bad_input;
    }
    flush();
  }
  return status;
}

}  // namespace

void declare_verify(Program& program) {
  const auto arguments = std::make_shared<VerifyArguments>();
  Command command =
      program.command("verify", "Run our engines in lockstep with the oracle and the checkers");
  const Option files =
      command.words("FILE", arguments->files, "Traces; without any, a generated campaign");
  command.choices("--engine", arguments->engines, engine_names(),
                  "Run just this engine, however slow; may be repeated");
  const Option seconds = command.seconds("--seconds", arguments->seconds, "Length of the campaign");
  const Option steps = command.number("--steps", arguments->steps,
                                      "End the campaign by steps instead", std::uint64_t{1});
  const Option seed = command.seed(arguments->seed);
  files.excludes(
      {seconds, steps, seed,
       command.text("--out", arguments->out, "Write the campaign's shrunk failure here", "FILE")});
  command.does([=] {
    if (steps.given() && !seconds.given()) arguments->seconds = Seconds(1e8);
    return verify(*arguments);
  });
}

}  // namespace funseqset::cli
