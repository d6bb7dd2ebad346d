// The second reference as an engine.
#include "../../oracle/reference/reference.hpp"
#include "../adapter/adapter.hpp"

namespace funseqset::harness {
namespace {

using oracle::Reach;

/// Its calls, under the names that the adapter looks for.
class Named : public oracle::Reference {
 public:
  static constexpr std::string_view funseqset_operations = further_forest_operations;

  using Reference::Reference;
  [[nodiscard]] Named clone() const { return *this; }

  void isolate(Vertex v) {
    for (const Vertex other : neighbours_in(tours().tour(v), v)) cut(v, other);
  }
  void set_value(Vertex v, std::int64_t x) { path_set(v, v, x); }
  void add_value(Vertex v, std::int64_t x) { path_add(v, v, x); }
  void path_set(Vertex u, Vertex v, std::int64_t x) { change(Reach::path, u, v, {x, true}); }
  void path_add(Vertex u, Vertex v, std::int64_t x) { change(Reach::path, u, v, {x, false}); }
  void subtree_set(Vertex v, Vertex p, std::int64_t x) { change(Reach::side, v, p, {x, true}); }
  void subtree_add(Vertex v, Vertex p, std::int64_t x) { change(Reach::side, v, p, {x, false}); }
  void set_map(Vertex v, std::int64_t a, std::int64_t b) { Reference::set_map(v, {a, b}); }

  // NOLINTBEGIN(*-use-nodiscard)
  auto root(Vertex v) const { return tours().root(v); }
  auto tour(Vertex v) const { return tours().tour(v); }
  Vertices members(Vertex v) const {
    Vertices all;
    for (const auto& [from, to] : tour(v)) {
      if (from == to) all.push_back(from);
    }
    return all;
  }
  auto tree_size(Vertex v) const { return tours().tree_size(v); }
  auto tree_fold(Vertex v) const { return top().values(Reach::tree, v, v).sum; }
  auto tree_min(Vertex v) const { return top().values(Reach::tree, v, v).min; }
  auto tree_max(Vertex v) const { return top().values(Reach::tree, v, v).max; }
  auto tree_xor(Vertex v) const { return bits(Reach::tree, v, v); }
  auto subtree_size(Vertex v, Vertex p) const { return top().values(Reach::side, v, p).count; }
  auto subtree_fold(Vertex v, Vertex p) const { return top().values(Reach::side, v, p).sum; }
  auto subtree_min(Vertex v, Vertex p) const { return top().values(Reach::side, v, p).min; }
  auto subtree_max(Vertex v, Vertex p) const { return top().values(Reach::side, v, p).max; }
  auto subtree_xor(Vertex v, Vertex p) const { return bits(Reach::side, v, p); }
  auto path_sum(Vertex u, Vertex v) const { return top().values(Reach::path, u, v).sum; }
  auto path_min(Vertex u, Vertex v) const { return top().values(Reach::path, u, v).min; }
  auto path_max(Vertex u, Vertex v) const { return top().values(Reach::path, u, v).max; }
  auto path_xor(Vertex u, Vertex v) const { return bits(Reach::path, u, v); }
  auto path_map(Vertex u, Vertex v, std::int64_t x) const { return top().maps(u, v)(x); }
  auto value(Vertex v) const { return path_sum(v, v); }
  auto edges_sum(Vertex u, Vertex v) const { return top().weights(u, v).sum; }
  auto edges_min(Vertex u, Vertex v) const { return top().weights(u, v).min; }
  auto edges_max(Vertex u, Vertex v) const { return top().weights(u, v).max; }
  auto edges_xor(Vertex u, Vertex v) const { return std::int64_t(top().weights(u, v).bits); }
  auto path(Vertex u, Vertex v) const { return top().path(u, v); }
  auto distance(Vertex u, Vertex v) const { return top().values(Reach::path, u, v).count - 1; }
  auto depth(Vertex v) const { return distance(v, root(v)); }
  Wide jump(Vertex u, Vertex v, std::int64_t steps) const {
    return steps > distance(u, v) ? Wide{-1} : top().jump(u, v, std::uint32_t(steps));
  }
  Wide parent(Vertex v) const { return jump(v, root(v), 1); }
  Wide lca(Vertex u, Vertex v) const {
    return top().jump(u, v, (depth(u) + distance(u, v) - depth(v)) / 2);
  }
  // NOLINTEND(*-use-nodiscard)

 private:
  [[nodiscard]] std::int64_t bits(Reach reach, Vertex u, Vertex v) const {
    return std::int64_t(top().values(reach, u, v, true).bits);
  }
};

class ReferenceEngine : public Adapter<Named> {
 public:
  using Adapter::Adapter;

  [[nodiscard]] std::unique_ptr<Engine> clone() const override {
    return std::make_unique<ReferenceEngine>([&] { return forest(); });
  }

  std::optional<Answer> apply(const Op& op) override {
    if (holds(
            op, [&] { return forest().has_edge(op.u, op.v); },
            [&] { return forest().connected(op.u, op.v); })) {
      return Adapter::apply(op);
    }
    if (!changes_edges(op.kind)) throw unmet(op);
    return std::nullopt;
  }
};

}  // namespace

EngineSpec reference_engine() {
  static_assert(Adapter<Named>::kinds() == KindSet::of(Domain::forests));
  return reference_for(Adapter<Named>::kinds());
}

EngineSpec reference_for(const KindSet& kinds) {
  const auto extreme = [](const Signature& row) {
    return row.role == Role::values && row.aggregate != Aggregate::none &&
           row.aggregate != Aggregate::sum;
  };
  const oracle::Reference::Parts parts{.tours = kinds.has(Role::tours) || kinds.has(Role::roots) ||
                                                kinds.has(Role::turn) || kinds.has(Kind::size) ||
                                                kinds.has("members"_op) || kinds.has(Role::strip),
                                       .extremes = (kinds & KindSet::where(extreme)) != KindSet()};
  const auto make = [=](Vertex count) {
    return std::make_unique<ReferenceEngine>([&] { return Named(count, parts); });
  };
  return {.name = "reference",
          .kinds = kinds,
          .make = make,
          .exact_tours = parts.tours,
          .ignores_rejected = true};
}

}  // namespace funseqset::harness
