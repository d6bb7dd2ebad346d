// Graphs large enough for every way of finding a replacement edge. Then the calls that no trace
// has: all the edges added are built at once, and those removed are an outage.
#include "fuzz/forest_target.hpp"
#include "harness/lockstep/engines.hpp"
#include "harness/lockstep/inspected_graph.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;
using Tiny = BasicGraph<NoValues, SmallestGeometry>;

constexpr std::size_t longest_outage = 70;  // past what `would_disconnect` takes at once

void check_outage(Vertex count, const std::vector<Edge>& edges, std::span<const Edge> outage) {
  const Tiny whole = Tiny::from_edges(count, edges, Seed{count});
  oracle::GraphOracle truth(count);
  for (const auto& [u, v] : edges) truth.add_edge(u, v);
  const std::size_t components = truth.components().count;

  Tiny rest = whole;
  for (const auto& [u, v] : outage) {
    const bool there = truth.remove_edge(u, v);
    Removal<Tiny> removal = std::move(rest).try_remove_edge(u, v);
    rest = std::move(removal.graph);
    require_none(bool(removal) == there ? "" : "a removal has the wrong status");
    const bool split = there && !truth.connected(u, v);
    require_none(removal.cut_off.has_value() == split ? "" : "a removal misjudges its split");
    if (!removal.cut_off) continue;
    const std::size_t smaller = std::min(truth.reach(u, u).size(), truth.reach(v, v).size());
    require_none(rest.component_size(*removal.cut_off) == smaller ? ""
                                                                  : "the wrong part is cut off");
  }
  const Inspection seen = inspect_graph(rest);
  require_none(seen.findings.text());
  require_none(seen.edges == truth.bundles() ? "" : "the edges are not the oracle's");
  const bool apart = truth.components().count > components;
  require_none(whole.would_disconnect(outage) == apart ? "" : "would_disconnect is wrong");
  require_none((rest == whole) == (rest.edge_count() == edges.size()) ? "" : "== is wrong");
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset;
  using namespace harness;
  static const Rig rig{
      {graph_engine()}, {.check_every = 320}, {.kinds = KindSet::of(Domain::graphs)}};
  const Trace trace = decode({data, size}, graph_large);
  fuzz::require_none(rig.test(tailored(trace, rig.demands)).value_or(""));

  Vertex count = trace[0].u;
  std::vector<Edge> edges;
  std::vector<Edge> outage;
  for (const Op& op : trace) {
    if (role(op.kind) == Role::grow) ++count;
    if (op.kind == "add-edge"_op) edges.emplace_back(op.u, op.v);
    if (op.kind == "remove-edge"_op && outage.size() < fuzz::longest_outage)
      outage.emplace_back(op.u, op.v);
  }
  fuzz::check_outage(count, edges, outage);
  return 0;
}
