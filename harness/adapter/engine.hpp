// What the runner needs of a forest.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../../oracle/checkers/call_checker.hpp"
#include "../../oracle/truth.hpp"
#include "../language/signature.hpp"
#include "cost.hpp"

namespace funseqset::harness {

/// All that an engine can show of one version. It shows no tours if its structure is broken.
struct Inspection {
  oracle::Findings findings{};
  std::vector<Tour> tours{};   // of a graph, those of its spanning forest, if it has one
  std::vector<Wide> values{};  // empty if it keeps none
  /// In ascending order, if it has weights or is a graph.
  std::optional<std::vector<oracle::Bundle>> edges{};
};

/// `ask-all`, `list-all` or `islands`, with all that is needed to judge the answers.
struct Drill {
  Kind kind;
  oracle::Question question;
  oracle::World& truth;
  std::function<const oracle::Oracle&()> oracle;  // at any size, where that costs linear time
  std::vector<Pair> outage;
  Tour tour{};  // of the first vertex, in a forest

  [[nodiscard]] oracle::Findings judge(const oracle::Facts& facts) const {
    return check_calls(truth, tour, question, facts);
  }
};

/// One version of a forest. It is sent only the operations that its `EngineSpec` lists.
class Engine {
 public:
  Engine() = default;
  Engine(const Engine&) = delete;
  Engine& operator=(const Engine&) = delete;
  virtual ~Engine() = default;

  [[nodiscard]] virtual std::unique_ptr<Engine> clone() const = 0;
  /// Applies an update, or answers a query. If it `reports`, an update of one edge answers too.
  virtual std::optional<Answer> apply(const Op& op) = 0;
  /// The same for all the lines that `marker` has gathered. Only queries have answers.
  virtual std::vector<Answer> apply_batch(Kind /*marker*/, std::span<const Op> ops) {
    std::vector<Answer> answers;
    for (const Op& op : ops) {
      if (std::optional<Answer> answer = apply(op)) answers.push_back(*std::move(answer));
    }
    return answers;
  }
  /// Why the class's own checks fail; empty if they hold. Those that need the truth are left out
  /// without it.
  virtual std::string own_objection(const Truth* /*truth*/) { return ""; }

  [[nodiscard]] virtual std::optional<Inspection> inspect() const { return std::nullopt; }
  /// Invariants between all the live versions, which are of this engine's type.
  [[nodiscard]] virtual oracle::Findings inspect_sharing(
      std::span<const Engine* const> /*versions*/) const {
    return {};
  }

  // Only our own engines take part in drills.
  [[nodiscard]] virtual oracle::Findings drill(const Drill& /*drill*/) const { return {}; }
  /// Whether it has no vertices, as after an update that threw.
  [[nodiscard]] virtual std::optional<bool> is_empty() const { return std::nullopt; }
};

struct EngineSpec {
  std::string name;
  KindSet kinds;
  std::function<std::unique_ptr<Engine>(Vertex)> make;
  /// Whether it gives the paper's tours and roots, or just valid ones.
  bool exact_tours = false;
  /// Whether it ignores a link or cut that is not possible. If not, it must be sent none.
  bool ignores_rejected = false;
  /// For an engine that is slow on large forests, its relative cost per vertex and step; the
  /// runner leaves it out where it cannot keep up. With 0 it always runs.
  std::uint64_t linear_cost = 0;
  /// Whether it has no evert. It must then be sent what `Roots::rooted` says, and its roots are
  /// exact.
  bool rooted = false;
  /// Whether it must be sent no parallel edges and no loops.
  bool simple = false;
  /// Whether its versions form a stack, as `TraceRules::rollback` says.
  bool rollback = false;
  /// Whether its updates of one edge say if they changed anything.
  bool reports = false;
  bool checks_invariants = false;
  bool compares_itself = false;  // with the `Truth`
  Vertex most_vertices = 0;      // that it may be sent, if it says
  /// How it makes all these joins in one call, if it has `at-once`.
  std::function<std::unique_ptr<Engine>(Vertex, std::span<const Op>)> build{};
  /// For one of our own: the library's class.
  std::string_view structure{};
  Width width = Width::usual;
  /// Whether each update costs all of the vertices, as in the paper.
  bool linear_updates = false;
  /// Whether an update forces suspended work in old versions, which keep the result.
  bool lazy = false;
  /// The operations that the library has no call for, and the engine does by walking.
  KindSet walked{};
  /// If it counts its visits: the runner then holds each step to the manual's bound.
  std::optional<Prices> prices{};
};

/// Every operation, in linear time. Without tours it has no roots, and saves versions far faster.
EngineSpec oracle_engine(bool with_tours = true);
/// Every operation of a forest, in logarithmic time, amortised.
EngineSpec reference_engine();
/// The same for only these operations, which is faster. Unless one of them is a least, a greatest
/// or an XOR of values, no addition may overflow.
EngineSpec reference_for(const KindSet& kinds);
/// Paths, subtrees and ancestors, faster still while no tree changes, and in linear time after each
/// change.
EngineSpec fixed_tree_engine();

/// What a class asks for to get every operation of a forest.
inline constexpr std::string_view further_forest_operations =
    "get add add-vertex components min max xor subtree-min subtree-max subtree-xor subtree-add "
    "subtree-set distance path jump parent depth lca path-sum path-min path-max path-xor path-add "
    "path-set set-map path-map set-weight weight edges-sum edges-min edges-max edges-xor members";

/// Plays the lines that `marker` has gathered on the current version, of that many vertices.
inline std::vector<Answer> play_batch(const EngineSpec& spec, std::unique_ptr<Engine>& current,
                                      Vertex count, Kind marker, std::span<const Op> ops) {
  if (marker == "at-once"_op && spec.build) {
    current.reset();
    current = spec.build(count, ops);
    return {};
  }
  return ops.empty() ? std::vector<Answer>() : current->apply_batch(marker, ops);
}

}  // namespace funseqset::harness
