#include "fuzz/calls/models/network.hpp"

#include <algorithm>
#include <numeric>

#include "harness/generate/plans.hpp"
#include "oracle/union_find.hpp"

namespace funseqset::model {

Pairs pairs_of(const Edges& edges) {
  Pairs pairs;
  pairs.reserve(edges.size());
  for (const auto& [u, v, x] : edges) pairs.emplace_back(u, v);
  return pairs;
}

std::size_t size_from(std::uint16_t choice, std::size_t most) {
  const unsigned rank = choice / 1024U;  // from 0 to 63
  constexpr std::array<std::size_t, 6> large{100, 160, 300, 600, 1100, 2048};
  const std::size_t bound = std::min(most, rank < 40   ? 2 + (rank / 4)
                                           : rank < 58 ? 12 + (3 * (rank - 40))
                                                       : large.at(rank - 58));
  return bound - (choice % 1024U % (1 + (bound / 2)));
}

Arguments Network::arguments(const calls::Record& record) const {
  const auto n = Name(vertex_count());
  const auto any = [&](std::uint16_t choice) -> Name {
    if (n > 0 && choice < 64'000) return choice % n;
    return std::array<Name, 5>{n, n + 1, -1, 1LL << 32U, (1LL << 32U) - 1}.at(choice % 5U);
  };
  // The first from there on that is connected to u, or that is not.
  const auto steered = [&](Name u, std::uint16_t choice, bool together) {
    const Name first = any(choice);
    if (!contains(u) || !contains(first)) return first == u ? n + 2 : first;
    for (Name i = 0; i < n && choice % 11 != 10; ++i) {
      const Name v = (first + i) % n;
      if (v != u && connected(u, v) == together) return v;
    }
    return first;
  };
  Arguments given{};
  given.u = any(record.u);
  given.v = steered(given.u, record.v, true);
  given.far = steered(given.u, record.v, false);
  given.w = steered(given.u, record.w, true);
  std::tie(given.a, given.b) = std::pair(given.u, given.v);
  if (edge_count() > 0 && record.v < 56'000)
    std::tie(given.a, given.b) = oracle().edges()[record.u % edge_count()];
  if (record.v % 2 == 1) std::swap(given.a, given.b);
  given.k = record.k / 2U % (record.k % 2 == 0 ? 4 : vertex_count() + 2);
  return given;
}

Edges Network::some_forest(std::size_t n, const Numbers& numbers, const calls::Record& record) {
  using harness::Shape;
  harness::Random random(record.seed());
  const auto count = Vertex(n);
  Vertices names(n);
  std::iota(names.begin(), names.end(), 0);
  if (record.v % 2 == 1) random.shuffle(names);
  const auto shape = Shape(record.u % 7U);
  const bool planned = shape > Shape::random && n > 2;
  const std::vector<Pair> plan = planned ? tree_plan(count, random).edges : std::vector<Pair>();
  const std::uint64_t plain =
      record.w % 2 == 0 ? 1 + n : 2;  // one in so many is not a small number
  const auto number = [&] {
    const double x =
        numbers.drawn(std::uint32_t(random.next()) & (random.one_in(plain) ? ~0U : ~15U));
    const bool fits =
        !numbers.is_whole() || (x == std::trunc(x) && x >= numbers.least && x < numbers.beyond);
    return fits && !(std::isnan(x) && numbers.draw != Draw::hard) ? x : 1;
  };
  Edges edges;
  for (Vertex i = 1; i < count; ++i) {
    if (record.v / 2 % 4 == 3 && random.one_in(4)) continue;
    auto [u, v] = planned ? plan.at(i - 1) : Pair(i, parent_in(shape, i, random.next()));
    if (record.v / 8 % 2 == 1 && random.one_in(2)) std::swap(u, v);
    edges.emplace_back(names[u], names[v], number());
  }
  if (record.v / 16 % 2 == 1) random.shuffle(edges);
  if (record.v > 60'000 && n > 0) {
    const Name u = random.below(count);
    const std::array<Name, 4> ends{random.below(count), random.below(count), count, -(1LL << 32U)};
    const bool number_is_wrong = record.v % 5 == 4 && numbers.draw == Draw::whole && !edges.empty();
    const auto at =
        edges.begin() + std::ptrdiff_t(random.below(edges.size() + (number_is_wrong ? 0 : 1)));
    if (number_is_wrong) {
      std::get<double>(*at) = numbers.beyond;
    } else {
      edges.insert(at, {u, ends.at(record.v % 4U), 1});
    }
  }
  return edges;
}

void Network::build(std::size_t n, const Edges& edges, bool graph) {
  if (n > 1U << 28U) throw Refusal("std::length_error");
  become(oracle::Oracle(Vertex(n)));
  oracle::UnionFind trees{Vertex(n)};
  std::vector<Pair> all;
  for (const auto& [u, v, x] : edges) {
    const Pair ends(known(u), known(v));
    if (!trees.join(ends.first, ends.second) && !graph)
      throw Refusal("CycleError at " + cycle_text(all.size(), u, v));
    all.push_back(ends);
  }
  become(oracle::Oracle(Vertex(n), std::move(all)));
}

Vertex Network::known(Name v) const {
  if (!contains(v)) throw Refusal("UnknownVertex");
  return Vertex(v);
}

Pair Network::edge(Name u, Name v) const {
  const Pair ends = std::minmax({known(u), known(v)});
  if (!has_edge(u, v)) throw Refusal("UnknownEdge");
  return ends;
}

bool Network::connected(Name u, Name v) const {
  return contains(u) && contains(v) && oracle().connected(Vertex(u), Vertex(v));
}

std::size_t Network::multiplicity(Name u, Name v) const {
  return contains(u) && contains(v) ? oracle().copies(Vertex(u), Vertex(v)) : 0;
}

Vertices Network::path(Name u, Name v) const {
  if (!oracle().connected(known(u), known(v))) throw Refusal("NotConnected");
  return oracle().path(Vertex(u), Vertex(v));
}

std::optional<Vertex> Network::jump(Name u, Name v, std::size_t steps) const {
  const Vertices way = path(u, v);
  return steps < way.size() ? std::optional(way[steps]) : std::nullopt;
}

Status Network::link_status(Name u, Name v) const {
  if (u == v) return Status::same_vertex;
  if (!contains(u) || !contains(v)) return Status::unknown_vertex;
  return connected(u, v) ? Status::would_cycle : Status::ok;
}

Status Network::cut_status(Name u, Name v) const {
  if (u == v || !contains(u) || !contains(v)) return link_status(u, v);
  return has_edge(u, v) ? Status::ok : Status::missing_edge;
}

}  // namespace funseqset::model
