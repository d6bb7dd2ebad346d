#include "cli/commands.hpp"
#include "cli/files.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/lockstep/player.hpp"

namespace funseqset::cli {

using namespace harness;

int generate(const Recipe& recipe) {
  print("# seed " + std::to_string(recipe.seed) + ", shape " +
        std::string(shape_names.at(static_cast<std::size_t>(recipe.shape))) + '\n');
  Generator generator(recipe);
  Player player(fast_engine());
  while (std::optional<Op> op = generator.next()) {
    op->expected = player.play(*op);
    print(to_text(*op) + '\n');
  }
  return all_right;
}

}  // namespace funseqset::cli
