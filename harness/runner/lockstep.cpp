#include "lockstep.hpp"

#include <algorithm>
#include <funseqset/detail/reach.hpp>
#include <new>

#include "../language/trace_writer.hpp"
#include "whereabouts.hpp"

namespace funseqset::harness {
namespace {

/// Carries a failure out of the depths of one step.
struct Stop : std::exception {
  explicit Stop(Failure found) : failure(std::move(found)) {}
  Failure failure;
};

std::optional<Failure> caught(std::invocable auto action) {
  try {
    action();
  } catch (const Stop& stop) {
    return stop.failure;
  }
  return std::nullopt;
}

constexpr std::size_t versions_per_small_check = 8;

std::string wrong_answer_to(const Op& op) {
  return "wrong answer to " + std::string(signature(op.kind).word);
}

void note_engine(const Player& player) {
  if (whereabouts) whereabouts->enter(player.spec().name);
}

}  // namespace

LockstepOptions LockstepOptions::answers_only() {
  constexpr auto unlimited = std::numeric_limits<std::uint64_t>::max();
  return {.check_every = unlimited,
          .probe = false,
          .allowance = {.search = unlimited, .model = unlimited, .oracle_vertices = 0}};
}

Lockstep::Lockstep(std::vector<EngineSpec> engines, const LockstepOptions& options)
    : engines_(std::move(engines)), options_(options) {}

std::optional<Failure> Lockstep::step(const Op& op) {
  return caught([&] {
    if (is_start(op.kind)) check_last();
    if (marker_ && !gathers(*marker_, op.kind)) end_batch();
    op_ = op;
    ++tally_.steps;
    if (whereabouts) *whereabouts = {{}, tally_.steps, op.kind};
    if (is_start(op.kind)) start(op);
    retire_those_without(op.kind);
    retire_slow_engines();
    ++steps_;
    if (is_query(op.kind)) {
      marker_ ? batch_.push_back(op) : query(op);
    } else if (is_drill(op.kind)) {
      drill(op);
    } else {
      update(op);
    }
    if (marker_ || op.kind == "fail-edge"_op) {  // the engines have not been called
      unchecked_ = std::max<std::uint64_t>(unchecked_, 1);
      return;
    }

    ask_own_checks(1);
    const bool small = vertex_count() <= options_.small;
    const std::uint64_t usual = steps_between_checks(vertex_count(), options_.small);
    if (++unchecked_ < (options_.check_every != 0 ? options_.check_every : usual))
      return probe_update();
    if (!small || !is_query(op.kind)) check_saved(small ? versions_per_small_check : 1);
    check_version(nullptr);
  });
}

std::optional<Failure> Lockstep::check() {
  return caught([&] {
    end_batch();
    check_version(nullptr);
  });
}

std::optional<Failure> Lockstep::finish() {
  return caught([&] { check_last(); });
}

std::optional<Failure> Lockstep::run(std::span<const Op> trace) {
  for (const Op& op : trace) {
    if (auto failure = step(op)) return failure;
  }
  return finish();
}

Tally Lockstep::tally() const {
  Tally total = tally_;
  for (const Player& player : players_) total.engine_steps[player.spec().name] += steps_;
  return total;
}

void Lockstep::start(const Op& op) {
  while (!players_.empty()) retire(players_.size() - 1);
  steps_ = 0;
  most_items_ = op.u;
  untouched_ = true;
  out_of_step_.clear();
  outage_.clear();
  fuse_ = nullptr;
  FUNSEQSET_REACH(op.u > 65'536, "runner: there are more than 65,536 vertices");
  graph_ = signature(op.kind).domain == Domain::graphs;
  for (const EngineSpec& engine : engines_) players_.emplace_back(engine);
  const auto needs_model = [](const EngineSpec& engine) {
    return engine.exact_tours || engine.rooted || engine.kinds.has(Role::roots);
  };
  referee_ = std::make_unique<Referee>(op, options_.allowance,
                                       !graph_ && std::ranges::any_of(engines_, needs_model),
                                       options_.second_reference());
}

void Lockstep::retire_those_without(Kind kind) {
  const auto able = [&](const Player& player) { return has(player.spec(), kind); };
  if (std::ranges::none_of(players_, able)) throw lacking(players_.front().spec(), kind);
  for (std::size_t i = players_.size(); !is_query(kind) && i-- > 0;) {
    if (able(players_[i])) continue;
    const EngineSpec& engine = players_[i].spec();
    const auto misled = [&](Kind query) { return feeds(role(kind), role(query)); };
    if (!is_start(kind) && role(kind) != Role::grow && role(kind) != Role::strip &&
        std::ranges::none_of(engine.kinds.list(), misled))
      continue;
    tally_.lacking.insert(engine.name);
    if (is_start(kind)) {
      players_.erase(players_.begin() + static_cast<std::ptrdiff_t>(i));
    } else {
      retire(i);
    }
  }
}

void Lockstep::retire(std::size_t player) {
  tally_.engine_steps[players_[player].spec().name] += steps_;
  players_.erase(players_.begin() + static_cast<std::ptrdiff_t>(player));
}

// An engine that could not even link the vertices into one tree is not started. But one stays
// unless an earlier one has all of its operations.
void Lockstep::retire_slow_engines() {
  if (vertex_count() <= options_.small) return;
  const std::uint64_t work = std::max<std::uint64_t>(steps_, vertex_count()) * vertex_count();
  for (std::size_t i = players_.size(); i-- > 1;) {
    const EngineSpec& engine = players_[i].spec();
    if (engine.linear_cost * work <= options_.linear_allowance) continue;
    const auto covers = [&](const Player& other) {
      return other.spec().kinds.includes(engine.kinds);
    };
    if (std::ranges::any_of(std::span(players_).first(i), covers)) retire(i);
  }
}

void Lockstep::guarded(const Player& player, const std::function<void()>& call) const {
  note_engine(player);
  try {
    call();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const Stop&) {
    throw;
  } catch (const std::exception& error) {
    fail(player, "exception", "none", error.what());
  }
}

std::optional<Answer> Lockstep::play(Player& player, const Op& op) {
  std::optional<Answer> answer;
  const auto call = [&] { answer = player.play(op); };
  const Meter meter;
  guarded(player, std::ref(call));  // by reference, so that nothing is allocated
  charge(player, op, meter, answer);
  return answer;
}

bool Lockstep::possible(const Op& op) {
  const auto connected = [&] { return referee_->connected(op.u, op.v); };
  if (holds(op, [&] { return referee_->has_edge(op.u, op.v); }, connected)) return true;
  if (!changes_edges(op.kind)) throw unmet(op);
  return false;
}

void Lockstep::update(const Op& op) {
  const bool effective = is_start(op.kind) || possible(op);
  if (!is_start(op.kind)) {
    ++tally_.updates;
    if (!effective) ++tally_.rejected;
    untouched_ = false;
    if (fuse_ && fuse_length_ > 0 && !marker_ && !is_versioning(op.kind)) {
      for (const Player& player : players_) {
        if (player.spec().kinds.has(op.kind) && !out_of_step_.contains(player.spec().name))
          guarded(player, [&] { fail_part_way(player, op); });
      }
      fuse_ = nullptr;
    }
    referee_->update(op, effective);
    most_items_ = std::max(most_items_, referee_->size());
    if (marker_ && effective) batch_.push_back(op);
  }
  announced_roots_.clear();
  for (Player& player : players_) {
    if (!player.spec().kinds.has(op.kind)) {
      out_of_step_.insert(player.spec().name);
      continue;
    }
    if (waits(player)) continue;
    const std::optional<Answer> result = play(player, op);
    if (player.spec().reports && changes_edges(op.kind) && result != Answer(effective)) {
      fail(player, "result differs from whether that changed anything", to_text(effective),
           to_text(!effective), "wrong result of " + std::string(signature(op.kind).word));
    }
    FUNSEQSET_REACH(player.saved().size() >= 64, "runner: 64 saved versions are alive");
    if (op.kind == Kind::reroot) announced_roots_.emplace(player.spec().name, op.u);
  }
}

std::pair<std::optional<Answer>, std::string_view> Lockstep::right_answer(const Op& op) {
  std::optional<Answer> right;
  std::string_view judge;
  const auto hear = [&](std::optional<Answer> answer, std::string_view whose,
                        std::uint64_t& count) {
    if (answer && right && answer != right) {
      throw Stop({tally_.steps, op_, "reference",
                  std::string(whose) + " answer differs from " + std::string(judge),
                  to_text(*right), to_text(*answer), wrong_answer_to(op)});
    }
    if (!answer || right) return;
    right = std::move(answer);
    judge = whose;
    ++count;
  };
  hear(referee_->oracles_answer(op), "the oracle's", tally_.by_oracle);
  if (needs_no_edges(op.kind)) {
    hear(referee_->answer(op), "the model's", tally_.by_model);
  } else {
    hear(referee_->answer(op), "the reference's", tally_.by_reference);
  }
  hear(referee_->second_answer(op), "the second reference's", tally_.by_second_reference);
  return {std::move(right), judge};
}

void Lockstep::query(const Op& op) {
  possible(op);
  const bool choice = role(op.kind) == Role::tours;
  if (!choice) announced_roots_.clear();  // a link-cut tree may reroot to answer
  ++tally_.queries;
  auto [right, judge] = right_answer(op);
  const Player* first = nullptr;  // whose answer stands in, if there is no right one
  if (op.expected) ++tally_.expected;
  for (Player& player : players_) {
    if (!player.spec().kinds.has(op.kind)) continue;
    const std::optional<Answer> answer = play(player, op);
    if (!answer) fail(player, "no answer", "an answer", "none");
    const bool exact = player.spec().exact_tours || (player.spec().rooted && op.kind == Kind::root);
    if (choice && !exact) {
      judge_own_choice(op, player, *answer);
      continue;
    }
    if (!right) {
      right = answer;
      first = &player;
    }
    if (answer != right) {
      const std::string source =
          first ? "that of engine " + first->spec().name : std::string(judge);
      fail(player, "answer differs from " + source, to_text(*right), to_text(*answer),
           wrong_answer_to(op));
    }
    if (op.expected && answer != op.expected) {
      fail(player, "answer differs from the trace's", to_text(*op.expected), to_text(*answer),
           wrong_answer_to(op));
    }
  }
}

void Lockstep::judge_own_choice(const Op& op, const Player& player, const Answer& answer) {
  if (std::string wanted = referee_->objection(op, answer); !wanted.empty()) {
    fail(player, "answer is not valid", std::move(wanted), to_text(answer), wrong_answer_to(op));
  }
  if (op.kind != Kind::root) return;
  const auto root = static_cast<Vertex>(std::get<Wide>(answer));
  for (auto [known, last] = announced_roots_.equal_range(player.spec().name); known != last;
       ++known) {
    if (known->second == root) return;
    if (referee_->graph().connected(known->second, root)) {
      fail(player, "one tree has two roots", std::to_string(known->second), to_text(answer));
    }
  }
  announced_roots_.emplace(player.spec().name, root);
}

void Lockstep::check_version(const std::string* saved_name) {
  if (const oracle::Findings wrong = saved_name ? oracle::Findings() : referee_->audit();
      !wrong.empty()) {
    throw Stop({tally_.steps, op_, "reference", "the first reference differs from the oracle",
                "the same graph", wrong.text()});
  }
  std::optional<Inspection> passed;
  for (const Player& player : players_) {
    if (saved_name && !player.spec().kinds.has(Kind::save)) continue;
    Engine& engine = saved_name ? *player.saved().at(*saved_name) : player.current();
    note_engine(player);
    if (std::optional<Inspection> seen = engine.inspect()) {
      require(player,
              saved_name ? "saved version '" + printable(*saved_name) + "' changed"
                         : "broken invariant",
              referee_->compare(*seen, passed));
      passed = std::move(seen);
    } else if (options_.probe && player.spec().kinds.has(Kind::connected)) {
      probe(player, engine);
    }
    // Walking all versions costs their number, so it is done that many times less often.
    if (!saved_name && tally_.full_checks % (1 + ((player.saved().size() + 1) / 16)) == 0)
      check_sharing(player);
  }
  ++(saved_name ? tally_.version_checks : tally_.full_checks);
  if (!saved_name) unchecked_ = 0;
}

void Lockstep::check_sharing(const Player& player) const {
  std::vector<const Engine*> versions{&player.current()};
  for (const auto& [name, version] : player.saved()) versions.push_back(version.get());
  note_engine(player);
  require(player, "broken invariant", player.current().inspect_sharing(versions));
}

void Lockstep::ask_connected(const Player& player, Engine& engine, Vertex u, Vertex v) {
  const Op op{Kind::connected, u, v};
  const bool right = referee_->oracle().connected(u, v);
  if (engine.apply(op) == Answer(right)) return;
  fail(player, "partition differs at '" + to_text(op) + "'", to_text(right), to_text(!right),
       "partition differs in " + std::string(signature(op_.kind).word));
}

// Between full checks, the oracle judges what an edge's first end is now connected to.
void Lockstep::probe_update() {
  if (!options_.probe || !changes_edges(op_.kind) || !referee_->is_small()) return;
  for (const Player& player : players_) {
    note_engine(player);
    for (Vertex v = 0; player.spec().kinds.has(Kind::connected) && v < vertex_count(); ++v)
      ask_connected(player, player.current(), op_.u, v);
  }
}

// Each vertex against the first of its component, and each such first against some earlier ones.
void Lockstep::probe(const Player& player, Engine& engine) {
  const Vertices& label = referee_->oracle().labels();
  Vertices firsts;
  const auto ask = [&](Vertex u, Vertex v) { ask_connected(player, engine, u, v); };
  for (Vertex v = 0; v < vertex_count(); ++v) {
    if (label[v] < firsts.size()) {
      ask(firsts[label[v]], v);
      continue;
    }
    for (std::size_t i = 0; i < std::min<std::size_t>(firsts.size(), options_.small); ++i) {
      ask(firsts[firsts.size() - 1 - i], v);
    }
    firsts.push_back(v);
  }
  announced_roots_.clear();
}

// Versions take turns, in the order of their names.
void Lockstep::check_saved(std::size_t most) {
  const auto& saved = players_.front().saved();
  for (std::size_t i = 0; i < std::min(most, saved.size()); ++i) {
    const auto next = saved.upper_bound(last_rechecked_);
    last_rechecked_ = (next == saved.end() ? saved.begin() : next)->first;
    referee_->visit_saved(last_rechecked_, [&] { check_version(&last_rechecked_); });
  }
}

void Lockstep::check_last() {
  if (!referee_) return;
  end_batch();
  if (unasked_ > 0) ask_own_checks(2 + vertex_count());
  check_saved(1 + (options_.last_saved_vertices / (vertex_count() + 1)));
  if (unchecked_ > 0) check_version(nullptr);
  for (const Player& player : players_) {
    if (player.saved().size() + 1 >= 16) check_sharing(player);
  }
  weigh_last_versions();
  referee_.reset();
}

void Lockstep::require(const Player& player, const std::string& what,
                       const oracle::Findings& findings) const {
  if (findings.empty()) return;
  throw Stop({tally_.steps, op_, player.spec().name, what, "every invariant to hold",
              findings.text(), findings.first_rule()});
}

void Lockstep::fail(const Player& player, std::string what, std::string expected,
                    std::string actual, std::string symptom) const {
  throw Stop({tally_.steps, op_, player.spec().name, std::move(what), std::move(expected),
              std::move(actual), std::move(symptom)});
}

}  // namespace funseqset::harness
