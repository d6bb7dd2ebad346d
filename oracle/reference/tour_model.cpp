#include "tour_model.hpp"

#include <algorithm>

namespace funseqset::oracle {

TourModel::TourModel(Vertex vertex_count) {
  keeper_.reserve(vertex_count);
  tours_.reserve(vertex_count);
  for (Vertex v = 0; v < vertex_count; ++v) add_vertex();
}

void TourModel::add_vertex() {
  const auto v = static_cast<Vertex>(keeper_.size());
  keeper_.push_back(v);
  tours_.push_back({{v, v}});
}

void TourModel::keep(Tour tour) {
  const Vertex keeper = tour.front().first;
  for (const Pair& pair : tour) keeper_[pair.first] = keeper;
  tours_[keeper] = std::move(tour);
}

void TourModel::reroot(Vertex v) {
  Tour& tour = tours_[keeper_[v]];
  std::ranges::rotate(tour, std::ranges::find(tour, Pair(v, v)));
}

void TourModel::link(Vertex u, Vertex v) {
  if (keeper_[u] == keeper_[v]) return;
  reroot(u);
  const Tour guest = std::exchange(tours_[keeper_[u]], Tour());
  for (const Pair& pair : guest) keeper_[pair.first] = keeper_[v];
  Tour& host = tours_[keeper_[v]];
  const auto room = host.insert(std::ranges::find(host, Pair(v, v)) + 1, guest.size() + 2, {v, u});
  *std::ranges::copy(guest, room + 1).out = {u, v};
}

void TourModel::cut(Vertex u, Vertex v) {
  if (u == v || std::ranges::find(tour(u), Pair(u, v)) == tour(u).end()) return;
  Tour outer = std::exchange(tours_[keeper_[u]], Tour());
  auto first = std::ranges::find(outer, Pair(u, v));
  auto last = std::ranges::find(outer, Pair(v, u));
  if (last < first) std::swap(first, last);
  keep({first + 1, last});
  outer.erase(first, last + 1);
  outer.shrink_to_fit();
  keep(std::move(outer));
}

}  // namespace funseqset::oracle
