// `limits`, and whether they allow a case.
#include "harness/language/guess.hpp"
#include "harness/language/trace_writer.hpp"
#include "tools/check/judge/format/draft.hpp"
#include "tools/check/judge/generate/cases.hpp"

namespace funseqset::harness {
namespace {

/// The search for a least case is left out where that case would be longer.
constexpr std::int64_t most_to_try = 20'000;

void require_within(const DraftLimit& written, Range allowed) {
  const Limit& limit = written.limit;
  if ((limit.least_from_n || limit.ends.least >= allowed.least) &&
      (limit.most_from_n || limit.ends.most <= allowed.most))
    return;
  written.name.refuse("the limit for " + quote(written.name.text) + " must be within " +
                      decimal(allowed.least) + " to " + decimal(allowed.most));
}

Limit count_limit(Draft& draft, const std::string& name, std::int64_t least) {
  return draft.take_limit(name, draft.at("limits"), {least, most_of_a_count});
}

Range plain_limit(Draft& draft, const std::string& name) {
  const Limit limit = count_limit(draft, name, 1);
  return limit.ends;
}

/// Narrows the vertex count to where the limit has a number, and only allowed ones.
void narrow(Range& vertices, const DraftLimit& written) {
  const Limit& limit = written.limit;
  const Wide gap = Wide{limit.ends.most} - limit.ends.least;
  Wide least = vertices.least;
  Wide most = vertices.most;
  if (limit.most_from_n && !limit.least_from_n) least = std::max(least, -gap);
  if (limit.least_from_n && !limit.most_from_n) most = std::min(most, gap);
  if (limit.least_from_n) least = std::max(least, Wide{written.allowed.least} - limit.ends.least);
  if (limit.most_from_n && most + limit.ends.most > written.allowed.most)
    written.name.refuse("the limit for " + quote(written.name.text) + " must stay within " +
                        decimal(written.allowed.most));
  if (least > most || (limit.least_from_n == limit.most_from_n && gap < 0))
    written.name.refuse("the limits allow no case: " + quote(written.name.text) +
                        " has a least that is above its most");
  vertices = {std::int64_t(least), std::int64_t(most)};
}

/// The least count in the range for which it holds, if it holds of any and of all above that.
std::optional<std::int64_t> least_with(Range range, std::predicate<Vertex> auto holds) {
  std::int64_t fails = range.least - 1;
  std::int64_t works = range.least;
  while (!holds(Vertex(works))) {
    if (works == range.most) return std::nullopt;
    fails = std::exchange(works, std::min(2 * works, range.most));
  }
  while (fails + 1 < works) {
    const std::int64_t middle = (fails + works) / 2;
    (holds(Vertex(middle)) ? works : fails) = middle;
  }
  return works;
}

void fit_edge_count(const Draft& draft, Format& format) {
  Range& vertices = format.vertices;
  const Limit& edges = format.edges;
  if (format.connected && !edges.most_from_n)
    vertices.most = std::min(vertices.most, edges.ends.most + 1);
  const auto fits = [&](Vertex n) {
    return format.edge_count(n).least <= format.edge_count(n).most;
  };
  const auto least = vertices.least <= vertices.most ? least_with(vertices, fits) : std::nullopt;
  if (!least || !fits(Vertex(vertices.most)))
    draft.limits.at("m").name.refuse("the limits allow no case: no such graph has m edges");
  vertices.least = *least;
}

/// Some queries need two vertices, and a number of links needs as many.
void require_lines(const Draft& draft, Format& format) {
  const auto is_short = [&](Vertex n) {
    return n + format.edge_count(n).least + format.lines.at(n).least <= most_to_try;
  };
  const auto has_case = [&](Vertex n) {
    Format one = format;
    one.tests.reset();
    one.vertices = {n, n};
    one.total_vertices = one.total_lines = one.total_listed = most_of_a_count;
    return !least_case(one, rules_of(one)).empty();
  };
  const auto least =
      least_with(format.vertices, [&](Vertex n) { return !is_short(n) || has_case(n); });
  if (!least || (*least > format.vertices.least && !is_short(Vertex(*least)))) {
    draft.limits.at("q").name.refuse(
        "the limits allow no case: there are not that many valid queries");
  }
  format.vertices.least = *least;
}

/// Statements bound the items of all lists together, and mostly by the longest list.
void read_list_total(Draft& draft, Format& format) {
  const auto n = Vertex(format.vertices.most);
  std::int64_t least = 0;
  std::optional<std::int64_t> given;
  for (const Query& query : format.queries) {
    if (!query.list_length) continue;
    const Field& length = query.fields[*query.list_length];
    least = std::max(least, length.limit.at(n).least);
    format.total_listed = std::max(format.total_listed, length.limit.at(n).most);
    if (const auto key = draft.totals.extract("total_" + length.name)) given = key.mapped();
  }
  const Wide all = std::min<Wide>(Wide{least} * format.total_lines, most_of_a_count);
  format.total_listed = given.value_or(std::max(format.total_listed, std::int64_t(all)));
  for (const auto& [key, total] : draft.totals) {
    if (key != "total_n" && key != "total_q")
      draft.at(key).refuse(quote(key) + " must name n, q or the length of a list");
  }
}

/// The number that one end of a limit counts from.
DraftLimit* base_of(Draft& draft, const DraftLimit& written, std::size_t end) {
  const std::string& from = written.from.at(end);
  return from.empty() || from == "n" || from == "path" ? nullptr : &draft.limits.at(from);
}

void resolve(Draft& draft, DraftLimit& written, std::size_t end) {
  const std::string& name = written.name.text;
  const std::string& from = written.from.at(end);
  if (from.empty()) return;
  if (name == "n" || name == "t")
    written.name.refuse("the limit for " + quote(name) + " cannot count from " +
                        printable(from, 40));
  using Named = std::pair<std::string, std::size_t>;
  const auto own = std::ranges::find(draft.header, name, &Named::first);
  const auto base = std::ranges::find(draft.header.begin(), own, from, &Named::first);
  const bool path = from == "path" && end == 1 && draft.in_queries && own == draft.header.end();
  // A number of the header's own cannot be read before what it counts from, but a count can.
  if (base == own && !path && !(from == "n" && (name == "q" || name == "m"))) {
    written.name.refuse(
        "the limit for " + quote(name) + " counts from " + quote(from) +
        ", which is no earlier number of the header" +
        (from == "path" ? "; only the most of a query's number can be \"path\"" : ""));
  }
  Limit& limit = written.limit;
  std::int64_t& x = end == 0 ? limit.ends.least : limit.ends.most;
  bool& from_n = end == 0 ? limit.least_from_n : limit.most_from_n;
  from_n = true;
  if (from == "n") return;
  (end == 0 ? limit.least_from : limit.most_from).emplace(path ? slot_path : base->second, x);
  if (path) return;
  const Limit wide = draft.take_limit(from, written.name);
  from_n = end == 0 ? wide.least_from_n : wide.most_from_n;
  const Wide sum = Wide{x} + (end == 0 ? wide.ends.least : wide.ends.most);
  if (sum != std::int64_t(sum))
    written.name.refuse("the limit for " + quote(name) + " does not fit in 64 bits");
  x = std::int64_t(sum);
}

/// The limit must have a number, whatever those are that it counts from.
void keep_open(Draft& draft, const DraftLimit& written, Range vertices) {
  const Limit& limit = written.limit;
  DraftLimit* const low = base_of(draft, written, 0);
  DraftLimit* const high = base_of(draft, written, 1);
  const auto gap = [&](std::int64_t n) {
    const Range worst = limit.at(Vertex(n));
    if (low && low == high) return Wide{limit.most_from->second} - limit.least_from->second;
    const Wide least =
        low ? Wide{low->limit.at(Vertex(n)).most} + limit.least_from->second : worst.least;
    if (limit.on_path()) return 1 + limit.most_from->second - least;
    return (high ? Wide{high->limit.at(Vertex(n)).least} + limit.most_from->second : worst.most) -
           least;
  };
  if (!low && !high) return;
  const Wide lack = -std::min(gap(vertices.least), gap(vertices.most));
  if (lack <= 0) return;
  const DraftLimit& base = high ? *high : *low;
  const std::string end = high ? "raise the least of " : "lower the most of ";
  written.name.refuse("the limit for " + quote(written.name.text) + " may have no number: " + end +
                      quote(base.name.text) + " by " + decimal(lack));
}

void read_totals(Draft& draft, Format& format) {
  const Range tests = format.tests.value_or(Range{1, 1});
  const auto settle = [&](const std::string& key, std::int64_t& total, std::int64_t least,
                          std::int64_t most) {
    total = draft.totals.contains(key) ? draft.totals.at(key) : 0;
    if (total != 0 && !format.tests) draft.at(key).refuse(quote(key) + " needs {t}");
    if (total == 0) total = tests.most * most;
    if (total < tests.least * least)
      draft.at(key).refuse("the limits allow no case: " + quote(key) + " is below the least total");
  };
  const std::int64_t least_lines = format.lines.at(Vertex(format.vertices.least)).least;
  settle("total_n", format.total_vertices, format.vertices.least, format.vertices.most);
  settle("total_q", format.total_lines, least_lines,
         format.lines.at(Vertex(format.vertices.most)).most);
  if (tests.least * std::max(format.vertices.least, least_lines) > most_of_a_count)
    draft.at("limits").refuse("the least case has over " + decimal(most_of_a_count) + " lines");
}

}  // namespace

Range range_for(Argument::Type use) {
  const auto [least, most] = TraceRules().range(use);
  return {least, most};
}

Limit Draft::take_limit(const std::string& name, const Text& where, Range allowed) {
  const auto found = limits.find(name);
  if (found == limits.end()) {
    std::vector<std::string_view> known;
    known.reserve(limits.size());
    for (const auto& [key, limit] : limits) known.push_back(key);
    const std::string close = guess(name, known);
    for (const auto& [key, limit] : limits) {
      if (lower_case(key) == lower_case(name))
        limit.name.refuse("no number is named " + quote(key) + "; did you mean " + quote(name) +
                          "?");
    }
    where.refuse("the number {" + name + "} has no limit" +
                 (close.empty() ? ": add " + name + " = [least, most] to 'limits'" : close));
  }
  DraftLimit& written = found->second;
  if (!std::exchange(written.used, true)) {
    for (const std::size_t end : {0U, 1U}) resolve(*this, written, end);
  }
  written.allowed = {std::max(written.allowed.least, allowed.least),
                     std::min(written.allowed.most, allowed.most)};
  require_within(written, allowed);
  return written.limit;
}

void read_limits(Draft& draft, Format& format) {
  draft.in_queries = false;
  format.vertices = plain_limit(draft, "n");
  if (format.tests) format.tests = plain_limit(draft, "t");
  if (format.given == Format::Given::graph) format.edges = count_limit(draft, "m", 0);
  if (!format.queries.empty()) format.lines = count_limit(draft, "q", 0);
  for (std::size_t i = 0; format.initial() != Kind::set && i < format.values.size(); ++i) {
    Field& field = format.values[i];
    field.use = signature(format.initial()).all.at(i + 1).type;
    draft.take_limit(field.name, draft.at("input"), range_for(field.use));
  }
  for (const auto& [name, written] : draft.limits) {
    if (!written.used) {
      written.name.refuse("there is a limit for " + quote(name) +
                          ", but no number has that name; a vertex or an edge needs none");
    }
    narrow(format.vertices, written);
    format.counts_from_q = format.counts_from_q || std::ranges::count(written.from, "q") > 0;
  }
  for (const auto& [name, written] : draft.limits) keep_open(draft, written, format.vertices);
  if (format.given == Format::Given::graph) fit_edge_count(draft, format);
  require_lines(draft, format);
  read_totals(draft, format);
  read_list_total(draft, format);
}

}  // namespace funseqset::harness
