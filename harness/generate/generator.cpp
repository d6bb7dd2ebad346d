#include "generator.hpp"

#include <algorithm>
#include <numeric>

namespace funseqset::harness {
namespace {

/// Above this, walking to a root or copying a topology at every step would dominate.
constexpr Vertex large = 4096;

std::size_t index(Kind kind) { return static_cast<std::size_t>(kind); }

bool changes_range(const Signature& row) {
  return changes_values(row.kind) && row.need != Need::nothing;
}

}  // namespace

/// One of the allowed operations, or `vertices` if none is wanted.
Kind Generator::any_with(std::predicate<const Signature&> auto wanted) {
  const std::vector<Kind> kinds = (recipe_.rules.kinds & KindSet::where(wanted)).list();
  return kinds.empty() ? Kind::vertices : kinds[random_.below(kinds.size())];
}

Generator::Generator(const Recipe& recipe)
    : recipe_(recipe),
      random_(recipe.seed),
      state_{Topology(recipe.vertices), {}, recipe.rules},
      labels_(recipe.vertices) {
  const TraceRules& rules = recipe.rules;
  const Domain domain = signature(rules.start()).domain;
  recipe_.rules.kinds =
      rules.kinds & KindSet::where([=](const Signature& row) { return row.in(domain); });
  state_.rules.max_vertices -= std::min(recipe.idle, rules.max_vertices);
  drills_ = rules.kinds.has(Role::drill);
  if (rules.start() != Kind::vertices && recipe.vertices > 0) {
    network_ = recipe.plan ? Network(*recipe.plan, random_)
                           : Network(recipe.shape, recipe.vertices, random_);
    join_ = "add-edge"_op;
    part_ = "remove-edge"_op;
  }
  choose_weights();
  const bool turns = rules.roots == Roots::rooted && rules.kinds.has(Role::turn);
  strays_ = (recipe.vertices <= large &&
             (recipe.shape == Shape::random || (recipe.swarm && random_.one_in(3)))) ||
            turns;
  if (rules.rejected && (!recipe.swarm || random_.one_in(2))) rejection_odds_ = 12;
  std::iota(labels_.begin(), labels_.end(), 0);
  if (!recipe.swarm || random_.one_in(2)) random_.shuffle(labels_);
  if (recipe.swarm) {
    in_order_ = random_.one_in(2);
    swaps_in_four_ = std::array{0U, 2U, 2U, 4U}[random_.below(4U)];
    version_names_ = std::uint64_t{1} << random_.below(5U);
    value_bits_ = std::array{4U, 31U, 33U, 64U}[random_.below(4U)];
    // The order of a fold shows only where neighbours both have maps.
    if (rules.kinds.has(Role::remap) && !rules.one_tree && recipe.vertices <= 64 &&
        random_.one_in(2)) {
      script_.assign(std::min<std::uint64_t>(2ULL * recipe.vertices, recipe.operations / 4),
                     any_with([](const Signature& row) { return row.role == Role::remap; }));
    }
  }
  inwards_ = drills_ && !in_order_ && random_.one_in(2);
  if (recipe.versions > 0) version_names_ = recipe.versions;
  if (recipe.run > 0) runs_left_ = 3;
  if (rules.kinds.has(Role::gather))
    batch_odds_ = recipe.swarm ? std::array{0U, 1U, 1U, 2U, 4U, 16U}[random_.below(6U)] : 3;
  if (recipe.at_once) {
    if (rules.kinds.has("at-once"_op)) queue_.push_back({"at-once"_op});
    building_ = true;
    strays_ = !random_.one_in(4) || turns;
  }
}

void Generator::choose_weights() {
  const KindSet& kinds = recipe_.rules.kinds;
  for (const Kind kind : kinds.list()) {
    std::uint32_t weight =
        is_query(kind) || feeds(role(kind), Role::values) || role(kind) == Role::remap ? 4 : 2;
    if (kind == Kind::drop || role(kind) == Role::grow || role(kind) == Role::strip) weight = 1;
    if (recipe_.swarm) weight = random_.one_in(3) ? 0 : weight << random_.below(3U);
    weights_[index(kind)] = weight;
  }
  for (const Kind kind : (KindSet::markers() | KindSet{"engine"_op, "islands"_op}).list())
    weights_[index(kind)] = 0;
  // Many calls are made by these alone.
  for (const Kind kind : {"ask-all"_op, "ask-all"_op, "list-all"_op, "fail-edge"_op})
    weights_[index(kind)] += kinds.has(kind) ? 2U : 0U;
  if (recipe_.versions > 0) weights_[index(Kind::save)] += 16;
  // Some query is always on.
  const Kind query = kinds.has(Kind::connected)
                         ? Kind::connected
                         : any_with([](const Signature& row) { return is_query(row.kind); });
  if (is_query(query)) weights_[index(query)] += 4;
  const std::uint32_t others = std::accumulate(weights_.begin(), weights_.end(), 0U);
  weights_[index(join_)] = 1 + (others << (recipe_.swarm ? random_.below(3U) : 1U)) / 2;
  weights_[index(part_)] = 0;  // the join stands for both; the phase decides
}

std::optional<Op> Generator::next() {
  if (emitted_ == 0) return ++emitted_, Op{recipe_.rules.start(), recipe_.idle + recipe_.vertices};
  if (held_) return std::exchange(held_, std::nullopt);
  std::optional<Op> op;
  if (building_ && missing() == 0) {
    building_ = false;
    script_.insert(script_.end(),
                   {"fail-edge"_op, "ask-all"_op, "list-all"_op});  // while it is whole
  }
  if (!queue_.empty()) {
    op = dequeue();
  } else {
    if (uncounted_ > 0) {
      --uncounted_;
    } else if (recipe_.vertices == 0 || (!building_ && emitted_++ > recipe_.operations)) {
      return std::nullopt;
    }
    op = choose();
    if (!op) return std::nullopt;
    follow_up(*op);
    if (drills_ && !building_) follow_up_with_drills(*op);
    if (!building_) follow_up_with_run(*op);
  }
  disguise(*op);
  if (!marker_) return op;
  held_ = std::move(op);
  return std::exchange(marker_, std::nullopt);
}

/// From the topology's numbers and order to the trace's.
void Generator::disguise(Op& op) {
  const bool ordered =
      (recipe_.rules.roots == Roots::rooted && signature(op.kind).need != Need::nothing &&
       signature(op.kind).need <= Need::edge) ||
      changes_range(signature(op.kind));
  if (vertex_arguments(op.kind) == 2 && !ordered &&
      random_.below(4U) < (op.kind == join_ ? swaps_in_four_ : 2)) {
    std::swap(op.u, op.v);
  }
  for_each_vertex(op, [&](Vertex& v) { v = recipe_.idle + (v < labels_.size() ? labels_[v] : v); });
}

/// Lines up what has broken real forests after such an operation.
void Generator::follow_up(const Op& op) {
  if (vertex_arguments(op.kind) == 2 && !is_query(op.kind)) recent_ = {op.u, op.v};
  if (op.kind == part_) parted_.emplace_back(op.u, op.v);
  if (!script_.empty()) return;
  parted_.clear();
  focus_.clear();
  if (changes_range(signature(op.kind)) && random_.one_in(3)) {
    // Lazy updates pile up on one place, which is then turned, cut and read.
    focus_ = state_.reached(op);
    const auto reads = [](const Signature& row) { return row.role == Role::values; };
    script_ = {any_with(reads), any_with(reads), Kind::cut, Kind::reroot, any_with(changes_range)};
  } else if (role(op.kind) == Role::restore && !random_.one_in(4)) {
    script_ = {any_with([](const Signature& row) { return row.role == Role::grow; })};
  } else if (role(op.kind) == Role::grow && !network_) {
    focus_ = {state_.now.vertex_count() - 1};
    script_ = {any_with([](const Signature& row) { return is_query(row.kind); })};
  }
}

std::optional<Op> Generator::choose() {
  for (int attempt = 0; attempt < 1000; ++attempt) {
    const Kind kind = attempt < 100 ? choose_kind() : Kind(random_.below(signatures.size()));
    if (is_start(kind) || !recipe_.rules.kinds.has(kind)) continue;
    if (is_drill(kind) && weights_[index(kind)] > 0) return make_drill(kind);
    if (is_drill(kind)) continue;
    if (changes_edges(kind) && !building_ && script_.size() < 8 && rejection_odds_ != 0 &&
        random_.one_in(rejection_odds_)) {
      const auto [u, v] = choose_rejected(kind);
      Op op{kind, u, v};
      choose_numbers(op);
      if (!state_.ignores(op)) continue;
      state_.pass_over(op);
      return op;
    }
    if (std::optional<Op> op = make(kind)) {
      choose_marker(kind);
      for (const Vertex other :
           network_&& role(kind) == Role::strip ? state_.now.neighbours(op->u) : Vertices())
        network_->lose({op->u, other});
      state_.apply(*op);
      return op;
    }
  }
  return std::nullopt;
}

std::uint64_t Generator::missing() const {
  return network_ ? network_->missing() : state_.now.tree_count() - 1;
}

/// Operations that cost the whole forest get rarer as it grows. This is once in how many times such
/// a one is kept, or 0 for any other.
Vertex Generator::rarity(const Signature& row) const {
  const Vertex n = state_.now.vertex_count() + (recipe_.idle / 8);
  const bool local =
      row.kind == Kind::connected || row.kind == Kind::has_edge || row.kind == "get"_op;
  // With drills, Boost.Graph answers every question about a graph.
  if (drills_ && (is_drill(row.kind) || (network_ && is_query(row.kind) && !local)))
    return 1 + (n / (network_ ? 24 : 64));
  const bool costly = row.reply >= Reply::list || is_versioning(row.kind) ||
                      searches_graph(row.kind) || row.role == Role::strip;
  return costly ? 1 + (n / 256) : 0;
}

// Growth is hurried so that it ends in the first three fifths; the last fifth drains.
Kind Generator::choose_kind() {
  if (building_) return join_;
  const std::uint64_t missing = this->missing();
  const bool whole = recipe_.rules.one_tree;
  const std::uint64_t grow_until = recipe_.operations / 5 * 3;
  grown_ = grown_ || missing == 0 || (emitted_ >= grow_until && !whole);
  if (whole && missing > 0) return join_;
  if (!script_.empty()) {
    const Kind kind = script_.back();
    script_.pop_back();
    return kind;
  }
  if (!grown_ && random_.below(grow_until - emitted_) < (missing + 1) * 5 / 4) return join_;

  std::uint32_t pick = random_.below(std::accumulate(weights_.begin(), weights_.end(), 0U));
  std::size_t i = 0;
  for (; pick >= weights_[i]; ++i) pick -= weights_[i];
  const Signature& row = signatures[i];
  const bool skipped = rarity(row) > 0 && !random_.one_in(rarity(row));
  const bool undoes_growth = row.role == Role::restore || row.role == Role::strip;
  if (row.kind != join_ && !skipped && (grown_ || !undoes_growth)) return row.kind;
  if (!grown_) return join_;
  const bool draining =
      recipe_.operations - emitted_ < recipe_.operations / 5 || (network_ && network_->felling());
  return random_.one_in(draining ? 8 : 2) ? join_ : part_;
}

std::optional<Op> Generator::make(Kind kind) {
  const TraceRules& rules = recipe_.rules;
  Op op{kind};
  if (is_versioning(kind)) op.name = 'v' + std::to_string(random_.below(version_names_));
  if (role(kind) == Role::roots && !state_.anchor && rules.kinds.has(Kind::reroot) &&
      (rules.roots == Roots::after_reroot || random_.one_in(3))) {
    script_.insert(script_.end(), 1 + random_.below(3U), kind);
    return make(Kind::reroot);
  }
  if (vertex_arguments(kind) > 0) {
    const std::optional<Pair> ends = choose_ends(kind);
    if (!ends) return std::nullopt;
    op.u = ends->first;
    for (std::size_t i = 1; i < vertex_arguments(kind); ++i)
      op.*vertex_slots[i] = i == 1 ? ends->second : choose_partner(op.u);
  }
  choose_numbers(op);
  const bool certain = kind == Kind::link && (!strays_ || building_);
  return certain || state_.allows(op) ? std::optional(op) : std::nullopt;
}

std::optional<Pair> Generator::choose_ends(Kind kind) {
  const Signature& row = signature(kind);
  if (kind == join_) return network_ ? network_->to_add(state_.now, random_) : choose_link();
  if (kind == part_ && network_) return network_->to_remove(state_.now, random_);
  if (row.need == Need::edge) {
    std::optional<Pair> edge = choose_edge();
    // The topology must know which side changes, so `disguise` cannot be the one to turn it round.
    if (edge && changes_range(row) && random_.one_in(2)) std::swap(edge->first, edge->second);
    return edge;
  }
  if (row.need != Need::nothing || row.role == Role::roots) return choose_in_one_tree(kind);
  if (kind == Kind::connected && !parted_.empty()) {
    const auto [u, v] = parted_.back();
    parted_.pop_back();
    return Pair{u % state_.now.vertex_count(), v % state_.now.vertex_count()};
  }
  const Pair any{choose_vertex(), choose_vertex()};
  const bool about_edges = row.vertices == 2 && kind != Kind::connected;
  return about_edges && !random_.one_in(3) ? choose_edge().value_or(any) : any;
}

std::optional<Pair> Generator::choose_link() {
  const Topology& now = state_.now;
  if (now.tree_count() == 1) return std::nullopt;
  if (strays_ && !building_ && (grown_ || recipe_.shape == Shape::random) && !random_.one_in(4)) {
    Pair ends{choose_vertex(), choose_vertex()};
    if (recipe_.rules.roots == Roots::rooted) ends.first = now.root(ends.first);
    if (!now.connected(ends.first, ends.second)) return ends;
  }
  Vertex child = now.tree(random_.below(now.tree_count()));
  if (in_order_ && !grown_) child = now.edge_count() + 1;
  if (inwards_ && !grown_) child = now.vertex_count() - 1 - now.edge_count();
  if (grown_ && random_.one_in(4))
    child = recent_[0] % now.vertex_count();  // often the edge that was just cut
  if (child == 0 || (!strays_ && now.parent(child) != child))
    child = now.tree(now.tree_count() - 1);
  if (child == 0) child = now.tree(0);
  if (recipe_.plan && child <= recipe_.plan->edges.size()) return recipe_.plan->edges[child - 1];
  return Pair{child, parent_in(recipe_.shape, child, random_.next())};
}

std::optional<Pair> Generator::choose_edge() {
  const Topology& now = state_.now;
  const Vertex close = choose_vertex();
  if (network_) return now.edge_near({close, choose_vertex()});
  if (now.edge_count() == 0) return std::nullopt;
  if (now.parent(close) != close) return Pair{close, now.parent(close)};
  return now.edge(random_.below(now.edge_count()));
}

Pair Generator::choose_in_one_tree(Kind kind) {
  const Topology& now = state_.now;
  const std::optional<Vertex> top = role(kind) == Role::roots ? state_.anchor : std::nullopt;
  const Vertex u = top ? choose_partner(*top) : choose_vertex();
  if (random_.one_in(10)) return {u, u};
  if (!random_.one_in(4)) return {u, choose_partner(u)};
  const Vertices ancestors = now.path(u, top.value_or(now.root(u)));
  return {u, ancestors[random_.below(ancestors.size())]};
}

/// Some vertex of u's tree.
Vertex Generator::choose_partner(Vertex u) {
  const Topology& now = state_.now;
  const Vertex root = now.root(u);
  for (int attempt = 0; attempt < 6; ++attempt) {
    if (const Vertex v = choose_vertex(); v != u && now.root(v) == root) return v;
  }
  return root;
}

Pair Generator::choose_rejected(Kind kind) {
  const Topology& now = state_.now;
  Pair ends{choose_vertex(), choose_vertex()};
  if (kind == join_ || random_.one_in(2)) {
    ends.second = ends.first;
    for (std::uint32_t up = random_.below(8U) / 2; up > 0; --up)
      ends.second = now.parent(ends.second);
  }
  if (kind == join_ && recipe_.rules.roots == Roots::rooted)
    return {now.root(ends.first), ends.second};
  return ends;
}

// Faults show near the last update, and at the two ends of the shape.
Vertex Generator::choose_vertex() {
  const Vertex n = state_.now.vertex_count();
  if (!focus_.empty() && !random_.one_in(4)) return focus_[random_.below(focus_.size())] % n;
  switch (random_.below(8U)) {
    case 0: return recent_[0] % n;
    case 1: return recent_[1] % n;
    case 2: return random_.one_in(2) ? 0 : n - 1;
    default: return random_.below(n);
  }
}

void Generator::choose_numbers(Op& op) {
  const TraceRules& rules = recipe_.rules;
  for (const Argument& each : signature(op.kind).arguments()) {
    if (!each.is_number() || (each.optional && !rules.weighted())) continue;
    auto [least, most] = rules.range(each.type);
    if (each.type == Argument::Type::steps && !random_.one_in(16)) {
      most = std::ssize(state_.now.path(op.u, op.v));  // at most one past the end
    }
    if (role(op.kind) == Role::increase) {
      const auto [low, high] = state_.room(op);
      if (low <= high) std::tie(least, most) = std::pair(std::int64_t(low), std::int64_t(high));
    }
    op.*number_slots[each.slot] = choose_number(least, most);
    op.in_full = each.optional;
  }
}

std::int64_t Generator::choose_number(std::int64_t least, std::int64_t most) {
  if (value_bits_ == 64 && random_.one_in(4)) return random_.one_in(2) ? least : most;
  const Wide span = Wide{most} - least + 1;
  const Wide value = static_cast<std::int64_t>(random_.next()) / (Wide{1} << (64 - value_bits_));
  // Values in range stay as they are; the others wrap into it.
  return static_cast<std::int64_t>(least + ((((value - least) % span) + span) % span));
}

Trace generate(const Recipe& recipe) {
  Generator generator(recipe);
  Trace trace;
  while (std::optional<Op> op = generator.next()) trace.push_back(*std::move(op));
  return trace;
}

}  // namespace funseqset::harness
