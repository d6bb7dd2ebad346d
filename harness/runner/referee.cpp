#include "referee.hpp"

#include <algorithm>
#include <set>

#include "../../oracle/checkers/tour_checker.hpp"
#include "../language/trace_writer.hpp"

namespace funseqset::harness {
namespace {

/// Copying a model allocates for every tree, which costs about this many pairs moved.
constexpr std::uint64_t copy_cost = 64;

}  // namespace

void apply(const Op& op, oracle::TourModel& model) {
  if (op.kind == Kind::link) model.link(op.u, op.v);
  if (op.kind == Kind::cut) model.cut(op.u, op.v);
  if (op.kind == Kind::reroot) model.reroot(op.u);
}

namespace {

std::optional<Answer> meaning_of(const Op& op, oracle::World& world) {
  try {
    return operations[static_cast<std::size_t>(op.kind)].meaning(world, op);
  } catch (const std::overflow_error& error) {
    throw InputError(error.what());
  }
}

}  // namespace

std::optional<Answer> perform(const Op& op, oracle::World& world) {
  oracle::CachedGraph& graph = world.graph;
  if (holds(
          op, [&] { return graph.has_edge(op.u, op.v); },
          [&] { return graph.connected(op.u, op.v); })) {
    return meaning_of(op, world);
  }
  if (!changes_edges(op.kind)) throw unmet(op);
  return std::nullopt;
}

Referee::Referee(const Op& start, const Allowance& allowance, bool with_model,
                 const EngineSpec& second_reference)
    : allowance_(allowance),
      world_(start.u, with_model),
      ledger_(start.u),
      exact_tours_(with_model),
      part_(start.kind == Kind::vertices ? Kind::cut : "remove-edge"_op) {
  if (start.kind == Kind::vertices && allowance.search != Allowance::unlimited().search)
    reference_.emplace(second_reference).play(start);
}

bool Referee::is_small() const {
  return ledger_.vertex_count() <= allowance_.oracle_vertices &&
         ledger_.edge_count() <= std::size_t{4} * allowance_.oracle_vertices;
}

void Referee::consult(const std::function<void()>& ask) {
  world_.oracle = is_small() ? &oracle() : nullptr;
  ask();
  world_.oracle = nullptr;
}

bool Referee::has_edge(Vertex u, Vertex v) {
  return is_small() ? oracle().copies(u, v) > 0 : graph().has_edge(u, v);
}

bool Referee::connected(Vertex u, Vertex v) {
  if (is_small()) return oracle().connected(u, v);
  if (!reference_ || solvent()) return graph().connected(u, v);
  return second_answer({Kind::connected, u, v}) == Answer(true);
}

std::optional<Answer> Referee::second_answer(const Op& op) {
  if (!reference_) return std::nullopt;
  return (visited_ ? *visited_ : reference_->current()).apply(op);
}

bool Referee::solvent() const {
  const std::uint64_t earned = allowance_.per_step * steps_;
  return world_.graph.work() <= earned || world_.graph.work() - earned <= allowance_.search;
}

void Referee::charge_model(std::uint64_t work) {
  model_work_ += work;
  const std::uint64_t earned = copy_cost * allowance_.per_step * steps_;
  if (!reference_ || model_work_ <= earned || model_work_ - earned <= allowance_.model) return;
  world_.notes.model.reset();
  for (auto& [name, version] : saved_) version.world.notes.model.reset();
}

void Referee::update(const Op& op, bool possible) {
  ++steps_;
  if (!possible) return;
  if (role(op.kind) == Role::strip) {
    for (const Vertex other : graph().neighbours(op.u)) update({part_, op.u, other}, true);
    return;
  }
  change_world(op);
  ledger_.note(op);
  if (reference_) reference_->play(op);
}

void Referee::change_world(const Op& op) {
  if (is_versioning(op.kind)) {
    if (op.kind == Kind::save) saved_.insert_or_assign(op.name, Version{world_.save(), ledger_});
    if (op.kind == Kind::load) {
      world_.load(saved_.at(op.name).world);
      ledger_ = saved_.at(op.name).ledger;
    }
    if (op.kind == Kind::drop) saved_.erase(op.name);
    if (has_model()) charge_model(copy_cost * graph().vertex_count());
    return;
  }
  if (has_model() && (changes_edges(op.kind) || role(op.kind) == Role::turn)) {
    charge_model(world_.tour(op.u).size() + world_.tour(op.v).size());
  }
  if (changes_values(op.kind) && is_small()) return consult([&] { meaning_of(op, world_); });
  if (!changes_values(op.kind) || signature(op.kind).need != Need::one_tree || solvent()) {
    meaning_of(op, world_);
    return;
  }
  // The first reference would search the whole tree for the path.
  const Answer path = second_answer({"path"_op, op.u, op.v}).value();
  for (const Vertex v : std::get<Vertices>(path))
    meaning_of({role(op.kind) == Role::assign ? Kind::set : "add"_op, v, 0, op.value}, world_);
}

std::optional<Answer> Referee::oracles_answer(const Op& op) {
  std::optional<Answer> answer;
  if (is_small() && !needs_no_edges(op.kind) && (role(op.kind) != Role::roots || has_model()))
    consult([&] { answer = meaning_of(op, world_); });
  return answer;
}

std::optional<Answer> Referee::answer(const Op& op) {
  ++steps_;
  const Role about = role(op.kind);
  if ((about == Role::tours || about == Role::roots) && !has_model()) return std::nullopt;
  const bool free = needs_no_edges(op.kind) || op.kind == Kind::has_edge;
  return free || solvent() ? meaning_of(op, world_) : std::nullopt;
}

std::string Referee::objection(const Op& op, const Answer& answer) {
  if (op.kind == Kind::root) {
    const Wide root = std::get<Wide>(answer);
    const bool known = root >= 0 && root < graph().vertex_count();
    return known && graph().connected(op.u, static_cast<Vertex>(root)) ? ""
                                                                       : "a vertex of its tree";
  }
  const Tour& tour = std::get<Tour>(answer);
  if (const oracle::Findings broken = oracle::check_tour(tour); !broken.empty()) {
    return "an Euler tour (" + broken.text() + ")";
  }
  const bool in_graph = std::ranges::all_of(tour, [&](const Pair& pair) {
    const auto [u, v] = pair;
    return std::max(u, v) < graph().vertex_count() && (u == v || graph().has_edge(u, v));
  });
  const bool whole = std::ranges::count(tour, Pair(op.u, op.u)) == 1 &&
                     tour.size() + 2 == 3 * graph().reach(op.u, op.u).size();
  return in_graph && whole ? "" : "a tour of its tree";
}

void Referee::compare_tours(const Inspection& seen, oracle::Findings& findings) {
  std::vector<Pair> edges = oracle().edges();
  if (seen.edges) {  // which `compare` checks; the tours need only span them
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    std::set<Pair> toured;
    for (const Tour& tour : seen.tours) toured.insert(tour.begin(), tour.end());
    std::erase_if(edges, [&](const Pair& edge) {
      return edge.first == edge.second || !toured.contains(edge);
    });
  }
  findings.add(oracle::check_tours(seen.tours, graph().vertex_count(), edges));
  if (!findings.empty()) return;
  // Each tour is joined by the oracle's edges, so equal counts mean equal components.
  if (const std::size_t count = oracle().component_count(); count != seen.tours.size()) {
    findings.add("components", "Boost.Graph finds " + std::to_string(count));
  }
  for (const Tour& tour : seen.tours) {
    const Vertex root = tour.front().first;
    if (!exact_tours_) continue;
    const Answer second = has_model() ? Answer() : second_answer({Kind::tour, root}).value();
    if (const Tour& right = has_model() ? world_.tour(root) : std::get<Tour>(second);
        right != tour) {
      findings.add("exact-tour", printable(oracle::to_text(tour)) + " where the paper has " +
                                     printable(oracle::to_text(right)));
    }
  }
}

oracle::Findings Referee::audit() {
  oracle::Findings findings;
  if (graph().copies() != oracle().edges()) findings.add("edges", "not the oracle's");
  if (graph().components().label != oracle().labels())
    findings.add("components", "not the oracle's");
  return findings;
}

oracle::Findings Referee::compare(const Inspection& seen, const std::optional<Inspection>& passed) {
  oracle::Findings findings = seen.findings;
  if (!findings.empty()) return findings;
  const bool known = passed && passed->tours == seen.tours && passed->edges == seen.edges;
  if (!known && (!seen.edges || !seen.tours.empty())) compare_tours(seen, findings);
  if (seen.edges && *seen.edges != graph().bundles()) {
    findings.add("bundles", "the edges, their copies or their weights are not the oracle's");
  }
  for (Vertex v = 0; v < seen.values.size(); ++v) {
    if (v >= graph().vertex_count() || seen.values[v] != world_.notes.values[v])
      findings.add("values", "at vertex " + std::to_string(v));
  }
  return findings;
}

void Referee::visit_saved(const std::string& name, const std::function<void()>& visit) {
  auto& [version, ledger] = saved_.at(name);
  const oracle::CachedGraph::Version current = graph().save();
  graph().load(version.graph);
  std::swap(world_.notes, version.notes);
  std::swap(ledger_, ledger);
  if (reference_) visited_ = reference_->saved().at(name).get();
  visit();
  visited_ = nullptr;
  std::swap(world_.notes, version.notes);
  std::swap(ledger_, ledger);
  graph().load(current);
}

}  // namespace funseqset::harness
