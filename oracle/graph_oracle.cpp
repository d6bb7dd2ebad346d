#include <array>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/connected_components.hpp>
#include <funseqset/oracle/graph_oracle.hpp>
#include <optional>
#include <tuple>

namespace funseqset::oracle {

/// An edge's property is its position in `Version::edges`.
struct GraphOracle::Graph : boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS,
                                                  boost::no_property, std::size_t> {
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
      now_{.edges = {vertex_count, {}}, .values = {vertex_count, 0}},
      visited_by_(vertex_count) {}

GraphOracle::~GraphOracle() = default;

void GraphOracle::add_edge(Vertex u, Vertex v) {
  // Only a caller that was misled into closing cycles can get here; `components` will show it.
  if (now_.edge_count == vertex_count_ || u == v) return;
  if (!boost::add_edge(u, v, now_.edge_count, *graph_).second) return;
  now_.edges.set(now_.edge_count++, {u, v});
  components_current_ = false;
}

bool GraphOracle::remove_edge(Vertex u, Vertex v) {
  const auto [edge, present] = boost::edge(u, v, *graph_);
  if (!present) return false;
  const std::size_t position = (*graph_)[edge];
  const Pair last = now_.edges[--now_.edge_count];
  (*graph_)[boost::edge(last.first, last.second, *graph_).first] = position;
  now_.edges.set(position, last);
  now_.edges.set(now_.edge_count, {});
  boost::remove_edge(u, v, *graph_);
  components_current_ = false;
  return true;
}

void GraphOracle::load(const Version& version) {
  const std::vector<std::size_t> changed = now_.edges.differences(version.edges);
  for (const std::size_t i : changed) {
    if (const auto [u, v] = now_.edges[i]; u != v) boost::remove_edge(u, v, *graph_);
  }
  for (const std::size_t i : changed) {
    if (const auto [u, v] = version.edges[i]; u != v) boost::add_edge(u, v, i, *graph_);
  }
  now_ = version;
  components_current_ = components_current_ && changed.empty();
}

bool GraphOracle::has_edge(Vertex u, Vertex v) const { return boost::edge(u, v, *graph_).second; }

std::vector<Pair> GraphOracle::edges() const {
  std::vector<Pair> all;
  for (const auto& edge : boost::make_iterator_range(boost::edges(*graph_))) {
    all.emplace_back(boost::source(edge, *graph_), boost::target(edge, *graph_));
  }
  return all;
}

const GraphOracle::Components& GraphOracle::components() {
  if (!std::exchange(components_current_, true)) {
    components_.label.resize(vertex_count_);
    components_.count = boost::connected_components(*graph_, components_.label.data());
    work_ += vertex_count_;
  }
  return components_;
}

bool GraphOracle::connected(Vertex u, Vertex v) {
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
  Search search(*this, v);
  while (const std::optional<Vertex> next = search.step()) {
    if (*next != avoid) search.visit(*next);
  }
  return std::move(search.found);
}

}  // namespace funseqset::oracle
