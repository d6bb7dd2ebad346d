#include "cached_graph.hpp"

#include <algorithm>
#include <array>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/connected_components.hpp>
#include <numeric>
#include <optional>
#include <tuple>

#include "../union_find.hpp"

namespace funseqset::oracle {

struct InBlock {
  std::size_t block = 0;
};

struct CachedGraph::Graph : boost::adjacency_list<boost::setS, boost::vecS, boost::undirectedS,
                                                  boost::no_property, InBlock> {
  using adjacency_list::adjacency_list;
};

/// A breadth-first search that advances one edge at a time.
class CachedGraph::Search {
 public:
  Search(CachedGraph& owner, Vertex start, Trail& trail)
      : found(trail.found), found_from(trail.found_from), owner_(owner), id_(++owner.searches_) {
    found.clear();
    found_from.clear();
    visit(start);
    std::tie(next_, last_) = boost::adjacent_vertices(start, *owner.graph_);
  }

  /// The far end of the next edge, or nothing when all have been followed.
  std::optional<Vertex> step() {
    ++owner_.work_;
    while (next_ == last_) {
      if (++head_ == found.size()) return std::nullopt;
      std::tie(next_, last_) = boost::adjacent_vertices(found[head_], *owner_.graph_);
    }
    return static_cast<Vertex>(*next_++);
  }

  [[nodiscard]] bool visited(Vertex v) const { return owner_.visited_by_[v] == id_; }

  void visit(Vertex v) {
    if (std::exchange(owner_.visited_by_[v], id_) == id_) return;
    found.push_back(v);
    found_from.push_back(static_cast<Vertex>(head_));
  }

  std::vector<Vertex>& found;
  std::vector<Vertex>& found_from;

 private:
  CachedGraph& owner_;
  std::uint64_t id_;
  std::size_t head_ = 0;
  Graph::adjacency_iterator next_;
  Graph::adjacency_iterator last_;
};

CachedGraph::CachedGraph(Vertex vertex_count)
    : graph_(std::make_unique<Graph>(vertex_count)),
      now_{.edges = {(std::size_t{2} * vertex_count) + 1, {}}, .vertex_count = vertex_count},
      visited_by_(vertex_count) {}

CachedGraph::~CachedGraph() = default;

std::size_t CachedGraph::slot_of(Vertex u, Vertex v) const {
  const Pair ends = std::minmax(u, v);
  const std::size_t slots = now_.edges.size();
  std::size_t slot = hash_of(ends) % slots;
  while (now_.edges[slot].copies > 0 && now_.edges[slot].ends != ends) slot = (slot + 1) % slots;
  return slot;
}

void CachedGraph::put(const Bundle& bundle) {
  now_.edges.set(slot_of(bundle.ends.first, bundle.ends.second), bundle);
}

void CachedGraph::rehash(std::size_t slots) {
  const std::vector<Bundle> all = bundles();
  now_.edges = {slots, {}};
  for (const Bundle& each : all) put(each);
}

void CachedGraph::add_vertex() {
  if (now_.vertex_count++ == visited_by_.size()) {
    boost::add_vertex(*graph_);
    visited_by_.push_back(0);
  }
  changed();
}

void CachedGraph::add_edge(Vertex u, Vertex v, std::int64_t weight) {
  const std::uint32_t copies = bundle(u, v).copies;
  if (copies == 0 && 2 * ++now_.bundles >= now_.edges.size()) rehash((4 * now_.bundles) + 1);
  put({std::minmax(u, v), copies + 1, weight});
  if (copies > 0 || u == v) return;
  if (!behind_) boost::add_edge(u, v, *graph_);
  changed();
}

bool CachedGraph::remove_edge(Vertex u, Vertex v) {
  std::size_t slot = slot_of(u, v);
  Bundle rest = now_.edges[slot];
  if (rest.copies == 0) return false;
  now_.edges.set(slot, --rest.copies > 0 ? rest : Bundle());
  if (rest.copies > 0) return true;
  // The edges after it may have probed past its slot, so they are put in again.
  const std::size_t slots = now_.edges.size();
  for (slot = (slot + 1) % slots; now_.edges[slot].copies > 0; slot = (slot + 1) % slots) {
    const Bundle moved = now_.edges[slot];
    now_.edges.set(slot, {});
    put(moved);
  }
  --now_.bundles;
  if (!behind_ && u != v) boost::remove_edge(u, v, *graph_);
  changed();
  return true;
}

void CachedGraph::set_weight(Vertex u, Vertex v, std::int64_t weight) {
  put({std::minmax(u, v), bundle(u, v).copies, weight});
}

void CachedGraph::load(const Version& version) {
  if (!behind_) behind_ = std::move(now_.edges);
  if (version.vertex_count != now_.vertex_count) changed();
  now_ = version;
}

void CachedGraph::catch_up() {
  if (!behind_) return;
  const Chunked<Bundle> old = *std::exchange(behind_, std::nullopt);
  std::vector<std::size_t> slots;
  if (old.size() == now_.edges.size()) {
    slots = old.differences(now_.edges);
  } else {
    slots.resize(std::max(old.size(), now_.edges.size()));
    std::iota(slots.begin(), slots.end(), 0);
  }
  const auto ends = [](const Chunked<Bundle>& table, std::size_t i) {
    return i < table.size() ? table[i].ends : Pair();
  };
  for (const std::size_t i : slots) {
    if (const auto [u, v] = ends(old, i); u != v) boost::remove_edge(u, v, *graph_);
  }
  for (const std::size_t i : slots) {
    if (const auto [u, v] = ends(now_.edges, i); u != v) boost::add_edge(u, v, *graph_);
  }
  work_ += 8 * slots.size();  // changing an edge costs several visits
  if (!slots.empty()) changed();
}

std::vector<Bundle> CachedGraph::bundles() const {
  std::vector<Bundle> all;
  for (std::size_t i = 0; i < now_.edges.size(); ++i) {
    if (now_.edges[i].copies > 0) all.push_back(now_.edges[i]);
  }
  std::ranges::sort(all);
  return all;
}

std::vector<Pair> CachedGraph::copies() const {
  std::vector<Pair> all;
  for (const Bundle& each : bundles()) all.insert(all.end(), each.copies, each.ends);
  return all;
}

std::vector<Vertex> CachedGraph::neighbours(Vertex v) {
  catch_up();
  std::vector<Vertex> all(bundle(v, v).copies, v);
  for (const auto other : boost::make_iterator_range(boost::adjacent_vertices(v, *graph_)))
    all.insert(all.end(), bundle(v, Vertex(other)).copies, Vertex(other));
  std::ranges::sort(all);
  return all;
}

std::vector<Pair> CachedGraph::edges() {
  catch_up();
  std::vector<Pair> all;
  all.reserve(now_.bundles);
  for (const auto& edge : boost::make_iterator_range(boost::edges(*graph_))) {
    all.emplace_back(boost::source(edge, *graph_), boost::target(edge, *graph_));
  }
  return all;
}

const CachedGraph::Components& CachedGraph::components() {
  catch_up();
  if (!std::exchange(components_current_, true)) {
    const std::size_t all = boost::num_vertices(*graph_);
    components_.label.resize(all);
    components_.count =
        boost::connected_components(*graph_, components_.label.data()) - (all - vertex_count());
    components_.label.resize(vertex_count());
    work_ += all + now_.bundles;
  }
  return components_;
}

void CachedGraph::find_blocks() {
  catch_up();
  if (std::exchange(blocks_current_, true)) return;
  block_sizes_.assign(boost::biconnected_components(*graph_, get(&InBlock::block, *graph_)), 0);
  for (const auto& edge : boost::make_iterator_range(boost::edges(*graph_))) {
    ++block_sizes_[(*graph_)[edge].block];
  }
  work_ += 2 * (vertex_count() + now_.bundles);
}

bool CachedGraph::is_bridge(Vertex u, Vertex v) {
  if (u == v || bundle(u, v).copies != 1) return false;
  find_blocks();
  return block_sizes_[(*graph_)[boost::edge(u, v, *graph_).first].block] == 1;
}

std::vector<Pair> CachedGraph::bridges() {
  std::vector<Pair> found;
  for (const auto& [u, v] : edges()) {
    if (is_bridge(u, v)) found.emplace_back(std::minmax(u, v));
  }
  work_ += now_.bundles;
  std::ranges::sort(found);
  return found;
}

bool CachedGraph::two_edge_connected(Vertex u, Vertex v) {
  UnionFind parts(vertex_count());
  for (const auto& [x, y] : edges()) {
    if (!is_bridge(x, y)) parts.join(x, y);
  }
  work_ += vertex_count() + now_.bundles;
  return parts.find(u) == parts.find(v);
}

bool CachedGraph::connected(Vertex u, Vertex v) {
  catch_up();
  if (components_current_) return components_.label[u] == components_.label[v];
  if (u == v) return true;
  std::array searches{Search(*this, u, trails_[0]), Search(*this, v, trails_[1])};
  for (std::size_t turn = 0;; turn = 1 - turn) {
    const std::optional<Vertex> next = searches[turn].step();
    if (!next) return false;
    if (searches[1 - turn].visited(*next)) return true;
    searches[turn].visit(*next);
  }
}

std::vector<Vertex> CachedGraph::reach(Vertex v, Vertex avoid) {
  catch_up();
  Search search(*this, v, trails_[0]);
  while (const std::optional<Vertex> next = search.step()) {
    if (*next != avoid) search.visit(*next);
  }
  return search.found;
}

std::vector<Vertex> CachedGraph::path(Vertex u, Vertex v) {
  catch_up();
  Search search(*this, v, trails_[0]);
  while (!search.visited(u)) search.visit(search.step().value());
  std::vector<Vertex> vertices{u};
  for (std::size_t at = search.found.size() - 1; at != 0;) {
    at = search.found_from[at];
    vertices.push_back(search.found[at]);
  }
  return vertices;
}

}  // namespace funseqset::oracle
