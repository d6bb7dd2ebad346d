#include "fuzz/calls/models/forest.hpp"

#include <algorithm>
#include <set>

#include "harness/generate/random.hpp"

namespace funseqset::model {

Roses some_roses(std::size_t n, const calls::Record& record, Edges& edges) {
  harness::Random random(record.seed());
  Vertices labels;
  for (Vertex v = 0; v < n; ++v) labels.push_back(v);
  random.shuffle(labels);
  if (record.v > 56'000 && n > 0)
    labels[random.below(n)] = record.v % 2 == 0 ? labels[0] : Vertex(n);
  Roses roses;
  std::vector<RoseTree<Vertex>*> way;
  for (const Vertex label : labels) {
    if (random.one_in(1 + (record.u % 4U)))
      way.resize(way.size() - random.below(std::min<std::size_t>(way.size(), 3) + 1));
    if (!way.empty()) edges.emplace_back(way.back()->label, label, 0);
    way.push_back(&(way.empty() ? roses : way.back()->children).emplace_back(label));
  }
  return roses;
}

oracle::TourModel& Forest::edit_tours() {
  return *(tours_ = std::make_shared<oracle::TourModel>(*tours_));
}

Forest Forest::from_edges(std::size_t n, const Edges& edges) const {
  Forest made(of_values, of_weights);
  for (const auto& [u, v, x] : edges)
    made.weights_[std::minmax({Vertex(u), Vertex(v)})] = of_weights.fitted(x);
  made.build(n, edges);
  made.values_.assign(n, of_values.identity());
  made.tours_ = std::make_shared<oracle::TourModel>(Vertex(n));
  for (const auto& [u, v, x] : edges) made.tours_->link(Vertex(u), Vertex(v));
  return made;
}

// A link puts a tree straight after the vertex that takes it, so the last child comes first.
Forest Forest::from_rose_trees(std::size_t n, const Roses& roses) const {
  Edges edges;
  std::set<Vertex> seen;
  std::vector<const RoseTree<Vertex>*> waiting;
  for (const RoseTree<Vertex>& rose : roses) waiting.push_back(&rose);
  while (!waiting.empty()) {
    const RoseTree<Vertex>& rose = *waiting.back();
    waiting.pop_back();
    if (rose.label >= n) throw Refusal("UnknownVertex");
    if (!seen.insert(rose.label).second) throw Refusal("DuplicateVertex");
    for (std::size_t i = rose.children.size(); i-- > 0;) {
      edges.emplace_back(rose.children[i].label, rose.label, 0);
      waiting.push_back(&rose.children[i]);
    }
  }
  return from_edges(n, edges);
}

Tried<Forest> Forest::try_link(Name u, Name v, double weight) const {
  weight = of_weights.fitted(weight);
  Tried<Forest> tried{*this, link_status(u, v)};
  if (!tried) return tried;
  tried.forest.become(oracle().with({known(u), known(v)}));
  tried.forest.edit_tours().link(known(u), known(v));
  tried.forest.weights_[tried.forest.edge(u, v)] = weight;
  return tried;
}

Tried<Forest> Forest::try_cut(Name u, Name v) const {
  Tried<Forest> tried{*this, cut_status(u, v)};
  if (!tried) return tried;
  tried.forest.become(oracle().without(std::vector{edge(u, v)}));
  tried.forest.edit_tours().cut(known(u), known(v));
  tried.forest.weights_.erase(edge(u, v));
  return tried;
}

Forest Forest::reroot(Name v) const {
  Forest next = *this;
  if (contains(v)) next.edit_tours().reroot(known(v));
  return next;
}

Forest Forest::add_vertex(std::optional<double> value) const {
  Forest next = *this;
  next.values_.push_back(value ? of_values.ordered(of_values.fitted(*value))
                               : of_values.identity());
  next.grow();
  next.edit_tours().add_vertex();
  return next;
}

Forest Forest::set_value(Name v, double value) const {
  value = of_values.fitted(value);
  const Vertex at = known(v);
  Forest next = *this;
  next.values_[at] = of_values.ordered(value);
  return next;
}

Forest Forest::set_weight(Name u, Name v, double weight) const {
  weight = of_weights.fitted(weight);
  Forest next = *this;
  next.weights_[edge(u, v)] = weight;
  return next;
}

std::vector<bool> Forest::connected(std::span<const Pair> pairs) const {
  std::vector<bool> answers;
  for (const auto& [u, v] : pairs) answers.push_back(connected(u, v));
  return answers;
}

bool Forest::in_subtree(Name v, Name p, Name x) const {
  return has_edge(v, p) && contains(x) &&
         std::ranges::count(oracle().side(known(v), known(p)), known(x)) > 0;
}

Vertices Forest::vertices(Name v) const {
  Vertices all;
  for (const auto& [x, y] : tour(v)) {
    if (x == y) all.push_back(x);
  }
  return all;
}

std::vector<Pair> Forest::edges(Name v) const {
  std::vector<Pair> all = tour(v);
  std::erase_if(all, [](const Pair& pair) { return pair.first >= pair.second; });
  return all;
}

Vertices Forest::subtree_vertices(Name v, Name p) const {
  static_cast<void>(edge(v, p));
  Tour turned = tour(v);
  std::ranges::rotate(turned, std::ranges::find(turned, Pair(known(p), known(v))));
  Vertices side;
  for (auto at = turned.begin(); *at != Pair(known(v), known(p)); ++at) {
    if (at->first == at->second) side.push_back(at->first);
  }
  return side;
}

Vertices Forest::roots() const {
  Vertices all;
  for (Vertex v = 0; contains(v); ++v) {
    if (root(v) == v) all.push_back(v);
  }
  return all;
}

bool Forest::same_edges(const Forest& other) const {
  return vertex_count() == other.vertex_count() && oracle().edges() == other.oracle().edges();
}

bool Forest::equals(const Forest& other) const {
  if (std::ranges::any_of(weights_, [](const auto& each) { return std::isnan(each.second); }))
    throw Refusal(unspecified);
  return values_ == other.values_ && weights_ == other.weights_ &&
         std::ranges::all_of(roots(), [&](Vertex v) { return tour(v) == other.tour(v); });
}

std::vector<double> Forest::values_of(const Vertices& vertices) const {
  std::vector<double> all;
  for (const Vertex v : vertices)
    all.push_back(values_[v]);  // NOLINT(*-inefficient-vector-operation)
  return all;
}

double Forest::fold_of_first(Name v, std::size_t k) const {
  const std::vector<double> terms = contains(v) ? values_of(vertices(v)) : std::vector<double>();
  if (k > terms.size() || of_values.rounds() || of_values.overflows_within(terms, k))
    return std::numeric_limits<double>::quiet_NaN();
  return of_values.folded(std::span(terms).first(k)).value;
}

Perhaps<std::optional<Vertex>> Forest::kth_vertex(Name v, std::size_t k) const {
  const Vertices all = vertices(v);
  k = std::max<std::size_t>(k, 1);
  return {k <= all.size() ? std::optional(all[k - 1]) : std::nullopt,
          of_values.overflows_within(values_of(all), k)};
}

std::vector<double> Forest::weights_between(Name u, Name v) const {
  const Vertices way = path(u, v);
  std::vector<double> terms;
  for (std::size_t i = 1; i < way.size(); ++i) terms.push_back(weight(way[i - 1], way[i]));
  return terms;
}

Near Forest::path_weight(Name u, Name v) const { return of_weights.sum(weights_between(u, v)); }

std::size_t Forest::dear_weights(Name u, Name v) const {
  return connected(u, v) ? of_weights.dear(weights_between(u, v)) : 0;
}

Vertex Forest::lca(Name u, Name v, Name top) const {
  static_cast<void>(known(v));
  const Vertices to_u = path(top, u);
  const Vertices to_v = path(top, v);
  return *(std::ranges::mismatch(to_u, to_v).in1 - 1);
}

}  // namespace funseqset::model
