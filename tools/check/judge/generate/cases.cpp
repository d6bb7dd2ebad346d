#include "tools/check/judge/generate/cases.hpp"

#include "tools/check/judge/generate/given_edges.hpp"
#include "tools/check/judge/generate/valid_case.hpp"

namespace funseqset::harness {
namespace {

/// False if it finds too few valid lines. It adds at most `room`.
bool build(ValidCase& builder, const Format& format, Test test, std::int64_t room) {
  Header& header = test.header;
  header[slot_n] = test.vertices;
  header[slot_m] = format.edges.at(test.vertices).nearest(std::ssize(test.edges));
  header[slot_q] = format.lines.at(test.vertices).nearest(std::ssize(test.lines));
  settle(format, header);
  if (!fit_edges(format, test)) return false;
  header[slot_m] = std::ssize(test.edges);
  settle(format, header);
  Range count = format.lines.at(header);
  count.most = std::min(count.most, room);
  if (count.least > count.most) return false;
  header[slot_q] = count.nearest(header[slot_q]);
  std::vector<Line> lines = std::exchange(test.lines, {});
  test.lines.reserve(lines.size());
  builder.begin(std::move(test));
  // What each line's version has become. That of a dropped line is the one it started from.
  std::vector<std::int64_t> versions;
  std::int64_t current = first_version;
  for (Line& line : lines) {
    const std::vector<Field>& fields = format.queries[line.query].fields;
    for (std::size_t i = 0; i < fields.size(); ++i) {
      if (fields[i].type != Field::Type::version) continue;
      std::int64_t& x = line.fields.at(i);
      current = x = x >= 0 && x < std::ssize(versions) ? versions[std::size_t(x)] : first_version;
    }
    const auto next = std::int64_t(builder.lines());
    if (next < count.most && !line.dropped && builder.add(std::move(line)) &&
        builder.has_version(next))
      current = next;
    versions.push_back(current);
  }
  while (std::int64_t(builder.lines()) < count.least) {
    if (!builder.add_any()) return false;
  }
  return true;
}

}  // namespace

TraceRules rules_of(const Format& format) {
  std::optional<Range> values;
  const auto cover = [&](const Field& field) {
    if (field.type != Field::Type::number || field.use > Argument::Type::weight) return;
    for (const std::int64_t n : {format.vertices.least, format.vertices.most}) {
      const Range more = field.limit.at(Vertex(n));
      const Range old = values.value_or(more);
      values = {std::min(old.least, more.least), std::max(old.most, more.most)};
    }
  };
  std::ranges::for_each(format.values, cover);
  if (format.weight) cover(*format.weight);
  bool rejected = false;
  for (const Query& query : format.queries) {
    std::ranges::for_each(query.fields, cover);
    rejected = rejected || (query.otherwise && changes_edges(query.key().kind));
  }
  const auto [least, most] = values.value_or(Range{0, safe_value});
  return {.kinds = format.kinds(),
          .rejected = rejected,
          .min_value = least,
          .max_value = most,
          .roots = format.rooted ? Roots::rooted : Roots::always,
          .simple = format.is_graph() && format.edges_differ(),
          .one_tree = format.has_tree(),
          .any_total = true};
}

bool keep_additions_in_range(const Format& format, std::int64_t lines, TraceRules& rules) {
  std::int64_t additions = 0;
  for (const Query& query : format.queries) {
    const std::int64_t times = lines + (query.list_length ? format.total_listed : 0);
    additions = std::max(additions, std::int64_t(query.count(Role::increase)) * times);
  }
  const std::int64_t most = std::numeric_limits<std::int64_t>::max() / (additions + 1);
  if (additions == 0 || (rules.max_value <= most && rules.min_value >= -most)) return false;
  const Range values{rules.min_value, rules.max_value};
  rules.min_value = values.nearest(-most);
  rules.max_value = values.nearest(most);
  return true;
}

Case as_case(const Format& format, Case tests, const TraceRules& rules, const SkipRule& skip_rule,
             Play engine) {
  if (tests.empty()) return {};
  const Range allowed = format.tests.value_or(Range{1, 1});
  tests.resize(std::size_t(allowed.nearest(std::ssize(tests))));
  const std::int64_t least_lines = format.lines.at(Vertex(format.vertices.least)).least;
  std::int64_t vertices_left = format.total_vertices;
  std::int64_t lines_left = format.total_lines;
  std::int64_t owed = allowed.least;  // tests that must still come
  ValidCase builder(format, rules, std::move(engine), skip_rule);
  for (Test& test : tests) {
    owed = std::max<std::int64_t>(owed - 1, 0);
    const std::int64_t vertex_room = vertices_left - (owed * format.vertices.least);
    const std::int64_t line_room = lines_left - (owed * least_lines);
    if (vertex_room < format.vertices.least || line_room < least_lines) break;
    test.vertices = Vertex(std::min(format.vertices.nearest(test.vertices), vertex_room));
    if (format.lines.at(test.vertices).least > line_room)
      test.vertices = Vertex(format.vertices.least);
    vertices_left -= test.vertices;
    if (!build(builder, format, std::move(test), line_room)) return {};
    lines_left -= std::int64_t(builder.lines());
  }
  tests = std::move(builder).tests();
  // A line that is dropped changes q, which a range may count from.
  const auto stale = [](const Test& test) { return test.header[slot_q] != std::ssize(test.lines); };
  const bool again = format.counts_from_q && std::ranges::any_of(tests, stale);
  return again ? as_case(format, std::move(tests), rules, skip_rule) : tests;
}

}  // namespace funseqset::harness
