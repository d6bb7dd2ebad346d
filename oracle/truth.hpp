// What a class's `funseqset_check` compares itself with. It needs nothing linked.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

namespace funseqset {

/// The right forest or graph, in its current version. A call throws `std::invalid_argument` for a
/// vertex that is not there, and if what its comment asks for is not so.
class Truth {
 public:
  using Vertex = std::uint32_t;

  Truth() = default;
  Truth(const Truth&) = delete;
  Truth& operator=(const Truth&) = delete;
  virtual ~Truth() = default;

  [[nodiscard]] virtual Vertex vertex_count() const = 0;
  /// Each copy of each edge, with its lower end first, in ascending order.
  [[nodiscard]] virtual std::vector<std::pair<Vertex, Vertex>> edges() const = 0;
  [[nodiscard]] virtual std::int64_t value(Vertex v) const = 0;
  [[nodiscard]] virtual bool connected(Vertex u, Vertex v) const = 0;
  /// The vertices that are connected to v, in ascending order.
  [[nodiscard]] virtual std::vector<Vertex> tree(Vertex v) const = 0;
  /// Those that still are without one copy of the edge {v, p}, which must be there.
  [[nodiscard]] virtual std::vector<Vertex> side(Vertex v, Vertex p) const = 0;
  /// The vertices from u to v, which must be connected. In a graph it is a shortest path.
  [[nodiscard]] virtual std::vector<Vertex> path(Vertex u, Vertex v) const = 0;
};

}  // namespace funseqset
