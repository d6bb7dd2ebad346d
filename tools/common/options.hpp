// How a subcommand declares its options. Only options.cpp compiles CLI11, which is slow to.
#pragma once

#include <chrono>
#include <concepts>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "harness/generate/trace_rules.hpp"

namespace CLI {  // NOLINT(*-identifier-naming)
class App;
class Option;
}  // namespace CLI

namespace funseqset::cli {

using Seconds = std::chrono::duration<double>;

/// Whether `check` and its judges are built.
inline constexpr bool with_check = FUNSEQSET_CHECK;

inline constexpr int all_right = 0;
inline constexpr int fault_found = 1;
inline constexpr int bad_input = 2;

/// What a subcommand does once its options are parsed. It returns the exit status, and throws
/// `InputError` for `bad_input`.
using Action = std::function<int()>;

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}
  [[nodiscard]] bool given() const;
  void excludes(std::initializer_list<Option> others) const;
  void needs(Option other) const;

 private:
  CLI::Option* option_;
};

/// The variables that options are read into must live as long as the action.
class Command {
 public:
  Command(CLI::App& app, Action& chosen) : app_(app), chosen_(chosen) {}

  void does(const Action& action);
  /// In place of what it `does`, if that option is given.
  void does_if(Option option, const Action& action);
  void footer(const std::string& text);

  Option flag(const std::string& name, bool& target, const std::string& help);
  Option text(const std::string& name, std::string& target, const std::string& help,
              const std::string& type = "TEXT");
  Option words(const std::string& name, std::vector<std::string>& target, const std::string& help);
  /// One value each time that it is given.
  Option paths(const std::string& name, std::vector<std::string>& target, const std::string& help);
  Option choice(const std::string& name, std::string& target,
                const std::vector<std::string>& choices, const std::string& help);
  Option choices(const std::string& name, std::vector<std::string>& target,
                 const std::vector<std::string>& choices, const std::string& help);
  Option seconds(const std::string& name, Seconds& target, const std::string& help);

  template <std::integral T>
  Option number(const std::string& name, T& target, const std::string& help,
                T least = std::numeric_limits<T>::lowest(),
                T most = std::numeric_limits<T>::max()) {
    return whole_number(name, help, least, most,
                        [&target](harness::Wide read) { target = static_cast<T>(read); });
  }

  Option trace_file(std::string& target);
  Option seed(std::uint64_t& target);
  Option operations(harness::KindSet& target, const std::string& help);
  Option rejected(harness::Rejections& target, const std::string& help);

 private:
  Option whole_number(const std::string& name, const std::string& help, harness::Wide least,
                      harness::Wide most, const std::function<void(harness::Wide)>& store);

  CLI::App& app_;
  Action& chosen_;
  Action usual_;
};

class Program {
 public:
  Program();
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  Command command(const std::string& name, const std::string& help);
  /// Parses the words, and runs the subcommand or prints the help.
  int execute(std::span<char*> words);

  /// How this program was called.
  std::string own_name;
  /// What follows `check ... --`, taken as it is: CLI11 would read `[a,b]` as a list.
  std::vector<std::string> after_dashes;

 private:
  std::unique_ptr<CLI::App> app_;
  Action chosen_;
};

void declare_verify(Program& program);
void declare_run(Program& program);
void declare_check(Program& program);
void declare_generate(Program& program);
void declare_formats(Program& program);
void declare_draw(Program& program);
void declare_decode(Program& program);

/// All of `main`, for a command with those subcommands.
int run_command(std::span<char*> words, std::span<void (*const)(Program&)> subcommands);

}  // namespace funseqset::cli
