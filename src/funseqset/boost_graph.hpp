// Makes any version of a `BasicGraph` a read-only Boost.Graph graph, and builds one from a Boost
// graph. This is the one header that needs Boost.
//
// It models VertexListGraph, IncidenceGraph, AdjacencyGraph and EdgeListGraph, with a vertex index.
#pragma once

#include <boost/graph/graph_traits.hpp>
#include <boost/graph/properties.hpp>
#include <boost/iterator/counting_iterator.hpp>
#include <boost/iterator/iterator_facade.hpp>
#include <boost/property_map/property_map.hpp>
#include <compare>
#include <concepts>
#include <cstddef>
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
};

namespace detail {

template <class T>
concept AnyGraph = requires(const T& graph) {
  []<class M, class G, class C>(const BasicGraph<M, G, C>&) {}(graph);
};

/// The edges of vertices [first, last): all of them, or each at its lower end alone. The graph must
/// outlive it.
template <AnyGraph Graph, std::regular Value, bool Once>
class BoostIterator : public boost::iterator_facade<BoostIterator<Graph, Value, Once>, Value,
                                                    boost::forward_traversal_tag, Value> {
  using Inner = Graph::NeighbourRange::iterator;

 public:
  BoostIterator() = default;
  BoostIterator(const Graph& graph, Vertex first, Vertex last)
      : graph_(&graph), vertex_(first), last_(last) {
    if (first < last) at_ = start();
    skip();
  }

  // For `iterator_facade`.
  [[nodiscard]] Value dereference() const {
    if constexpr (std::same_as<Value, Vertex>) {
      return *at_;
    } else {
      return {vertex_, *at_, at_.copy()};
    }
  }
  [[nodiscard]] bool equal(const BoostIterator& other) const { return at_ == other.at_; }
  void increment() {
    ++at_;
    skip();
  }

 private:
  [[nodiscard]] Inner start() const { return {Inspect::nodes(*graph_)->annex, vertex_}; }

  void skip() {
    while (at_ == Inner() ? vertex_ + 1 < last_ : Once && *at_ < vertex_) {
      if (at_ != Inner()) {
        ++at_;
      } else {
        ++vertex_;
        at_ = start();
      }
    }
  }

  const Graph* graph_ = nullptr;
  Vertex vertex_ = 0;
  Vertex last_ = 0;
  Inner at_;
};

template <std::regular Value, bool Once, AnyGraph Graph>
auto boost_range(const Graph& graph, Vertex first, Vertex last) {
  using Iterator = BoostIterator<Graph, Value, Once>;
  return std::pair(Iterator(graph, first, last), Iterator());
}

}  // namespace detail
}  // namespace funseqset

template <class M, class G, class C>
struct boost::graph_traits<funseqset::BasicGraph<M, G, C>> {
  // NOLINTNEXTLINE(*-identifier-naming)
  struct traversal_category : vertex_list_graph_tag,
                              incidence_graph_tag,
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
  using adjacency_iterator =
      funseqset::detail::BoostIterator<funseqset::BasicGraph<M, G, C>, vertex_descriptor, false>;
  using out_edge_iterator =
      funseqset::detail::BoostIterator<funseqset::BasicGraph<M, G, C>, edge_descriptor, false>;
  using edge_iterator =
      funseqset::detail::BoostIterator<funseqset::BasicGraph<M, G, C>, edge_descriptor, true>;
  static vertex_descriptor null_vertex() { return funseqset::detail::no_id; }
};

template <class M, class G, class C>
struct boost::property_map<funseqset::BasicGraph<M, G, C>, boost::vertex_index_t> {
  using type = typed_identity_property_map<funseqset::Vertex>;
  using const_type = type;
};

namespace funseqset {

std::size_t num_vertices(const detail::AnyGraph auto& graph) { return graph.vertex_count(); }
std::size_t num_edges(const detail::AnyGraph auto& graph) { return graph.edge_count(); }
Vertex source(const BoostEdge& edge, const detail::AnyGraph auto& /*graph*/) { return edge.source; }
Vertex target(const BoostEdge& edge, const detail::AnyGraph auto& /*graph*/) { return edge.target; }

auto vertices(const detail::AnyGraph auto& graph) {
  using Iterator = boost::counting_iterator<Vertex>;
  return std::pair(Iterator(0), Iterator(static_cast<Vertex>(graph.vertex_count())));
}
auto edges(const detail::AnyGraph auto& graph) {
  return detail::boost_range<BoostEdge, true>(graph, 0, static_cast<Vertex>(graph.vertex_count()));
}
auto out_edges(Vertex v, const detail::AnyGraph auto& graph) {
  return detail::boost_range<BoostEdge, false>(graph, v, v + 1);
}
auto adjacent_vertices(Vertex v, const detail::AnyGraph auto& graph) {
  return detail::boost_range<Vertex, false>(graph, v, v + 1);
}
/// It takes time in proportion to the degree.
std::size_t out_degree(Vertex v, const detail::AnyGraph auto& graph) {
  return static_cast<std::size_t>(std::ranges::distance(graph.neighbours(v)));
}
auto get(boost::vertex_index_t /*tag*/, const detail::AnyGraph auto& /*graph*/) {
  return boost::typed_identity_property_map<Vertex>();
}
Vertex get(boost::vertex_index_t /*tag*/, const detail::AnyGraph auto& /*graph*/, Vertex v) {
  return v;
}

/// From any Boost graph that lists its edges and indexes its vertices. Directions are ignored.
template <detail::AnyGraph Result = Graph, detail::Object BoostGraph>
[[nodiscard]] Result from_boost_graph(const BoostGraph& other,
                                      std::optional<Seed> seed = std::nullopt) {
  const auto index = get(boost::vertex_index, other);
  std::vector<std::pair<std::size_t, std::size_t>> list;
  for (auto [edge, last] = edges(other); edge != last; ++edge) {
    list.emplace_back(get(index, source(*edge, other)), get(index, target(*edge, other)));
  }
  return Result::from_edges(num_vertices(other), list, seed);
}

}  // namespace funseqset
