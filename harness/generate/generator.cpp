#include "generator.hpp"

#include <algorithm>
#include <numeric>

namespace funseqset::harness {
namespace {

/// Above this, walking to a root or copying a sketch at every step would dominate.
constexpr Vertex large = 4096;

std::size_t index(Kind kind) { return static_cast<std::size_t>(kind); }

}  // namespace

Generator::Generator(const Recipe& recipe)
    : recipe_(recipe),
      random_(recipe.seed),
      book_{Sketch(recipe.vertices), {}},
      labels_(recipe.vertices) {
  for (const Signature& each : signatures) {
    std::uint32_t weight = is_query(each.kind) || each.kind == Kind::set ? 4 : 2;
    if (each.kind == Kind::drop) weight = 1;
    if (recipe.swarm) weight = random_.one_in(3) ? 0 : weight << random_.below(3U);
    if (recipe.demands.kinds.has(each.kind)) weights_[index(each.kind)] = weight;
  }
  weights_[index(Kind::vertices)] = 0;
  if (recipe.demands.kinds.has(Kind::connected)) weights_[index(Kind::connected)] += 4;
  const std::uint32_t others = std::accumulate(weights_.begin(), weights_.end(), 0U);
  weights_[index(Kind::link)] = 1 + (others << (recipe.swarm ? random_.below(3U) : 1U)) / 2;
  weights_[index(Kind::cut)] = 0;  // `link` stands for both; the phase decides

  strays_ = recipe.vertices <= large &&
            (recipe.shape == Shape::random || (recipe.swarm && random_.one_in(3)));
  if (recipe.demands.rejected && (!recipe.swarm || random_.one_in(2))) rejection_odds_ = 12;
  std::iota(labels_.begin(), labels_.end(), 0);
  if (!recipe.swarm || random_.one_in(2)) random_.shuffle(labels_);
  if (recipe.swarm) {
    in_order_ = random_.one_in(2);
    swaps_in_four_ = std::array{0U, 2U, 2U, 4U}[random_.below(4U)];
    version_names_ = std::uint64_t{1} << random_.below(5U);
    value_bits_ = std::array{4U, 31U, 33U, 64U}[random_.below(4U)];
  }
}

std::optional<Op> Generator::next() {
  if (emitted_++ == 0) return Op{Kind::vertices, recipe_.vertices};
  if (emitted_ - 1 > recipe_.operations || recipe_.vertices == 0) return std::nullopt;
  std::optional<Op> chosen = choose();
  if (!chosen) return std::nullopt;
  Op& op = *chosen;
  const std::size_t vertices = vertex_arguments(op.kind);
  if (vertices == 2 && !is_query(op.kind)) recent_ = {op.u, op.v};
  if (vertices == 2 && random_.below(4U) < (op.kind == Kind::link ? swaps_in_four_ : 2))
    std::swap(op.u, op.v);
  op.u = vertices > 0 ? labels_[op.u] : 0;
  op.v = vertices > 1 ? labels_[op.v] : 0;
  return chosen;
}

std::optional<Op> Generator::choose() {
  const KindSet kinds = recipe_.demands.kinds;
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const Kind kind =
        attempt < 100 ? choose_kind() : signatures[1 + random_.below(signatures.size() - 1)].kind;
    if (!kinds.has(kind)) continue;
    if ((kind == Kind::link || kind == Kind::cut) && rejection_odds_ != 0 &&
        random_.one_in(rejection_odds_)) {
      return make_rejected(kind);
    }
    if (std::optional<Op> op = make(kind)) {
      book_.apply(*op);
      return op;
    }
  }
  return std::nullopt;
}

// Growth is hurried so that it ends in the first three fifths; the last fifth drains.
Kind Generator::choose_kind() {
  const Sketch& now = book_.now;
  const std::uint64_t grow_until = recipe_.operations / 5 * 3;
  grown_ = grown_ || now.tree_count() == 1 || emitted_ >= grow_until;
  if (!grown_ && random_.below(grow_until - emitted_) < now.tree_count() * 5ULL / 4)
    return Kind::link;

  std::uint32_t pick = random_.below(std::accumulate(weights_.begin(), weights_.end(), 0U));
  std::size_t i = 0;
  for (; pick >= weights_[i]; ++i) pick -= weights_[i];
  const Kind kind = signatures[i].kind;
  // Operations that cost the whole forest get rarer as it grows, and no load undoes the growth.
  const bool costly = kind == Kind::tour || is_versioning(kind);
  const bool skipped = costly && !random_.one_in(1 + (now.vertex_count() / 256));
  if (kind != Kind::link && !skipped && (grown_ || kind != Kind::load)) return kind;
  if (!grown_) return Kind::link;
  const bool draining = recipe_.operations - emitted_ < recipe_.operations / 5;
  return random_.one_in(draining ? 8 : 2) ? Kind::link : Kind::cut;
}

std::optional<Op> Generator::make(Kind kind) {
  if (kind == Kind::link) return make_link();
  if (kind == Kind::cut || needs_edge(kind)) return make_on_edge(kind);
  if (is_versioning(kind)) return make_versioning(kind);
  Op op{kind, choose_vertex(), choose_vertex()};
  if (kind == Kind::set) op.value = choose_value();
  if (kind == Kind::has_edge && random_.one_in(2)) op.v = book_.now.parent(op.u);
  return op;
}

std::optional<Op> Generator::make_link() {
  const Sketch& now = book_.now;
  if (now.tree_count() == 1) return std::nullopt;
  if (strays_ && (grown_ || recipe_.shape == Shape::random) && !random_.one_in(4)) {
    Op op{Kind::link, choose_vertex(), choose_vertex()};
    if (book_.allows(op)) return op;
  }
  Vertex child = now.tree(random_.below(now.tree_count()));
  if (in_order_ && !grown_) child = now.edge_count() + 1;
  if (grown_ && random_.one_in(4)) child = recent_[0];  // often the edge that was just cut
  if (child == 0 || (!strays_ && now.parent(child) != child))
    child = now.tree(now.tree_count() - 1);
  if (child == 0) child = now.tree(0);
  const Op op{Kind::link, child, parent_in(recipe_.shape, child, random_.next())};
  return !strays_ || book_.allows(op) ? std::optional(op) : std::nullopt;
}

std::optional<Op> Generator::make_on_edge(Kind kind) {
  const Sketch& now = book_.now;
  if (now.edge_count() == 0) return std::nullopt;
  const Vertex near = choose_vertex();
  if (now.parent(near) != near) return Op{kind, near, now.parent(near)};
  const auto [child, parent] = now.edge(random_.below(now.edge_count()));
  return Op{kind, child, parent};
}

Op Generator::make_rejected(Kind kind) {
  const Sketch& now = book_.now;
  Op op{kind, choose_vertex(), choose_vertex()};
  if (kind == Kind::link || random_.one_in(2)) {
    op.v = op.u;
    for (std::uint32_t up = random_.below(8U); up > 0; --up) op.v = now.parent(op.v);
  }
  if (kind == Kind::cut && now.has_edge(op.u, op.v)) op.v = op.u;
  return op;
}

std::optional<Op> Generator::make_versioning(Kind kind) {
  Op op{kind};
  op.name = 'v' + std::to_string(random_.below(version_names_));
  return book_.allows(op) ? std::optional(op) : std::nullopt;
}

// Faults show near the last update, and at the two ends of the shape.
Vertex Generator::choose_vertex() {
  switch (random_.below(8U)) {
    case 0: return recent_[0];
    case 1: return recent_[1];
    case 2: return random_.one_in(2) ? 0 : recipe_.vertices - 1;
    default: return random_.below(recipe_.vertices);
  }
}

std::int64_t Generator::choose_value() {
  const Demands& demands = recipe_.demands;
  if (value_bits_ == 64 && random_.one_in(4)) {
    return random_.one_in(2) ? demands.min_value : demands.max_value;
  }
  const Wide span = Wide{demands.max_value} - demands.min_value + 1;
  const Wide value = static_cast<std::int64_t>(random_.next()) / (Wide{1} << (64 - value_bits_));
  // Values in range stay as they are; the others wrap into it.
  return static_cast<std::int64_t>(demands.min_value +
                                   ((((value - demands.min_value) % span) + span) % span));
}

Trace generate(const Recipe& recipe) {
  Generator generator(recipe);
  Trace trace;
  while (std::optional<Op> op = generator.next()) trace.push_back(*std::move(op));
  return trace;
}

}  // namespace funseqset::harness
