// Random traces that grow a tree or a graph of some shape, churn it, and drain it.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <vector>

#include "network.hpp"
#include "random.hpp"
#include "shape.hpp"
#include "trace_state.hpp"

namespace funseqset::harness {

struct Recipe {
  std::uint64_t seed = 0;
  Shape shape = Shape::random;
  Vertex vertices = 1;
  std::uint64_t operations = 0;  // after the first line
  TraceRules rules{};
  /// Whether the seed also switches some operations off, weights the rest, and may let links stray
  /// from the shape.
  bool swarm = false;

  // What the rest adds, and the markers of batches, come on top of `operations`.
  std::optional<Plan> plan{};  // in place of the shape
  bool at_once = false;        // it is built whole first, in one call if the rules have that
  std::uint64_t versions = 0;  // how many names, if not the usual few
  Vertex idle = 0;             // further vertices, the lowest, that nothing names
  std::uint64_t run = 0;       // the longest run of one operation
};

class Generator {
 public:
  explicit Generator(const Recipe& recipe);

  /// `vertices` or `graph`, then `operations` more; fewer only if none that is allowed applies.
  std::optional<Op> next();

 private:
  void choose_weights();
  void disguise(Op& op);
  void follow_up(const Op& op);
  void follow_up_with_drills(const Op& op);
  void follow_up_with_run(const Op& op);
  void start_wave(std::uint64_t length);
  void choose_marker(Kind kind);
  std::optional<Op> make_drill(Kind kind);
  Op dequeue();
  [[nodiscard]] Vertex rarity(const Signature& row) const;
  [[nodiscard]] std::uint64_t missing() const;
  std::optional<Op> choose();
  Kind choose_kind();
  Kind any_with(std::predicate<const Signature&> auto wanted);
  std::optional<Op> make(Kind kind);
  std::optional<Pair> choose_ends(Kind kind);
  std::optional<Pair> choose_link();
  std::optional<Pair> choose_edge();
  Pair choose_in_one_tree(Kind kind);
  Pair choose_rejected(Kind kind);
  Vertex choose_vertex();
  Vertex choose_partner(Vertex u);
  void choose_numbers(Op& op);
  std::int64_t choose_number(std::int64_t least, std::int64_t most);

  Recipe recipe_;
  Random random_;
  std::array<std::uint32_t, signatures.size()> weights_{};
  Kind join_ = Kind::link;
  Kind part_ = Kind::cut;
  bool strays_ = false;    // links may join any two trees anywhere
  bool in_order_ = false;  // the tree grows from vertex 0 outwards
  bool inwards_ = false;   // or from its leaves, whose edges then take their parents' records
  std::uint32_t swaps_in_four_ = 2;  // how often a link names the parent first
  std::uint64_t rejection_odds_ = 0;
  std::uint64_t version_names_ = 4;
  std::uint64_t value_bits_ = 64;
  /// The topology numbers vertices as the shape does. Unless links stray, each parent is below its
  /// child there, so joining a root to a lower vertex is always possible and needs no search.
  TraceState state_;
  std::optional<Network> network_;
  Vertices labels_;
  std::array<Vertex, 2> recent_{};
  std::vector<Kind> script_;  // what comes next, last first
  Vertices focus_;            // where it comes
  std::deque<Op> queue_;      // what comes even before that
  std::vector<Pair> parted_;  // the edges that the script has removed, to be asked about
  std::optional<Op> marker_;  // it goes before the operation that was just chosen,
  std::optional<Op> held_;    // which then waits here
  std::uint64_t batch_odds_ = 0;
  std::uint64_t emitted_ = 0;
  std::uint64_t uncounted_ = 0;  // so many of the next are on top of `operations`
  unsigned runs_left_ = 0;
  bool drills_ = false;
  bool building_ = false;
  bool grown_ = false;
};

Trace generate(const Recipe& recipe);

}  // namespace funseqset::harness
