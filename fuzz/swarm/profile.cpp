#include "fuzz/swarm/profile.hpp"

#include <algorithm>
#include <set>

#include "fuzz/inputs/trace_input.hpp"
#include "harness/generate/histories.hpp"
#include "harness/language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

/// Once in so many inputs there is one that counts past 2^16.
constexpr std::uint64_t giant_odds = 300;
constexpr Vertex past_16_bits = 66'000;

Vertex choose_size(const EngineSpec& engine, Random& random) {
  Vertex bound = any_bound(random);
  if (engine.width == Width::smallest) bound = 2 + (bound / 4);
  if (engine.linear_updates) bound = 4 + (bound % 47);
  return size_near(bound, random);
}

/// A few vertices that are edited often get into states that thousands never do. So some small
/// histories are played on vertices with high numbers, which may lie on both sides of a power of
/// two.
Vertex choose_idle(std::uint64_t hash, Vertex n, Vertex most) {
  Random random(hash >> 16U);
  if (n > 400 || !random.one_in(6)) return 0;
  const Vertex power = random.one_in(40) ? 1U << 16U : 512U << random.below(4U);
  const Vertex idle = random.one_in(3) ? power - random.below(n) : power + random.below(power / 4);
  return idle + n <= most ? idle : 0;
}

Recipe choose_recipe(const EngineSpec& engine, std::uint64_t hash, Vertex most, Random& random) {
  const bool graph = engine.kinds.plays(Domain::graphs);
  const Domain domain = graph ? Domain::graphs : Domain::forests;
  const bool giant = hash % giant_odds == 0 && engine.linear_cost == 0;
  const Vertex n = std::clamp(
      giant ? past_16_bits + random.below(20'000U) : choose_size(engine, random), 1U, most);
  Recipe recipe = any_recipe({.kinds = (engine.kinds - engine.walked) | KindSet::drills(domain),
                              .max_vertices = vertex_limit},
                             n, random);
  if (giant && graph) {  // a denser one would take too long under a sanitizer
    recipe.plan = {network_edges(random.one_in(2) ? Shape::ring : Shape::ladder, n, random)};
  }
  recipe.at_once = random.one_in(n > 300 ? 8 : 4) == (n <= 300) || giant;
  const std::uint64_t steps = 40 + random.below(std::min(30 * n, giant ? 1500 : 4000U));
  recipe.operations = steps + (recipe.at_once ? 0 : (graph ? 4U : 2U) * n);
  if (engine.linear_updates) recipe.operations /= 4;
  recipe.run = std::array{0U, 0U, 0U, 20U, 80U, 300U, 600U}.at(random.below(7U));
  if (engine.linear_updates) {
    recipe.run /= 20;
  } else if (recipe.versions == 0) {
    recipe.idle = choose_idle(hash, n, most);
  }
  if (hash % giant_odds == 1 && graph && most == vertex_limit) recipe.run = past_16_bits;
  return recipe;
}

/// The full checks cost about as much as the steps between them.
LockstepOptions options_for(const Recipe& recipe) {
  const bool graph = recipe.rules.start() != Kind::vertices;
  LockstepOptions options;
  options.small = 0;
  options.check_every =
      4 + (recipe.vertices / (graph ? 1 : 2)) + (recipe.idle / 4) + (recipe.run / 16);
  options.last_saved_vertices = 4000;
  options.allowance =
      graph ? Allowance::unlimited() : Allowance{.search = 20'000, .model = 20'000, .per_step = 4};
  return options;
}

}  // namespace

TestCase swarm_test(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes,
                    Vertex most_vertices) {
  // Every run of a fuzzer starts with the empty input, so that is no giant.
  const std::uint64_t hash = bytes.empty() ? 2 : seed_of(bytes);
  Random random(hash);
  const std::size_t chosen = random.below(engines.size());
  const bool too_slow = hash % giant_odds == 0 && engines[chosen].linear_cost > 0;
  const EngineSpec& engine = engines[too_slow ? 0 : chosen];
  const Recipe recipe = choose_recipe(engine, hash, most_vertices, random);

  TestCase test{{{engine}, {}, recipe.rules}, generate(recipe)};
  test.trace.insert(test.trace.begin() + 1, {.kind = "engine"_op, .name = engine.name});
  test.fixture.options = options_for(recipe);
  return test;
}

TestCase test_of(std::span<const EngineSpec> engines, std::span<const std::uint8_t> bytes) {
  std::optional<Trace> trace = as_trace(bytes);
  if (!trace) return swarm_test(engines, bytes);
  std::set<std::string> named;
  for (const Op& op : *trace) {
    if (op.kind != "engine"_op) continue;
    if (std::ranges::count(engines, op.name, &EngineSpec::name) == 0)
      throw InputError("this target has no engine " + quote(op.name));
    named.insert(op.name);
  }
  Recipe recipe{.vertices = most_vertices(*trace),
                .rules = {.kinds = kinds_in(*trace), .max_vertices = vertex_limit}};
  if (trace->front().kind != Kind::vertices) recipe.rules.kinds.add("add-edge"_op);
  TestCase test{{{}, options_for(recipe), recipe.rules}, *std::move(trace)};
  for (const EngineSpec& engine : engines) {
    const bool again = std::ranges::count(test.fixture.engines, engine.name, &EngineSpec::name) > 0;
    if (!again && (named.empty() || named.contains(engine.name)))
      test.fixture.engines.push_back(engine);
  }
  return test;
}

}  // namespace funseqset::harness
