#include <iostream>

#include "harness/language/trace_writer.hpp"
#include "harness/runner/lockstep.hpp"
#include "tools/check/command/cases.hpp"
#include "tools/common/engine_choice.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shell_quoted.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct RunArguments {
  std::string file = "-";
  std::string engine;
  std::string format;
};

class TraceRun {
 public:
  explicit TraceRun(const RunArguments& arguments) : arguments_(arguments), file_(arguments.file) {}

  // Few traces need more than the first engine has, so a file is read ahead only when one does.
  int run() {
    std::string place = for_each_op(file_, [&](const Op& op) { return step(op); });
    if (look_ahead_) {
      kinds_ = kinds_in(file_);
      answered_ = std::exchange(steps_, 0) - 1;
      place = for_each_op(file_, [&](const Op& op) { return step(op); });
    }
    if (!failure_) return all_right;
    flush();
    std::cerr << place << ": " << failure_->text() << "  replay:   funseqset verify --engine "
              << failure_->engine << " -- " << shell_quoted(arguments_.file) << '\n';
    return fault_found;
  }

 private:
  bool step(const Op& op) {
    ++steps_;
    if (is_start(op.kind)) {
      start_ = op.kind;
      player_.emplace(arguments_.engine.empty() ? engine_for(start_, kinds_)
                                                : engine_named(arguments_.engine));
    }
    if (!has(player_->spec(), op.kind)) {
      look_ahead_ = !look_ahead_ && arguments_.engine.empty() && file_.rewinds();
      if (look_ahead_) return false;
      throw InputError(lacking(player_->spec(), op.kind).what() + advice(start_, kinds_, op.kind));
    }
    kinds_.add(op.kind);
    const std::optional<Answer> answer = player_->play(op);
    if (!answer || steps_ <= answered_) return true;
    print(to_text(*answer) + '\n');
    if (!op.expected || answer == op.expected) return true;
    failure_ = {steps_,
                op,
                player_->spec().name,
                "answer differs from the trace's",
                to_text(*op.expected),
                to_text(*answer)};
    return false;
  }

  const RunArguments& arguments_;
  InputFile file_;
  Kind start_{};
  KindSet kinds_;
  std::optional<Player> player_;
  std::optional<Failure> failure_;
  std::size_t steps_ = 0;
  std::size_t answered_ = 0;
  bool look_ahead_ = false;
};

}  // namespace

void declare_run(Program& program) {
  const auto arguments = std::make_shared<RunArguments>();
  Command command = program.command("run", "Print a trace's answers, and check the expected ones");
  command.trace_file(arguments->file);
  command.choice("--engine", arguments->engine, engine_names(),
                 "By default the fastest that has the file's operations");
  command.does([=] { return TraceRun(*arguments).run(); });
  if constexpr (with_check) {
    const Option format = declare_format(command, arguments->format, "FILE is a judge's case");
    command.does_if(
        format, [=] { return run_case(arguments->format, arguments->file, arguments->engine); });
  }
}

}  // namespace funseqset::cli
