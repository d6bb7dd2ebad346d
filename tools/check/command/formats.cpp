// From what `--format` was given to a format, and the subcommand `formats`.
#include "tools/check/command/formats.hpp"

#include "harness/language/guess.hpp"
#include "tools/check/judge/format/format_file.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {

using namespace harness;

Format load_format(const std::string& name) {
  if (!lower_case(name).ends_with(".toml") && name.find('/') == std::string::npos)
    return read_format(built_in(name));
  InputFile file(name);
  try {
    return read_format(file.source(), name);
  } catch (const FormatError& error) {
    throw LocatedError(file.name() + ':' + std::to_string(error.line()) + ": " + error.what());
  }
}

void declare_formats(Program& program) {
  const auto name = std::make_shared<std::string>();
  Command command = program.command("formats", "List the built-in judges' formats, or print one");
  const Option given = command.text("NAME", *name, "Print its file, as a start for your own");
  command.does([=] {
    if (given.given()) {
      print(built_in(*name).text);
      return all_right;
    }
    for (const BuiltIn& each : built_in_formats()) print(std::string(each.name) + '\n');
    return all_right;
  });
}

}  // namespace funseqset::cli
