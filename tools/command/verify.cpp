// `verify`: its options, and replaying files.
#include "tools/command/verify.hpp"

#include <algorithm>
#include <iostream>

#include "harness/language/trace_writer.hpp"
#include "harness/runner/lockstep.hpp"
#include "tools/command/crash.hpp"
#include "tools/common/engine_choice.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shell_quoted.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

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
    if (const auto twin = smallest_twin(engine)) add(*twin);
  }
  return engines;
}

int verify_file(const VerifyArguments& arguments, const std::string& path) {
  InputFile file(path);
  LockstepOptions options;
  if (arguments.engines.empty()) options.engine_named = engine_named;
  Lockstep lockstep(
      engines_for(arguments, file.rewinds() ? kinds_in(file) : KindSet::of(Domain::both)), options);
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
    print(place + ": FAILED at " + failure->text() + "  replay:   " + arguments.replay_command() +
          (path.starts_with('-') ? " -- " : " ") + shell_quoted(path) + '\n');
    return fault_found;
  }
  if (steps == 0) throw LocatedError(file.name() + ": the trace is empty, so nothing was checked");
  print(file.name() + ": ok, " + std::to_string(steps) + " steps\n" + lockstep.tally().text());
  return all_right;
}

int verify(const VerifyArguments& arguments) {
  report_crashes();
  if (arguments.files.empty()) return verify_generated(arguments);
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
      command.words("FILE", arguments->files, "Traces; without any, it tests every structure");
  command.choices("--engine", arguments->engines, engine_names(),
                  "Run just this engine, however slow; may be repeated");
  const Option seconds =
      command.seconds("--seconds", arguments->seconds, "How long to test without a file");
  const Option steps =
      command.number("--steps", arguments->steps, "End that by steps instead", std::uint64_t{1});
  const Option seed = command.seed(arguments->seed);
  files.excludes(
      {seconds, steps, seed,
       command.text("--out", arguments->out, "Write the shrunk failure of that here", "FILE")});
  command.does([=] {
    if (steps.given() && !seconds.given()) arguments->seconds = Seconds(1e8);
    return verify(*arguments);
  });
}

}  // namespace funseqset::cli
