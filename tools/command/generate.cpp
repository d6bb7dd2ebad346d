#include <iostream>

#include "harness/language/trace_writer.hpp"
#include "harness/runner/player.hpp"
#include "tools/check/command/formats.hpp"
#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/judge/generate/workloads.hpp"
#include "tools/command/engine_choice.hpp"
#include "tools/common/files.hpp"
#include "tools/common/options.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

struct GenerateArguments {
  Recipe recipe{.vertices = 100, .rules = {.rejected = false, .max_vertices = vertex_limit}};
  std::string shape = "random";
  bool rooted = false;
  std::string format;
};

int print_trace(const Recipe& recipe) {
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

int print_case(const Format& format, Recipe recipe) {
  if (recipe.vertices > format.vertices.most)
    throw InputError("this format has at most " + decimal(format.vertices.most) + " vertices");
  const std::int64_t most = format.lines.at(Vertex(format.vertices.nearest(recipe.vertices))).most;
  if (recipe.operations > std::uint64_t(most))
    throw InputError("this format has at most " + decimal(most) + " queries");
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
  const Option judged = command.format(arguments->format, "Print a judge's case instead");
  judged.excludes({kinds, rejected, rooted, simple});
  command.does([=] {
    Recipe chosen = arguments->recipe;
    std::optional<Format> format;
    if (judged.given()) format = load_format(arguments->format);
    if (format && !vertices.given()) chosen.vertices = Vertex(format->vertices.nearest(100));
    const auto shape = std::size_t(std::ranges::find(shapes, arguments->shape) - shapes.begin());
    const bool network = shape >= shape_names.size();
    chosen.shape = static_cast<Shape>(shape);
    if (!length.given()) {
      const std::int64_t usual = 10 * std::int64_t{chosen.vertices};
      chosen.operations = std::uint64_t(
          format
              ? format->lines.at(Vertex(format->vertices.nearest(chosen.vertices))).nearest(usual)
              : usual);
    }
    // Programs that read these traces know only the operations that graphs were released with.
    const auto released = [](const Signature& each) { return each.kind <= "is-bridge"_op; };
    if (network && !kinds.given())
      chosen.rules.kinds = KindSet::of(Domain::graphs) & KindSet::where(released);
    if (arguments->rooted) chosen.rules.roots = Roots::rooted;
    if (format) chosen.rules = rules_of(*format);
    if (network && chosen.rules.start() == Kind::vertices)
      throw InputError("--shape " + arguments->shape + " has cycles, and needs add-edge");
    return format ? print_case(*format, chosen) : print_trace(chosen);
  });
}

}  // namespace funseqset::cli
