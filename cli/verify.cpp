#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "harness/generate/campaign.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/shrink/reproducer.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

std::vector<EngineSpec> engines_for(const VerifyArguments& arguments) {
  if (arguments.engines.empty()) return {fast_engine(), tiny_engine(), set_engine(), heap_engine()};
  std::vector<EngineSpec> engines;
  for (EngineSpec engine : arguments.engines) {
    engine.linear_cost = 0;
    if (std::ranges::count(engines, engine.name, &EngineSpec::name) == 0) engines.push_back(engine);
  }
  return engines;
}

std::string replay_command(const VerifyArguments& arguments) {
  std::string command = "funseqset verify";
  for (const EngineSpec& engine : arguments.engines) command += " --engine " + engine.name;
  return command;
}

int verify_file(const VerifyArguments& arguments, const std::string& path) {
  Lockstep lockstep(engines_for(arguments));
  std::optional<Failure> failure;
  std::uint64_t steps = 0;
  const std::string place = for_each_op(path, [&](const Op& op) {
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

int verify_campaign(const VerifyArguments& arguments) {
  if (!arguments.out.empty()) require_writable(arguments.out);
  Rig rig{engines_for(arguments)};
  rig.demands.kinds = rig.engines.front().kinds;
  // An engine that cannot keep up, and may not be left out, bounds the forests instead.
  if (std::ranges::any_of(arguments.engines, &EngineSpec::linear_cost))
    rig.demands.max_vertices = 300;
  rig.options.linear_allowance /= 50;
  print("seed " + std::to_string(arguments.seed) + '\n');
  flush();

  Campaign campaign(arguments.seed, rig.demands, 2000);
  Lockstep lockstep(rig.engines, rig.options);
  const Clock::time_point start = Clock::now();
  std::uint64_t traces = 0;
  std::uint64_t steps = 0;
  while (steps < arguments.steps &&
         (traces == 0 || Clock::now() - start < Seconds(arguments.seconds))) {
    const Trace trace = campaign.next(20'000);
    steps += trace.size();
    if (++traces % 16 == 0) show_progress(std::to_string(traces) + " traces");
    const std::optional<Failure> failure = lockstep.run(trace);
    if (!failure) continue;
    show_progress("");
    const std::string found = rig.test(trace).value_or(reproducer(failure->text(), trace));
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

}  // namespace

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

}  // namespace funseqset::cli
