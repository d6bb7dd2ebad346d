#include "fuzz/calls/models/folds.hpp"

#include <algorithm>

namespace funseqset::model {

Folds::Value Folds::fitted(Value value) const {
  return value ? Value(numbers.fitted(*value)) : value;
}

void Folds::put(const Pair& place, Value value) {
  if (value && std::isnan(*value)) throw Refusal("std::invalid_argument");
  if (!value || (kind == Kind::plain && *value == numbers.identity())) {
    values_.erase(std::minmax(place.first, place.second));
    return;
  }
  values_[std::minmax(place.first, place.second)] =
      kind == Kind::spelled ? std::uint32_t(std::int64_t(*value)) : *value;
  if (std::isfinite(*value)) largest_ = std::max(largest_, std::abs(*value));
}

Folds Folds::from_edges(std::size_t n, const Edges& edges, bool valued) const {
  Folds made(numbers, kind);
  for (const auto& [u, v, x] : valued ? edges : Edges())
    made.put({Vertex(u), Vertex(v)}, fitted(x));
  made.build(n, edges);
  return made;
}

Tried<Folds> Folds::try_link(Name u, Name v, Value value) const {
  Folds next = *this;
  next.put({Vertex(u), Vertex(v)}, fitted(value));
  if (link_status(u, v) != Status::ok) return {*this, link_status(u, v)};
  next.become(oracle().with({known(u), known(v)}));
  return {next, Status::ok};
}

Tried<Folds> Folds::try_cut(Name u, Name v) const {
  Tried<Folds> tried{*this, cut_status(u, v)};
  if (!tried) return tried;
  tried.forest.become(oracle().without(std::vector{edge(u, v)}));
  tried.forest.put(edge(u, v), {});
  return tried;
}

Folds Folds::add_vertex(Value value) const {
  Folds next = *this;
  next.grow();
  return next.set_value(Name(vertex_count()), value);
}

Folds Folds::set_value(Name v, Value value) const {
  value = fitted(value);
  if (!contains(v) && value && std::isnan(*value)) throw Refusal(unspecified);
  Folds next = *this;
  next.put({known(v), known(v)}, value);
  return next;
}

Folds Folds::set_edge_value(Name u, Name v, Value value) const {
  value = fitted(value);
  if (!has_edge(u, v) && value && std::isnan(*value)) throw Refusal(unspecified);
  Folds next = *this;
  next.put(edge(u, v), value);
  return next;
}

Folds Folds::path_apply(Name u, Name v, Change change) const {
  const double x = numbers.fitted(change.shift);
  const std::vector<Pair> all = places(u, v);
  if (std::isnan(x) || (change.scale != 0 && std::isinf(x))) throw Refusal("std::invalid_argument");
  Folds next = *this;
  if (std::isfinite(x)) next.largest_ = std::max(largest_, std::abs(x));
  std::array<bool, 2> wrapped{};  // whether some did not, and whether some did
  for (const auto& [a, b] : all) {
    const auto old = values_.find(std::minmax(a, b));
    if (old == values_.end()) continue;
    double now = change.scale == 0 ? x : (change.scale * old->second) + x;
    if (numbers.draw == Draw::whole) {
      const bool outside = now < numbers.least || now >= numbers.beyond;
      if (outside && numbers.least < 0) throw Refusal(overflow);
      wrapped.at(outside ? 1 : 0) = true;
      if (outside) now -= numbers.beyond;
    }
    next.put({a, b}, now);
  }
  if (kind == Kind::extreme && wrapped[0] && wrapped[1]) throw Refusal(overflow);
  return next;
}

std::vector<Pair> Folds::places(Name u, Name v) const {
  std::vector<Pair> all;
  for (const Vertex next : path(u, v)) {
    if (!all.empty()) all.emplace_back(Vertex{all.back().first}, next);
    all.emplace_back(next, next);
  }
  return all;
}

Folded Folds::fold_of(const std::vector<Pair>& places) const {
  std::vector<double> terms;
  for (const auto& [a, b] : places) {
    if (const auto at = values_.find(std::minmax(a, b)); at != values_.end())
      terms.push_back(at->second);
  }
  if (kind == Kind::spelled) {
    std::uint32_t hash = 0;
    for (const double term : terms) hash = (hash * spelling_base) + std::uint32_t(term);
    return {{double(hash)}, terms.size()};
  }
  Folded fold{numbers.folded(terms), kind == Kind::counted ? terms.size() : 0};
  if (kind == Kind::counted)
    fold.sum.slack = 1000 * double(terms.size()) * numbers.epsilon * largest_;
  return fold;
}

double Folds::key(double sum, double count) const {
  if (kind == Kind::counted || kind == Kind::spelled) return count;
  return numbers.fold == Fold::min ? -sum : sum;
}

Perhaps<std::optional<Pair>> Folds::find_on_path(Name u, Name v, double least_key) const {
  Perhaps<std::optional<Pair>> found;
  std::vector<double> terms;
  double fold = numbers.identity();
  for (const Pair& place : places(u, v)) {
    if (const auto at = values_.find(std::minmax(place.first, place.second)); at != values_.end()) {
      const double x = terms.emplace_back(at->second);
      fold = numbers.fold == Fold::sum ? fold + x : numbers.folded(std::array{fold, x}).value;
    }
    const bool holds = key(fold, double(terms.size())) >= least_key;
    if (found.answer && !holds) throw Refusal(unspecified);  // the predicate is not monotonic
    if (found.answer || !holds) continue;
    found = {place, numbers.overflows_within(terms, terms.size())};
  }
  if (!found.answer) found.may_overflow = numbers.overflows_within(terms, terms.size());
  return found;
}

bool Folds::equals(const Folds& other) const {
  return vertex_count() == other.vertex_count() && edges() == other.edges() &&
         values_ == other.values_;
}

bool Folds::adopt(const Pair& place, double reported, double count) {
  const auto at = values_.find(place);
  const bool counts = kind == Kind::counted || kind == Kind::spelled;
  if (at == values_.end()) return reported == numbers.identity() && count == 0;
  const Near old{std::exchange(at->second, reported), 1000 * numbers.epsilon * largest_};
  return old.allows(reported) && count == (counts ? 1 : 0);
}

}  // namespace funseqset::model
