#include "tools/check/judge/generate/workloads.hpp"

#include <algorithm>

#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/judge/generate/workload_test.hpp"

namespace funseqset::harness {

namespace {

bool has_numbers(const Format& format) {
  const auto has_one = [](const Query& query) {
    return std::ranges::count(query.fields, Field::Type::number, &Field::type) > 0;
  };
  return !format.values.empty() || format.weight || !format.numbers.empty() ||
         std::ranges::any_of(format.queries, has_one);
}

}  // namespace

Workload all_joined(std::string name, Shape shape) {
  return {.name = std::move(name),
          .shape = shape,
          .order = Order::both_ends,
          .values = Workload::Values::largest,
          .whole = true};
}

std::vector<Workload> workloads_for(const Format& format) {
  constexpr auto largest = Workload::Values::largest;
  const bool versioned = format.kinds().has(Kind::load);
  const bool graph = format.is_graph();
  std::vector<Workload> all;
  const auto add = [&](std::string_view name, Shape shape,
                       Order order = Order::random) -> Workload& {
    return all.emplace_back(Workload{std::string(name), shape, order});
  };
  const bool shaped = format.kinds().has(format.join());
  if (!shaped) add("random", Shape::random);
  if (shaped) {
    for (const auto& [name, shape] : bushy_trees) add(name, shape);
    if (graph) all[0].name = "random graph";
    add(versioned ? "path, versions in order" : "path, in order", Shape::path, Order::ascending)
        .mostly = asking_query(format);
    if (format.given != Format::Given::parents && !format.rooted)
      add("path, each parent named first", Shape::path, Order::ascending).parent_first = true;
    add(versioned ? "path, oldest and newest version" : "path, from both ends", Shape::path,
        Order::both_ends)
        .values = largest;
  }
  const std::string path = shaped ? "path, " : "";
  if (!format.queries.empty()) add(path + "one query repeated", Shape::path, Order::repeated);
  if (has_numbers(format)) {
    add(path + "least values", Shape::path).values = Workload::Values::least;
    add(path + "greatest values", Shape::path).values = Workload::Values::greatest;
  }
  // The others leave two thirds of the lines for what comes after the tree is built.
  const auto most = Vertex(format.vertices.most);
  if (shaped && format.given == Format::Given::nothing &&
      most - 1 > format.lines.at(most).most / 3) {
    all.push_back(all_joined("the longest path", Shape::path));
    all.push_back(all_joined("the largest star", Shape::star));
  }
  if (format.total_listed > 0) add("the longest lists", Shape::random).long_lists = true;
  if (graph) {
    add("ring, one edge comes and goes", Shape::ring, Order::both_ends);
    add("grid", Shape::grid);
    add("cliques", Shape::cliques);
  }
  for (std::size_t i = 0; i < format.queries.size(); ++i) {
    const Query& query = format.queries[i];
    const auto alike = [&](const Query& other) { return other.key().kind == query.key().kind; };
    Workload& added = add("mostly ", Shape::random);
    added.name += signature(query.key().kind).word;
    if (std::ranges::count_if(format.queries, alike) > 1)
      added.name.append(", query ").append(std::to_string(i + 1));
    added.mostly = i;
    added.values = largest;
  }
  if (format.tests && format.tests->most > format.tests->least)
    add("the most tests", Shape::random).most_tests = true;
  return all;
}

CaseSize fitted(const Format& format, CaseSize size) {
  const std::int64_t least = format.vertices.least;
  const std::int64_t least_lines = format.lines.at(Vertex(least)).least;
  std::int64_t tests = format.tests.value_or(Range{1, 1}).nearest(std::int64_t(size.tests));
  tests = std::min({tests, format.total_vertices / least,
                    least_lines == 0 ? tests : format.total_lines / least_lines});
  // Without a limit on the total, many tests of the largest size would not fit in memory.
  const auto share = [&](std::int64_t total, std::int64_t most) {
    return std::min(total, std::max<std::int64_t>(most, 1'000'000)) / tests;
  };
  auto n = Vertex(format.vertices.nearest(
      std::min<std::int64_t>(size.vertices, share(format.total_vertices, format.vertices.most))));
  if (format.lines.at(n).least > format.total_lines / tests) n = Vertex(least);
  const Range lines = format.lines.at(n);
  const auto room = std::size_t(share(format.total_lines, lines.most));
  return {n, std::size_t(lines.nearest(std::int64_t(std::min(size.queries, room)))),
          std::size_t(tests)};
}

Case make_case(const Format& format, const TraceRules& rules, const Workload& workload,
               CaseSize size, std::uint64_t seed, Play engine) {
  size = fitted(format, size);
  Random random(seed);
  ValidCase builder(format, rules, std::move(engine));
  for (std::size_t i = 0; i < size.tests; ++i) {
    WorkloadTest(format, rules, workload, size, random, builder).make();
    if (std::int64_t(builder.lines()) < format.lines.at(size.vertices).least)
      return least_case(format, rules);
  }
  Case tests = std::move(builder).tests();
  // The size was fitted to the widest limits, and the header's own numbers may narrow those.
  const auto anchored = [](const Limit& limit) { return limit.least_from || limit.most_from; };
  if (!format.counts_from_q && !anchored(format.lines) && !anchored(format.edges)) return tests;
  tests = as_case(format, std::move(tests), rules);
  return tests.empty() ? least_case(format, rules) : tests;
}

}  // namespace funseqset::harness
