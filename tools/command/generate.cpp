#include "harness/generate/generator.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/runner/player.hpp"
#include "tools/check/command/cases.hpp"
#include "tools/common/engine_choice.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"
#include "tools/common/shape_choice.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct GenerateArguments {
  Recipe recipe{.vertices = 100, .rules = {.rejected = false, .max_vertices = vertex_limit}};
  std::string shape = "random";
  bool rooted = false;
  std::string format;
};

int print_trace(Recipe recipe, bool rooted, bool kinds_given) {
  const bool network = std::size_t(recipe.shape) >= shape_names.size();
  // The others cost a whole component or graph each, which would make a long trace quadratic.
  const auto cheap = [](const Signature& row) {
    return !searches_graph(row.kind) && row.reply != Reply::set && row.role != Role::strip;
  };
  if (network && !kinds_given)
    recipe.rules.kinds = KindSet::of(Domain::graphs) & KindSet::where(cheap);
  if (rooted) recipe.rules.roots = Roots::rooted;
  require_shape(recipe);
  print("# seed " + std::to_string(recipe.seed) + ", shape " + std::string(name_of(recipe.shape)) +
        '\n');
  Generator generator(recipe);
  Player player(engine_for(recipe.rules.start(), recipe.rules.kinds));
  while (std::optional<Op> op = generator.next()) {
    op->expected = player.play(*op);
    print(to_text(*op) + '\n');
  }
  return all_right;
}

}  // namespace

void declare_generate(Program& program) {
  const auto arguments = std::make_shared<GenerateArguments>();
  Recipe& recipe = arguments->recipe;
  std::vector<std::string> shapes(shape_names.begin(), shape_names.end());
  shapes.insert(shapes.end(), network_names.begin(), network_names.end());
  Command command = program.command("generate", "Print a random trace with expected answers");
  command.choice("--shape", arguments->shape, shapes,
                 "What is grown, churned and drained; the last four are graphs");
  const Option vertices =
      command.number("--vertices", recipe.vertices, "By default 100", 1U, vertex_limit);
  const Option length =
      command.number("--operations", recipe.operations, "By default ten for each vertex");
  command.seed(recipe.seed);
  const Option kinds =
      command.operations(recipe.rules.kinds, "The operations to use; by default all");
  const Option rejected =
      command.rejected(recipe.rules.rejected, "Include links and cuts that change nothing");
  const Option rooted =
      command.flag("--rooted", arguments->rooted, "Link only roots, and name an edge child first");
  const Option simple =
      command.flag("--simple", recipe.rules.simple, "No parallel edges and no loops");
  command.flag("--swarm", recipe.swarm, "Let the seed switch operations off and weight the rest");
  const auto chosen = [=] {
    Recipe given = arguments->recipe;
    given.shape = Shape(std::ranges::find(shapes, arguments->shape) - shapes.begin());
    if (!length.given()) given.operations = 10ULL * given.vertices;
    return given;
  };
  command.does([=] { return print_trace(chosen(), arguments->rooted, kinds.given()); });
  if constexpr (with_check) {
    const Option judged =
        declare_format(command, arguments->format, "Print a judge's case instead");
    judged.excludes({kinds, rejected, rooted, simple});
    command.does_if(judged, [=] {
      return print_case(arguments->format, chosen(), vertices.given(), length.given());
    });
  }
}

}  // namespace funseqset::cli
