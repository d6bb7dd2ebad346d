#include "tools/check/judge/generate/valid_case.hpp"

#include <unordered_set>

namespace funseqset::harness {

Range range_of(const Field& field, const TraceRules& rules, const Header& header) {
  const Range range = field.limit.at(header);
  if (field.use != Argument::Type::value && field.use != Argument::Type::weight) return range;
  return {range.nearest(rules.min_value), range.nearest(rules.max_value)};
}

void settle(const Format& format, Header& header) {
  header[slot_path] = header[slot_n];
  for (const auto& [slot, field] : format.numbers)
    header.at(slot) = field.limit.at(header).nearest(header.at(slot));
}

// A topology is copied whole at each save, so for a skip rule alone it does not follow versions.
ValidCase::ValidCase(const Format& format, const TraceRules& rules, Play engine, SkipRule skip_rule)
    : format_(format),
      rules_(rules),
      skip_rule_(std::move(skip_rule)),
      player_(
          format, engine ? std::move(engine) : [this](const Op& op) { return by_topology(op); },
          Aim::validity, skip_rule_ && !format.kinds().has(Kind::save)),
      room_(format.total_listed) {
  state_.rules.roots = Roots::rooted;  // so that it follows a reroot
}

std::optional<Answer> ValidCase::by_topology(const Op& op) {
  const Topology& now = state_.now;
  if (op.kind == Kind::connected) return now.connected(op.u, op.v);
  if (op.kind == Kind::has_edge) return now.has_edge(op.u, op.v);
  if (op.kind == Kind::root) return Wide{now.root(op.u)};
  if (op.kind == "parent"_op) return now.parent(op.u) == op.u ? Wide{-1} : now.parent(op.u);
  if (op.kind == "distance"_op) return Wide(now.path(op.u, op.v).size() - 1);
  state_.apply(op);
  if (skip_rule_) state_.note_made(op);
  return std::nullopt;
}

void ValidCase::begin(Test head) {
  const Vertex n = head.vertices;
  head.header[slot_n] = n;
  head.header[slot_m] = std::ssize(head.edges);
  settle(format_, head.header);
  head.values.resize(format_.values.empty() ? 0 : n);
  for (FirstValue& value : head.values) {
    for (std::size_t i = 0; i < value.size(); ++i) {
      const bool used = i < format_.values.size();
      value.at(i) =
          used ? range_of(format_.values[i], rules_, head.header).nearest(value.at(i)) : 0;
    }
  }
  const Range weights = format_.weight ? range_of(*format_.weight, rules_, head.header) : Range();
  for (GivenEdge& edge : head.edges) edge.weight = weights.nearest(edge.weight);
  if (head.root >= n || !format_.has(slot_root)) head.root = 0;
  if (skip_rule_) state_.now = Topology(n);
  player_.begin(tests_.emplace_back(std::move(head)));
}

/// Gives the list an allowed length, without the items that repeat if they must not.
bool ValidCase::fit_list(Line& line) const {
  const Query& query = format_.queries[line.query];
  const Field& item = query.fields.back();
  const Header& header = tests_.back().header;
  const Range length = query.fields[*query.list_length].limit.at(header);
  Range items = item.type == Field::Type::number ? range_of(item, rules_, header) : Range();
  if (item.type != Field::Type::number)
    items.most = header[item.type == Field::Type::edge ? slot_m : slot_n] - 1;
  std::unordered_set<std::int64_t> seen;
  const auto is_new = [&](std::int64_t x) { return !item.distinct || seen.insert(x).second; };
  if (items.most < items.least || length.least > room_) return false;
  for (std::size_t i = 0; i + 1 < query.fields.size(); ++i) {
    if (query.fields[i].distinct) is_new(line.fields.at(i));
  }
  std::erase_if(line.list, [&](std::int64_t& x) { return !is_new(x = items.nearest(x)); });
  for (Wide x = items.least; std::ssize(line.list) < length.least; x += item.distinct ? 1 : 0) {
    if (x > items.most) return false;
    if (is_new(std::int64_t(x))) line.list.push_back(std::int64_t(x));
  }
  line.list.resize(std::size_t(std::min({std::ssize(line.list), length.most, room_})));
  line.fields.at(*query.list_length) = std::ssize(line.list);
  return true;
}

bool ValidCase::fit(Line& line) {
  const Query& query = format_.queries[line.query];
  const Test& test = tests_.back();
  if (query.list_length && !fit_list(line)) return false;
  bool known = true;
  const auto bring_in = [&](const Field& field, std::int64_t& x) {
    if (field.type == Field::Type::number) x = range_of(field, rules_, test.header).nearest(x);
    if (field.type == Field::Type::version) known = known && has_version(x);
    if (field.type == Field::Type::edge) known = known && x >= 0 && x < std::ssize(test.edges);
    if (field.type == Field::Type::vertex) known = known && x >= 0 && x < test.vertices;
  };
  for_each_field(query, line, bring_in);
  const auto sort_those = [&](bool Field::* mark) {
    places_.clear();
    numbers_.clear();
    for_each_field(query, line, [&](const Field& field, std::int64_t& x) {
      if (field.*mark) places_.push_back(&x), numbers_.push_back(x);
    });
    std::ranges::sort(numbers_);
  };
  if (query.has(&Field::ordered)) {
    sort_those(&Field::ordered);
    for (std::size_t i = 0; i < places_.size(); ++i) *places_[i] = numbers_[i];
    for_each_field(query, line, bring_in);  // their ranges may differ
    if (!std::ranges::is_sorted(places_, {}, [](const std::int64_t* x) { return *x; }))
      return false;
  }
  sort_those(&Field::distinct);
  if (!known || std::ranges::adjacent_find(numbers_) != numbers_.end()) return false;
  if (!query.measures_path()) return true;
  Header header = test.header;
  header[slot_path] = player_.path_length(line);
  for_each_field(query, line, [&](const Field& field, std::int64_t& x) {
    if (!field.limit.on_path()) return;
    const auto [least, most] = field.limit.at(header);
    known = known && header[slot_path] + field.limit.most_from->second >= least;
    x = std::int64_t(least + ((Wide{x} - least) % (Wide{most} - least + 1)));
  });
  return known;
}

bool ValidCase::add(Line line) {
  if (skip_rule_ && !player_.skips) {
    // The edges of one tree are the format's own skeleton.
    player_.skips = [this, skeleton = format_.stays_one_tree()](const Op& op) {
      return skip_rule_ && !(skeleton && changes_edges(op.kind)) && skip_rule_(state_, op);
    };
  }
  if (!fit(line) || !player_.play(line)) return false;
  room_ -= std::ssize(line.list);
  tests_.back().lines.push_back(std::move(line));
  return true;
}

// The first rounds try the least vertices, and then an edge's ends and any two in turn.
Line ValidCase::any_line(std::size_t index, Vertex round, Random& random) const {
  const Query& query = format_.queries[index];
  const Test& test = tests_.back();
  Line line{index};
  const std::size_t edge = round < 3 ? 0 : random.below(test.edges.size() + 1);
  std::array<Vertex, 2> ends{0, std::min(round, 1U)};
  if (round > 3) ends = {random.below(test.vertices), random.below(test.vertices)};
  if (round >= 2 && round % 2 == 0 && edge < test.edges.size())
    ends = {test.edges[edge].u, test.edges[edge].v};
  for (std::size_t i = 0, vertices = 0; i < query.fields.size(); ++i) {
    const Field::Type type = query.fields[i].type;
    if (type == Field::Type::edge) line.fields.at(i) = std::int64_t(edge);
    if (type == Field::Type::number) line.fields.at(i) = std::int64_t(i * round);
    if (type == Field::Type::version) line.fields.at(i) = first_version;
    if (type != Field::Type::vertex) continue;
    line.fields.at(i) = vertices < 2 ? ends.at(vertices) : random.below(test.vertices);
    ++vertices;
  }
  if (query.list_length) line.list = {line.fields.at(query.fields.size() - 1)};
  return line;
}

bool ValidCase::add_any() {
  const SkipRule skip_rule = std::exchange(skip_rule_, {});
  Random random(lines());
  bool added = false;
  for (Vertex round = 0; round < 100 && !added; ++round) {
    for (std::size_t i = format_.queries.size(); i-- > 0 && !added;) {
      // A line with an answer tells more.
      if (round >= 3 || format_.queries[i].answers()) added = add(any_line(i, round, random));
    }
  }
  skip_rule_ = skip_rule;
  return added;
}

}  // namespace funseqset::harness
