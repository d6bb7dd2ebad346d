// Asking what an outage cuts off, beside carrying it out; and the lists of weak points.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <funseqset/graph.hpp>
#include <set>

#include "bench/networks.hpp"
#include "bench/search_graph.hpp"

namespace funseqset::bench {
namespace {

using Outage = std::vector<Edge>;

/// Nanoseconds for each outage. `added` counts the components that one adds, and must be right.
double time_cases(std::span<const Outage> cases, const Graph& truth,
                  std::invocable<const Outage&> auto added) {
  std::size_t total = 0;
  const double time = time_each(cases.size(), [&] {
    for (const Outage& outage : cases) total += added(outage);
  });
  for (const Outage& outage : cases) {
    const auto islands = truth.islands(outage);
    if (!islands.empty()) total -= islands.size() - islands.back().component - 1;
  }
  require(total == 0);
  return time;
}

Figures islands(const Network& network, std::size_t k) {
  harness::Random random(k);
  std::vector<Outage> cases(20'000);
  for (Outage& outage : cases) {
    do {  // or the plain search would put back an edge that it had not removed
      outage = sample(network.edges, k, random);
    } while (std::set(outage.begin(), outage.end()).size() < k);
  }
  const Graph graph = Graph::from_edges(network.n, network.edges, Seed{1});
  Figures figures;
  figures["islands"] = time_cases(cases, graph, [&](const Outage& outage) {
    const auto parts = graph.islands(outage);
    return parts.empty() ? 0 : parts.size() - parts.back().component - 1;
  });
  figures["copy"] = time_cases(std::span(cases).first(5000), graph, [&](const Outage& outage) {
    Graph rest = graph;
    for (const auto& [u, v] : outage) rest = std::move(rest).remove_edge(u, v);
    return rest.component_count() - graph.component_count();
  });
  SearchGraph lists(network.n);
  for (const auto& [u, v] : network.edges) lists.add_edge(u, v);
  const auto search = [&](const Outage& outage) {
    std::size_t added = 0;
    for (const auto& [u, v] : outage) {
      lists.remove_edge(u, v);
      added += lists.connected(u, v) ? 0U : 1U;
    }
    for (const auto& [u, v] : outage) lists.add_edge(u, v);
    return added;
  };
  const bool slow = time_cases(std::span(cases).first(100), graph, search) > 50'000;
  figures["search"] = time_cases(std::span(cases).first(slow ? 200 : cases.size()), graph, search);
  return figures;
}

Figures lists(const Network& network) {
  const auto time = [&](const auto& work) {
    return time_each(network.edges.size(), [&] { benchmark::DoNotOptimize(work()); });
  };
  Graph graph;
  const auto build = [&] { return graph = Graph::from_edges(network.n, network.edges); };
  const boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> theirs(
      network.edges.begin(), network.edges.end(), network.n);
  std::vector<std::size_t> points;
  return {{"build", time(build)},
          {"bridges", time([&] { return graph.bridges(); })},
          {"points", time([&] { return graph.articulation_points(); })},
          {"pairs", time([&] { return graph.cut_pairs(); })},
          {"boost", time([&] { return articulation_points(theirs, std::back_inserter(points)); })}};
}

}  // namespace

void add_outage_workloads() {
  for (const auto& [name, maker] : networks()) {
    for (const std::size_t k : {1U, 3U}) {
      add("islands/fast/" + name + '/' + std::to_string(k), 1,
          [k, make = maker] { return islands(make(), k); });
    }
    add("lists/fast/" + name + "/0", 1, [make = maker] { return lists(make()); });
  }
}

}  // namespace funseqset::bench
