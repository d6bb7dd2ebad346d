// Makes any version of a `BasicGraph` a read-only Boost.Graph graph, and builds one from a Boost
// graph. This is the one header that needs Boost.
//
// It models BidirectionalGraph, AdjacencyGraph, VertexAndEdgeListGraph, AdjacencyMatrix and
// VertexIndexGraph. As in an undirected `adjacency_list`, a loop leaves its vertex twice.
#pragma once

#include <array>
#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/property_map/property_map.hpp>
#include <compare>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <funseqset/graph.hpp>
#include <utility>
#include <vector>

namespace funseqset {

/// One copy of an edge, seen from one end. It equals the same copy seen from the other.
struct BoostEdge {
  Vertex source = 0;
  Vertex target = 0;
  std::uint32_t copy = 0;

  [[nodiscard]] std::array<Vertex, 3> name() const {
    return {(std::min)(source, target), (std::max)(source, target), copy};
  }
  friend bool operator==(const BoostEdge& a, const BoostEdge& b) { return a.name() == b.name(); }
  friend auto operator<=>(const BoostEdge& a, const BoostEdge& b) { return a.name() <=> b.name(); }

  /// For `boost::hash`; `std::hash` gives the same.
  friend std::size_t hash_value(const BoostEdge& edge) {
    std::uint64_t hash = 0;
    for (const Vertex part : edge.name()) {
      hash = (hash + part) * 0x9E37'79B9'7F4A'7C15;
      hash ^= hash >> 32U;
    }
    return static_cast<std::size_t>(hash);
  }
};

namespace detail {

template <class T>
concept AnyGraph = requires(const T& graph) {
  []<class M, class G, class C>(const BasicGraph<M, G, C>&) {}(graph);
};

template <class T>
inline constexpr bool is_graph = false;
template <class M, class G, class C>
inline constexpr bool is_graph<BasicGraph<M, G, C>> = true;

enum class BoostListing : std::uint8_t { neighbours, out_edges, in_edges, edges };

template <BoostListing What>
using BoostValue = std::conditional_t<What == BoostListing::neighbours, Vertex, BoostEdge>;

/// The edges of vertices [first, last); for `edges`, each at its lower end alone. It holds its
/// version, and has no move, which would leave the cursor without that.
template <AnyGraph Graph, BoostListing What>
class BoostIterator
    : public boost::iterator_facade<BoostIterator<Graph, What>, BoostValue<What>,
                                    boost::forward_traversal_tag, BoostValue<What>> {
  using Inner = Graph::NeighbourRange::Cursor;
  static constexpr bool once = What == BoostListing::edges;

 public:
  BoostIterator() = default;
  BoostIterator(const BoostIterator&) = default;
  BoostIterator& operator=(const BoostIterator&) = default;
  BoostIterator(const Graph& graph, Vertex first, Vertex last)
      : graph_(graph), vertex_(first), last_(last) {
    if (first < last) at_ = start();
    skip();
  }

  // For `iterator_facade`.
  [[nodiscard]] BoostValue<What> dereference() const {
    if constexpr (What == BoostListing::neighbours) {
      return *at_;
    } else if constexpr (What == BoostListing::in_edges) {
      return {*at_, vertex_, at_.copy()};
    } else {
      return {vertex_, *at_, at_.copy()};
    }
  }
  [[nodiscard]] bool equal(const BoostIterator& other) const {
    return at_ == other.at_ && repeating_ == other.repeating_;
  }
  void increment() {
    repeating_ = !once && !repeating_ && *at_ == vertex_;
    if (repeating_) return;
    at_.advance();
    skip();
  }

 private:
  [[nodiscard]] Inner start() const { return {Inspect::nodes(graph_)->annex, vertex_}; }

  void skip() {
    while (at_ == Inner() ? vertex_ + 1 < last_ : once && *at_ < vertex_) {
      if (at_ != Inner()) {
        at_.advance();
      } else {
        ++vertex_;
        at_ = start();
      }
    }
  }

  Graph graph_;
  Vertex vertex_ = 0;
  Vertex last_ = 0;
  Inner at_;
  bool repeating_ = false;  // at the second end of a loop
};

template <BoostListing What, AnyGraph Graph>
auto boost_range(const Graph& graph, Vertex v) {
  if (!graph.contains(v)) throw UnknownVertex();
  return std::pair(BoostIterator<Graph, What>(graph, v, v + 1), BoostIterator<Graph, What>());
}

/// What `copy_graph` asks for: all the properties of a vertex or an edge, which are none.
template <std::regular Key>
struct NoProperties {
  using key_type = Key;
  using value_type = boost::no_property;
  using reference = value_type;
  using category = boost::readable_property_map_tag;
  friend value_type get(NoProperties /*map*/, const Key& /*key*/) { return {}; }
};

template <std::semiregular Map>
struct BoostProperty {
  using type = Map;
  using const_type = Map;
};

template <std::semiregular Tag>
struct BoostMap;
template <>
struct BoostMap<boost::vertex_index_t> : BoostProperty<boost::typed_identity_property_map<Vertex>> {
};
template <>
struct BoostMap<boost::vertex_all_t> : BoostProperty<NoProperties<Vertex>> {};
template <>
struct BoostMap<boost::edge_all_t> : BoostProperty<NoProperties<BoostEdge>> {};

template <class Tag>
concept BoostTag = requires { typename BoostMap<Tag>::type; };

}  // namespace detail
}  // namespace funseqset

template <>
struct std::hash<funseqset::BoostEdge> {
  std::size_t operator()(const funseqset::BoostEdge& edge) const { return hash_value(edge); }
};

template <class M, class G, class C>
struct boost::graph_traits<funseqset::BasicGraph<M, G, C>> {
  // NOLINTNEXTLINE(*-identifier-naming)
  struct traversal_category : vertex_list_graph_tag,
                              bidirectional_graph_tag,
                              adjacency_matrix_tag,
                              adjacency_graph_tag,
                              edge_list_graph_tag {};
  using directed_category = undirected_tag;
  using edge_parallel_category = allow_parallel_edge_tag;
  using vertex_descriptor = funseqset::Vertex;
  using edge_descriptor = funseqset::BoostEdge;
  using vertices_size_type = std::size_t;
  using edges_size_type = std::size_t;
  using degree_size_type = std::size_t;
  using vertex_iterator = counting_iterator<funseqset::Vertex>;
  using Listing = funseqset::detail::BoostListing;
  template <Listing What>
  using Iterator = funseqset::detail::BoostIterator<funseqset::BasicGraph<M, G, C>, What>;
  using adjacency_iterator = Iterator<Listing::neighbours>;
  using out_edge_iterator = Iterator<Listing::out_edges>;
  using in_edge_iterator = Iterator<Listing::in_edges>;
  using edge_iterator = Iterator<Listing::edges>;
  static vertex_descriptor null_vertex() { return funseqset::detail::no_id; }
};

// Less special than `const BasicGraph<M, G, C>`, so that a program's own specialisation wins.
template <class Graph>
  requires funseqset::detail::is_graph<Graph>
struct boost::graph_traits<const Graph> : graph_traits<Graph> {};

template <class M, class G, class C, funseqset::detail::BoostTag Tag>
struct boost::property_map<funseqset::BasicGraph<M, G, C>, Tag> : funseqset::detail::BoostMap<Tag> {
};
template <class M, class G, class C, funseqset::detail::BoostTag Tag>
struct boost::property_map<const funseqset::BasicGraph<M, G, C>, Tag>
    : funseqset::detail::BoostMap<Tag> {};

namespace funseqset {

std::size_t num_vertices(const detail::AnyGraph auto& graph) { return graph.vertex_count(); }
std::size_t num_edges(const detail::AnyGraph auto& graph) { return graph.edge_count(); }
Vertex source(const BoostEdge& edge, const detail::AnyGraph auto& /*graph*/) { return edge.source; }
Vertex target(const BoostEdge& edge, const detail::AnyGraph auto& /*graph*/) { return edge.target; }

auto vertices(const detail::AnyGraph auto& graph) {
  using Iterator = boost::counting_iterator<Vertex>;
  return std::pair(Iterator(0), Iterator(static_cast<Vertex>(graph.vertex_count())));
}
Vertex vertex(std::size_t index, const detail::AnyGraph auto& /*graph*/) {
  return detail::to_vertex(index);
}
template <detail::AnyGraph AnyGraph>
auto edges(const AnyGraph& graph) {
  using Iterator = detail::BoostIterator<AnyGraph, detail::BoostListing::edges>;
  return std::pair(Iterator(graph, 0, static_cast<Vertex>(graph.vertex_count())), Iterator());
}
/// The first copy, and whether there is one. O(log n).
std::pair<BoostEdge, bool> edge(detail::GivenVertex u, detail::GivenVertex v,
                                const detail::AnyGraph auto& graph) {
  return {{u, v, 0}, graph.has_edge(u, v)};
}

// These throw `UnknownVertex`. A degree takes time in proportion to itself.

auto out_edges(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  return detail::boost_range<detail::BoostListing::out_edges>(graph, v);
}
auto in_edges(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  return detail::boost_range<detail::BoostListing::in_edges>(graph, v);
}
auto adjacent_vertices(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  return detail::boost_range<detail::BoostListing::neighbours>(graph, v);
}
std::size_t degree(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  const auto [first, last] = adjacent_vertices(v, graph);
  return static_cast<std::size_t>(std::distance(first, last));
}
std::size_t out_degree(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  return degree(v, graph);
}
std::size_t in_degree(detail::GivenVertex v, const detail::AnyGraph auto& graph) {
  return degree(v, graph);
}

template <detail::BoostTag Tag>
auto get(Tag /*tag*/, const detail::AnyGraph auto& /*graph*/) {
  return typename detail::BoostMap<Tag>::type();
}
template <detail::BoostTag Tag>
auto get(Tag tag, const detail::AnyGraph auto& graph,
         const typename detail::BoostMap<Tag>::type::key_type& key) {
  return get(get(tag, graph), key);
}
/// A vertex is its own index, so the indices are always in order.
void renumber_vertex_indices(const detail::AnyGraph auto& /*graph*/) {}

/// From any Boost graph that lists its edges and indexes its vertices. Directions are ignored.
template <detail::AnyGraph Result = Graph, detail::Object BoostGraph>
[[nodiscard]] Result from_boost_graph(const BoostGraph& other,
                                      std::optional<Seed> seed = std::nullopt) {
  const auto index = get(boost::vertex_index, other);
  std::vector<std::pair<std::size_t, std::size_t>> list;
  for (auto [at, last] = edges(other); at != last; ++at) {
    list.emplace_back(get(index, source(*at, other)), get(index, target(*at, other)));
  }
  return Result::from_edges(num_vertices(other), list, seed);
}

}  // namespace funseqset

// For calls that say `boost::`.
namespace boost {
// NOLINTBEGIN(misc-unused-using-decls)
using funseqset::adjacent_vertices, funseqset::degree, funseqset::edge, funseqset::edges,
    funseqset::get, funseqset::in_degree, funseqset::in_edges, funseqset::num_edges,
    funseqset::num_vertices, funseqset::out_degree, funseqset::out_edges,
    funseqset::renumber_vertex_indices, funseqset::source, funseqset::target, funseqset::vertex,
    funseqset::vertices;
// NOLINTEND(misc-unused-using-decls)
}  // namespace boost
