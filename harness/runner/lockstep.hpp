// The one runner: plays operations on several engines at once, against the referee.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "../language/protocol.hpp"
#include "fuse.hpp"
#include "player.hpp"
#include "referee.hpp"

namespace funseqset::harness {

/// A forest was found wrong.
struct Failure {
  std::size_t step = 0;  // from 1
  Op op;
  std::string engine;
  std::string what;
  std::string expected;
  std::string actual;
  std::string symptom{};  // the first broken rule, or what else stands for `what` in the signature

  /// A few words that are the same whenever the same rule or kind of answer is wrong.
  [[nodiscard]] std::string signature() const;
  /// Several lines, with long answers cut down to where they differ.
  [[nodiscard]] std::string text() const;
};

struct LockstepOptions {
  /// Up to this many vertices, every step is followed by a full check. Above it, n / 2 steps are.
  Vertex small = small_forest;
  /// Steps between full checks at any size, if not 0. Each forest gets one at its end regardless.
  std::uint64_t check_every = 0;
  /// Whether full checks ask engines that cannot show their tours about every vertex instead.
  /// That restructures a splay tree, so it can hide or cause a failure that the trace would not.
  bool probe = true;
  Allowance allowance{};
  EngineSpec (*second_reference)() = reference_engine;
  /// The vertex count times the steps that an engine of linear cost 1 may take on a large forest.
  std::uint64_t linear_allowance = 12'000'000;
  /// When a forest ends, as many of its saved versions are checked as hold this many vertices.
  std::uint64_t last_saved_vertices = 2'000'000;
  /// For the line `engine NAME`, which is passed over without this.
  std::function<EngineSpec(const std::string&)> engine_named{};
  /// It is shown what each step of an engine with prices cost.
  void (*on_charge)(const Charge&) = nullptr;
  /// It is shown each engine's current version as often as a class's own checks are made.
  std::function<void(Engine&, const Truth&)> on_check{};

  /// Checks each answer exactly, whatever it costs, and asks nothing that the trace does not.
  static LockstepOptions answers_only();
};

/// Exactly what was checked.
struct Tally {
  std::uint64_t steps = 0;
  std::uint64_t updates = 0;
  std::uint64_t rejected = 0;  // links and cuts that changed nothing
  std::uint64_t queries = 0;
  // Each query counts for the first of these that answered it, if any did.
  std::uint64_t by_oracle = 0;
  std::uint64_t by_model = 0;  // tours, roots, and one value or weight
  std::uint64_t by_reference = 0;
  std::uint64_t by_second_reference = 0;
  std::uint64_t expected = 0;  // queries that came with an answer
  std::uint64_t drills = 0;
  std::uint64_t failures = 0;  // updates that were made to throw part way
  std::uint64_t charges = 0;   // costs that were held to a bound
  std::uint64_t full_checks = 0;
  std::uint64_t version_checks = 0;
  std::map<std::string, std::uint64_t> engine_steps;
  std::set<std::string> lacking;  // engines that were left out for want of an operation

  [[nodiscard]] std::uint64_t refereed() const {
    return by_oracle + by_model + by_reference + by_second_reference;
  }
  /// How many answers each of those judged, and how many none did.
  [[nodiscard]] std::array<std::pair<std::uint64_t, std::string_view>, 5> by_judge() const;
  [[nodiscard]] std::string judges() const;
  [[nodiscard]] std::string text() const;
};

/// After a failure or an exception it must not be used again, except for `tally`.
class Lockstep {
 public:
  /// The first engine that has a forest's operations always runs.
  explicit Lockstep(std::vector<EngineSpec> engines, const LockstepOptions& options = {});

  /// Takes what `TraceReader` accepts. An engine skips an operation that it lacks, and leaves that
  /// forest if its answers would then be wrong. Throws `InputError` if they all lack it, or if a
  /// precondition that must hold does not.
  [[nodiscard]] std::optional<Failure> step(const Op& op);
  /// A full check of the current version, now.
  [[nodiscard]] std::optional<Failure> check();
  /// The last full check, with the saved versions. Only a new forest may follow.
  [[nodiscard]] std::optional<Failure> finish();
  /// `step` for each, then `finish`.
  [[nodiscard]] std::optional<Failure> run(std::span<const Op> trace);

  [[nodiscard]] Tally tally() const;

 private:
  void start(const Op& op);
  void retire(std::size_t player);
  void retire_slow_engines();
  void retire_those_without(Kind kind);
  bool possible(const Op& op);
  void update(const Op& op);
  /// The most trusted answer that can be afforded, and whose it is. The others must agree with it.
  std::pair<std::optional<Answer>, std::string_view> right_answer(const Op& op);
  void query(const Op& op);
  void judge_own_choice(const Op& op, const Player& player, const Answer& answer);
  std::optional<Answer> play(Player& player, const Op& op);
  /// Calls into an engine, and makes a failure of what that throws.
  void guarded(const Player& player, const std::function<void()>& call) const;
  void check_version(const std::string* saved_name);
  void probe(const Player& player, Engine& engine);
  void probe_update();
  void ask_connected(const Player& player, Engine& engine, Vertex u, Vertex v);
  void check_saved(std::size_t most);
  void check_last();
  void check_sharing(const Player& player) const;
  void drill(const Op& op);
  void choose_engine(const std::string& name);
  void begin_batch(Kind marker);
  void end_batch();
  /// Whether it takes the lines of the open batch in one call, and so has not had them yet.
  [[nodiscard]] bool waits(const Player& player) const;
  /// If enough steps have passed, with these.
  void ask_own_checks(std::uint64_t steps);
  void ask_other_calls(const Op& op);
  void fail_part_way(const Player& player, const Op& op);
  bool removal_may_search(const Op& op);
  void charge(const Player& player, const Op& op, const Meter& meter,
              const std::optional<Answer>& answer);
  /// By letting them go.
  void weigh_last_versions();
  void settle(const Player& player, const Charge& spent);
  void require(const Player& player, const std::string& what,
               const oracle::Findings& findings) const;
  [[nodiscard]] Vertex vertex_count() const { return referee_->graph().vertex_count(); }
  [[noreturn]] void fail(const Player& player, std::string what, std::string expected,
                         std::string actual, std::string symptom = "") const;

  std::vector<EngineSpec> engines_;
  LockstepOptions options_;
  std::vector<Player> players_;
  std::unique_ptr<Referee> referee_;
  Tally tally_;
  Op op_;  // the latest
  bool graph_ = false;
  std::uint64_t steps_ = 0;      // on this forest
  std::uint64_t unchecked_ = 0;  // steps since the last full check
  std::size_t most_items_ = 0;   // vertices and edges that this forest has had at once
  std::string last_rechecked_;
  bool untouched_ = true;              // this forest has had no update
  std::set<std::string> out_of_step_;  // engines that have skipped one
  std::optional<Kind> marker_;         // of the open batch
  Trace batch_;
  std::uint64_t unasked_ = 0;  // steps since the engines' own checks
  std::vector<Pair> outage_;
  Fuse* fuse_ = nullptr;  // for the next update
  std::size_t fuse_length_ = 0;
  /// Roots that an engine free to choose has announced since it last had a reason to change them.
  std::multimap<std::string, Vertex> announced_roots_;
};

}  // namespace funseqset::harness
