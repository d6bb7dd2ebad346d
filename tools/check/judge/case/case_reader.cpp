#include "tools/check/judge/case/case_reader.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "oracle/union_find.hpp"

namespace funseqset::harness {
namespace {

constexpr Range any_count{0, std::int64_t{1} << 30U};

}  // namespace

CaseReader::CaseReader(const Format& format, ByteSource source, Play play, Aim aim)
    : format_(format), lines_(std::move(source)), player_(format, std::move(play), aim) {}

bool CaseReader::at_end() {
  while (next_ == words_.size()) {
    // A file may be all on one line.
    if (!lines_.next(line_, std::size_t{64} << 20U)) return true;
    split_words(line_, words_);
    next_ = 0;
  }
  return false;
}

std::optional<std::string_view> CaseReader::next_word() {
  return at_end() ? std::nullopt : std::optional(words_[next_++]);
}

std::string_view CaseReader::word(std::string_view what) {
  if (const auto found = next_word()) return *found;
  throw InputError("the file ends before " + std::string(what));
}

std::int64_t CaseReader::number(std::string_view text, std::string_view what, Range range) {
  const Wide found = parse_number(text);
  if (found >= range.least && found <= range.most) return std::int64_t(found);
  throw InputError(std::string(what) + " is from " + decimal(range.least) + " to " +
                   decimal(range.most) + ", not " + decimal(found));
}

std::int64_t CaseReader::index(std::string_view text, std::string_view what,
                               Range from_zero) const {
  const Vertex base = format_.first_vertex;
  return number(text, what, {from_zero.least + base, from_zero.most + base}) - base;
}

/// Of what `run` lets pass.
void CaseReader::require(std::string_view what, std::int64_t found, Range range) const {
  if (kept_ && range.nearest(found) != found) number(decimal(found), what, range);
}

std::int64_t CaseReader::field(std::string_view text, const Field& field) const {
  const Range range = field.limit.at(test_.header);
  if (field.letter) {
    const auto last = char('a' + (range.most - range.least));
    if (text.size() == 1 && text[0] >= 'a' && text[0] <= last) return range.least + (text[0] - 'a');
    throw InputError(std::string("a letter is from a to ") + last + ", not " + quote(text));
  }
  const std::string plain =
      field.encoded ? decimal(parse_number(text) ^ player_.last_answer()) : "";
  if (field.encoded) text = plain;
  switch (field.type) {
    case Field::Type::vertex: return index(text, "a vertex", {0, test_.vertices - 1});
    case Field::Type::edge: return index(text, "an edge", {0, test_.header[slot_m] - 1});
    case Field::Type::number: return number(text, "a value", range);
    case Field::Type::version: break;
  }
  const std::int64_t line =
      index(text, "a version", {first_version, std::int64_t(player_.lines()) - 1});
  if (player_.has_version(line)) return line;
  throw InputError("query " + decimal(line + format_.first_vertex) + " made no version");
}

Vertex CaseReader::vertex() {
  return Vertex(index(word("a vertex"), "a vertex", {0, test_.vertices - 1}));
}

void CaseReader::count(std::size_t slot) {
  Header& header = test_.header;
  std::int64_t& x = header.at(slot);
  if (slot == slot_n) {
    require("the vertex count", x = number("the vertex count", {1, vertex_limit}),
            format_.vertices);
    header[slot_path] = x;
    if (format_.has_tree()) header[slot_m] = x - 1;
    player_.start(test_.vertices = Vertex(x));
  } else if (slot == slot_m) {
    require("the edge count", x = number("the edge count", any_count), format_.edges.at(header));
  } else if (slot == slot_q) {
    x = number("the query count", any_count);
    if (test_.vertices > 0) require("the query count", x, format_.lines.at(header));
  } else if (slot == slot_root) {
    test_.root = vertex();
  } else {
    const Field& own =
        std::ranges::find(format_.numbers, slot, &std::pair<std::size_t, Field>::first)->second;
    x = number(slot == slot_modulus ? "the modulus" : own.name, own.limit.at(header));
  }
}

void CaseReader::give(const GivenEdge& edge) {
  if (!player_.give_edge(edge)) throw InputError(player_.cause());
  if (kept_) test_.edges.push_back(edge);
}

void CaseReader::read_values() {
  const bool letters = format_.values[0].letter;
  const std::string_view all = letters ? word("the letters") : "";
  if (letters && all.size() != test_.vertices)
    throw InputError("there are " + decimal(all.size()) + " letters for " +
                     decimal(test_.vertices) + " vertices");
  for (Vertex v = 0; v < test_.vertices; ++v) {
    FirstValue value{};
    for (std::size_t i = 0; i < format_.values.size(); ++i)
      value.at(i) = field(letters ? all.substr(v, 1) : word("a value"), format_.values[i]);
    player_.give_value(v, value);
    if (kept_) test_.values.push_back(value);
  }
}

void CaseReader::read(const Part& part) {
  for (const std::size_t slot : part.slots) count(slot);
  if (part.type == Part::Type::values) read_values();
  const bool parents = part.type == Part::Type::parents;
  if (!parents && part.type != Part::Type::edges) return;
  for (Vertex i = 0; i < test_.header[slot_m]; ++i) {
    GivenEdge edge{parents ? i + 1 : vertex()};
    edge.v = parents ? Vertex(index(word("a parent"), "this parent", {0, i})) : vertex();
    if (format_.weight) edge.weight = field(word("a weight"), *format_.weight);
    give(edge);
  }
  if (!kept_ || !format_.connected) return;
  oracle::UnionFind parts(test_.vertices);
  Vertex left = test_.vertices;
  for (const GivenEdge& edge : test_.edges) left -= parts.join(edge.u, edge.v) ? 1U : 0U;
  if (left > 1) throw InputError("these edges leave " + decimal(left) + " components, not one");
}

/// Reads on until one kind of line is left. Any two kinds differ before either ends.
std::size_t CaseReader::choose_query(std::vector<std::string>& words) {
  std::vector<std::size_t> left(format_.queries.size());
  std::iota(left.begin(), left.end(), 0);
  const auto fixed = [&](const Query& query) {
    return query.words.size() - (query.list_length ? 1 : 0);
  };
  for (std::size_t at = 0; at < fixed(format_.queries[left[0]]); ++at) {
    if (at == words.size()) words.emplace_back(word("the end of a query"));
    const auto word_of = [&](std::size_t query) { return &format_.queries[query].words.at(at); };
    const auto fits = [&](const Query::Word* each) {
      return each->field ? is_number(words[at]) || left.size() == 1 : each->text == words[at];
    };
    std::vector<std::size_t> fitting;
    for (const std::size_t query : left) {
      if (fits(word_of(query))) fitting.push_back(query);
    }
    if (!fitting.empty()) {
      left = std::move(fitting);
      continue;
    }
    std::string choices;
    for (const std::size_t query : left) choices.append(", ").append(word_of(query)->text);
    if (at == 0 && !format_.until.empty()) choices.append(", ").append(format_.until);
    throw InputError(std::string(at == 0 ? "a query starts" : "this query goes on") +
                     " with one of" + printable(choices.substr(1)) + ", not " + quote(words[at]));
  }
  return left[0];
}

std::optional<Line> CaseReader::next_line() {
  const bool counted = format_.until.empty() && !format_.lines_to_end;
  if (counted && std::cmp_equal(player_.lines(), test_.header[slot_q])) return std::nullopt;
  if (format_.lines_to_end && at_end()) return std::nullopt;
  const std::optional<std::string_view> first = next_word();
  if (!first) {
    throw InputError("the file ends before " +
                     (counted ? "query " + decimal(player_.lines() + 1) : quote(format_.until)));
  }
  if (*first == format_.until) return std::nullopt;
  std::vector<std::string> words{std::string(*first)};
  Line line{choose_query(words)};
  const Query& query = format_.queries[line.query];
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (const auto i = query.words[at].field)
      line.fields.at(*i) = field(words[at], query.fields[*i]);
  }
  for (std::int64_t left = query.list_length ? line.fields.at(*query.list_length) : 0; left > 0;
       --left)
    line.list.push_back(field(word("the end of a list"), query.fields.back()));
  check(line);
  return line;
}

void CaseReader::check(const Line& line) {
  const Query& query = format_.queries[line.query];
  Header header = test_.header;
  if (query.measures_path()) header[slot_path] = player_.path_length(line);
  std::set<std::int64_t> seen;
  std::optional<std::int64_t> last;
  for_each_field(query, line, [&](const Field& field, std::int64_t x) {
    if (field.limit.on_path())
      number(decimal(x), "on this path, " + field.name, field.limit.at(header));
    if (kept_ && field.distinct && !seen.insert(x).second)
      throw InputError("the format says that {" + field.name +
                       "} is distinct, and here it repeats a number");
    if (kept_ && field.ordered && std::exchange(last, x) > x)
      throw InputError("the format says that {" + field.name +
                       "} is ordered, and here it is below the number before it");
  });
}

void CaseReader::read_test(const std::function<void(const std::string&)>& output) {
  test_ = {0};
  for (const Part& part : format_.parts) read(part);
  player_.begin_queries(test_.root, test_.header[slot_modulus]);
  while (std::optional<Line> line = next_line()) {
    if (!player_.play(*line)) throw InputError(player_.cause());
    if (!player_.printed().empty()) output(player_.printed());
    if (kept_) test_.lines.push_back(*std::move(line));
  }
  require("the query count", test_.header[slot_q] = std::ssize(test_.lines),
          format_.lines.at(test_.header));
  if (kept_) kept_->push_back(std::move(test_));
}

Case CaseReader::whole() {
  kept_.emplace();
  run([](const std::string& /*line*/) {});
  std::array<std::int64_t, 3> totals{};
  for (const Test& test : *kept_) {
    totals[0] += test.vertices;
    totals[1] += std::ssize(test.lines);
    for (const Line& line : test.lines) totals[2] += std::ssize(line.list);
  }
  require("the test count", std::ssize(*kept_), format_.tests.value_or(Range{1, 1}));
  require("the total of vertices", totals[0], {1, format_.total_vertices});
  require("the total of queries", totals[1], {0, format_.total_lines});
  require("the total length of the lists", totals[2], {0, format_.total_listed});
  return *std::move(kept_);
}

void CaseReader::run(const std::function<void(const std::string&)>& output) {
  const bool counted = format_.tests && !format_.tests_to_end;
  for (auto left = counted ? number("the test count", any_count) : 1;
       left > 0 || (format_.tests_to_end && !at_end()); --left)
    read_test(output);
  if (const auto surplus = next_word()) {
    throw InputError(quote(*surplus) + " follows the last of " + std::to_string(player_.lines()) +
                     " queries");
  }
}

}  // namespace funseqset::harness
