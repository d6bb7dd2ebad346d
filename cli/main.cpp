// The command line: options, help and exit statuses.
#include <CLI/CLI.hpp>
#include <charconv>
#include <csignal>
#include <iostream>
#include <random>
#include <sstream>

#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

/// What a subcommand does once its options are parsed.
using Action = std::function<int()>;

template <class T>
concept Number = std::integral<T> || std::floating_point<T>;

template <Number T>
std::string shown(T number) {
  std::ostringstream text;
  text << number;
  return text.str();
}

/// CLI11's own conversion wraps negative numbers round, and reads a leading zero as octal.
template <Number T>
CLI::Option* add_number(CLI::App& app, const std::string& name, T& target, const std::string& help,
                        T least = std::numeric_limits<T>::lowest(),
                        T most = std::numeric_limits<T>::max()) {
  const auto parse = [&target, name, least, most](const std::string& text) {
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, target);
    if (error == std::errc() && stop == end && target >= least && target <= most) return;
    throw CLI::ValidationError(name, "'" + printable(text) + "' is not a number from " +
                                         shown(least) + " to " + shown(most));
  };
  return app.add_option_function<std::string>(name, parse, help)
      ->type_name(std::integral<T> ? "N" : "S");
}

CLI::Option* add_seconds(CLI::App& app, const std::string& name, double& target,
                         const std::string& help) {
  return add_number(app, name, target, help, 0.001, 1e8)->default_str(shown(target));
}

CLI::Option* add_seed(CLI::App& app, std::uint64_t& seed) {
  seed = std::random_device()();
  return add_number(app, "--seed", seed, "Seed; a fresh one by default");
}

void add_kinds(CLI::App& app, KindSet& kinds, const std::string& help) {
  const auto parse = [&kinds](const std::string& list) {
    std::vector<std::string_view> words;
    split_words(list, words);
    kinds = {};
    for (const std::string_view word : words) {
      if (word == "all") {
        kinds = KindSet::all();
      } else {
        kinds.add(parse_kind(word));
      }
    }
    if (kinds == KindSet()) throw CLI::ValidationError("--ops", "the list is empty");
  };
  app.add_option_function<std::string>("--ops", parse, help)->type_name("LIST");
}

CLI::IsMember engine_names() {
  std::vector<std::string> names;
  for (const EngineSpec& engine : all_engines()) names.push_back(engine.name);
  return CLI::IsMember(names);
}

EngineSpec engine_named(const std::string& name) {
  const std::vector<EngineSpec> engines = all_engines();
  return *std::ranges::find(engines, name, &EngineSpec::name);
}

constexpr const char* file_help = "A trace; standard input if missing or -";

class CommandLine {
 public:
  CommandLine() {
    app.set_version_flag("--version", "funseqset " FUNSEQSET_VERSION);
    app.require_subcommand(0, 1);
    app.footer(
        "A trace has one operation a line:\n"
        "  vertices N | link U V | cut U V | reroot V | set V X | save, load, drop NAME\n"
        "  connected U V | has-edge U V | root V | tour V | size V | sum V | trees\n"
        "  subtree-size V P | subtree-sum V P\n"
        "A query may end in its expected answer: connected 0 2 = true\n"
        "Exit status: 0 all is right, 1 a fault was found, 2 bad usage or input.");
    add_verify();
    add_run();
    add_check();
    add_generate();
    add_draw();
    add_fuzz_input();
  }

  /// The subject's words are taken as they are: CLI11 would read `[a,b]` as a list.
  void parse(std::span<char*> words) {
    const auto is = [](std::string_view text) {
      return [text](const char* word) { return word == text; };
    };
    const bool checking = words.size() > 1 && is("check")(words[1]);
    const auto dashes = checking ? std::ranges::find_if(words, is("--")) : words.end();
    app.parse(static_cast<int>(dashes - words.begin()), words.data());
    std::vector<std::string>& subject = check_.subject.command;
    if (dashes != words.end()) subject.insert(subject.end(), dashes + 1, words.end());
  }

  CLI::App app{"A persistent Euler-tour forest, and a suite that finds faults in dynamic forests.",
               "funseqset"};
  Action action;

 private:
  CLI::App& command(const std::string& name, const std::string& help, const Action& what) {
    return *app.add_subcommand(name, help)->callback([this, what] { action = what; });
  }

  void add_verify() {
    CLI::App& sub =
        command("verify", "Run our engines in lockstep with the oracle and the checkers", [this] {
          for (const std::string& name : verify_engines_)
            verify_.engines.push_back(engine_named(name));
          return verify(verify_);
        });
    auto* files =
        sub.add_option("FILE", verify_.files, "Traces; without any, a generated campaign");
    sub.add_option("--engine", verify_engines_,
                   "Run just this engine, however slow; may be repeated")
        ->check(engine_names())
        ->delimiter(',')
        ->allow_extra_args(false);
    auto* seconds =
        add_seconds(sub, "--seconds", verify_.seconds, "Length of the campaign")->excludes(files);
    auto* steps = add_number(sub, "--steps", verify_.steps, "End the campaign by steps instead",
                             std::uint64_t{1})
                      ->excludes(files);
    add_seed(sub, verify_.seed)->excludes(files);
    sub.add_option("--out", verify_.out, "Write the campaign's shrunk failure here")
        ->type_name("FILE")
        ->excludes(files);
    sub.parse_complete_callback([this, seconds, steps] {
      if (steps->count() > 0 && seconds->count() == 0) verify_.seconds = 1e8;
    });
  }

  void add_run() {
    CLI::App& sub = command("run", "Print a trace's answers, and check the expected ones",
                            [this] { return run({file_, engine_named(run_engine_)}); });
    sub.add_option("FILE", file_, file_help);
    sub.add_option(
           "--engine", run_engine_,
           "fast is Forest; tiny and bare are it with the smallest nodes and without values; "
           "set and heap are the paper's forest")
        ->check(engine_names())
        ->capture_default_str();
  }

  void add_check() {
    CLI::App& sub = command("check", "Test someone else's forest, in any language",
                            [this] { return start_check(); });
    sub.footer(
        "COMMAND reads traces on standard input until it closes, and prints one line a query.\n"
        "Example: funseqset check --ops link,cut,connected,size -- python3 forest.py");
    Demands& demands = check_.options.demands;
    demands = {.kinds = {Kind::link, Kind::cut, Kind::connected},
               .rejected = false,
               .min_value = -safe_value,
               .max_value = safe_value};
    sub.add_option("COMMAND", check_.subject.command, "The subject and its arguments, after --");
    add_kinds(sub, demands.kinds, "What it supports, or all; by default link,cut,connected");
    add_seconds(sub, "--seconds", search_seconds_, "How long to search");
    add_number(sub, "--steps", check_.options.steps, "Also end the search after this many steps",
               std::uint64_t{1});
    add_seed(sub, check_.options.seed);
    add_seconds(sub, "--timeout", timeout_seconds_, "How long without progress is a hang");
    add_seconds(sub, "--shrink-seconds", shrink_seconds_, "How long to shrink at most");
    sub.add_option("--out", check_.out, "Write the shrunk trace here, with the right answers")
        ->type_name("FILE");
    sub.add_flag("--rejected", demands.rejected, "Also send links and cuts that it must ignore");
    sub.add_flag("--one-based", one_based_, "It numbers vertices from 1");
    add_number(sub, "--max-vertices", max_vertices_, "By default 5000, or 65536 with --scaling", 1U,
               vertex_limit);
    add_number(sub, "--min-value", demands.min_value, "By default minus the largest value");
    add_number(sub, "--max-value", demands.max_value, "By default 2^40");
    sub.add_flag("--scaling", scaling_, "Report how the time of an operation grows instead");
    sub.add_flag("--json", check_.json, "Print the result as JSON");
  }

  int start_check() {
    if (check_.subject.command.empty()) throw InputError("check needs a COMMAND, after --");
    HuntOptions& options = check_.options;
    Demands& demands = options.demands;
    const CLI::App& sub = *app.get_subcommand("check");
    if (sub.count("--min-value") == 0 && demands.max_value >= 0)
      demands.min_value = -demands.max_value;
    if (demands.min_value > demands.max_value) throw InputError("--min-value is above --max-value");
    const auto checked = [&](const Signature& each) {
      return is_query(each.kind) && demands.kinds.has(each.kind);
    };
    if (std::ranges::none_of(signatures, checked)) {
      throw InputError("--ops needs a query, or no answer could be checked");
    }
    if (scaling_) demands.max_vertices = 65536;
    if (max_vertices_ != 0) demands.max_vertices = max_vertices_;
    if (sub.count("--steps") > 0 && sub.count("--seconds") == 0 && !scaling_) search_seconds_ = 1e8;
    options.search = Seconds(search_seconds_);
    options.timeout = Seconds(timeout_seconds_);
    if (sub.count("--timeout") > 0) options.start_timeout = options.timeout;
    options.shrinking = Seconds(shrink_seconds_);
    options.progress = show_progress;
    check_.subject.first_vertex = one_based_ ? 1 : 0;
    return scaling_ ? check_scaling(check_) : check(check_);
  }

  void add_generate() {
    CLI::App& sub = command("generate", "Print a random trace with expected answers", [this] {
      recipe_.shape =
          static_cast<Shape>(std::ranges::find(shape_names, shape_) - shape_names.begin());
      if (app.get_subcommand("generate")->count("--operations") == 0)
        recipe_.operations = 10ULL * recipe_.vertices;
      return cli::generate(recipe_);
    });
    recipe_.vertices = 100;
    recipe_.demands.rejected = false;
    sub.add_option("--shape", shape_, "The tree that is grown, churned and drained")
        ->check(CLI::IsMember(std::vector<std::string>(shape_names.begin(), shape_names.end())))
        ->capture_default_str();
    add_number(sub, "--vertices", recipe_.vertices, "By default 100", 1U, vertex_limit);
    add_number(sub, "--operations", recipe_.operations, "By default ten for each vertex");
    add_seed(sub, recipe_.seed);
    add_kinds(sub, recipe_.demands.kinds, "The operations to use; by default all");
    sub.add_flag("--rejected", recipe_.demands.rejected,
                 "Include links and cuts that change nothing");
    sub.add_flag("--swarm", recipe_.swarm,
                 "Let the seed switch operations off and weight the rest");
  }

  void add_draw() {
    CLI::App& sub =
        command("draw", "Print the final forest, or a tour's finger tree, as Graphviz DOT", [this] {
          if (app.get_subcommand("draw")->count("--tour") > 0) draw_.tour = tour_;
          return draw(draw_);
        });
    sub.footer(
        "The last operation is marked, or the first query whose expected answer is wrong.\n"
        "Example: funseqset draw bug.trace | dot -Tsvg > bug.svg");
    sub.add_option("FILE", draw_.file, file_help);
    auto* tour = add_number(sub, "--tour", tour_, "Draw the finger tree of this vertex's tour");
    sub.add_option("--engine", draw_.engine, "Whose finger tree")
        ->check(CLI::IsMember({"set", "fast", "tiny"}))
        ->capture_default_str()
        ->needs(tour);
  }

  void add_fuzz_input() {
    const auto dialect = [this] { return *std::ranges::find(dialects, target_, &Dialect::target); };
    CLI::App& reader = command("decode", "Print a fuzz input as a trace",
                               [=, this] { return decode(file_, dialect(), shrink_); });
    CLI::App& writer = command("encode", "Print a trace as a fuzz input",
                               [=, this] { return encode(file_, dialect()); });
    reader.add_option("FILE", file_, "A fuzz input; standard input if missing or -");
    reader.add_flag("--shrink", shrink_, "If our engines fail on it, shrink it and exit with 1");
    writer.add_option("FILE", file_, file_help);
    std::vector<std::string> targets;
    targets.reserve(dialects.size());
    for (const Dialect& each : dialects) targets.emplace_back(each.target);
    for (CLI::App* sub : {&reader, &writer}) {
      sub->add_option("--target", target_, "The fuzz target it is for")
          ->check(CLI::IsMember(targets))
          ->capture_default_str();
    }
  }

  std::string file_ = "-";
  std::string run_engine_ = "fast";
  VerifyArguments verify_;
  std::vector<std::string> verify_engines_;
  CheckArguments check_;
  double search_seconds_ = check_.options.search.count();
  double timeout_seconds_ = check_.options.timeout.count();
  double shrink_seconds_ = check_.options.shrinking.count();
  Vertex max_vertices_ = 0;
  bool one_based_ = false;
  bool scaling_ = false;
  Recipe recipe_;
  std::string shape_ = "random";
  DrawArguments draw_;
  Vertex tour_ = 0;
  std::string target_{forest_ops.target};
  bool shrink_ = false;
};

int execute(int argc, char** argv) {
  CommandLine line;
  try {
    line.parse({argv, argv + argc});
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    const int status = line.app.exit(error, help, std::cerr);
    print(help.str());
    return status == 0 ? all_right : bad_input;
  }
  if (line.action) return line.action();
  std::cerr << line.app.help();
  return bad_input;
}

/// Runs a part of the program, and turns what it throws into a message.
int guarded(const Action& part) {
  try {
    return part();
  } catch (const LocatedError& error) {
    std::cerr << error.what() << '\n';
  } catch (const std::bad_alloc&) {
    std::cerr << "funseqset: out of memory\n";
  } catch (const std::exception& error) {
    std::cerr << "funseqset: " << error.what() << '\n';
  }
  return bad_input;
}

}  // namespace
}  // namespace funseqset::cli

int main(int argc, char** argv) {
  using namespace funseqset::cli;
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));  // so that the write fails, and says why
  const int status = guarded([&] {
    try {
      return execute(argc, argv);
    } catch (...) {
      flush();  // the answers before an error are not lost, and come first
      throw;
    }
  });
  return guarded([&] {
    flush();
    return status;
  });
}
