#include "engines.hpp"
#include "valued_graph.hpp"

namespace funseqset::harness {
namespace {

using BareGraph = BasicGraph<NoValues, Hooked<MiddleGeometry>>;

struct BareGraphChecks : GraphDrills {
  static constexpr std::string_view funseqset_operations =
      "add-edge remove-edge is-bridge add-vertex components members bridges";

  static BareGraph make(Vertex count) { return BareGraph(count, Seed{count}); }
  template <std::same_as<BareGraph> G>
  static G build(Vertex count, std::span<const Op> joins) {
    return G::from_edges(count, ends_of(joins), Seed{count});
  }
  static Inspection inspect(const BareGraph& graph) { return inspect_graph(graph); }
};

}  // namespace

EngineSpec mid_graph_engine() {
  return Inspected<BareGraph, BareGraphChecks>::priced("mid-graph", Width::middle);
}
EngineSpec tiny_graph_engine() {
  return Inspected<Valued<SmallestGeometry, Colliding<1, 1>>, GraphChecks>::spec("tiny-graph",
                                                                                 Width::smallest);
}

}  // namespace funseqset::harness
