#include "referee.hpp"

#include <algorithm>

#include "../../oracle/tour_checker.hpp"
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

Referee::Referee(Vertex vertex_count, const Allowance& allowance, bool with_model)
    : allowance_(allowance), graph_(vertex_count) {
  if (with_model) model_.emplace(vertex_count);
}

bool Referee::solvent() const {
  const std::uint64_t earned = allowance_.per_step * steps_;
  return graph_.work() <= earned || graph_.work() - earned <= allowance_.oracle;
}

void Referee::charge_model(std::uint64_t work) {
  model_work_ += work;
  const std::uint64_t earned = copy_cost * allowance_.per_step * steps_;
  if (model_work_ <= earned || model_work_ - earned <= allowance_.model) return;
  model_.reset();
  for (auto& [name, version] : saved_) version.model.reset();
}

void Referee::change_version(const Op& op) {
  if (op.kind == Kind::save) {
    saved_.insert_or_assign(op.name, Saved{graph_.save(), model_});
  } else if (op.kind == Kind::load) {
    graph_.load(saved_.at(op.name).graph);
    model_ = saved_.at(op.name).model;
  } else {
    saved_.erase(op.name);
  }
  if (model_) charge_model(copy_cost * graph_.vertex_count());
}

bool Referee::update(const Op& op, bool joined) {
  ++steps_;
  if (is_versioning(op.kind)) {
    change_version(op);
    return true;
  }
  if (op.kind == Kind::set) {
    graph_.set_value(op.u, op.value);
    return true;
  }
  if (model_) {
    const std::uint64_t work = model_->tour(op.u).size() + model_->tour(op.v).size();
    apply(op, *model_);
    charge_model(work);
  }
  if (op.kind == Kind::cut) return graph_.remove_edge(op.u, op.v);
  if (op.kind == Kind::link && !joined) graph_.add_edge(op.u, op.v);
  return op.kind != Kind::link || !joined;
}

std::optional<Answer> Referee::answer(const Op& op) {
  ++steps_;
  if (op.kind == Kind::has_edge) return graph_.has_edge(op.u, op.v);
  if (op.kind == Kind::root || op.kind == Kind::tour) {
    if (!model_) return std::nullopt;
    const Tour& tour = model_->tour(op.u);
    return op.kind == Kind::tour ? Answer(tour) : Answer(Wide{tour.front().first});
  }
  if (!solvent()) return std::nullopt;
  if (op.kind == Kind::connected) return graph_.connected(op.u, op.v);
  if (op.kind == Kind::trees) return Wide{graph_.components().count};
  const bool counting = op.kind == Kind::size || op.kind == Kind::subtree_size;
  Wide total = 0;
  for (const Vertex v : graph_.reach(op.u, needs_edge(op.kind) ? op.v : op.u)) {
    total += counting ? 1 : graph_.value(v);
  }
  return total;
}

std::string Referee::objection(const Op& op, const Answer& answer) {
  if (op.kind == Kind::root) {
    const Wide root = std::get<Wide>(answer);
    const bool known = root >= 0 && root < graph_.vertex_count();
    return known && graph_.connected(op.u, static_cast<Vertex>(root)) ? "" : "a vertex of its tree";
  }
  const Tour& tour = std::get<Tour>(answer);
  if (const oracle::Findings broken = oracle::check_tour(tour); !broken.empty()) {
    return "an Euler tour (" + broken.text() + ")";
  }
  const bool in_graph = std::ranges::all_of(tour, [&](const Pair& pair) {
    const auto [u, v] = pair;
    return std::max(u, v) < graph_.vertex_count() && (u == v || graph_.has_edge(u, v));
  });
  const bool whole = std::ranges::count(tour, Pair(op.u, op.u)) == 1 &&
                     tour.size() + 2 == 3 * graph_.reach(op.u, op.u).size();
  return in_graph && whole ? "" : "a tour of its tree";
}

oracle::Findings Referee::compare(const Inspection& seen) {
  if (!seen.findings.empty()) return seen.findings;
  oracle::Findings findings =
      oracle::check_tours(seen.tours, graph_.vertex_count(), graph_.edges());
  if (!findings.empty()) return findings;
  const auto& [label, count] = graph_.components();
  if (count != seen.tours.size()) {
    findings.add("components", "Boost.Graph finds " + std::to_string(count));
  }
  for (const Tour& tour : seen.tours) {
    const Vertex root = tour.front().first;
    for (const Pair& pair : tour) {
      if (label[pair.first] == label[root]) continue;
      findings.add("components",
                   "Boost.Graph separates " + oracle::to_text(Pair(root, pair.first)));
    }
    if (model_ && model_->tour(root) != tour) {
      findings.add("exact-tour", printable(oracle::to_text(tour)) + " where the paper has " +
                                     printable(oracle::to_text(model_->tour(root))));
    }
  }
  for (Vertex v = 0; v < seen.values.size(); ++v) {
    if (seen.values[v] != graph_.value(v)) findings.add("values", "at vertex " + std::to_string(v));
  }
  return findings;
}

void Referee::visit_saved(const std::string& name, const std::function<void()>& visit) {
  Saved& version = saved_.at(name);
  const oracle::GraphOracle::Version current = graph_.save();
  graph_.load(version.graph);
  model_.swap(version.model);
  visit();
  model_.swap(version.model);
  graph_.load(current);
}

}  // namespace funseqset::harness
