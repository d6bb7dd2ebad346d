#include "reference.hpp"

#include <algorithm>
#include <utility>

namespace funseqset::oracle {

Reference::Reference(Vertex vertex_count, Parts parts)
    : top_(std::make_shared<TopTree>(vertex_count, parts.extremes)),
      buckets_(std::size_t{vertex_count} + 1, none),
      vertex_count_(vertex_count) {
  if (parts.tours) tours_.emplace(vertex_count);
}

TopTree& Reference::own(Vertex u, Vertex v) {
  if (top_.use_count() > 1) {
    top_->prepare(u, v);
    top_ = std::make_shared<TopTree>(*top_);
  }
  return *top_;
}

std::size_t Reference::bucket_of(const Pair& ends) const { return hash_of(ends) % buckets_.size(); }

std::uint32_t Reference::find(Vertex u, Vertex v) const {
  const Pair ends = std::minmax(u, v);
  std::uint32_t edge = buckets_[bucket_of(ends)];
  while (edge != none && edges_[edge].ends != ends) edge = edges_[edge].next;
  return edge;
}

void Reference::file(std::uint32_t edge) {
  Edge& record = edges_.edit(edge);
  record.next = std::exchange(buckets_.edit(bucket_of(record.ends)), edge);
}

void Reference::add_vertex() {
  if (top_.use_count() > 1) top_ = std::make_shared<TopTree>(*top_);
  top_->add_vertex();
  if (tours_) tours_->add_vertex();
  if (++vertex_count_ < 4 * buckets_.size()) return;
  buckets_ = {vertex_count_, none};
  for (std::uint32_t edge = 0; edge < edges_.size(); ++edge) {
    if (edges_[edge].ends != Pair()) file(edge);
  }
}

void Reference::link(Vertex u, Vertex v, std::int64_t weight) {
  if (free_ == none) {
    free_ = static_cast<std::uint32_t>(edges_.size());
    edges_.push_back({});
  }
  const std::uint32_t edge = std::exchange(free_, edges_[free_].next);
  edges_.set(edge, {std::minmax(u, v), weight, own(u, v).link(u, v, weight)});
  file(edge);
  if (tours_) tours_->link(u, v, edge);
  ++edge_count_;
}

void Reference::cut(Vertex u, Vertex v) {
  const std::uint32_t edge = find(u, v);
  const Edge record = edges_[edge];
  own(u, v).cut(u, v, record.node);
  if (tours_) tours_->cut(edge);
  std::uint32_t* link = &buckets_.edit(bucket_of(record.ends));
  while (*link != edge) link = &edges_.edit(*link).next;
  *link = record.next;
  edges_.set(edge, {.next = std::exchange(free_, edge)});
  --edge_count_;
}

void Reference::set_weight(Vertex u, Vertex v, std::int64_t weight) {
  Edge& record = edges_.edit(find(u, v));
  own(u, v).cut(u, v, record.node);
  record.node = top_->link(u, v, weight);
  record.weight = weight;
}

}  // namespace funseqset::oracle
