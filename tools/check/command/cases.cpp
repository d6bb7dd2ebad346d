#include "tools/check/command/cases.hpp"

#include <iostream>

#include "tools/check/command/formats.hpp"
#include "tools/check/judge/case/case_reader.hpp"
#include "tools/check/judge/format/format_file.hpp"
#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/judge/generate/workloads.hpp"
#include "tools/common/engine_choice.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shape_choice.hpp"

namespace funseqset::cli {

using namespace harness;

Option declare_format(Command& command, std::string& target, const std::string& help) {
  std::string listed = help + ". A file of your own, FILE.toml, or one of:";
  for (const BuiltIn& each : built_in_formats()) listed.append("\n  ").append(each.name);
  return command.text("--format", target, listed, "NAME");
}

int run_case(const std::string& format_name, const std::string& path, const std::string& engine) {
  const Format format = load_format(format_name);
  InputFile file(path);
  CaseReader reader(format, file.source(),
                    playing(engine.empty() ? answering_engine(format) : engine_named(engine)));
  located([&] { reader.run([](const std::string& line) { print(line + '\n'); }); },
          [&] { return file.name() + ':' + std::to_string(reader.line_number()); });
  return all_right;
}

int print_case(const std::string& format_name, Recipe recipe, bool vertices_given,
               bool length_given) {
  const Format format = load_format(format_name);
  if (!vertices_given) recipe.vertices = Vertex(format.vertices.nearest(recipe.vertices));
  const auto lines = format.lines.at(Vertex(format.vertices.nearest(recipe.vertices)));
  if (!length_given)
    recipe.operations = std::uint64_t(lines.nearest(10 * std::int64_t{recipe.vertices}));
  recipe.rules = rules_of(format);
  require_shape(recipe);
  if (recipe.vertices > format.vertices.most)
    throw InputError("this format has at most " + decimal(format.vertices.most) + " vertices");
  if (recipe.operations > std::uint64_t(lines.most))
    throw InputError("this format has at most " + decimal(lines.most) + " queries");
  std::cerr << "seed " << recipe.seed << '\n';  // a case has no room for a comment
  if (keep_additions_in_range(format, std::int64_t(recipe.operations), recipe.rules))
    std::cerr << "values are kept to " << recipe.rules.max_value
              << ", so that their sums fit in 64 bits\n";
  Workload workload{"", recipe.shape};
  if (recipe.swarm) {
    Random random(recipe.seed);
    if (!format.queries.empty()) workload.mostly = random.below(format.queries.size());
    if (random.one_in(4)) workload.values = Workload::Values::largest;
  }
  const Case made = make_case(format, recipe.rules, workload, {recipe.vertices, recipe.operations},
                              recipe.seed, checking_engine(format));
  if (made.empty()) throw InputError("the format's limits allow no case");
  RightOutput right;
  if (format.encodes()) right = right_output(format, made, playing(answering_engine(format)));
  print(case_text(format, made, right.masks));
  return all_right;
}

}  // namespace funseqset::cli
