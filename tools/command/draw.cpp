#include "harness/adapter/adapter.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/runner/player.hpp"
#include "tools/command/dot.hpp"
#include "tools/common/engine_choice.hpp"
#include "tools/common/input_file.hpp"
#include "tools/common/options.hpp"
#include "tools/common/output.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

/// Graphviz takes minutes beyond this, and nobody can read the result.
constexpr Vertex drawing_limit = 5000;

struct DrawArguments {
  std::string file = "-";
  Vertex tour = 0;
  std::string engine = "set";
};

template <Persistent F>
std::string dot_of(const Player& player, Vertex v) {
  return tour_dot(static_cast<const Holder<F>&>(player.current()).forest(), v);
}

/// The engine whose finger tree is drawn needs only the edges, the roots and what values it keeps.
void follow(Player& player, Player& answers, const Op& op) {
  if (is_start(op.kind) && op.kind != Kind::vertices) throw InputError("--tour is for forests");
  if (is_query(op.kind) || role(op.kind) == Role::weigh || role(op.kind) == Role::remap) return;
  const bool keeps_values = player.spec().kinds.has(Kind::set);
  if (player.spec().kinds.has(op.kind)) {
    player.play(op);
  } else if (role(op.kind) == Role::grow) {
    throw InputError("the paper's forest cannot add a vertex; ask for --engine fast");
  } else if (keeps_values) {
    const std::vector<Wide> values = answers.current().inspect().value().values;
    for (Vertex v = 0; v < values.size(); ++v)
      player.play({Kind::set, v, 0, std::int64_t(values[v])});
  }
}

int draw(const DrawArguments& arguments, bool tour) {
  Player answers(oracle_engine());
  Player drawn(engine_named(arguments.engine));
  std::optional<Op> last;
  std::string caption;
  bool graph = false;
  Vertex most_vertices = 0;
  InputFile file(arguments.file);
  const std::string place = for_each_op(file, [&](const Op& op) {
    if (is_start(op.kind))
      std::tie(graph, most_vertices) = std::pair(op.kind != Kind::vertices, op.u);
    if (role(op.kind) == Role::grow) ++most_vertices;
    if (most_vertices > drawing_limit) {
      throw InputError("draw takes at most " + std::to_string(drawing_limit) + " vertices");
    }
    const std::optional<Answer> answer = answers.play(op);
    if (tour) follow(drawn, answers, op);
    last = op;
    last->expected = answer;
    const bool wrong = op.expected && op.expected != answer;
    caption = wrong ? "\nbut the trace expects " + printable(to_text(*op.expected), 80) : "";
    return !wrong;
  });
  if (!last) throw LocatedError(place.substr(0, place.rfind(':')) + ": the trace is empty");
  Inspection seen = answers.current().inspect().value();
  if (graph) seen.tours.clear();
  if (!tour) {
    print(forest_dot(seen, *last, printable(to_text(*last), 80) + caption));
  } else if (arguments.tour >= seen.values.size()) {
    throw InputError("--tour: the forest has no vertex " + std::to_string(arguments.tour));
  } else if (arguments.engine == "fast") {
    print(dot_of<FastForest>(drawn, arguments.tour));
  } else if (arguments.engine == "set") {
    print(dot_of<PaperForest<Vertex>>(drawn, arguments.tour));
  } else {
    print(dot_of<TinyForest>(drawn, arguments.tour));
  }
  return all_right;
}

}  // namespace

void declare_draw(Program& program) {
  const auto arguments = std::make_shared<DrawArguments>();
  Command command = program.command(
      "draw", "Print the final forest or graph, or a tour's finger tree, as Graphviz DOT");
  command.footer(
      "The last operation is marked, or the first query whose expected answer is wrong.\n"
      "Example: funseqset draw bug.trace | dot -Tsvg > bug.svg");
  command.trace_file(arguments->file);
  const Option tour =
      command.number("--tour", arguments->tour, "Draw the finger tree of this vertex's tour");
  command.choice("--engine", arguments->engine, {"set", "fast", "tiny"}, "Whose finger tree")
      .needs(tour);
  command.does([=] { return draw(*arguments, tour.given()); });
}

}  // namespace funseqset::cli
