// The runner's part in costs: each step of one of our own engines is held to the manual's bound.
#include "lockstep.hpp"

namespace funseqset::harness {
namespace {

std::size_t items_in(const std::optional<Answer>& answer) {
  if (answer && std::holds_alternative<Tour>(*answer)) return std::get<Tour>(*answer).size();
  if (answer && std::holds_alternative<Vertices>(*answer))
    return std::get<Vertices>(*answer).size();
  return 0;
}

/// For n vertices, `whole` vertices and edges together, and an answer of so many items.
Cost bound_of(const EngineSpec& engine, Kind kind, std::size_t n, std::size_t whole,
              std::size_t items) {
  using namespace cost;
  if (is_start(kind)) return (2 * (n + 1)) * step + edit;
  if (is_versioning(kind) || kind == Kind::trees || kind == "components"_op) return step;
  if (kind == "bridges"_op) return (4 * (whole + 1)) * step;
  if (kind == "two-edge-connected"_op) return (8 * (whole + 1)) * climb;
  if (engine.structure == "PathFoldForest")
    return is_query(kind) ? log_of(n) * climb : log_of(n) * climb + edit;
  if (kind == "remove-edge"_op) return 2 * edit + 16 * climb;
  if (!is_query(kind)) return changes_edges(kind) || role(kind) == Role::grow ? edit : touch;
  return 8 * climb + items * (kind == "path"_op ? climb : 4 * step);
}

}  // namespace

// A removal is sure to be quick only if few other edges cross its cut. The runner does not know the
// spanning forest, so it goes by what holds of every one.
bool Lockstep::removal_may_search(const Op& op) {
  oracle::CachedGraph& graph = referee_->graph();
  const std::size_t spare =
      referee_->size() + graph.components().count - (std::size_t{2} * vertex_count());
  return spare > 9 && !graph.has_edge(op.u, op.v) && graph.connected(op.u, op.v);
}

void Lockstep::charge(const Player& player, const Op& op, const Meter& meter,
                      const std::optional<Answer>& answer) {
  const EngineSpec& engine = player.spec();
  if (!engine.prices || engine.walked.has(op.kind) || role(op.kind) == Role::strip) return;
  const std::size_t n = vertex_count();
  Cost bound = bound_of(engine, op.kind, n, most_items_, items_in(answer));
  const auto name_bytes = double(2 * op.name.size());  // the runner's own copy of a version's name
  Charge spent{.structure = engine.structure,
               .type = engine.name,
               .call = signature(op.kind).word,
               .size = n,
               .work = meter.work(),
               .bytes = is_query(op.kind) ? 0 : meter.bytes(),
               .most_bytes = engine.prices->bytes(bound, n) + name_bytes};
  // Any search is far dearer than the test, which is therefore made only near the bound.
  if (op.kind == "remove-edge"_op && 4 * double(spent.work) > engine.prices->work(bound, n) &&
      removal_may_search(op))
    bound = bound + (4 * most_items_) * cost::climb;
  spent.most_work = engine.prices->work(bound, n);
  settle(player, spent);
}

void Lockstep::weigh_last_versions() {
  for (Player& player : players_) {
    const EngineSpec& engine = player.spec();
    if (!engine.prices) continue;
    player.forget_saved();
    const Meter meter;
    player.replace(nullptr);
    settle(player, {.structure = engine.structure,
                    .type = engine.name,
                    .call = "a version",
                    .size = vertex_count(),
                    .bytes = -meter.bytes(),
                    .most_bytes = engine.prices->version_bytes(most_items_)});
  }
}

void Lockstep::settle(const Player& player, const Charge& spent) {
  ++tally_.charges;
  if (options_.on_charge) options_.on_charge(spent);
  const auto over = [&](const std::string& what, double most, auto actual, const char* unit) {
    fail(player, what + " is over its bound",
         "at most " + std::to_string(std::uint64_t(most)) + unit, std::to_string(actual) + unit,
         "too much " + what + " in " + std::string(spent.call));
  };
  if (spent.work_share() > 1) over("work", spent.most_work, spent.work, " visits");
  if (spent.memory_share() > 1) over("memory", spent.most_bytes, spent.bytes, " bytes");
}

}  // namespace funseqset::harness
