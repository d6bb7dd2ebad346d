// Random traces that grow a tree of some shape, churn it, and drain it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <optional>
#include <vector>

#include "random.hpp"
#include "shape.hpp"
#include "sketch.hpp"

namespace funseqset::harness {

/// With values within this of zero, 64 bits hold every sum over millions of vertices.
inline constexpr std::int64_t safe_value = std::int64_t{1} << 40U;

/// What a trace may ask of a forest.
struct Demands {
  KindSet kinds = KindSet::all();
  bool rejected = true;  // links and cuts that are not possible
  Vertex max_vertices = 5000;
  std::int64_t min_value = std::numeric_limits<std::int64_t>::min();
  std::int64_t max_value = std::numeric_limits<std::int64_t>::max();
};

struct Recipe {
  std::uint64_t seed = 0;
  Shape shape = Shape::random;
  Vertex vertices = 1;
  std::uint64_t operations = 0;  // after the `vertices` line
  Demands demands{};
  /// Whether the seed also switches some operations off, weights the rest, and may let links stray
  /// from the shape.
  bool swarm = false;
};

class Generator {
 public:
  explicit Generator(const Recipe& recipe);

  /// `vertices`, then `operations` more; fewer only if none that is allowed applies.
  std::optional<Op> next();

 private:
  std::optional<Op> choose();
  Kind choose_kind();
  std::optional<Op> make(Kind kind);
  std::optional<Op> make_link();
  std::optional<Op> make_on_edge(Kind kind);
  Op make_rejected(Kind kind);
  std::optional<Op> make_versioning(Kind kind);
  Vertex choose_vertex();
  std::int64_t choose_value();

  Recipe recipe_;
  Random random_;
  std::array<std::uint32_t, signatures.size()> weights_{};
  bool strays_ = false;              // links may join any two trees anywhere
  bool in_order_ = false;            // the tree grows from vertex 0 outwards
  std::uint32_t swaps_in_four_ = 2;  // how often a link names the parent first
  std::uint64_t rejection_odds_ = 0;
  std::uint64_t version_names_ = 4;
  std::uint64_t value_bits_ = 64;
  /// The sketch numbers vertices as the shape does. Unless links stray, each parent is below its
  /// child there, so joining a root to a lower vertex is always possible and needs no search.
  SketchBook book_;
  std::vector<Vertex> labels_;
  std::array<Vertex, 2> recent_{};
  std::uint64_t emitted_ = 0;
  bool grown_ = false;
};

Trace generate(const Recipe& recipe);

}  // namespace funseqset::harness
