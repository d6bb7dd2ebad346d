#include "cli/commands.hpp"
#include "cli/dot.hpp"
#include "cli/files.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/lockstep/adapter.hpp"
#include "harness/lockstep/player.hpp"

namespace funseqset::cli {
namespace {

using namespace harness;

/// Graphviz takes minutes beyond this, and nobody can read the result.
constexpr Vertex drawing_limit = 5000;

template <Persistent F>
std::string dot_of(const Player& player, Vertex v) {
  return tour_dot(static_cast<const Adapter<F>&>(player.current()).forest(), v);
}

}  // namespace

int draw(const DrawArguments& arguments) {
  Player answers(fast_engine());
  std::optional<Player> other;  // the engine whose finger tree is drawn, if it is not `fast`
  if (arguments.tour && arguments.engine != "fast") {
    other.emplace(arguments.engine == "set" ? set_engine() : tiny_engine());
  }
  std::optional<Op> last;
  std::string caption;
  Vertex vertex_count = 0;
  const std::string place = for_each_op(arguments.file, [&](const Op& op) {
    if (op.kind == Kind::vertices) vertex_count = op.u;
    if (vertex_count > drawing_limit) {
      throw InputError("draw takes at most " + std::to_string(drawing_limit) + " vertices");
    }
    const std::optional<Answer> answer = answers.play(op);
    if (other && !answer && other->spec().kinds.has(op.kind)) other->play(op);
    last = op;
    last->expected = answer;
    const bool wrong = op.expected && op.expected != answer;
    caption = wrong ? "\nbut the trace expects " + printable(to_text(*op.expected), 80) : "";
    return !wrong;
  });
  if (!last) throw LocatedError(place.substr(0, place.rfind(':')) + ": the trace is empty");
  if (!arguments.tour) {
    print(forest_dot(answers.current().inspect().value_or(Inspection()), last,
                     printable(to_text(*last), 80) + caption));
  } else if (*arguments.tour >= vertex_count) {
    throw InputError("--tour: the forest has no vertex " + std::to_string(*arguments.tour));
  } else if (!other) {
    print(dot_of<BasicForest<Sum<Wide>>>(answers, *arguments.tour));
  } else if (arguments.engine == "set") {
    print(dot_of<PaperForest<Vertex>>(*other, *arguments.tour));
  } else {
    print(dot_of<BasicForest<Sum<Wide>, SmallestGeometry>>(*other, *arguments.tour));
  }
  return all_right;
}

}  // namespace funseqset::cli
