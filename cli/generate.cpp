#include <funseqset/cli/commands.hpp>
#include <funseqset/cli/files.hpp>
#include <funseqset/harness/player.hpp>
#include <funseqset/harness/trace_writer.hpp>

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
