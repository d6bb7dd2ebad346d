// `decode` and `encode`.
#include "fuzz/inputs/fuzz_codec.hpp"
#include "fuzz/swarm/explain.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/common/files.hpp"
#include "tools/common/options.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct FuzzInputArguments {
  std::string file = "-";
  std::string target{forest_ops.target};
  bool shrink = false;

  void declare_target(Command& command, std::vector<std::string> targets = {}) {
    for (const Dialect& each : dialects) targets.emplace_back(each.target);
    command.choice("--target", target, targets, "The fuzz target it is for");
  }
  [[nodiscard]] const Dialect& dialect() const {
    return *std::ranges::find(dialects, target, &Dialect::target);
  }
};

int decode_swarm(const SwarmTarget& target, std::span<const std::uint8_t> data, bool shrink) {
  const std::vector<EngineSpec> engines = target.engines();
  const TestCase test = swarm_test(engines, data);
  const auto failing = shrink ? explain(test, std::chrono::seconds(30), engines) : std::nullopt;
  print(failing.value_or(to_text(test.trace)));
  return failing ? fault_found : all_right;
}

int decode(const FuzzInputArguments& arguments) {
  // A fuzz target reads no further either.
  std::string bytes(max_input_bytes, '\0');
  InputFile input(arguments.file);
  std::size_t size = 0;
  while (const std::size_t count = input.read(std::span(bytes).subspan(size))) size += count;
  const std::vector<std::uint8_t> data(bytes.data(), bytes.data() + size);
  const bool shrink = arguments.shrink;
  for (const SwarmTarget& target : swarm_targets()) {
    if (target.name == arguments.target) return decode_swarm(target, data, shrink);
  }
  const Trace trace = harness::decode(data, arguments.dialect());
  if (const auto failing = shrink ? Fixture{named_engines()}.test(trace) : std::nullopt) {
    print(*failing);
    return fault_found;
  }
  print(reproducer("", trace));
  return all_right;
}

int encode(const std::string& file, const Dialect& dialect) {
  Trace trace;
  InputFile input(file);
  for_each_op(input, [&](const Op& op) {
    trace.push_back(op);
    return trace.size() <= dialect.max_operations + 1;
  });
  const std::vector<std::uint8_t> bytes = harness::encode(trace, dialect);
  print(std::string(bytes.begin(), bytes.end()));
  return all_right;
}

}  // namespace

void declare_decode(Program& program) {
  const auto arguments = std::make_shared<FuzzInputArguments>();
  Command command = program.command("decode", "Print a fuzz input as a trace");
  command.text("FILE", arguments->file, "A fuzz input; standard input if missing or -");
  command.flag("--shrink", arguments->shrink,
               "If our engines fail on it, shrink it and exit with 1");
  std::vector<std::string> swarms;
  for (const SwarmTarget& target : swarm_targets()) swarms.emplace_back(target.name);
  arguments->declare_target(command, swarms);
  command.does([=] { return decode(*arguments); });
}

void declare_encode(Program& program) {
  const auto arguments = std::make_shared<FuzzInputArguments>();
  Command command = program.command("encode", "Print a trace as a fuzz input");
  command.trace_file(arguments->file);
  arguments->declare_target(command);
  command.does([=] { return encode(arguments->file, arguments->dialect()); });
}

}  // namespace funseqset::cli
