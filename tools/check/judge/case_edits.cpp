#include "tools/check/judge/case_edits.hpp"

namespace funseqset::harness {
namespace {

std::vector<std::int64_t*> fields_in(const Format& format, Test& test, Field::Type type) {
  std::vector<std::int64_t*> places;
  for (Line& line : test.lines) {
    for_each_field(format.queries[line.query], line, [&](const Field& field, std::int64_t& x) {
      if (field.type == type) places.push_back(&x);
    });
  }
  return places;
}

}  // namespace

std::vector<std::int64_t*> numbers_in(const Format& format, Test& test) {
  std::vector<std::int64_t*> places = fields_in(format, test, Field::Type::number);
  for (FirstValue& value : test.values) {
    for (std::size_t i = 0; i < format.values.size(); ++i) places.push_back(&value.at(i));
  }
  for (std::size_t i = 0; format.weight && i < test.edges.size(); ++i)
    places.push_back(&test.edges[i].weight);
  for (const auto& [slot, field] : format.numbers) places.push_back(&test.header.at(slot));
  return places;
}

std::vector<std::int64_t*> vertices_in(const Format& format, Test& test) {
  return fields_in(format, test, Field::Type::vertex);
}

std::vector<Pair> joins_in(const Format& format, const Test& test) {
  std::vector<Pair> ends;
  ends.reserve(test.edges.size() + test.lines.size());
  for (const GivenEdge& edge : test.edges) ends.emplace_back(edge.u, edge.v);
  for (const Line& line : test.lines) {
    Pair& pair = ends.emplace_back();
    for (const auto& [kind, from] : format.queries[line.query].steps) {
      const bool named = from[0].from == Source::From::field && from[1].from == from[0].from;
      if (role(kind) == Role::join && named)
        pair = Pair(line.fields.at(from[0].field()), line.fields.at(from[1].field()));
    }
  }
  return ends;
}

void merge(const Format& format, Test& test, oracle::UnionFind& sets) {
  const Vertex n = std::exchange(test.vertices, 0);
  const std::vector<FirstValue> values = std::exchange(test.values, {});
  Vertices names(n, n);
  for (Vertex v = 0; v < n; ++v) {
    const Vertex leader = sets.find(v);
    if (names[leader] == n && !values.empty()) test.values.push_back(values[leader]);
    if (names[leader] == n) names[leader] = test.vertices++;
    names[v] = names[leader];
  }
  for (GivenEdge& edge : test.edges) edge = {names[edge.u], names[edge.v], edge.weight};
  for (std::int64_t* v : vertices_in(format, test)) *v = names[std::size_t(*v)];
  test.root = names[test.root];
}

void keep_only(const Format& format, Test& test, std::vector<bool> kept,
               const std::function<Vertex(Vertex)>& beside) {
  oracle::UnionFind sets(test.vertices);
  const auto absorb = [&](Vertex u, Vertex v) { return !kept[sets.find(u)] && sets.join(u, v); };
  for (const GivenEdge& edge : test.edges) absorb(edge.u, edge.v) || absorb(edge.v, edge.u);
  for (Vertex v = 0; v < test.vertices; ++v) absorb(v, beside(v));
  merge(format, test, sets);
}

std::vector<bool> needed_vertices(const Format& format, Test& test, bool paths) {
  std::vector<bool> named(test.vertices);
  named[0] = named[test.root] = true;
  for (const std::int64_t* v : vertices_in(format, test)) named[std::size_t(*v)] = true;
  if (!paths) return named;
  std::vector<Pair> around(test.vertices);  // how many neighbours, and the XOR of them
  for (const GivenEdge& edge : test.edges) {
    around[edge.u] = {around[edge.u].first + 1, around[edge.u].second ^ edge.v};
    around[edge.v] = {around[edge.v].first + 1, around[edge.v].second ^ edge.u};
  }
  for (Vertex start = 0; start < test.vertices; ++start) {
    for (Vertex v = start; !named[v] && around[v].first == 1;) {
      const Vertex next = std::exchange(around[v], {}).second;
      around[next] = {around[next].first - 1, around[next].second ^ std::exchange(v, next)};
    }
  }
  for (Vertex v = 0; v < test.vertices; ++v) named[v] = named[v] || around[v].first > 0;
  return named;
}

}  // namespace funseqset::harness
