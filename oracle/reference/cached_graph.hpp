// The first reference: the oracle's answers at any size. It searches only as far as it must, keeps
// what it found, and saves a version in O(1). The runner checks it against the oracle.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "../chunked.hpp"
#include "../tour.hpp"

namespace funseqset::oracle {

/// All copies of one edge, with its lower end first.
struct Bundle {
  Pair ends;
  std::uint32_t copies = 0;
  std::int64_t weight = 0;
  friend auto operator<=>(const Bundle&, const Bundle&) = default;
};

/// An undirected graph, which may have parallel edges and loops. All vertices passed must exist.
class CachedGraph {
 public:
  struct Version {
    Chunked<Bundle> edges;  // a hash table that probes linearly; a slot without copies is empty
    std::size_t bundles = 0;
    Vertex vertex_count = 0;
  };

  struct Components {
    std::vector<Vertex> label;  // from 0 to count - 1
    std::size_t count = 0;
  };

  explicit CachedGraph(Vertex vertex_count);
  CachedGraph(const CachedGraph&) = delete;
  CachedGraph& operator=(const CachedGraph&) = delete;
  ~CachedGraph();

  void add_vertex();
  /// One more copy. All copies have the weight given last.
  void add_edge(Vertex u, Vertex v, std::int64_t weight = 0);
  /// One copy fewer. Says whether there was one.
  bool remove_edge(Vertex u, Vertex v);
  /// The edge must exist.
  void set_weight(Vertex u, Vertex v, std::int64_t weight);

  [[nodiscard]] const Version& save() const { return now_; }
  /// The graph catches up, at the cost of what the versions differ in, when it is next searched.
  void load(const Version& version);

  [[nodiscard]] Vertex vertex_count() const { return now_.vertex_count; }
  [[nodiscard]] const Bundle& bundle(Vertex u, Vertex v) const { return now_.edges[slot_of(u, v)]; }
  [[nodiscard]] bool has_edge(Vertex u, Vertex v) const { return bundle(u, v).copies > 0; }
  /// In ascending order.
  [[nodiscard]] std::vector<Bundle> bundles() const;
  /// The same, with each copy by itself.
  [[nodiscard]] std::vector<Pair> copies() const;

  /// The far end of each copy of v's edges, in ascending order. A loop is listed once.
  std::vector<Vertex> neighbours(Vertex v);

  /// `boost::connected_components`, kept until the graph changes.
  const Components& components();
  /// From `boost::biconnected_components`, likewise.
  bool is_bridge(Vertex u, Vertex v);
  /// In ascending order, each with its lower end first.
  std::vector<Pair> bridges();
  /// Whether a path joins them that crosses no bridge.
  bool two_edge_connected(Vertex u, Vertex v);
  /// From `components` when they are current, or else by searching from both vertices in turn.
  bool connected(Vertex u, Vertex v);
  /// The vertices that v reaches without passing through `avoid`; all it reaches if that is v.
  std::vector<Vertex> reach(Vertex v, Vertex avoid);
  /// A shortest path from u to v, which must be connected, by breadth-first search.
  std::vector<Vertex> path(Vertex u, Vertex v);

  /// The vertices and edges that questions have visited so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  struct Graph;
  class Search;
  /// What a search has found. The room is kept for the next.
  struct Trail {
    std::vector<Vertex> found;
    std::vector<Vertex> found_from;  // places in `found`
  };

  /// Where the edge is in `now_`, or the empty slot where it would go.
  [[nodiscard]] std::size_t slot_of(Vertex u, Vertex v) const;
  /// As Boost.Graph has them: each once, and no loops.
  std::vector<Pair> edges();
  void put(const Bundle& bundle);
  void rehash(std::size_t slots);
  void catch_up();
  void find_blocks();
  void changed() { components_current_ = blocks_current_ = false; }

  std::unique_ptr<Graph> graph_;  // it may have more vertices, all alone, than this version
  Version now_;
  std::optional<Chunked<Bundle>> behind_;  // the edges that the graph has, if not those of `now_`
  Components components_;
  bool components_current_ = false;
  std::vector<std::size_t> block_sizes_;  // the edges in each biconnected component
  bool blocks_current_ = false;
  std::vector<std::uint64_t> visited_by_;
  std::array<Trail, 2> trails_;
  std::uint64_t searches_ = 0;
  std::uint64_t work_ = 0;
};

}  // namespace funseqset::oracle
