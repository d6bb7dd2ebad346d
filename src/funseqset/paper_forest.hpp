// The forest of Sáenz-Carrasco's FunSeqSet paper, listing by listing. It is the specification of
// `Forest`. Every rebuilt node unites its children's sets, so an update is linear, not logarithmic.
#pragma once

#include <concepts>
#include <cstddef>
#include <funseqset/detail/numbers/given_label.hpp>
#include <funseqset/errors.hpp>
#include <funseqset/finger_tree.hpp>
#include <funseqset/lazy_pairing_heap.hpp>
#include <funseqset/ordered_set.hpp>
#include <funseqset/rose_tree.hpp>
#include <iterator>
#include <optional>
#include <ranges>
#include <set>
#include <span>
#include <stdexcept>
#include <utility>
#include <vector>

namespace funseqset {

/// What the paper asks of an annotation: empty, singleton, union and membership.
template <class S, class T>
concept SetOf =
    std::semiregular<S> && std::constructible_from<S, T> && requires(const S& set, const T& x) {
      { set.contains(x) } -> std::same_as<bool>;
      { set.unite(set) } -> std::same_as<S>;
    };

/// A finger tree of Euler tours, each a finger tree of pairs: (v, v) for a vertex and (u, v) for an
/// arc. Immutable; copies are O(1), and any number of threads may use one forest.
template <std::totally_ordered Vertex, template <class> class Set = OrderedSet>
  requires std::copyable<Vertex> && SetOf<Set<std::pair<Vertex, Vertex>>, std::pair<Vertex, Vertex>>
class PaperForest {
  using Given = detail::GivenLabel<Vertex>;  // a `Vertex`, or a number that may be none

 public:
  using Pair = std::pair<Vertex, Vertex>;
  using PairSet = Set<Pair>;

  struct Measure {
    using value_type = PairSet;
    static PairSet identity() { return PairSet(); }
    static PairSet combine(const PairSet& a, const PairSet& b) { return a.unite(b); }
    static PairSet measure(const Pair& pair) { return PairSet(pair); }
  };
  using Tree = FingerTree<Pair, Measure>;  ///< The paper's TreeEF.

  struct TreeMeasure : Measure {
    static PairSet measure(const Tree& tree) { return tree.measure(); }
  };
  using Trees = FingerTree<Tree, TreeMeasure>;  ///< The paper's ForestEF.

  struct Located {
    Tree tree;
    Vertex root;
  };

  /// The whole result of the paper's `connected`.
  struct Connection {
    bool connected;
    std::optional<std::pair<Located, Located>> trees;
  };

  PaperForest() = default;

  /// The vertices 0 to count - 1, with no edges. Throws `std::length_error` past the last `Vertex`.
  explicit PaperForest(std::size_t count)
    requires std::integral<Vertex>
      : PaperForest(from_vertices(first_numbers(count))) {}

  /// These vertices, with no edges. Throws `DuplicateVertex`, or `UnknownVertex` for a number that
  /// `Vertex` cannot hold.
  template <std::ranges::input_range Range>
    requires std::constructible_from<Vertex, std::ranges::range_reference_t<Range>>
  [[nodiscard]] static PaperForest from_vertices(Range&& vertices) {
    std::vector<RoseTree<Vertex>> singletons;
    if constexpr (std::ranges::sized_range<Range>) {
      singletons.reserve(static_cast<std::size_t>(std::ranges::size(vertices)));
    }
    // NOLINTNEXTLINE(*-inefficient-vector-operation): reserved above
    for (auto&& vertex : vertices)
      singletons.emplace_back(detail::to_label<Vertex>(std::forward<decltype(vertex)>(vertex)));
    return from_rose_trees(singletons);
  }

  /// Each tour visits a vertex, then its subtrees in order. Throws `DuplicateVertex`.
  [[nodiscard]] static PaperForest from_rose_trees(const std::vector<RoseTree<Vertex>>& roses) {
    std::set<Vertex> seen;
    std::vector<Trees> trees;
    trees.reserve(roses.size());
    for (const RoseTree<Vertex>& rose : roses)
      trees.push_back(Trees().push_back(flatten(rose, seen)));
    return PaperForest(join<Trees>(trees));
  }

  // The paper's functions on single trees. Its `Maybe` is `std::optional`.

  [[nodiscard]] static std::optional<Vertex> root(const Tree& tree) {
    if (const Pair* first = tree.front()) return first->first;
    return std::nullopt;
  }

  [[nodiscard]] static Tree reroot(const Tree& tree, const Given& vertex) {
    const auto found = tree.search(has(vertex, vertex));
    if (!found) return tree;
    return found.right.concat(found.left).push_front({vertex, vertex});
  }

  [[nodiscard]] static bool pair_in(const Pair& pair, const Tree& tree) {
    return tree.find(has(pair.first, pair.second)) != nullptr;
  }

  [[nodiscard]] static std::optional<Tree> link_tree(const Given& u, const Tree& tu, const Given& v,
                                                     const Tree& tv) {
    if (!possible(u, v) || !pair_in({u, u}, tu) || !pair_in({v, v}, tv)) return std::nullopt;
    const Tree from = reroot(tu, u);
    const auto at = tv.search(has(v, v));
    return at.left.push_back({v, v}).push_back({v, u}).concat(
        from.concat(at.right.push_front({u, v})));
  }

  /// The tour between the edge's arcs, and the tour outside them.
  [[nodiscard]] static std::optional<std::pair<Tree, Tree>> cut_tree(const Given& u, const Given& v,
                                                                     const Tree& tree) {
    const auto uv = tree.search(has(u, v));
    if (!uv) return std::nullopt;
    if (const auto vu = uv.left.search(has(v, u))) return {{vu.right, vu.left.concat(uv.right)}};
    if (const auto vu = uv.right.search(has(v, u))) return {{vu.left, uv.left.concat(vu.right)}};
    return std::nullopt;
  }

  // The paper's functions on forests.

  [[nodiscard]] std::optional<Located> search_for(const Given& v) const {
    const Tree* tree = trees_.find(has(v, v));
    if (!tree) return std::nullopt;
    return Located{*tree, tree->front()->first};
  }

  [[nodiscard]] Connection connection(const Given& x, const Given& y) const {
    const auto at_x = search_for(x);
    const auto at_y = search_for(y);
    if (!at_x || !at_y) return {false, std::nullopt};
    return {at_x->root == at_y->root, {{*at_x, *at_y}}};
  }

  [[nodiscard]] bool connected(const Given& x, const Given& y) const {
    return connection(x, y).connected;
  }

  [[nodiscard]] Attempt<PaperForest> try_link(const Given& x, const Given& y) const {
    if (x == y) return {*this, Status::same_vertex};
    const auto [joined, ends] = connection(x, y);
    if (!ends) return {*this, Status::unknown_vertex};
    const auto tree = joined ? std::nullopt : link_tree(x, ends->first.tree, y, ends->second.tree);
    if (!tree) return {*this, Status::would_cycle};
    return {PaperForest(without(y, without(x, trees_)).push_front(*tree)), Status::ok};
  }

  [[nodiscard]] Attempt<PaperForest> try_cut(const Given& x, const Given& y) const {
    if (x == y) return {*this, Status::same_vertex};
    const auto [joined, ends] = connection(x, y);
    if (!ends) return {*this, Status::unknown_vertex};
    const auto parts = joined ? cut_tree(x, y, ends->first.tree) : std::nullopt;
    if (!parts) return {*this, Status::missing_edge};
    return {PaperForest(without(x, trees_).push_front(parts->second).push_front(parts->first)),
            Status::ok};
  }

  [[nodiscard]] PaperForest link(const Given& x, const Given& y) const {
    return try_link(x, y).forest;
  }
  [[nodiscard]] PaperForest cut(const Given& x, const Given& y) const {
    return try_cut(x, y).forest;
  }

  // Beyond the paper: the calls that `Forest` has under the same names.

  [[nodiscard]] PaperForest reroot(const Given& v) const {
    const auto at = trees_.search(has(v, v));
    if (!at.element) return *this;
    return PaperForest(at.left.concat(at.right.push_front(reroot(*at.element, v))));
  }

  [[nodiscard]] bool contains(const Given& v) const { return has(v, v)(trees_.measure()); }
  [[nodiscard]] bool has_edge(const Given& u, const Given& v) const {
    return u != v && has(u, v)(trees_.measure());
  }

  /// These three throw `UnknownVertex`.
  [[nodiscard]] Tree tour(const Given& v) const { return locate(v).tree; }
  [[nodiscard]] Vertex root(const Given& v) const { return locate(v).root; }
  [[nodiscard]] std::size_t tree_size(const Given& v) const {
    return static_cast<std::size_t>(std::ranges::distance(tour(v)) + 2) / 3;
  }

  [[nodiscard]] std::size_t tree_count() const {
    return static_cast<std::size_t>(std::ranges::distance(trees_));
  }
  /// A forest that may be assigned to, or a temporary, gives a copy.
  [[nodiscard]] const Trees& trees() const& { return trees_; }
  [[nodiscard]] Trees trees() & { return trees_; }
  [[nodiscard]] Trees trees() const&& { return trees_; }

 private:
  explicit PaperForest(Trees trees) : trees_(std::move(trees)) {}

  static auto first_numbers(std::size_t count) {
    if (count > 0 && !detail::is_label<Vertex>(count - 1))
      throw std::length_error("funseqset: more vertices than their type can number");
    return std::views::iota(std::size_t{0}, count);
  }

  /// The paper's `pred before _ = member (u, v) before`.
  struct Has {
    Pair pair;
    bool possible;
    bool operator()(const PairSet& before) const { return possible && before.contains(pair); }
  };
  static Has has(const Given& u, const Given& v) { return {{u, v}, possible(u, v)}; }
  static bool possible(const Given& u, const Given& v) {
    return detail::is_possible(u) && detail::is_possible(v);
  }

  /// The paper's `lf >< rf`: every tree but that of `v`.
  static Trees without(const Given& v, const Trees& trees) {
    const auto at = trees.search(has(v, v));
    return at.left.concat(at.right);
  }

  [[nodiscard]] Located locate(const Given& v) const {
    if (auto found = search_for(v)) return *std::move(found);
    throw UnknownVertex();
  }

  static Tree flatten(const RoseTree<Vertex>& rose, std::set<Vertex>& seen) {
    std::vector<Tree> parts;
    std::vector<std::pair<const RoseTree<Vertex>*, std::size_t>> path;
    const auto enter = [&](const RoseTree<Vertex>& node) {
      if (!detail::is_label<Vertex>(node.label)) throw UnknownVertex();
      if (!seen.insert(node.label).second) throw DuplicateVertex();
      parts.push_back({Pair(node.label, node.label)});
      path.emplace_back(&node, 0);
    };
    for (enter(rose); !path.empty();) {
      const RoseTree<Vertex>& node = *path.back().first;
      if (const std::size_t next = path.back().second++; next < node.children.size()) {
        parts.push_back({Pair(node.label, node.children[next].label)});
        enter(node.children[next]);
      } else {
        path.pop_back();
        if (!path.empty()) parts.push_back({Pair(node.label, path.back().first->label)});
      }
    }
    return join<Tree>(parts);
  }

  /// Joins halves, because pushing parts one at a time would copy the growing set each time.
  template <std::semiregular Sequence>
  static Sequence join(std::span<const Sequence> parts) {
    if (parts.size() <= 1) return parts.empty() ? Sequence() : parts.front();
    const std::size_t half = parts.size() / 2;
    return join(parts.first(half)).concat(join(parts.subspan(half)));
  }

  Trees trees_;
};

}  // namespace funseqset
