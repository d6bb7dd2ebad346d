// `check`: its options, and how they and the subject's announcement become rules.
#include "tools/check/command/check.hpp"

#include <cstdlib>
#include <iostream>

#include "harness/adapter/untested.hpp"
#include "harness/generate/testable.hpp"
#include "harness/language/protocol.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/command/cases.hpp"
#include "tools/check/command/own_path.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct Arguments : CheckArguments {
  Seconds allowed{};
  unsigned megabytes = 0;
  bool rooted = false;
  bool one_based = false;
  bool scaling = false;
};

/// Lets the subject say what it can do, and import the Python module that is installed beside us.
void prepare_environment(const std::string& own_name) {
  // NOLINTBEGIN(concurrency-mt-unsafe): no thread has started
  setenv(announce_variable, "1", 1);
  const std::string modules = beside_program(own_name, FUNSEQSET_PYTHON_FOLDER);
  const char* const old = std::getenv("PYTHONPATH");
  if (!modules.empty())
    setenv("PYTHONPATH", ((old && *old != '\0' ? old + std::string(":") : "") + modules).c_str(),
           1);
  // NOLINTEND(concurrency-mt-unsafe)
}

void take_announcement(const std::string& announced, bool ops_given, bool rejected_given,
                       Arguments& arguments) {
  TraceRules& rules = arguments.subject.options.rules;
  std::vector<std::string_view> words;
  split_words(announced, words);
  KindSet offered;
  for (std::string_view last; const std::string_view word : words) {
    if (word == "--rejected" && !rejected_given) rules.rejected = true;
    if (word == "--rooted") rules.roots = Roots::rooted;
    if (word == "--simple") rules.simple = true;
    if (word == "--rollback") rules.rollback = true;
    if (word == "--reports") arguments.subject.reports = true;
    if (std::exchange(last, word) == "--max-vertices") {
      const auto most = Vertex(std::clamp<Wide>(parse_number(word), 1, vertex_limit));
      const bool chosen = arguments.max_vertices != 0 || arguments.scaling;
      rules.max_vertices = chosen ? std::min(rules.max_vertices, most) : most;
      arguments.subject.most_vertices = most;
    }
    if (const std::optional<Kind> kind = find_kind(word)) offered.add(*kind);
  }
  if (!ops_given) rules.kinds = usable(offered, rules.roots);
  for (const Kind kind : rules.kinds.list()) {
    if (!offered.has(kind))
      throw InputError("the subject has no " + quote(signature(kind).word) + "; it has " +
                       offered.text(", "));
  }
  arguments.untested = untested(announced, rules);
}

int start(Arguments& arguments, bool ops_given, bool rejected_given) {
  HuntOptions& options = arguments.subject.options;
  TraceRules& rules = options.rules;
  const auto require_fitting_options = [&] {
    if (rules.simple && rules.start() == Kind::vertices)
      throw InputError("--simple is for graphs: add add-edge to --ops");
    if (rules.roots == Roots::rooted && rules.start() != Kind::vertices)
      throw InputError("--rooted is for forests");
    require_testable(rules);
  };
  if (ops_given && !rules.kinds.has(Role::roots))
    require_fitting_options();  // a subject may say that it is rooted
  std::vector<OwnTrace> own = read_own_traces(arguments.inputs);
  if (!own.empty() && !ops_given) rules.kinds = kinds_in(own) - KindSet::markers();
  announce(arguments);
  const Clock::time_point began = Clock::now();
  const Verdict greeted = greet(arguments.subject);
  if (!greeted.announced.empty())
    take_announcement(greeted.announced, ops_given, rejected_given, arguments);
  if (!own.empty() && !greeted.failed()) return check_own_traces(arguments, own, greeted.elapsed);
  if (!greeted.failed()) require_fitting_options();
  for (const std::string& doubt : idle_queries(rules)) {
    std::cerr << "funseqset: warning: " << doubt << '\n';
  }
  return arguments.scaling
             ? check_scaling(arguments, greeted, began)
             : publish(arguments, report_of(arguments, Hunt(arguments.subject).run(greeted)));
}

void require_command(const Option& option, const std::string& name, const std::string& text) {
  if (option.given() && text.find_first_not_of(" \t\n") == std::string::npos)
    throw InputError(name + " needs a command");
}

/// After an interruption the result is printed, and the signal then takes its course.
int ending_by_any_signal(const Action& check, const Arguments& arguments) {
  int status = bad_input;
  try {
    status = check();
  } catch (const Interrupted&) {
    publish(arguments, {.options = arguments.subject.options, .sent = {}});
  } catch (const std::exception& error) {
    if (!was_interrupted()) throw;
    std::cerr << "funseqset: " << error.what() << '\n';
  }
  flush();
  end_if_interrupted();
  return status;
}

void settle_rules(Arguments& arguments) {
  TraceRules& rules = arguments.subject.options.rules;
  arguments.subject.first_vertex = arguments.one_based ? 1 : 0;
  if (arguments.rooted) rules.roots = Roots::rooted;
  if (arguments.scaling) rules.max_vertices = 65536;
  if (arguments.max_vertices != 0) rules.max_vertices = arguments.max_vertices;
}

}  // namespace

void declare_check(Program& program) {
  const auto arguments = std::make_shared<Arguments>();
  HuntOptions& options = arguments->subject.options;
  TraceRules& rules = options.rules;
  rules = {.kinds = {Kind::link, Kind::cut, Kind::connected},
           .rejected = false,
           .min_value = -safe_value,
           .max_value = safe_value,
           .roots = Roots::after_reroot};
  options.progress = show_progress;
  options.on_failure = tell_of_failure;
  Command command = program.command("check", "Test someone else's forest, in any language");
  command.footer(
      "COMMAND reads traces on standard input until it closes, and prints one line a query.\n"
      "Example: funseqset check --ops link,cut,connected,size -- python3 forest.py\n"
      "Example: funseqset check --format dynacon1 -- ./a.out");
  command.words("COMMAND", arguments->subject.command, "The subject and its arguments, after --");
  const Option kinds =
      command.operations(rules.kinds,
                         "What it supports; all is link to trees in the manual's table. By default "
                         "what it announces, or link,cut,connected");
  const Option format = declare_format(command, arguments->format, "It is a judge's solution");
  const Option against =
      command.text("--against", arguments->against,
                   "A shell command, your brute force, that gives the right output", "COMMAND");
  const Option checker = command.text(
      "--checker", arguments->checker,
      "A shell command that judges an output, given the input, it, and the right one", "COMMAND");
  const Option validator = command.text(
      "--validator", arguments->validator,
      "A shell command that reads a case, and fails if it must not be sent", "COMMAND");
  for (const Option each : {against, checker, validator}) each.needs(format);
  const Option inputs =
      command.paths("--input", arguments->inputs,
                    "Run this file or folder of your own, and do not search; may be repeated");
  const Option memory =
      command.number("--memory-limit", arguments->megabytes,
                     "More MB than this is a fault; by default 2048, or well past the judge's", 1U);
  const Option seconds = command.seconds("--seconds", options.search, "How long to search");
  const Option steps = command.number(
      "--steps", options.steps, "Also end the search after this many steps", std::uint64_t{1});
  command.seed(options.seed);
  const Option timeout =
      command.seconds("--timeout", options.timeout, "How long without progress is a hang");
  command.seconds("--shrink-seconds", options.shrinking, "How long to shrink a fault at most");
  command.flag("--keep-going", options.keep_going,
               "Report each different fault, and not just the first");
  command.text("--out", arguments->out, "Write the shrunk trace here, with the right answers",
               "FILE");
  const Option rejected =
      command.rejected(rules.rejected, "Also send links and cuts that it must ignore");
  const Option rooted = command.flag("--rooted", arguments->rooted,
                                     "It has no evert: link only roots, and cut child first");
  const Option simple =
      command.flag("--simple", rules.simple, "Its graphs have no parallel edges and no loops");
  const Option rollback = command.flag("--rollback", rules.rollback,
                                       "Its versions form a stack: a load undoes all later saves");
  const Option time_limit =
      command.seconds("--time-limit", arguments->allowed,
                      "In place of the judge's: a case that takes longer is a fault");
  time_limit.needs(format);
  const Option one_based =
      command.flag("--one-based", arguments->one_based, "It numbers vertices from 1");
  command.number("--max-vertices", arguments->max_vertices,
                 "By default 5000, then the judge's limit with --format; 65536 with --scaling", 1U,
                 vertex_limit);
  const Option min_value =
      command.number("--min-value", rules.min_value, "By default minus the largest value");
  const Option max_value = command.number("--max-value", rules.max_value, "By default 2^40");
  const Option scaling = command.flag("--scaling", arguments->scaling,
                                      "Report how the time of an operation grows instead");
  command.flag("--json", arguments->json, "Print the result as JSON");
  format.excludes({kinds, rejected, rooted, simple, rollback, one_based, scaling});
  inputs.excludes({scaling});

  command.does([=, &program, &options, &rules] {
    TraceSubject& subject = arguments->subject;
    subject.command.insert(subject.command.end(), program.after_dashes.begin(),
                           program.after_dashes.end());
    if (subject.command.empty()) throw InputError("check needs a COMMAND, after --");
    settle_rules(*arguments);
    if (!min_value.given() && rules.max_value >= 0) rules.min_value = -rules.max_value;
    require_command(against, "--against", arguments->against);
    require_command(checker, "--checker", arguments->checker);
    require_command(validator, "--validator", arguments->validator);
    if (memory.given()) arguments->memory_limit = options.megabytes = arguments->megabytes;
    if (min_value.given()) arguments->min_value = rules.min_value;
    if (max_value.given()) arguments->max_value = rules.max_value;
    if (rules.min_value > rules.max_value && !format.given())
      throw InputError("--min-value is above --max-value");
    options.by_steps = steps.given() && !seconds.given() && !arguments->scaling;
    if (options.by_steps) options.search = Seconds(1e8);
    arguments->seconds_given = seconds.given();
    if (timeout.given()) options.start_timeout = options.timeout;
    if (time_limit.given()) arguments->time_limit = arguments->allowed;
    arguments->launcher = own_path(program.own_name);
    prepare_environment(program.own_name);
    return ending_by_any_signal(
        [&] {
          return format.given() ? check_solution(*arguments)
                                : start(*arguments, kinds.given(), rejected.given());
        },
        *arguments);
  });
}

}  // namespace funseqset::cli
