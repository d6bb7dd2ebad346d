#include "network.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <set>

#include "../../oracle/union_find.hpp"

namespace funseqset::harness {
namespace {

std::vector<Pair> grid(Vertex n, Vertex width) {
  std::vector<Pair> edges;
  for (Vertex v = 1; v < n; ++v) {
    if (v % width != 0) edges.emplace_back(v, v - 1);
    if (v >= width) edges.emplace_back(v, v - width);
  }
  return edges;
}

std::vector<Pair> cliques(Vertex n, Random& random) {
  const Vertex size = std::clamp(3 + random.below(5U), 1U, std::max(n / 2, 1U));
  std::vector<Pair> edges;
  for (Vertex v = 1; v < n; ++v) {
    for (Vertex other = v - (v % size); other < v; ++other) edges.emplace_back(v, other);
    if (v % size != 0) continue;
    for (Vertex i = std::min({1 + random.below(3U), size, n - v}); i-- > 0;)
      edges.emplace_back(v + i, v - 1 - i);
  }
  return edges;
}

}  // namespace

std::vector<Pair> network_edges(Shape shape, Vertex n, Random& random) {
  if (shape == Shape::ladder) return grid(n, 2);
  if (shape == Shape::grid) return grid(n, std::max(1U, static_cast<Vertex>(std::sqrt(n))));
  if (shape == Shape::cliques) return cliques(n, random);
  const bool ring = shape == Shape::ring;
  std::vector<Pair> edges;
  for (Vertex v = 1; v < n; ++v)
    edges.emplace_back(v, parent_in(ring ? Shape::path : shape, v, random.next()));
  if (ring && n > 2) edges.emplace_back(0, n - 1);
  for (Vertex chords = ring ? 0 : (2 * n) >> random.below(5U); chords > 0; --chords) {
    const Vertex u = random.below(n);
    edges.emplace_back(u, random.below(n));
  }
  return edges;
}

std::vector<Pair> two_halves(Vertex n, std::size_t joints, Random& random) {
  const Vertex half = n / 2;
  std::vector<Pair> edges;
  for (const Vertex first : {0U, half}) {
    for (Vertex v = 1; v < half; ++v) {
      for (int i = 0; i < 4; ++i)
        edges.emplace_back(first + v, first + random.below(i == 0 ? v : half));
    }
  }
  for (; joints > 0; --joints) {
    const Vertex u = random.below(half);
    edges.emplace_back(u, half + random.below(half));
  }
  return edges;
}

std::vector<Pair> meshed_routers(Vertex n, Vertex routers) {
  std::vector<Pair> edges;
  for (Vertex host = routers; host < n; ++host) edges.emplace_back(host % routers, host);
  for (Vertex a = 0; a < routers; ++a) {
    for (Vertex b = a + 1; b < routers; ++b) edges.emplace_back(a, b);
  }
  return edges;
}

std::vector<Pair> parallel_tracks(Vertex n, Vertex tracks, Vertex gap) {
  const Vertex length = n / tracks;
  std::vector<Pair> edges;
  for (Vertex v = 1; v < tracks * length; ++v) {
    if (v % length != 0) edges.emplace_back(v - 1, v);
  }
  for (Vertex v = length; v < tracks * length; ++v) {
    if (v % length % gap == 0) edges.emplace_back(v - length, v);
  }
  return edges;
}

std::vector<Pair> street_grid(Vertex n, Vertex points) {
  const auto width = static_cast<Vertex>(std::sqrt(n / ((2 * points) + 1)));
  Vertex next = width * width;
  std::vector<Pair> edges;
  for (auto [from, to] : grid(width * width, width)) {
    for (Vertex i = 0; i < points; ++i, ++next) edges.emplace_back(std::exchange(from, next), next);
    edges.emplace_back(from, to);
  }
  return edges;
}

std::vector<Pair> necklace(Vertex regions, Vertex each, std::size_t lines, Random& random) {
  std::vector<Pair> edges;
  for (Vertex v = 0; v < regions * each; ++v) {
    const Vertex base = v - (v % each);
    edges.insert(edges.end(), {{v, base + ((v + 1) % each)}, {v, base + random.below(each)}});
  }
  for (std::size_t i = 0; i < regions * lines; ++i) {
    const Vertex region = Vertex(i % regions);
    const Vertex from = (region * each) + random.below(each);  // arguments have no set order
    edges.emplace_back(from, ((region + 1) % regions * each) + random.below(each));
  }
  return edges;
}

Network::Network(const Plan& plan, Random& random)
    : missing_(plan.edges),
      joints_(plan.edges.end() - std::ptrdiff_t(plan.joints), plan.edges.end()),
      planned_(true),
      fells_(random.one_in(3)) {
  if (random.one_in(2)) random.shuffle(missing_);
}

Network::Network(Shape shape, Vertex n, Random& random)
    : missing_(network_edges(shape, n, random)) {
  if (random.one_in(2)) random.shuffle(missing_);
}

Pair Network::to_add(const Topology& now, Random& random) {
  const Vertex n = now.vertex_count();
  Pair edge{random.below(n), random.below(n)};
  if (!missing_.empty() && (planned_ || !random.one_in(12))) {
    edge = {missing_.back().first % n,
            missing_.back().second % n};  // a load may have lost vertices
    missing_.pop_back();
  } else if (random.one_in(4)) {
    edge.second = edge.first;
  } else if (planned_ || random.one_in(2)) {
    edge = now.edge_near(edge).value_or(edge);
  }
  return history_.emplace_back(edge);
}

// A structure puts an edge in its spanning forest if that joins two trees, so the forest is most
// likely the one that the oldest edges make.
void Network::plan_felling(const Topology& now, Random& random) {
  std::set<Pair> seen;
  std::vector<Pair> alive;
  for (const Pair& edge : history_ | std::views::reverse) {
    const Pair ends = std::minmax(edge.first, edge.second);
    if (ends.second < now.vertex_count() && now.has_edge(ends.first, ends.second) &&
        seen.insert(ends).second)
      alive.push_back(ends);
  }
  history_.assign(alive.rbegin(), alive.rend());
  oracle::UnionFind sets(now.vertex_count());
  for (const auto& [u, v] : history_) {
    if (sets.join(u, v)) to_fell_.emplace_back(u, v);
  }
  if (random.one_in(2)) random.shuffle(to_fell_);
  to_fell_.resize(to_fell_.size() >> random.below(3U));
}

std::optional<Pair> Network::to_remove(const Topology& now, Random& random) {
  const Vertex n = now.vertex_count();
  if (fells_ && !felling() && random.one_in(4 + (n / 16))) plan_felling(now, random);
  std::optional<Pair> edge = now.edge_near({random.below(n), random.below(n)});
  if (felling()) {
    edge = {to_fell_.back().first % n, to_fell_.back().second % n};
    to_fell_.pop_back();
  } else if (!joints_.empty() && !random.one_in(3)) {
    const auto [u, v] = joints_[random.below(joints_.size())];
    if (std::max(u, v) < n && now.has_edge(u, v)) edge = {u, v};
  }
  if (edge && (!joints_.empty() || !random.one_in(12))) {
    missing_.push_back(*edge);
    if (random.one_in(2)) std::swap(missing_.back(), missing_[random.below(missing_.size())]);
  }
  return edge;
}

// It takes joints, the edges of a run of vertices, or edges from anywhere.
std::vector<Pair> Network::outage(const Topology& now, std::size_t size, Random& random) const {
  const Vertex n = now.vertex_count();
  const unsigned style = random.below(joints_.empty() ? 2U : 4U);
  const std::size_t first_joint = random.below(joints_.size() + 1);
  const Vertex start = random.one_in(3) ? 0 : random.below(n);
  Pair place{start, start};
  std::vector<Pair> edges;
  for (std::size_t i = 0; i < size; ++i) {
    if (style != 0) place = {random.below(n), random.below(n)};
    if (style >= 2 && i < joints_.size()) place = joints_[(first_joint + i) % joints_.size()];
    place = {std::min(place.first, place.second) % n, std::max(place.first, place.second) % n};
    // In a grid, the edge near a random pair is nearly always the first of its vertex.
    for (unsigned hops = style == 1 ? random.below(4U) : 0; hops > 0; --hops) {
      place = now.edge_near(place).value_or(place);
      place.second = std::min(place.second + 1, n - 1);
    }
    const std::optional<Pair> edge = random.one_in(40) ? std::nullopt : now.edge_near(place);
    const std::size_t copies = edge ? std::min<std::size_t>(now.copies(*edge), 400) : 1;
    edges.insert(edges.end(), random.one_in(8) ? 1 : copies, edge.value_or(place));
    if (edge) place = {edge->first, edge->second + 1};
    if (place.second == n) place = {place.first + 1, place.first + 1};
  }
  return edges;
}

}  // namespace funseqset::harness
