#include "graph_oracle.hpp"

#include <array>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <optional>
#include <tuple>

namespace funseqset::oracle {

struct GraphOracle::Graph : boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS> {
  using adjacency_list::adjacency_list;
};

/// A breadth-first search that advances one edge at a time.
class GraphOracle::Search {
 public:
  Search(GraphOracle& oracle, Vertex start) : oracle_(oracle), id_(++oracle.searches_) {
    visit(start);
    std::tie(next_, last_) = boost::adjacent_vertices(start, *oracle.graph_);
  }

  /// The far end of the next edge, or nothing when all have been followed.
  std::optional<Vertex> step() {
    ++oracle_.work_;
    while (next_ == last_) {
      if (++head_ == found.size()) return std::nullopt;
      std::tie(next_, last_) = boost::adjacent_vertices(found[head_], *oracle_.graph_);
    }
    return static_cast<Vertex>(*next_++);
  }

  [[nodiscard]] bool visited(Vertex v) const { return oracle_.visited_by_[v] == id_; }

  void visit(Vertex v) {
    if (std::exchange(oracle_.visited_by_[v], id_) != id_) found.push_back(v);
  }

  std::vector<Vertex> found;

 private:
  GraphOracle& oracle_;
  std::uint64_t id_;
  std::size_t head_ = 0;
  Graph::adjacency_iterator next_;
  Graph::adjacency_iterator last_;
};

GraphOracle::GraphOracle(Vertex vertex_count)
    : vertex_count_(vertex_count),
      graph_(std::make_unique<Graph>(vertex_count)),
      now_{.edges = {slot_count(), {}}, .values = {vertex_count, 0}},
      visited_by_(vertex_count) {}

GraphOracle::~GraphOracle() = default;

std::size_t GraphOracle::slot_of(Vertex u, Vertex v) const {
  const Pair edge = std::minmax(u, v);
  const std::uint64_t key = std::uint64_t{edge.first} << 32U | edge.second;
  std::size_t slot = ((key * 0x9E37'79B9'7F4A'7C15U) >> 32U) % slot_count();
  while (now_.edges[slot] != Pair() && now_.edges[slot] != edge) slot = (slot + 1) % slot_count();
  return slot;
}

bool GraphOracle::has_edge(Vertex u, Vertex v) const { return now_.edges[slot_of(u, v)] != Pair(); }

void GraphOracle::add_edge(Vertex u, Vertex v) {
  // Only a caller that was misled into closing cycles meets these; its next full check shows it.
  if (u == v || now_.edge_count == vertex_count_ || has_edge(u, v)) return;
  now_.edges.set(slot_of(u, v), std::minmax(u, v));
  ++now_.edge_count;
  if (!behind_) boost::add_edge(u, v, *graph_);
  components_current_ = false;
}

bool GraphOracle::remove_edge(Vertex u, Vertex v) {
  if (!has_edge(u, v)) return false;
  std::size_t slot = slot_of(u, v);
  now_.edges.set(slot, {});
  // The edges after it may have probed past its slot, so they are put in again.
  for (slot = (slot + 1) % slot_count(); now_.edges[slot] != Pair();
       slot = (slot + 1) % slot_count()) {
    const Pair edge = now_.edges[slot];
    now_.edges.set(slot, {});
    now_.edges.set(slot_of(edge.first, edge.second), edge);
  }
  --now_.edge_count;
  if (!behind_) boost::remove_edge(u, v, *graph_);
  components_current_ = false;
  return true;
}

void GraphOracle::load(const Version& version) {
  if (!behind_) behind_ = std::move(now_.edges);
  now_ = version;
}

void GraphOracle::catch_up() {
  if (!behind_) return;
  const Chunked<Pair> old = *std::exchange(behind_, std::nullopt);
  const std::vector<std::size_t> changed = old.differences(now_.edges);
  for (const std::size_t i : changed) {
    if (const auto [u, v] = old[i]; u != v) boost::remove_edge(u, v, *graph_);
  }
  for (const std::size_t i : changed) {
    if (const auto [u, v] = now_.edges[i]; u != v) boost::add_edge(u, v, *graph_);
  }
  work_ += 8 * changed.size();  // changing an edge costs several visits
  components_current_ = components_current_ && changed.empty();
}

std::vector<Pair> GraphOracle::edges() {
  catch_up();
  std::vector<Pair> all;
  for (const auto& edge : boost::make_iterator_range(boost::edges(*graph_))) {
    all.emplace_back(boost::source(edge, *graph_), boost::target(edge, *graph_));
  }
  return all;
}

const GraphOracle::Components& GraphOracle::components() {
  catch_up();
  if (!std::exchange(components_current_, true)) {
    components_.label.resize(vertex_count_);
    components_.count = boost::connected_components(*graph_, components_.label.data());
    work_ += vertex_count_;
  }
  return components_;
}

bool GraphOracle::connected(Vertex u, Vertex v) {
  catch_up();
  if (components_current_) return components_.label[u] == components_.label[v];
  if (u == v) return true;
  std::array searches{Search(*this, u), Search(*this, v)};
  for (std::size_t turn = 0;; turn = 1 - turn) {
    const std::optional<Vertex> next = searches[turn].step();
    if (!next) return false;
    if (searches[1 - turn].visited(*next)) return true;
    searches[turn].visit(*next);
  }
}

std::vector<Vertex> GraphOracle::reach(Vertex v, Vertex avoid) {
  catch_up();
  Search search(*this, v);
  while (const std::optional<Vertex> next = search.step()) {
    if (*next != avoid) search.visit(*next);
  }
  return std::move(search.found);
}

}  // namespace funseqset::oracle
