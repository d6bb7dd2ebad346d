// Every row of the table, against a model that is simpler still: a list of edges, and distances
// that are found by going over it until nothing improves.
#include <gtest/gtest.h>

#include "harness/generate/generator.hpp"
#include "harness/language/trace_reader.hpp"
#include "harness/language/trace_writer.hpp"
#include "harness/language/versions.hpp"
#include "harness/runner/lockstep.hpp"

namespace funseqset::properties::meaning_test {
namespace {

using namespace harness;

struct Naive {
  struct Edge {
    Vertex u, v;
    Wide weight;
  };
  struct Spot {
    Wide value = 0, a = 1, b = 0;
    bool root = true;
  };
  static constexpr Wide far = 1000;

  std::vector<Edge> edges;
  std::vector<Spot> spots;
  bool graph = false;

  [[nodiscard]] Wide distance(Vertex from, Vertex to) const {
    std::vector<Wide> steps(spots.size(), far);
    steps[from] = 0;
    for (std::vector<Wide> old; old != steps;) {
      old = steps;
      for (const Edge& e : edges)
        std::tie(steps[e.u], steps[e.v]) =
            std::pair(std::min(steps[e.u], steps[e.v] + 1), std::min(steps[e.v], steps[e.u] + 1));
    }
    return steps[to];
  }
  [[nodiscard]] bool between(Vertex u, Vertex x, Vertex v) const {
    return distance(u, x) + distance(x, v) == distance(u, v);
  }
  [[nodiscard]] Vertices where(const std::function<bool(Vertex)>& wanted) const {
    Vertices found;
    for (Vertex x = 0; x < spots.size(); ++x) {
      if (wanted(x)) found.push_back(x);
    }
    return found;
  }
  [[nodiscard]] Vertex root(Vertex v) const {
    return where([&](Vertex x) { return spots[x].root && distance(v, x) < far; }).at(0);
  }
  [[nodiscard]] Vertices path(Vertex u, Vertex v) const {
    Vertices found = where([&](Vertex x) { return between(u, x, v); });
    std::ranges::sort(found, {}, [&](Vertex x) { return distance(u, x); });
    return found;
  }
  auto edge(const Op& op) {
    return std::ranges::find_if(
        edges, [&](const Edge& e) { return std::minmax(e.u, e.v) == std::minmax(op.u, op.v); });
  }
  [[nodiscard]] Wide components() const {
    return where([&](Vertex x) {
             return where([&](Vertex y) { return distance(x, y) < far; })[0] == x;
           })
        .size();
  }

  /// The vertices that the first part of a word names.
  [[nodiscard]] Vertices span(std::string_view word, const Op& op) const {
    if (word.starts_with("path")) return path(op.u, op.v);
    if (word.starts_with("subtree"))
      return where([&](Vertex x) { return distance(op.u, x) < distance(op.v, x); });
    if (word == "set" || word == "add" || word == "get") return {op.u};
    return where([&](Vertex x) { return distance(op.u, x) < far; });
  }

  void change_edges(std::string_view word, const Op& op) {
    if (word == "add-edge") edges.push_back({op.u, op.v, 0});
    if (word == "link" && distance(op.u, op.v) == far) {
      spots[root(op.u)].root = false;
      edges.push_back({op.u, op.v, op.value});
    }
    if (role(op.kind) != Role::part || edge(op) == edges.end()) return;
    if (word == "cut") spots[between(root(op.u), op.u, op.v) ? op.v : op.u].root = true;
    edges.erase(edge(op));
  }

  [[nodiscard]] Naive without(Vertex u, Vertex v) const {
    Naive rest = *this;
    rest.change_edges("remove-edge", {"remove-edge"_op, u, v});
    return rest;
  }

  void update(std::string_view word, const Op& op) {
    if (is_start(op.kind)) *this = {{}, std::vector<Spot>(op.u), word == "graph"};
    if (changes_edges(op.kind)) change_edges(word, op);
    for (Vertex x = 0; word == "isolate" && x < spots.size(); ++x) {
      const Op part{"cut"_op, op.u, x};
      while (edge(part) != edges.end()) change_edges(graph ? "remove-edge" : "cut", part);
    }
    if (word == "add-vertex") spots.emplace_back();
    if (word == "reroot") std::swap(spots[root(op.u)].root, spots[op.u].root);
    if (word == "set-weight") edge(op)->weight = op.value;
    if (word == "set-map") std::tie(spots[op.u].a, spots[op.u].b) = std::pair(op.value, op.second);
    if (!word.ends_with("set") && !word.ends_with("add")) return;
    for (const Vertex x : span(word, op))
      spots[x].value = op.value + (word.ends_with("add") ? spots[x].value : 0);
  }

  Wide fold(std::string_view word, const Op& op) {
    std::vector<Wide> numbers;
    for (const Edge& e : edges) {
      if (word.starts_with("edges") && between(op.u, e.u, op.v) && between(op.u, e.v, op.v))
        numbers.push_back(e.weight);
    }
    for (const Vertex x : word.starts_with("edges") ? Vertices() : span(word, op))
      numbers.push_back(word.ends_with("size") ? 1 : spots[x].value);
    std::ranges::sort(numbers);
    if (word.ends_with("min")) return numbers.front();
    if (word.ends_with("max")) return numbers.back();
    Wide total = 0;
    for (const Wide number : numbers)
      total = word.ends_with("xor") ? total ^ number : total + number;
    return total;
  }

  Answer query(std::string_view word, const Op& op) {
    const auto step = [&](Vertex to, Wide steps) {
      return steps > distance(op.u, to) ? Wide{-1} : path(op.u, to)[std::size_t(steps)];
    };
    if (word == "connected") return distance(op.u, op.v) < far;
    if (word == "has-edge") return edge(op) != edges.end();
    if (word == "trees" || word == "components") return components();
    if (word == "weight") return edge(op)->weight;
    if (word == "distance") return distance(op.u, op.v);
    if (word == "path") return path(op.u, op.v);
    if (word == "members") return span(word, op);
    if (word == "jump") return step(op.v, op.value);
    if (word == "root") return Wide{root(op.u)};
    if (word == "parent") return step(root(op.u), 1);
    if (word == "depth") return distance(op.u, root(op.u));
    if (word == "lca")
      return Wide{
          std::ranges::min(path(op.u, op.v), {}, [&](Vertex x) { return distance(x, root(x)); })};
    if (word == "is-bridge") return without(op.u, op.v).components() > components();
    if (word == "bridges") {
      return Wide{std::ranges::count_if(
          edges, [&](const Edge& e) { return without(e.u, e.v).distance(e.u, e.v) == far; })};
    }
    if (word == "two-edge-connected") {
      const auto parts = [&](const Edge& e) {
        return without(e.u, e.v).distance(op.u, op.v) == far;
      };
      return distance(op.u, op.v) < far && std::ranges::none_of(edges, parts);
    }
    if (word != "path-map") return fold(word, op);
    Wide x = op.value;
    for (const Vertex v : path(op.u, op.v)) x = ((spots[v].a * x) + spots[v].b) % 998'244'353;
    return x;
  }
};

TEST(Oracle, AgreesWithAListOfEdgesOnEveryOperationAndVersion) {
  KindSet seen{Kind::tour};  // which has its own model
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    TraceRules rules{.kinds = KindSet::of(seed % 3 == 0 ? Domain::graphs : Domain::forests),
                     .max_vertices = 14};
    rules.kinds.remove(Kind::tour);
    Trace trace = generate({.seed = seed,
                            .shape = Shape(seed % 5),
                            .vertices = Vertex(1 + (seed % 11)),
                            .operations = 300,
                            .rules = rules});
    Naive now;
    std::map<std::string, Naive> saved;
    for (Op& op : trace) {
      const std::string_view word = signature(op.kind).word;
      if (is_versioning(op.kind)) apply_versioning(op, saved, now);
      is_query(op.kind) ? void(op.expected = now.query(word, op)) : now.update(word, op);
    }
    // The engine and the referee keep their versions in different ways.
    const auto failure = Lockstep({oracle_engine()}).run(trace);
    ASSERT_FALSE(failure) << "seed " << seed << ", " << failure->text();
    seen = seen | kinds_in(trace);
  }
  EXPECT_EQ(seen, KindSet::of(Domain::both));
}

TEST(Oracle, RefusesWhatBreaksAPrecondition) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"distance 0 2", "'distance' needs one tree, and 0 and 2 are not connected"},
      {"path-set 0 2 1", "'path-set' needs one tree, and 0 and 2 are not connected"},
      {"edges-min 1 1", "'edges-min' needs two different vertices"},
      {"set-weight 0 2 1", "'set-weight' needs an edge, and {0, 2} is not one"},
      {"set 0 9223372036854775807\npath-add 1 0 1",
       "the new value does not fit in a signed 64-bit integer"}};
  for (const auto& [line, cause] : cases) {
    const Trace trace = read_trace("vertices 3\nlink 0 1\n" + line);
    for (const bool refereed : {false, true}) {
      try {
        refereed ? void(Lockstep({oracle_engine()}).run(trace)) : void(answered(trace));
        ADD_FAILURE() << line;
      } catch (const InputError& error) {
        EXPECT_EQ(error.what(), cause);
      }
    }
  }
}

TEST(Oracle, ReducesMapsOfAnySign) {
  EXPECT_EQ(
      to_text(answered(read_trace("vertices 1\nset-map 0 -1 998244354\npath-map 0 0 3")).back()),
      "path-map 0 0 3 = 998244351");
}

}  // namespace
}  // namespace funseqset::properties::meaning_test
