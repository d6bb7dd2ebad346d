#include "histories.hpp"

#include <algorithm>
#include <bit>

#include "hard_shapes.hpp"
#include "plans.hpp"
#include "small_cases.hpp"

namespace funseqset::harness {

Recipe any_recipe(const TraceRules& rules, Vertex vertices, Random& random) {
  const bool graph = rules.start() != Kind::vertices;
  Recipe recipe{.seed = random.next(), .vertices = vertices, .rules = rules, .swarm = true};
  recipe.shape = Shape(random.below(shape_names.size() + (graph ? network_names.size() : 0)));
  if (random.one_in(2))
    recipe.plan = graph ? network_plan(vertices, random) : tree_plan(vertices, random);
  if (random.one_in(6) && vertices <= 700 && rules.kinds.has(Kind::save)) recipe.versions = 64;
  return recipe;
}

void vary(Recipe& recipe, Random& random, std::uint64_t most_lines, std::uint64_t long_odds) {
  const Vertex n = recipe.vertices;
  const KindSet& kinds = recipe.rules.kinds;
  if (!kinds.has(Role::join)) return;
  if (n <= 400 && random.one_in(long_odds)) {
    const auto wanted = std::uint64_t(random.between({4000, 16'000}));
    recipe.operations = std::max(recipe.operations, std::min(most_lines, wanted));
  }
  if (n > 64 && !recipe.plan && random.one_in(5)) {
    recipe.vertices = Vertex(random.of_any_size({4, std::min(n / 2, 400U)}));
    recipe.idle = n - recipe.vertices;
    recipe.operations /= 4;
  }
  recipe.at_once = random.one_in(kinds.has("at-once"_op) ? 3 : 8);
  if (random.one_in(n > 64 || kinds.has(Role::gather) ? 2 : 8)) {
    recipe.run = random.one_in(2) ? n : 1 + random.below(n);
    if (n > 64) recipe.operations /= 2;
  }
}

Trace all_joined(const TraceRules& rules, Vertex n, Random& random) {
  const Kind join = rules.start() == Kind::vertices ? Kind::link : "add-edge"_op;
  Trace trace{{rules.start(), n}};
  for (const auto& [v, parent] : tree_edges(Shape(random.below(shape_names.size())), n, random))
    rules.fit_numbers(trace.emplace_back(Op{join, v, parent}));
  for (const Op& about : {trace.back(), Op{join, n - 1, 0}}) {
    for (Op& question : questions_about(about, rules))
      rules.fit_numbers(trace.emplace_back(std::move(question)));
  }
  return repaired(trace, rules);
}

Vertex any_bound(Random& random, Vertex most) {
  const std::array<Vertex, 16> bounds{6,   12,  24,  40,  64,   100,  160,  250,
                                      400, 400, 700, 700, 1200, 2000, 3000, most};
  return std::min(bounds.at(random.below(bounds.size())), most);
}

Vertex size_near(Vertex bound, Random& random) {
  const Vertex size = bound - random.below(std::max(bound / 2, 1U));
  return random.one_in(6) ? std::clamp(std::bit_floor(bound) + random.below(3U) - 1, 1U, bound)
                          : size;
}

Trace any_history(TraceRules rules, std::uint64_t seed, Vertex most_vertices,
                  std::uint64_t most_lines, bool full) {
  Random random(seed);
  rules.max_vertices = std::min(rules.max_vertices, most_vertices);
  const Vertex n =
      full || random.one_in(8) ? rules.max_vertices : size_near(rules.max_vertices, random);
  const bool boundary = std::bit_floor(n + 1) + 1 >= n && n > 8;
  if (boundary && rules.kinds.has(Role::join) && random.one_in(3))
    return all_joined(rules, n, random);
  Recipe recipe = any_recipe(rules, n, random);
  recipe.operations = (std::uint64_t{rules.start() == Kind::vertices ? 4U : 8U} * n) + 20 +
                      random.below(std::min(16 * n, 100U));
  vary(recipe, random, most_lines, 16);
  return generate(recipe);
}

}  // namespace funseqset::harness
