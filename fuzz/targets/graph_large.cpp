// Graphs large enough for every way of finding a replacement edge. Then the calls that no trace
// has: all the edges added are built at once, and those removed are an outage.
#include "fuzz/swarm/target.hpp"
#include "harness/engines/engines.hpp"
#include "harness/engines/outage_trial.hpp"

namespace funseqset::fuzz {
namespace {

using namespace harness;

constexpr std::size_t longest_outage = 150;  // well past what an elimination takes at once

void check_outage(Vertex count, const std::vector<Edge>& edges, std::span<const Edge> outage) {
  oracle::GraphOracle truth(count);
  for (const auto& [u, v] : edges) truth.add_edge(u, v);
  const auto whole = BasicGraph<NoValues, SmallestGeometry>::from_edges(count, edges, Seed{count});
  require_none(check_lists(truth, oracle::lists_of(whole), 4).text());
  require_none(try_outage(whole, truth, outage).text());
  using Unlucky = BasicGraph<NoValues, SmallestGeometry, Colliding<1, 1>>;
  const auto islands = oracle::islands_of(Unlucky::from_edges(count, edges, Seed{count}), outage);
  require_none(check_islands(truth, outage, islands).text());
}

}  // namespace
}  // namespace funseqset::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace funseqset;
  using namespace harness;
  static const Fixture fixture{
      {graph_engine()}, {.check_every = 320}, {.kinds = KindSet::of(Domain::graphs)}};
  if (fuzz::play(fixture, graph_large, {data, size}) != 0) return -1;
  const Trace trace = decode({data, size}, graph_large);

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
