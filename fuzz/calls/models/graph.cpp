#include "fuzz/calls/models/graph.hpp"

#include <algorithm>

#include "harness/generate/plans.hpp"

namespace funseqset::model {

Edges Graph::some_graph(std::size_t n, const calls::Record& record) {
  harness::Random random(record.seed());
  const auto count = Vertex(n);
  const unsigned shape = record.u % 12U;
  std::vector<Pair> pairs = shape < 9 || n < 8
                                ? network_edges(harness::Shape(shape % 9), count, random)
                                : network_plan(count, random).edges;
  if (record.v % 2 == 1) random.shuffle(pairs);
  if (record.v / 2 % 4 == 3) pairs.resize(random.below(pairs.size() + 1));
  pairs.resize(std::min<std::size_t>(pairs.size(), 4096));
  Edges edges;
  for (const auto& [u, v] : pairs) edges.emplace_back(u, v, 0);
  for (unsigned more = record.v / 8U % 4U; more > 0; --more) {
    const Name v = random.below(count);
    edges.push_back(edges.empty() || random.one_in(3) ? Edges::value_type(v, v, 0)
                                                      : edges[random.below(edges.size())]);
  }
  if (record.v > 62'000) edges.emplace_back(0, record.v % 2 == 0 ? Name{count} : 1LL << 32U, 0);
  return edges;
}

Edges Graph::some_outage(const calls::Record& record) const {
  const Arguments given = arguments(record);
  Edges outage;
  harness::Random random(record.seed());
  const std::size_t count =
      record.k % 4 < 2 ? record.k / 4U % 5 : record.k / 4U % (record.k % 4 == 2 ? 70 : 400);
  const std::vector<Pair>& all = oracle().edges();
  for (std::size_t i = 0, at = record.u; i < count && !all.empty(); ++i) {
    at += record.w % 2 == 0 ? 1 : random.below(all.size());  // neighbours in the list share an end
    auto [u, v] = all[at % all.size()];
    if (random.one_in(2)) std::swap(u, v);
    outage.emplace_back(u, v, 0);
  }
  // A span of `Edge` cannot name a vertex that is not a `Vertex`.
  if (record.x % 4 == 3) outage.emplace_back(Vertex(given.u), Vertex(given.v), 0);
  return outage;
}

Graph Graph::from_edges(std::size_t n, const Edges& edges) const {
  Graph made(of_values);
  made.build(n, edges, true);
  made.values_.assign(n, of_values.identity());
  return made;
}

Graph Graph::add_edge(Name u, Name v) const {
  Graph next = *this;
  next.become(oracle().with({known(u), known(v)}));
  return next;
}

Graph Graph::remove_edge(Name u, Name v) const {
  Graph next = *this;
  next.become(oracle().without(std::vector{Pair(known(u), known(v))}));
  return next;
}

Graph::Added Graph::try_add_edge(Name u, Name v) const {
  if (!contains(u) || !contains(v)) return {*this, Status::unknown_vertex};
  return {add_edge(u, v), Status::ok};
}

Graph::Removed Graph::try_remove_edge(Name u, Name v) const {
  if (!contains(u) || !contains(v)) return {{*this, Status::unknown_vertex}};
  if (!has_edge(u, v)) return {{*this, Status::missing_edge}};
  Removed removed{{remove_edge(u, v), Status::ok}};
  if (const Graph& rest = removed.graph; !rest.connected(u, v))
    removed.cut_off = known(rest.tree_size(u) < rest.tree_size(v) ? u : v);
  return removed;
}

Graph Graph::isolate(Name v) const {
  std::vector<Pair> lost;
  for (const Vertex other : neighbours(v)) lost.emplace_back(known(v), other);
  Graph next = *this;
  next.become(oracle().without(lost));
  return next;
}

Graph Graph::add_vertex(std::optional<double> value) const {
  Graph next = *this;
  next.values_.push_back(value ? of_values.ordered(of_values.fitted(*value))
                               : of_values.identity());
  next.grow();
  return next;
}

Graph Graph::set_value(Name v, double value) const {
  value = of_values.fitted(value);
  const Vertex at = known(v);
  Graph next = *this;
  next.values_[at] = of_values.ordered(value);
  return next;
}

Near Graph::fold_of(const Vertices& vertices) const {
  std::vector<double> terms;
  terms.reserve(vertices.size());
  for (const Vertex v : vertices) terms.push_back(values_[v]);
  return of_values.folded(terms);
}

Vertices Graph::neighbours(Name v) const {
  const Vertex at = known(v);
  Vertices all;
  for (const auto& [a, b] : oracle().edges()) {
    if (a == at || b == at) all.push_back(a == at ? b : a);
  }
  return all;
}

std::vector<Pair> Graph::known_edges(const Edges& edges) const {
  std::vector<Pair> pairs;
  pairs.reserve(edges.size());
  for (const auto& [u, v, x] : edges) pairs.emplace_back(known(u), known(v));
  return pairs;
}

std::size_t Graph::island_count(const Edges& outage, bool fold) const {
  const oracle::Oracle rest = oracle().without(known_edges(outage));
  std::vector<Vertices> parts(rest.component_count());
  std::vector<std::size_t> sizes(component_count());
  for (Vertex v = 0; contains(v); ++v)
    parts[rest.labels()[v]].push_back(v), ++sizes[oracle().labels()[v]];
  std::erase_if(parts, [&](const Vertices& part) {
    return part.size() == sizes[oracle().labels()[part[0]]];
  });
  for (std::size_t i = 0; fold && i < parts.size(); ++i) static_cast<void>(fold_of(parts[i]));
  return parts.size();
}

bool Graph::equals(const Graph& other) const {
  return values_ == other.values_ && oracle().edges() == other.oracle().edges();
}

std::size_t Graph::crossing(Name u, Name v, const std::vector<oracle::Tour>& spanning) const {
  if (multiplicity(u, v) != 1) return 0;
  std::vector<Pair> others;
  for (const oracle::Tour& tour : spanning) {
    std::ranges::copy_if(tour, std::back_inserter(others), [&](const Pair& arc) {
      return arc.first < arc.second && arc != edge(u, v);
    });
  }
  const oracle::Oracle sides(Vertex(vertex_count()), std::move(others));
  const auto count = std::ranges::count_if(oracle().edges(), [&](const Pair& each) {
    return !sides.connected(each.first, each.second);
  });
  return std::size_t(std::max<std::ptrdiff_t>(count, 1) - 1);
}

}  // namespace funseqset::model
