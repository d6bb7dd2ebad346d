#include "tools/check/judge/case/format.hpp"

namespace funseqset::harness {

std::size_t Query::count(Role wanted) const {
  return std::size_t(
      std::ranges::count(steps, wanted, [](const Step& step) { return role(step.kind); }));
}

const Step& Query::key() const {
  const auto found = std::ranges::find_if_not(steps, is_versioning, &Step::kind);
  return found == steps.end() ? steps.front() : *found;
}

bool Query::answers() const { return prints || std::ranges::any_of(steps, is_query, &Step::kind); }

std::string Query::text() const {
  std::string line;
  for (const Word& word : words) line.append(line.empty() ? "" : " ").append(word.text);
  return line;
}

KindSet Format::kinds() const {
  KindSet all;
  for (const Query& query : queries) {
    for (const Step& step : query.steps) all.add(step.kind);
  }
  if (given != Given::nothing) all.add(has_tree() ? Kind::link : "add-edge"_op);
  return all;
}

Kind Format::initial() const {
  return kinds().has(Role::maps) || kinds().has(Role::remap) ? "set-map"_op : Kind::set;
}

bool Format::has(Slot slot) const {
  return std::ranges::any_of(
      parts, [=](const Part& part) { return std::ranges::count(part.slots, slot) > 0; });
}

bool Format::encodes() const {
  return std::ranges::any_of(queries,
                             [](const Query& query) { return query.has(&Field::encoded); });
}

bool Format::has(Source::From from) const {
  return std::ranges::any_of(queries, [=](const Query& query) {
    return std::ranges::any_of(query.steps, [=](const Step& step) { return step.has(from); });
  });
}

bool Format::stays_one_tree() const {
  return has_tree() && std::ranges::all_of(queries, [](const Query& query) {
           return query.count(Role::part) == query.count(Role::join);
         });
}

bool Format::uses_roots() const {
  return rooted || has(Source::From::root) || has(Source::From::parent) ||
         kinds().has(Role::roots) || kinds().has(Role::tours);
}

Range Format::edge_count(Vertex n, Range allowed) const {
  if (given == Given::nothing) return {};
  const std::int64_t tree = std::int64_t{n} - 1;
  if (has_tree()) return {tree, tree};
  Range count = allowed;
  count.least = std::max(count.least, connected ? tree : 0);
  if (edges_differ()) count.most = std::min(count.most, tree * n / 2);
  return count;
}

}  // namespace funseqset::harness
