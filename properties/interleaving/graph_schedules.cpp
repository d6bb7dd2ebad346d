// Usage: graph_schedules PREEMPTIONS_FOR_TWO_THREADS PREEMPTIONS_FOR_THREE
#include <funseqset/graph.hpp>

#include "properties/interleaving/scenarios.hpp"

namespace funseqset::properties {
namespace {

/// A triangle that gains a vertex and loses two sides, so that one removal finds a replacement.
struct GraphStage {
  using Value = BasicGraph<NoValues, Scheduled>;

  static Value first() { return Value::from_edges(4, {{0, 1}, {1, 2}, {2, 0}}, Seed{1}); }
  static Value step(Value graph, unsigned step) {
    return step == 0 ? std::move(graph).add_edge(3, 2)
                     : std::move(graph).remove_edge(step, step - 1);
  }
  static bool is(const Value& graph, unsigned steps) {
    return graph.connected(0, 3) == ((steps & 1U) != 0) && graph.connected(0, 1) == (steps < 6) &&
           graph.is_bridge(0, 2) == (steps > 1) && graph.has_edge(1, 2) == (steps < 4);
  }
};

}  // namespace
}  // namespace funseqset::properties

int main(int argc, char** argv) {
  using namespace funseqset::properties;
  return argc == 3 && Scenarios<GraphStage>::explore(std::stoul(argv[1]), std::stoul(argv[2])) > 0
             ? 0
             : 2;
}
