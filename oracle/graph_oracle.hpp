// What is connected to what, according to Boost.Graph.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "chunked.hpp"
#include "tour.hpp"

namespace funseqset::oracle {

/// An undirected graph with a value at each vertex. All vertices passed must exist.
class GraphOracle {
 public:
  struct Version {
    Chunked<Pair> edges;  // a hash table that probes linearly; 0-0 is an empty slot
    Chunked<std::int64_t> values;
    std::size_t edge_count = 0;
  };

  struct Components {
    std::vector<Vertex> label;  // from 0 to count - 1
    std::size_t count = 0;
  };

  explicit GraphOracle(Vertex vertex_count);
  GraphOracle(const GraphOracle&) = delete;
  GraphOracle& operator=(const GraphOracle&) = delete;
  ~GraphOracle();

  /// The caller has made sure that u and v are not connected.
  void add_edge(Vertex u, Vertex v);
  /// Whether there was such an edge.
  bool remove_edge(Vertex u, Vertex v);
  void set_value(Vertex v, std::int64_t value) { now_.values.set(v, value); }

  [[nodiscard]] const Version& save() const { return now_; }
  /// The graph catches up, at the cost of what the versions differ in, when it is next searched.
  void load(const Version& version);

  [[nodiscard]] Vertex vertex_count() const { return vertex_count_; }
  [[nodiscard]] std::int64_t value(Vertex v) const { return now_.values[v]; }
  [[nodiscard]] bool has_edge(Vertex u, Vertex v) const;
  std::vector<Pair> edges();

  /// `boost::connected_components`, kept until an edge changes.
  const Components& components();
  /// From `components` when they are current, or else by searching from both vertices in turn.
  bool connected(Vertex u, Vertex v);
  /// The vertices that v reaches without passing through `avoid`; all it reaches if that is v.
  std::vector<Vertex> reach(Vertex v, Vertex avoid);

  /// The vertices and edges that questions have visited so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Graph;
  class Search;

  [[nodiscard]] std::size_t slot_count() const { return (std::size_t{2} * vertex_count_) + 1; }
  /// Where the edge is in `now_`, or the empty slot where it would go.
  [[nodiscard]] std::size_t slot_of(Vertex u, Vertex v) const;
  void catch_up();

  Vertex vertex_count_;
  std::unique_ptr<Graph> graph_;
  Version now_;
  std::optional<Chunked<Pair>> behind_;  // the edges that the graph has, if not those of `now_`
  Components components_;
  bool components_current_ = false;
  std::vector<std::uint64_t> visited_by_;
  std::uint64_t searches_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace funseqset::oracle
