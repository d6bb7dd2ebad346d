#include "tools/common/options.hpp"

#include <CLI/CLI.hpp>
#include <iostream>
#include <random>
#include <sstream>

#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

std::string language_help() {
  std::string text =
      "A trace starts with 'vertices N' or 'graph N', and has one operation a line.\n";
  for (const auto& [domain, title] : {std::pair(Domain::both, "Forests and graphs:"),
                                      {Domain::forests, "Forests:"},
                                      {Domain::graphs, "Graphs:"}}) {
    text += title;
    std::size_t column = 100;
    for (const Signature& each : signatures) {
      if (each.domain != domain || is_start(each.kind) || each.role == Role::drill) continue;
      const bool wraps = column + each.usage().size() > 86;
      text += (wraps ? "\n  " : " | ") + each.usage();
      column = (wraps ? 0 : column) + 3 + each.usage().size();
    }
    text += '\n';
  }
  return text +
         "A query may end in its expected answer: connected 0 2 = true\n"
         "Exit status: 0 all is right, 1 a fault was found, 2 bad input or no verdict.";
}

Rejections parse_rejections(const std::string& list) {
  if (list == "true") return true;  // which CLI11 gives for the flag alone
  std::vector<std::string_view> words;
  split_words(list, words);
  Rejections chosen = false;
  for (const std::string_view word : words) {
    const auto* const name = std::ranges::find(rejection_names, word);
    if (name == rejection_names.end()) {
      throw CLI::ValidationError("--rejected",
                                 quote(word) + " is not loop, cycle, duplicate or non-edge");
    }
    chosen.set(Rejection(name - rejection_names.begin()), true);
  }
  return chosen;
}

}  // namespace

bool Option::given() const { return option_->count() > 0; }

void Option::excludes(std::initializer_list<Option> others) const {
  for (const Option other : others) option_->excludes(other.option_);
}

void Option::needs(Option other) const { option_->needs(other.option_); }

void Command::does(const Action& action) {
  usual_ = action;
  app_.callback([&chosen = chosen_, action] { chosen = action; });
}

void Command::does_if(Option option, const Action& action) {
  app_.callback([&chosen = chosen_, option, action, usual = usual_] {
    chosen = option.given() ? action : usual;
  });
}

void Command::footer(const std::string& text) { app_.footer(text); }

Option Command::flag(const std::string& name, bool& target, const std::string& help) {
  return Option(app_.add_flag(name, target, help));
}

Option Command::text(const std::string& name, std::string& target, const std::string& help,
                     const std::string& type) {
  return Option(app_.add_option(name, target, help)->type_name(type));
}

Option Command::words(const std::string& name, std::vector<std::string>& target,
                      const std::string& help) {
  return Option(app_.add_option(name, target, help));
}

Option Command::paths(const std::string& name, std::vector<std::string>& target,
                      const std::string& help) {
  return Option(app_.add_option(name)
                    ->description(help)
                    ->type_name("PATH")
                    ->expected(1)
                    ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
                    ->each([&target](const std::string& path) { target.push_back(path); }));
}

Option Command::choice(const std::string& name, std::string& target,
                       const std::vector<std::string>& choices, const std::string& help) {
  return Option(
      app_.add_option(name, target, help)->check(CLI::IsMember(choices))->capture_default_str());
}

Option Command::choices(const std::string& name, std::vector<std::string>& target,
                        const std::vector<std::string>& choices, const std::string& help) {
  return Option(app_.add_option(name, target, help)
                    ->check(CLI::IsMember(choices))
                    ->delimiter(',')
                    ->allow_extra_args(false));
}

Option Command::seconds(const std::string& name, Seconds& target, const std::string& help) {
  const auto parse = [&target, name](const std::string& text) {
    std::istringstream in(text);
    double number = 0;
    if (!(in >> number) || !in.eof() || number < 0.001 || number > 1e8) {
      throw CLI::ValidationError(name, quote(text) + " is not a number from 0.001 to 1e+08");
    }
    target = Seconds(number);
  };
  std::ostringstream usual;
  usual << target.count();
  return Option(app_.add_option_function<std::string>(name, parse, help)
                    ->type_name("S")
                    ->default_str(usual.str()));
}

// CLI11's own conversion wraps negative numbers round, and reads a leading zero as octal.
Option Command::whole_number(const std::string& name, const std::string& help, Wide least,
                             Wide most, const std::function<void(Wide)>& store) {
  const auto parse = [=](const std::string& text) {
    const auto refusal = [&] {
      return CLI::ValidationError(
          name, quote(text) + " is not a number from " + decimal(least) + " to " + decimal(most));
    };
    try {
      const Wide number = parse_number(text);
      if (number < least || number > most) throw refusal();
      store(number);
    } catch (const InputError&) {
      throw refusal();
    }
  };
  return Option(app_.add_option_function<std::string>(name, parse, help)->type_name("N"));
}

Option Command::trace_file(std::string& target) {
  return text("FILE", target, "A trace; standard input if missing or -");
}

Option Command::seed(std::uint64_t& target) {
  target = std::random_device()();
  return number("--seed", target, "Seed; a fresh one by default");
}

Option Command::operations(KindSet& target, const std::string& help) {
  const auto parse = [&target](const std::string& list) {
    std::vector<std::string_view> words;
    split_words(list, words);
    target = {};
    for (const std::string_view word : words)
      target = target | (word == "all" ? KindSet::basic() : KindSet{parse_kind(word)});
    if (target == KindSet()) throw CLI::ValidationError("--ops", "the list is empty");
    const auto only = [&](Domain domain) {
      return (target & KindSet::where([=](const Signature& each) { return each.domain == domain; }))
          .text(", ");
    };
    if (only(Domain::graphs).empty()) return;
    if (!only(Domain::forests).empty()) {
      throw CLI::ValidationError("--ops", "no one trace has both a graph's " +
                                              only(Domain::graphs) + " and a forest's " +
                                              only(Domain::forests));
    }
    if (!target.has("add-edge"_op)) throw CLI::ValidationError("--ops", "a graph needs add-edge");
  };
  return Option(app_.add_option_function<std::string>("--ops", parse, help)->type_name("LIST"));
}

Option Command::rejected(Rejections& target, const std::string& help) {
  const auto parse = [&target](const std::string& list) { target = parse_rejections(list); };
  return Option(
      app_.add_flag("--rejected")
          ->description(help + "; or with =LIST, some of loop, cycle, duplicate and non-edge")
          ->each(parse));
}

Program::Program()
    : app_(std::make_unique<CLI::App>(
          "A persistent Euler-tour forest, and a suite that finds faults in dynamic forests.",
          "funseqset")) {
  app_->set_version_flag("--version", "funseqset " FUNSEQSET_VERSION);
  app_->require_subcommand(0, 1);
  app_->footer(language_help());
}

Program::~Program() = default;

Command Program::command(const std::string& name, const std::string& help) {
  return {*app_->add_subcommand(name, help), chosen_};
}

int Program::execute(std::span<char*> words) {
  const auto is = [](std::string_view text) {
    return [text](const char* word) { return word == text; };
  };
  const bool checking = words.size() > 1 && is("check")(words[1]);
  const auto dashes = checking ? std::ranges::find_if(words, is("--")) : words.end();
  if (dashes != words.end()) after_dashes.assign(dashes + 1, words.end());
  own_name = words.empty() ? "" : words[0];
  try {
    app_->parse(static_cast<int>(dashes - words.begin()), words.data());
  } catch (const CLI::ParseError& error) {
    std::ostringstream help;
    const int status = app_->exit(error, help, std::cerr);
    print(help.str());
    return status == 0 ? all_right : bad_input;
  }
  if (chosen_) return chosen_();
  std::cerr << app_->help();
  return bad_input;
}

}  // namespace funseqset::cli
