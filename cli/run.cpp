#include <iostream>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/lockstep/lockstep.hpp"

namespace funseqset::cli {

using namespace harness;

int run(const RunArguments& arguments) {
  Player player(arguments.engine);
  std::optional<Failure> failure;
  std::size_t steps = 0;
  const std::string place = for_each_op(arguments.file, [&](const Op& op) {
    ++steps;
    const std::optional<Answer> answer = player.play(op);
    if (!answer) return true;
    print(to_text(*answer) + '\n');
    if (op.expected && answer != op.expected) {
      failure = {steps,
                 op,
                 arguments.engine.name,
                 "answer differs from the trace's",
                 to_text(*op.expected),
                 to_text(*answer)};
    }
    return !failure;
  });
  if (!failure) return all_right;
  flush();
  std::cerr << place << ": " << failure->text() << "  replay:   funseqset verify --engine "
            << arguments.engine.name << " -- " << shell_quoted(arguments.file) << '\n';
  return fault_found;
}

}  // namespace funseqset::cli
