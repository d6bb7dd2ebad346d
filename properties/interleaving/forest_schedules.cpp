// Usage: forest_schedules PREEMPTIONS_FOR_TWO_THREADS PREEMPTIONS_FOR_THREE
#include <funseqset/forest.hpp>

#include "properties/interleaving/scenarios.hpp"

namespace funseqset::properties {
namespace {

struct ForestStage {
  using Value = BasicForest<NoValues, Scheduled>;

  static Value first() { return Value(4).link(0, 1).link(1, 2); }
  static Value step(Value forest, unsigned step) {
    return step == 0 ? std::move(forest).link(3, 2) : std::move(forest).cut(step, step - 1);
  }
  static bool is(const Value& forest, unsigned steps) {
    const std::array edge{(steps & 2U) == 0, (steps & 4U) == 0, (steps & 1U) != 0};
    std::size_t size = 1;
    for (Vertex v = 0; v < 3; ++v) {
      if (forest.connected(v, v + 1) != edge.at(v) || forest.has_edge(v, v + 1) != edge.at(v))
        return false;
      if (size == v + 1 && edge.at(v)) ++size;
    }
    return forest.tree_size(0) == size;
  }
};

}  // namespace
}  // namespace funseqset::properties

int main(int argc, char** argv) {
  using namespace funseqset::properties;
  return argc == 3 && Scenarios<ForestStage>::explore(std::stoul(argv[1]), std::stoul(argv[2])) > 0
             ? 0
             : 2;
}
