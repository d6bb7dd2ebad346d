#include "world.hpp"

#include <algorithm>

namespace funseqset::oracle {

World::World(Vertex vertex_count, bool with_model)
    : graph(vertex_count), notes{{vertex_count, 0}, {vertex_count, {}}, {}} {
  if (with_model) notes.model.emplace(vertex_count);
}

void World::load(const Version& version) {
  graph.load(version.graph);
  notes = version.notes;
}

void World::add_vertex() {
  graph.add_vertex();
  notes.values.push_back(0);
  notes.maps.push_back({});
  if (notes.model) notes.model->add_vertex();
}

void World::link(Vertex u, Vertex v, std::int64_t weight) {
  graph.add_edge(u, v, weight);
  if (notes.model) notes.model->link(u, v);
}

void World::cut(Vertex u, Vertex v) {
  graph.remove_edge(u, v);
  if (notes.model) notes.model->cut(u, v);
}

void World::isolate(Vertex v) {
  for (const Vertex other : graph.neighbours(v)) cut(v, other);
}

void World::reroot(Vertex v) {
  if (notes.model) notes.model->reroot(v);
}

void World::add_edge(Vertex u, Vertex v) {
  graph.add_edge(u, v);
  notes.model.reset();
}

void World::set(const Vertices& vertices, std::int64_t value) {
  for (const Vertex v : vertices) notes.values.set(v, value);
}

void World::add(const Vertices& vertices, std::int64_t more) {
  for (const Vertex v : vertices) notes.values.set(v, checked_sum(notes.values[v], more));
}

std::vector<std::int64_t> World::values(const Vertices& vertices) const {
  std::vector<std::int64_t> found;
  found.reserve(vertices.size());
  for (const Vertex v : vertices) found.push_back(notes.values[v]);
  return found;
}

std::vector<std::int64_t> World::weights(Vertex u, Vertex v) {
  const Vertices way = path(u, v);
  std::vector<std::int64_t> found;
  for (std::size_t i = 1; i < way.size(); ++i) {
    found.push_back(graph.bundle(way[i - 1], way[i]).weight);
  }
  return found;
}

std::int64_t World::through_maps(Vertex u, Vertex v, std::int64_t x) {
  for (const Vertex each : path(u, v)) x = notes.maps[each](x);
  return x;
}

Wide World::jump(Vertex u, Vertex v, std::int64_t steps) {
  const Vertices way = path(u, v);
  return steps < std::ssize(way) ? Wide{way[static_cast<std::size_t>(steps)]} : -1;
}

Vertices World::members(Vertex v) {
  Vertices all = tree(v);
  std::ranges::sort(all);
  return all;
}

Vertex World::lca(Vertex u, Vertex v) {
  const Vertices to_u = path(root(u), u);
  const Vertices to_v = path(root(u), v);
  return *(std::ranges::mismatch(to_u, to_v).in1 - 1);
}

}  // namespace funseqset::oracle
