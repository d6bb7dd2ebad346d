#include "tools/check/judge/generate/given_edges.hpp"

#include <queue>
#include <set>

#include "oracle/union_find.hpp"

namespace funseqset::harness {
namespace {

/// Gives every field of that type its new number, or -1 if it has none.
void renumber(const Format& format, Test& test, Field::Type type,
              const std::vector<std::int64_t>& numbers) {
  for (Line& line : test.lines) {
    for_each_field(format.queries[line.query], line, [&](const Field& field, std::int64_t& x) {
      if (field.type == type && x >= 0 && x < std::ssize(numbers)) x = numbers[std::size_t(x)];
    });
  }
}

/// Numbers the vertices of a tree from vertex 0 outwards, the least that can be next first.
void put_parents_first(const Format& format, Test& test) {
  const auto in_place = [&](const GivenEdge& edge) {
    return edge.u == &edge - test.edges.data() + 1 && edge.v < edge.u;
  };
  if (std::ranges::all_of(test.edges, in_place)) return;
  std::vector<std::vector<std::pair<Vertex, std::int64_t>>> neighbours(test.vertices);
  std::vector<std::int64_t> weights(test.vertices);
  for (const GivenEdge& edge : test.edges) {
    neighbours[edge.u].emplace_back(edge.v, edge.weight);
    neighbours[edge.v].emplace_back(edge.u, edge.weight);
  }
  std::vector<std::int64_t> numbers(test.vertices, -1);
  std::priority_queue<Pair, std::vector<Pair>, std::greater<>> waiting;  // with a parent's number
  waiting.emplace(0, 0);
  test.edges.clear();
  std::vector<FirstValue> values;
  for (Vertex next = 0; !waiting.empty(); ++next) {
    const auto [v, parent] = waiting.top();
    waiting.pop();
    numbers[v] = next;
    if (next > 0) test.edges.push_back({next, parent, weights[v]});
    values.push_back(v < test.values.size() ? test.values[v] : FirstValue());
    for (const auto& [child, weight] : neighbours[v]) {
      if (numbers[child] >= 0) continue;
      waiting.emplace(child, next);
      weights[child] = weight;
    }
  }
  test.values = std::move(values);
  if (test.root < test.vertices) test.root = Vertex(numbers[test.root]);
  renumber(format, test, Field::Type::vertex, numbers);
}

}  // namespace

bool fit_edges(const Format& format, Test& test) {
  const Vertex n = test.vertices;
  const Range count = format.edge_count(n, format.edges.at(test.header));
  if (count.least > count.most) return false;
  const bool spans = format.has_tree() || format.connected;
  const bool differ = format.given == Format::Given::graph && format.edges_differ();
  std::int64_t room = count.most - (spans ? n - 1 : 0);  // for edges that need not be there
  oracle::UnionFind sets(n);
  std::set<Pair> seen;
  std::vector<GivenEdge> kept;
  const auto keep = [&](const GivenEdge& edge) {
    if (std::max(edge.u, edge.v) >= n) return false;
    const bool needed = spans && sets.join(edge.u, edge.v);
    if (!needed && room <= 0) return false;
    if (differ && (edge.u == edge.v || !seen.insert(std::minmax(edge.u, edge.v)).second))
      return false;
    if (!needed) --room;
    kept.push_back(edge);
    return true;
  };
  std::vector<std::int64_t> numbers;
  numbers.reserve(test.edges.size());
  for (const GivenEdge& edge : test.edges)
    numbers.push_back(keep(edge) ? std::ssize(kept) - 1 : -1);
  for (Vertex v = 1; spans && v < n; ++v) {
    if (sets.find(v) != sets.find(0)) keep({v, 0});
  }
  for (Vertex gap = 1; std::ssize(kept) < count.least; ++gap) {
    for (Vertex v = 0; v < n && std::ssize(kept) < count.least; ++v) keep({v, (v + gap) % n});
  }
  test.edges = std::move(kept);
  renumber(format, test, Field::Type::edge, numbers);
  if (format.given == Format::Given::parents) put_parents_first(format, test);
  return true;
}

}  // namespace funseqset::harness
