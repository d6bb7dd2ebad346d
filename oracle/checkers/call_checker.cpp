#include "call_checker.hpp"

#include <algorithm>
#include <funseqset/errors.hpp>
#include <limits>

#include "hard_numbers.hpp"

namespace funseqset::oracle {
namespace {

/// Each member gives the right fact of its name.
class RightFacts : Question {
 public:
  RightFacts(World& truth, const Tour& tour, const Question& question)
      : Question(question), truth_(truth), tour_(tour) {}

  Fact operator()(std::string_view call) {
    using Row = std::pair<std::string_view, Fact (RightFacts::*)()>;
    static constexpr auto rows = std::to_array<Row>({
        {"contains", &RightFacts::contains},
        {"counts", &RightFacts::counts},
        {"errors", &RightFacts::errors},
        {"edge errors", &RightFacts::edge_errors},
        {"path errors", &RightFacts::path_errors},
        {"try_link", &RightFacts::try_link},
        {"try_cut", &RightFacts::try_cut},
        {"connected(pairs)", &RightFacts::connected_pairs},
        {"vertices", &RightFacts::vertices},
        {"edges(v)", &RightFacts::edges},
        {"find_vertex", &RightFacts::find_vertex},
        {"subtree_vertices", &RightFacts::subtree_vertices},
        {"in_subtree", &RightFacts::in_subtree},
        {"lca(root)", &RightFacts::lca},
        {"find_on_path", &RightFacts::find_on_path},
        {"path_weight", &RightFacts::path_weight},
        {"tree_fold", &RightFacts::tree_fold},
        {"roots", &RightFacts::roots},
        {"same_edges", &RightFacts::same_edges},
        {"==", &RightFacts::equality},
        {"multiplicity", &RightFacts::multiplicity},
        {"neighbours", &RightFacts::neighbours},
        {"try_add_edge", &RightFacts::try_add_edge},
    });
    const auto* const row = std::ranges::find(rows, call, &Row::first);
    if (row == rows.end()) throw std::logic_error("no fact is named " + std::string(call));
    return (this->*row->second)();
  }

 private:
  static Wide of(Status status) { return Wide(status); }
  static Wide of(Thrown thrown) { return Wide(thrown); }
  static Fact sorted(const Vertices& list) {
    Fact fact(list.begin(), list.end());
    std::ranges::sort(fact);
    return fact;
  }
  bool joined() { return truth_.connected(u, v); }
  Vertices side() { return p == u ? Vertices() : truth_.side(u, p); }

  // NOLINTBEGIN(*-convert-member-functions-to-static)
  Fact contains() { return {true, false, false, false}; }
  Fact errors() { return {of(Thrown::unknown_vertex)}; }
  Fact edge_errors() {
    return {of(truth_.copies(u, v) > 0 ? Thrown::nothing : Thrown::unknown_edge)};
  }
  // NOLINTEND(*-convert-member-functions-to-static)
  Fact path_errors() { return {of(joined() ? Thrown::nothing : Thrown::not_connected)}; }
  Fact counts() { return {count, truth_.edges().size()}; }

  Fact try_link() {
    const Status refused = u == v ? Status::same_vertex : Status::would_cycle;
    return {of(joined() ? refused : Status::ok), true, of(Status::unknown_vertex)};
  }
  Fact try_cut() {
    const Status refused = u == v ? Status::same_vertex : Status::missing_edge;
    return {of(truth_.copies(u, v) > 0 ? Status::ok : refused), p == u, of(Status::unknown_vertex)};
  }
  Fact connected_pairs() {
    const Vertices& label = truth_.labels();
    Fact fact;
    for (const auto& [x, y] : pairs()) fact.push_back(y < count && label[x] == label[y]);
    return fact;
  }

  // A list ends with the size that its range gives.
  Fact vertices() {
    Fact fact;
    for (const auto& [x, y] : tour_) {
      if (x == y) fact.push_back(x);
    }
    fact.push_back(std::ssize(fact));
    return fact;
  }
  Fact edges() {
    Fact fact;
    for (const Pair& pair : tour_) {
      if (pair.first < pair.second) fact.push_back(key_of(pair));
    }
    std::ranges::sort(fact);
    fact.push_back(std::ssize(fact));
    return fact;
  }
  Fact subtree_vertices() {
    Fact fact = sorted(side());
    fact.push_back(std::ssize(fact));
    return fact;
  }

  Fact find_vertex() {
    Fact order = vertices();
    order.back() = -1;
    return {order[k % order.size()]};
  }
  Fact in_subtree() {
    const Fact inside = sorted(side());
    Fact fact;
    for (const auto& [x, y] : pairs()) fact.push_back(std::ranges::binary_search(inside, y));
    return fact;
  }

  /// Of u and v under each of two other vertices, if they are all in one tree.
  Fact lca() {
    Fact fact;
    for (const Vertex root : {p, k % count}) {
      if (!joined() || !truth_.connected(u, root)) continue;
      const Vertices to_u = truth_.path(root, u);
      fact.push_back(*(std::ranges::mismatch(to_u, truth_.path(root, v)).in1 - 1));
    }
    return fact;
  }
  Fact find_on_path() {
    const Vertices path = joined() ? truth_.path(u, v) : Vertices();
    const std::size_t place = k % (path.size() + 1);
    return place < path.size() ? Fact{path[place], path[place]} : Fact();
  }

  Fact path_weight() {
    if (!joined()) return {};
    std::vector<double> terms;
    for (const std::int64_t weight : truth_.weights(u, v)) terms.push_back(hard_number(weight));
    Fact fact{bits_of(exact_sum(terms))};
    for (const auto& [first, last] : stretches_of(terms.size()))
      fact.push_back(bits_of(exact_sum(std::span(terms).subspan(first, last - first))));
    return fact;
  }
  Fact tree_fold() {
    Fact fact;
    for (const Vertices& part : {Vertices{u}, truth_.tree(u), side()}) {
      double most = -std::numeric_limits<double>::infinity();
      for (const std::int64_t x : truth_.values(part)) most = std::max(most, hard_value(x));
      if (!part.empty()) fact.push_back(bits_of(most));
    }
    return fact;
  }

  Fact roots() { return {truth_.component_count(), true}; }
  Fact same_edges() { return {p == u, true}; }
  Fact equality() { return {p == u, true, false}; }

  Fact multiplicity() { return {truth_.copies(u, v), 0}; }
  Fact neighbours() {
    Vertices all;
    for (const auto& [x, y] : truth_.edges()) {
      if (x == u || y == u) all.push_back(x ^ y ^ u);
    }
    return sorted(all);
  }
  Fact try_add_edge() {
    return {of(Status::ok), truth_.copies(u, v) + 1, of(Status::unknown_vertex)};
  }

  World& truth_;
  const Tour& tour_;
};

std::string entry_of(const Fact& fact, Fact::const_iterator at) {
  return at == fact.end() ? "nothing" : std::to_string(std::int64_t(*at));
}

}  // namespace

Findings check_calls(World& truth, const Tour& tour, const Question& question, const Facts& facts) {
  Findings findings;
  for (const auto& [call, said] : facts) {
    const Fact right = RightFacts(truth, tour, question)(call);
    if (said == right) continue;
    const auto [ours, theirs] = std::ranges::mismatch(said, right);
    findings.add(call, "entry " + std::to_string(ours - said.begin()) + " is " +
                           entry_of(said, ours) + ", and should be " + entry_of(right, theirs));
  }
  return findings;
}

}  // namespace funseqset::oracle
