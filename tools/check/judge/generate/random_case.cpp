// Small random cases. The generator of traces chooses the operations, and the format what it can
// make of them.
#include "tools/check/judge/generate/cases.hpp"
#include "tools/check/judge/generate/valid_case.hpp"
#include "tools/check/judge/generate/workloads.hpp"

namespace funseqset::harness {
namespace {

class RandomTest {
 public:
  RandomTest(const Format& format, const Recipe& recipe)
      : format_(format),
        recipe_(recipe),
        random_(recipe.seed),
        small_(recipe.swarm && random_.one_in(2)) {}

  Test make() && {
    const Vertex n = recipe_.vertices;
    Test test{n};
    header_ = {n, format_.edge_count(n).most,
               format_.lines.at(n).nearest(std::int64_t(recipe_.operations))};
    header_[slot_path] = n;
    for (const auto& [slot, field] : format_.numbers) {
      const Range range = field.limit.at(header_);
      header_.at(slot) =
          random_.one_in(2) ? random_.of_any_size(range) : range.nearest(random_.between({0, n}));
    }
    test.header = header_;
    test.values.resize(format_.values.empty() ? 0 : n);
    take_operations(test);
    for (FirstValue& value : test.values) {
      for (std::size_t i = 0; i < format_.values.size(); ++i) value.at(i) = draw(format_.values[i]);
    }
    for (GivenEdge& edge : test.edges) edge.weight = format_.weight ? draw(*format_.weight) : 0;
    test.root = random_.below(n);
    const std::uint64_t branching = std::uint64_t{1} << random_.below(5U);
    for (std::size_t i = 0; i < test.lines.size(); ++i) {
      Line& line = test.lines[i];
      const Query& query = format_.queries[line.query];
      for_each_field(query, line, [&](const Field& field, std::int64_t& x) {
        if (field.type == Field::Type::version)
          x = std::int64_t(random_.one_in(branching) ? random_.below(i + 1) : i) - 1;
        if (field.type == Field::Type::number && field.limit.at(header_).nearest(x) != x)
          x = draw(field);
      });
    }
    return test;
  }

 private:
  std::int64_t draw(const Field& field) {
    if (field.type == Field::Type::vertex) return random_.below(recipe_.vertices);
    if (field.type == Field::Type::edge)
      return std::int64_t(random_.below(edge_numbers_.size() + 1));
    const Range range = range_of(field, recipe_.rules, header_);
    return small_ ? range.nearest(range.nearest(0) / 2 * 2 + random_.between({-3, 9}))
                  : random_.between(range);
  }

  /// Each becomes a given edge, or starts one of the queries that it could be the key of.
  void take_operations(Test& test) {
    Recipe wanted = recipe_;
    const Range given = format_.edge_count(recipe_.vertices);
    for (const Kind kind : {Kind::save, Kind::load}) wanted.rules.kinds.remove(kind);
    wanted.operations += format_.has_tree() ? std::uint64_t(given.least) : 0;
    const Kind join = format_.join();
    const bool joins = std::ranges::any_of(
        format_.queries, [&](const Query& query) { return query.key().kind == join; });
    std::int64_t to_give =
        joins ? given.nearest(random_.between({0, recipe_.vertices})) : given.most;
    const Trace ops = generate(wanted);
    for (std::span rest = std::span(ops).subspan(1); !rest.empty();) {
      const Op& op = rest[0];
      std::size_t taken = 1;
      if (op.kind == join && to_give-- > 0) {
        edge_numbers_.emplace(std::minmax(op.u, op.v), test.edges.size());
        test.edges.push_back({op.u, op.v});
      } else if (const std::optional<std::size_t> query = any_query(op.kind)) {
        taken = take_line(*query, rest, test);
      }
      if (const auto other = any_query(Kind::load); other && random_.one_in(6))
        test.lines.push_back({*other});
      rest = rest.subspan(taken);
    }
  }

  /// If the operations start with the query's steps. Returns how many it has used up.
  std::size_t take_line(std::size_t index, std::span<const Op> ops, Test& test) {
    const Query& query = format_.queries[index];
    Line line{index};
    for (std::size_t i = 0; i < query.fields.size(); ++i) line.fields.at(i) = draw(query.fields[i]);
    std::size_t taken = 0;
    for (const Step& step : query.steps) {
      if (is_versioning(step.kind)) continue;
      if (taken == ops.size() || ops[taken].kind != step.kind) return 1;
      const Op& op = ops[taken++];
      for (std::size_t i = 0; const Argument& argument : signature(op.kind).arguments()) {
        const Source& source = step.sources.at(i++);
        if (source.from == Source::From::first_end) {
          const auto found = edge_numbers_.find(std::minmax(op.u, op.v));
          line.fields.at(source.field()) = found == edge_numbers_.end() ? -1 : found->second;
        } else if (source.from == Source::From::field && source.sign == 1 && source.offset == 0) {
          line.fields.at(source.field()) = argument.is_number()
                                               ? op.*number_slots.at(argument.slot)
                                               : op.*vertex_slots.at(argument.slot);
        }
      }
    }
    if (query.list_length) line.list = {line.fields.at(query.fields.size() - 1)};
    for (auto more = query.list_length ? random_.of_any_size({0, std::min(recipe_.vertices, 40U)})
                                       : 0;
         more > 0; --more)
      line.list.push_back(draw(query.fields.back()));
    test.lines.push_back(std::move(line));
    return taken;
  }

  std::optional<std::size_t> any_query(Kind key) {
    std::optional<std::size_t> chosen;
    for (std::size_t i = 0, seen = 0; i < format_.queries.size(); ++i) {
      if (format_.queries[i].key().kind == key && random_.one_in(++seen)) chosen = i;
    }
    return chosen;
  }

  const Format& format_;
  const Recipe& recipe_;
  Random random_;
  bool small_;
  Header header_{};
  std::map<Pair, std::int64_t> edge_numbers_;
};

/// The generator knows nothing of lines with several operations, but for a cut and a link. So some
/// tests are workloads, which are made a line at a time.
Test random_test(const Format& format, const Recipe& recipe, Random& random) {
  const bool several = std::ranges::any_of(format.queries, [](const Query& query) {
    return query.steps.size() > 1 && query.key().kind != Kind::cut;
  });
  if (!random.one_in(several ? 2 : 5)) return RandomTest(format, recipe).make();
  Workload workload{"", recipe.shape};
  if (!format.queries.empty() && random.one_in(4))
    workload.mostly = random.below(format.queries.size());
  Case made =
      make_case(format, recipe.rules, workload, {recipe.vertices, recipe.operations}, recipe.seed);
  return made.empty() ? Test() : std::move(made.front());
}

}  // namespace

Case generate_case(const Format& format, const Recipe& recipe) {
  constexpr std::uint64_t most_to_copy = 2'000'000;  // a topology is copied whole at each save
  const bool copies = format.kinds().has(Kind::save) && CasePlayer::can_be_invalid(format);
  Random random(~recipe.seed);
  Case tests(format.tests ? 1 + random.below(4U) : 1);
  const std::size_t largest = random.below(tests.size());
  for (std::size_t i = 0; i < tests.size(); ++i) {
    Recipe one = recipe;
    one.seed += i;
    if (i != largest && random.one_in(2)) one.vertices = 1 + random.below(recipe.vertices);
    one.vertices = Vertex(format.vertices.nearest(one.vertices));
    one.operations = 1 + (recipe.operations / tests.size());
    if (copies) one.operations = std::min(one.operations, most_to_copy / one.vertices);
    const Range lines = format.lines.at(one.vertices);
    one.operations = std::max(one.operations, 2 * std::uint64_t(lines.least));
    tests[i] = random_test(format, one, random);
  }
  tests = as_case(format, std::move(tests), recipe.rules);
  return tests.empty() ? least_case(format, recipe.rules) : tests;
}

// Early on, each addition comes hundreds of times on a few vertices, for a value that overflows
// only so.
Case CaseStream::next(std::uint64_t most_lines) {
  // A validator may refuse one line in ten, and so every long case.
  if (any_length_ && made_ % 2 == 1)
    most_lines = std::min<std::uint64_t>(most_lines, 1U << (made_ / 2 % 6));
  const Recipe recipe = next_recipe(most_lines, 100);
  const std::size_t query = made_++ - 2;
  const bool adds =
      query < format_.queries.size() && format_.queries[query].count(Role::increase) > 0;
  Case tests = adds
                   ? make_case(format_, recipe.rules,
                               {"", Shape::path, Order::repeated, query, Workload::Values::largest},
                               {std::min(3U, recipe.rules.max_vertices), 700}, recipe.seed)
                   : generate_case(format_, recipe);
  charge(length(tests), most_vertices(tests));
  return tests;
}

}  // namespace funseqset::harness
