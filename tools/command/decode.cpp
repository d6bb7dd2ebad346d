// `decode`: a fuzz input as a trace.
#include "fuzz/common/explain.hpp"
#include "fuzz/inputs/fuzz_codec.hpp"
#include "fuzz/inputs/trace_input.hpp"
#include "fuzz/swarm/profile.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct DecodeArguments {
  std::string file = "-";
  std::string target{forest_ops.target};
  bool shrink = false;
};

std::vector<std::uint8_t> bytes_of(const std::string& path) {
  constexpr std::size_t most = 1U << 24U;
  InputFile input(path);
  std::vector<std::uint8_t> bytes;
  std::array<char, 16384> chunk{};
  while (const std::size_t count = input.read(chunk)) {
    bytes.insert(bytes.end(), chunk.data(), chunk.data() + count);
    if (bytes.size() > most)
      throw LocatedError(input.name() + ": a fuzz input has at most " + std::to_string(most) +
                         " bytes");
  }
  return bytes;
}

int decode_swarm(const SwarmTarget& target, std::span<const std::uint8_t> bytes, bool shrink) {
  const std::vector<EngineSpec> engines = target.engines();
  const TestCase test = test_of(engines, bytes);
  const auto failing =
      shrink ? explain(test, std::chrono::seconds(30), smaller_tests(engines)) : std::nullopt;
  print(failing.value_or(to_text(test.trace)));
  return failing ? fault_found : all_right;
}

int decode(const DecodeArguments& arguments) {
  const std::vector<std::uint8_t> bytes = bytes_of(arguments.file);
  for (const SwarmTarget& target : swarm_targets()) {
    if (target.name == arguments.target) return decode_swarm(target, bytes, arguments.shrink);
  }
  if (std::string(bytes.begin(), bytes.end()).starts_with(seed_mark)) {
    throw InputError(
        "this input is a seed. If it is your own target's, give it to that program, which prints "
        "its shrunk trace; otherwise name its swarm target with --target");
  }
  const bool own = std::ranges::count(own_dialects, arguments.target, &Dialect::target) > 0;
  const std::optional<Trace> given = own ? as_trace(bytes) : std::nullopt;
  const Trace trace = given ? *given
                            : harness::decode(bytes, *std::ranges::find(dialects, arguments.target,
                                                                        &Dialect::target));
  if (const auto failing = arguments.shrink ? Fixture{named_engines()}.test(trace) : std::nullopt) {
    print(*failing);
    return fault_found;
  }
  print(reproducer("", trace));
  return all_right;
}

}  // namespace

void declare_decode(Program& program) {
  const auto arguments = std::make_shared<DecodeArguments>();
  Command command = program.command("decode", "Print a fuzz input as a trace");
  command.text("FILE", arguments->file, "A fuzz input; standard input if missing or -");
  command.flag("--shrink", arguments->shrink,
               "If our engines fail on it, shrink it and exit with 1");
  std::vector<std::string> targets;
  for (const SwarmTarget& each : swarm_targets()) targets.emplace_back(each.name);
  for (const Dialect& each : dialects) targets.emplace_back(each.target);
  command.choice("--target", arguments->target, targets, "The fuzz target it is for");
  command.does([=] { return decode(*arguments); });
}

}  // namespace funseqset::cli
