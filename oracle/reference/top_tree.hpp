// Values, weights and maps on a forest without roots: a self-adjusting top tree (Tarjan and
// Werneck).
//
// The forest is divided into paths, each a splay tree. The paths that hang from one vertex are
// gathered in a second splay tree, of rake nodes. A node's middle child joins the two kinds:
//
//       vertex                     rake
//      /   |   \                 /   |   \        A node's `path` fold is of its own path's
//   before rake after        rake  path  rake     vertices, and `rest` of all that hangs from them.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "../chunked.hpp"
#include "../numbers.hpp"
#include "../tour.hpp"

namespace funseqset::oracle {

/// Of some numbers.
struct Extremes {
  std::int64_t min = std::numeric_limits<std::int64_t>::max();
  std::int64_t max = std::numeric_limits<std::int64_t>::min();
  std::uint64_t bits = 0;  // their XOR, which an addition to all of them loses
  bool bits_known = true;

  static Extremes of(std::int64_t x) { return {x, x, static_cast<std::uint64_t>(x)}; }
  void add(const Extremes& more);
};
struct Fold : Extremes {
  Wide sum = 0;
  std::uint32_t count = 0;
};

/// To some values.
struct Change {
  Wide amount = 0;
  bool assigns = false;  // or else it adds
};

/// Some vertices: the first one's tree; its side of the edge to the second; or their path.
enum class Reach : std::uint8_t { tree, side, path };

/// Every call takes O(log n), amortised, and its preconditions must hold. A copy is O(1).
class TopTree {
 public:
  using Id = std::uint32_t;  // 0 is none

  /// Without extremes it is faster. Its folds of values then have only their sums and counts, and
  /// an addition that overflows goes unnoticed.
  explicit TopTree(Vertex vertex_count, bool with_extremes = true);

  void add_vertex() { ids_.grow_to(ids_.size() + 1); }
  /// An edge gets a node unless it weighs 0. That is returned, for `cut`.
  Id link(Vertex u, Vertex v, std::int64_t weight);
  void cut(Vertex u, Vertex v, Id edge);
  /// Throws `std::overflow_error`, before it changes anything.
  void change(Reach reach, Vertex u, Vertex v, const Change& change);
  void set_map(Vertex v, const Affine& map);

  /// Does the slow part of any call about these two, and changes no answer.
  void prepare(Vertex u, Vertex v);

  bool connected(Vertex u, Vertex v);
  /// `with_bits` also costs the vertices that have been added to since it was last asked for.
  Fold values(Reach reach, Vertex u, Vertex v, bool with_bits = false);
  Fold weights(Vertex u, Vertex v);
  Affine maps(Vertex u, Vertex v);
  /// It must not be past v.
  Vertex jump(Vertex u, Vertex v, std::uint32_t steps);
  /// It also costs its length.
  std::vector<Vertex> path(Vertex u, Vertex v);

  /// The nodes that it has recomputed so far.
  [[nodiscard]] std::uint64_t work() const { return work_; }

 private:
  enum class Kind : std::uint8_t { rake, edge, vertex };
  static constexpr std::size_t middle = 2;

  // On a large forest the time goes in waiting for memory. So a node is one cache line, and what
  // not every forest uses is in arrays beside it.

  /// Its folds are up to date. Its children have yet to get its changes, and to be flipped.
  struct alignas(64) Node {
    Id parent = 0;
    std::array<Id, 3> children{};
    std::uint32_t path_count : 28 = 0;
    Kind kind : 2;  // g++ 12 takes no initialiser here
    bool flipped : 1 = false;
    bool pending : 1 = false;
    std::uint32_t rest_count = 0;
    std::int64_t value = 0;
    Wide path_sum = 0;
    Wide rest_sum = 0;
  };
  template <std::copyable T>
  struct Both {
    T path{};
    T rest{};
  };
  struct Maps {
    using Map = std::array<std::uint32_t, 2>;
    Map own{1, 0};
    std::array<Map, 2> along{{{1, 0}, {1, 0}}};  // its path's, from the left and from the right
  };

  template <std::copyable T>
  void start_using(Chunked<T>& column, bool& used);
  Id make(Kind kind);
  void release(Id x);
  Id id_of(Vertex v);
  void attach(Id parent, std::size_t side, Id child);
  void flip(Id x);
  void apply(Id x, const Change& to_path, const Change& to_rest);
  void push(Id x);
  void pull(Id x);
  void pull_extremes(Id x);
  void pull_maps(Id x);
  void pull_weights(Id x);
  [[nodiscard]] bool is_top(Id x) const;
  void rotate(Id x);
  void splay(Id x);
  Id join(Id left, Id right);
  void rake_in(Id x, Id path);
  void access(Id x);
  Id expose(Id from, Id to);
  Id select(Reach reach, Vertex u, Vertex v);
  void hang(Id x, Id parent);
  void sever(Id x, Id parent);
  void recover_bits(Id x);

  Chunked<Id> ids_;  // of vertices, which get a node when first named
  Chunked<Node> nodes_;
  Chunked<Vertex> vertices_;
  Chunked<Both<Change>> changes_;  // of those that are pending
  Chunked<Both<Extremes>> extremes_;
  Chunked<Maps> maps_;
  Chunked<Fold> weights_;
  bool with_extremes_;
  bool with_changes_ = false;
  bool with_maps_ = false;
  bool with_weights_ = false;
  std::array<Id, 2> exposed_{};  // the ends of the top's path, if the last call left them there
  Id free_ = 0;                  // a list, through `parent`
  std::uint64_t work_ = 0;
};

}  // namespace funseqset::oracle
