// A judge's problem: how its input is laid out, and what each line of it means. A format file says
// all of this, and format/ reads those.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/language/range.hpp"
#include "harness/language/signature.hpp"

namespace funseqset::harness {

/// The most tests, vertices, edges or queries that a format may allow.
inline constexpr std::int64_t most_of_a_count = 5'000'000;
/// The most names in one line.
inline constexpr std::size_t most_fields = 8;

/// The numbers that a test starts with, each at its `Slot`.
enum Slot : std::uint8_t { slot_n, slot_m, slot_q, slot_root, slot_modulus, first_own_slot };
inline constexpr std::size_t most_own_numbers = 8;
/// For one line, the number of vertices on its path stands after them.
inline constexpr std::size_t slot_path = first_own_slot + most_own_numbers;
using Header = std::array<std::int64_t, slot_path + 1>;

/// A range whose ends may count from a number of the header, as in 0 to n - 1.
struct Limit {
  /// The widest that it can be on n vertices. An end is fixed, or counts from n.
  Range ends{};
  bool least_from_n = false;
  bool most_from_n = false;
  /// An end that counts from another number: its slot, and what is added to it.
  using Anchor = std::optional<std::pair<std::size_t, std::int64_t>>;
  Anchor least_from{};
  Anchor most_from{};

  [[nodiscard]] Range at(Vertex n) const {
    return {ends.least + (least_from_n ? n : 0), ends.most + (most_from_n ? n : 0)};
  }
  [[nodiscard]] Range at(const Header& header) const {
    const Range wide = at(Vertex(header[slot_n]));
    const auto end = [&](const Anchor& from, std::int64_t usual) {
      return from ? wide.nearest(header.at(from->first) + from->second) : usual;
    };
    const std::int64_t least = end(least_from, wide.least);
    return {least, std::max(least, end(most_from, wide.most))};
  }
  [[nodiscard]] bool on_path() const { return most_from && most_from->first == slot_path; }
};

/// A name in braces.
struct Field {
  enum class Type : std::uint8_t { vertex, edge, version, number };
  std::string name;
  Type type = Type::number;
  Limit limit{};                               // of a number
  Argument::Type use = Argument::Type::value;  // of a number
  bool letter = false;                         // its least is written a, the next b, and so on
  bool distinct = false;  // in what we generate, it differs from the others that have this
  bool ordered = false;   // and with this it is not below those before it that have this
  bool encoded = false;   // it is written XOR the last answer
};

/// Where one argument of an operation comes from.
struct Source {
  enum class From : std::uint8_t {
    constant,
    field,
    first_end,  // of the edge whose number the field holds
    second_end,
    root,   // of the tree of the operation's other vertex
    parent  // of the operation's first vertex
  };
  From from = From::constant;
  std::int64_t value = 0;   // the constant, or the field's index
  std::int64_t sign = 1;    // a number is its field times this,
  std::int64_t offset = 0;  // plus this

  [[nodiscard]] bool names_field() const { return from >= From::field && from <= From::second_end; }
  [[nodiscard]] std::size_t field() const { return std::size_t(value); }
};

/// One operation of a query.
struct Step {
  Kind kind{};
  std::array<Source, 3> sources{};  // one for each argument

  [[nodiscard]] bool has(Source::From from) const {
    return std::ranges::count(sources, from, &Source::from) > 0;
  }
  /// Whether it is about a subtree under the current root, which is named by one vertex.
  [[nodiscard]] bool on_subtree() const { return has(Source::From::parent) && needs_edge(kind); }
};

/// One kind of line among a case's queries.
struct Query {
  struct Word {
    std::string text;
    std::optional<std::size_t> field{};  // if it is a name in braces
  };
  std::vector<Word> words;
  std::vector<Field> fields;
  std::vector<Step> steps;
  std::optional<std::string> prints{};
  std::optional<std::string> otherwise{};  // with this, the line is valid even if not possible
  /// If the last field is a list: the field that holds its length.
  std::optional<std::size_t> list_length{};

  [[nodiscard]] std::size_t count(Role wanted) const;
  /// The step that it is known by: the first that is not about versions, if any is.
  [[nodiscard]] const Step& key() const;
  [[nodiscard]] bool answers() const;
  [[nodiscard]] bool has(bool Field::* what) const { return std::ranges::any_of(fields, what); }
  /// Whether the range of one of its numbers depends on the length of its path.
  [[nodiscard]] bool measures_path() const {
    return std::ranges::any_of(fields, &Limit::on_path, &Field::limit);
  }
  /// As the file has it.
  [[nodiscard]] std::string text() const;
};

/// One entry of a file's `input`.
struct Part {
  enum class Type : std::uint8_t { counts, values, edges, parents, queries };
  Type type = Type::counts;
  std::vector<std::size_t> slots{};  // with none, it is a blank line
};

/// For a file that does not give the judge's limits.
inline constexpr double usual_seconds = 5;
inline constexpr double usual_megabytes = 1024;

struct Format {
  /// The edges that come before the queries.
  enum class Given : std::uint8_t { nothing, tree, parents, graph };

  std::string name;  // as `--format` takes it
  std::vector<Part> parts;
  std::vector<Query> queries;
  std::vector<Field> values;  // of each vertex
  bool values_on_lines = false;
  Given given = Given::nothing;
  std::optional<Field> weight{};  // of each given edge
  std::string until;              // the word that ends the queries, if one does
  bool lines_to_end = false;      // or they go on until the input ends
  bool tests_to_end = false;
  bool counts_from_q = false;  // some limit does

  std::optional<Range> tests{};  // if a case has several
  Range vertices{1, 1};
  Limit edges{};  // of a graph
  Limit lines{};  // the number of queries
  /// The header's other numbers, in their order, each with its slot.
  std::vector<std::pair<std::size_t, Field>> numbers;
  std::int64_t total_vertices = 0;  // over all the tests of a case
  std::int64_t total_lines = 0;
  std::int64_t total_listed = 0;  // the items of all lists

  Vertex first_vertex = 0;
  bool rooted = false;     // only a root is linked, and an edge is named child first
  bool simple = false;     // no parallel edges and no loops
  bool connected = false;  // the given graph is
  std::string yes = "1";
  std::string no = "0";
  std::optional<double> seconds{};  // the judge's limits, if the file has them
  std::optional<double> megabytes{};
  std::vector<std::string> files{};  // for input and for output, which a solution may use

  /// Those that its queries and its given edges use.
  [[nodiscard]] KindSet kinds() const;
  [[nodiscard]] bool is_graph() const { return kinds().has("add-edge"_op); }
  [[nodiscard]] Kind start() const { return is_graph() ? "graph"_op : Kind::vertices; }
  [[nodiscard]] Kind join() const { return is_graph() ? "add-edge"_op : Kind::link; }
  /// What gives a vertex its first value.
  [[nodiscard]] Kind initial() const;
  [[nodiscard]] bool has(Slot slot) const;
  [[nodiscard]] bool encodes() const;
  [[nodiscard]] bool has(Source::From from) const;
  [[nodiscard]] bool has_tree() const { return given == Given::tree || given == Given::parents; }
  /// Whether there is one tree before and after each query.
  [[nodiscard]] bool stays_one_tree() const;
  /// Whether anything depends on which vertex is a tree's root.
  [[nodiscard]] bool uses_roots() const;
  /// Whether the given edges must all differ: in a simple graph, or to be told by their numbers.
  [[nodiscard]] bool edges_differ() const { return simple || has(Source::From::first_end); }
  /// How many edges a test on that many vertices is given.
  [[nodiscard]] Range edge_count(Vertex n) const { return edge_count(n, edges.at(n)); }
  [[nodiscard]] Range edge_count(Vertex n, Range allowed) const;
};

}  // namespace funseqset::harness
