// Outages in networks: Graph, beside Boost and a mutable graph.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <funseqset/graph.hpp>

#include "bench/networks.hpp"
#include "bench/search_graph.hpp"
#include "bench/suites.hpp"
#include "bench/workloads.hpp"
#include "harness/generate/network.hpp"

namespace funseqset::bench {
namespace {

/// Nanoseconds for each edge. `parts` says whether its loss parts its ends, and must be right.
double time_outages(std::span<const Edge> edges, const Graph& truth,
                    std::predicate<Vertex, Vertex> auto parts) {
  std::ptrdiff_t parted = 0;
  const double time = time_each(edges.size(), [&] {
    for (const auto& [u, v] : edges) parted += parts(u, v) ? 1 : 0;
  });
  require(parted == std::ranges::count_if(
                        edges, [&](const Edge& e) { return truth.is_bridge(e.first, e.second); }));
  return time;
}

double time_plain_search(const Network& network, std::span<const Edge> edges, const Graph& truth) {
  SearchGraph lists(network.n);
  for (const auto& [u, v] : network.edges) lists.add_edge(u, v);
  return time_outages(edges, truth, [&](Vertex u, Vertex v) {
    lists.remove_edge(u, v);
    const bool parted = !lists.connected(u, v);
    lists.add_edge(u, v);
    return parted;
  });
}

void time_peers(const Network& network, std::span<const Edge> edges, const Graph& truth,
                Figures& figures) {
  figures["search"] = time_plain_search(network, edges.first(500), truth);
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS> theirs(
      network.edges.begin(), network.edges.end(), network.n);
  std::vector<int> component(network.n);
  figures["boost"] = time_outages(edges.first(20), truth, [&](Vertex u, Vertex v) {
    remove_edge(edge(u, v, theirs).first, theirs);
    connected_components(theirs, component.data());
    add_edge(u, v, theirs);
    return component[u] != component[v];
  });
}

Figures outages(const Network& network) {
  harness::Random random(network.n);
  const std::span<const Edge> all = network.edges;
  const std::vector<Edge> chosen = sample(all, 50'000, random);
  const std::span<const Edge> edges = chosen;
  Figures figures{{"vertices", network.n}};
  const Graph truth = Graph::from_edges(network.n, all, Seed{1});
  double before = heap_bytes();
  Graph graph;
  figures["build"] =
      time_each(all.size(), [&] { graph = Graph::from_edges(network.n, all, Seed{2}); });
  figures["bytes"] = (heap_bytes() - before) / double(all.size());
  figures["is_bridge"] =
      time_outages(edges, truth, [&](Vertex u, Vertex v) { return graph.is_bridge(u, v); });
  const auto what_if = [&](Vertex u, Vertex v) { return !graph.remove_edge(u, v).connected(u, v); };
  figures["what_if"] = time_outages(edges, truth, what_if);
  figures["two_threads"] = speed_up(edges, [&](std::span<const Edge> part) {
    for (const auto& [u, v] : part) benchmark::DoNotOptimize(what_if(u, v));
  });
  {
    std::vector<Graph> kept;
    kept.reserve(2000);
    before = heap_bytes();
    for (const auto& [u, v] : edges.first(std::min(edges.size(), kept.capacity())))
      kept.push_back(graph.remove_edge(u, v));
    figures["kb"] = (heap_bytes() - before) / double(kept.size()) / 1000;
  }
  figures["undo"] = time_outages(edges, truth, [&](Vertex u, Vertex v) {
    graph = std::move(graph).remove_edge(u, v);
    const bool parted = !graph.connected(u, v);
    graph = std::move(graph).add_edge(u, v);
    return parted;
  });
  time_peers(network, edges, truth, figures);
  return figures;
}

/// What-ifs alone, on a network that is built in the order of its list and then in a random one.
Figures removals(Network network) {
  harness::Random random(network.n);
  const std::span<const Edge> all = network.edges;
  const auto few = all.last(network.failing);
  const std::vector<Edge> edges =
      few.empty() ? sample(all, 3000, random) : std::vector(few.begin(), few.end());
  Figures figures;
  for (const std::string order : {"listed", "shuffled"}) {
    const Graph graph = Graph::from_edges(network.n, all, Seed{1});
    const auto what_if = [&](Vertex u, Vertex v) {
      return !graph.remove_edge(u, v).connected(u, v);
    };
    time_outages(edges, graph, what_if);  // or a few edges would pay for warming the allocator
    figures[order] = time_outages(edges, graph, what_if);
    if (order == "listed")
      figures["search"] = time_plain_search(
          network, std::span(edges).first(std::min<std::size_t>(edges.size(), 200)), graph);
    random.shuffle(network.edges);
  }
  return figures;
}

void add_removals() {
  using namespace harness;
  constexpr Vertex n = 600'000;
  const auto add_family = [](const std::string& name, std::size_t failing, std::size_t rounds,
                             const std::function<std::vector<Edge>(Random&)>& edges) {
    add("removals/fast/" + name + "/0", rounds, [=, random = std::make_shared<Random>(1)] {
      return removals({n, edges(*random), failing});
    });
  };
  add_family("ring", 0, 1, [](Random& random) { return network_edges(Shape::ring, n, random); });
  for (const Vertex routers : {5U, 40U}) {
    add_family(std::to_string(routers) + " meshed routers", routers * (routers - 1) / 2, 1,
               [=](Random&) { return meshed_routers(n, routers); });
  }
  for (const Vertex tracks : {4U, 32U}) {
    add_family(std::to_string(tracks) + " parallel tracks", 0, 1,
               [=](Random&) { return parallel_tracks(n, tracks, 50); });
  }
  for (const Vertex points : {20U, 200U}) {
    add_family("streets of " + std::to_string(points) + " points", 0, 1,
               [=](Random&) { return street_grid(n, points); });
  }
  // One network has few lines to fail, so each of these is the mean of several.
  for (const std::size_t lines : {4U, 8U, 16U}) {
    add_family("two regions, " + std::to_string(lines) + " lines", lines, 4,
               [=](Random& random) { return two_halves(n, lines, random); });
  }
}

}  // namespace

void add_graph_workloads() {
  for (const auto& [name, maker] : networks())
    add("graph/fast/" + name + "/0", 1, [make = maker] { return outages(make()); });
  add_removals();
}

}  // namespace funseqset::bench
