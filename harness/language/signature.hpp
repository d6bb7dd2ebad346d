// What follows from a row of the table, and sets of rows. It needs nothing linked.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

#include "table.hpp"

namespace funseqset::harness {

struct Argument {
  enum class Type : std::uint8_t { vertex, count, name, value, weight, steps, factor, residue };
  Type type = Type::vertex;
  std::size_t slot = 0;  // among the vertices, or among the numbers
  bool optional = false;

  [[nodiscard]] constexpr bool is_number() const { return type >= Type::value; }
};

struct Signature {
  Kind kind{};
  std::string_view word;
  std::string_view letters;
  Domain domain{};
  Role role{};
  Need need{};
  Reply reply{};
  Aggregate aggregate{};
  bool on_side = false;  // it is about V's side of the edge {V, P}
  std::size_t vertices = 0;
  std::size_t count = 0;
  std::array<Argument, 3> all{};

  [[nodiscard]] constexpr std::span<const Argument> arguments() const {
    return {all.data(), count};
  }
  [[nodiscard]] constexpr bool in(Domain wanted) const {
    return domain == wanted || domain == Domain::both;
  }
  /// As in `link U V [W]`.
  [[nodiscard]] std::string usage() const {
    std::string text = std::string(word) + (letters.empty() ? "" : " ") + std::string(letters);
    if (letters.ends_with('x')) text.back() = 'X';
    return text;
  }
};

inline constexpr auto signatures = [] {
  constexpr std::string_view letters = "UVPNXWKABx";
  using T = Argument::Type;
  constexpr std::array types{T::vertex, T::vertex, T::vertex, T::count,   T::value,
                             T::weight, T::steps,  T::factor, T::residue, T::residue};
  std::array<Signature, operations.size()> all{};
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Operation& row = operations[i];
    Signature& one = all[i];
    one = {Kind(i),  row.word, row.arguments, row.domain,
           row.role, row.need, row.reply,     row.aggregate};
    if (row.arguments == "NAME") one.all[one.count++].type = T::name;
    for (const char c : one.count == 0 ? row.arguments : "") {
      if (c == 'P') one.on_side = true;
      if (c == ']') one.all[one.count - 1].optional = true;
      if (c == ' ' || c == '[' || c == ']') continue;
      const T type = types.at(letters.find(c));
      const std::size_t slot = type == T::vertex ? one.vertices++ : one.count - one.vertices;
      one.all.at(one.count++) = {type, slot, false};
    }
  }
  return all;
}();

constexpr const Signature& signature(Kind kind) {
  return signatures[static_cast<std::size_t>(kind)];
}

constexpr std::optional<Kind> find_kind(std::string_view word) {
  for (const Signature& each : signatures) {
    if (each.word == word) return each.kind;
  }
  return std::nullopt;
}

/// A word that is not in the table does not compile.
consteval Kind operator""_op(const char* word, std::size_t length) {
  return find_kind({word, length}).value();
}
static_assert("trees"_op == Kind::trees && "connected"_op == Kind::connected);

constexpr Role role(Kind kind) { return signature(kind).role; }
constexpr bool is_start(Kind kind) { return role(kind) == Role::start; }
constexpr bool is_drill(Kind kind) { return role(kind) >= Role::drill; }
constexpr bool is_query(Kind kind) { return signature(kind).reply != Reply::none; }
constexpr bool is_versioning(Kind kind) {
  return role(kind) >= Role::keep && role(kind) <= Role::forget;
}
constexpr bool changes_edges(Kind kind) {
  return role(kind) == Role::join || role(kind) == Role::part;
}
/// Whether such a line belongs to the batch that `marker` has begun. Any other line ends it.
constexpr bool gathers(Kind marker, Kind kind) {
  if (marker == "batch-connected"_op) return kind == Kind::connected;
  return role(kind) == (marker == "batch-cut"_op ? Role::part : Role::join);
}
constexpr bool changes_values(Kind kind) {
  return role(kind) == Role::assign || role(kind) == Role::increase;
}
/// Whether it reads or changes the values, weights or maps of a whole path.
constexpr bool spans_path(Kind kind) {
  const Signature& row = signature(kind);
  return (row.need == Need::one_tree || row.need == Need::long_path) && row.role != Role::shape &&
         row.role != Role::roots;
}
constexpr bool changes_side(Kind kind) { return signature(kind).on_side && !is_query(kind); }
/// Whether a forest with fixed roots is told the child first, and then its parent.
constexpr bool names_child_first(Kind kind) { return kind == Kind::cut || signature(kind).on_side; }
/// Whether our own engines answer it by searching the whole graph.
constexpr bool searches_graph(Kind kind) {
  return kind == "bridges"_op || kind == "two-edge-connected"_op;
}
/// Whether it is an error for the two vertices not to be the ends of an edge.
constexpr bool needs_edge(Kind kind) {
  return signature(kind).need == Need::edge && !changes_edges(kind);
}
constexpr std::size_t vertex_arguments(Kind kind) { return signature(kind).vertices; }

/// Whether an update with the first role can change the answers of a query with the second, other
/// than by changing edges.
constexpr bool feeds(Role update, Role query) {
  if (update == Role::assign || update == Role::increase) return query == Role::values;
  if (update == Role::turn) return query == Role::tours || query == Role::roots;
  return (update == Role::weigh && query == Role::weights) ||
         (update == Role::remap && query == Role::maps);
}

template <class O>
concept AnyOp = std::same_as<std::remove_const_t<O>, Op>;

template <AnyOp O, std::invocable<decltype((std::declval<O&>().u))> Visit>
void for_each_vertex(O& op, Visit visit) {
  for (std::size_t i = 0; i < vertex_arguments(op.kind); ++i) visit(op.*vertex_slots[i]);
}

/// Whether what the operation needs of its vertices is so.
constexpr bool holds(const Op& op, std::predicate auto has_edge, std::predicate auto connected) {
  const Need need = signature(op.kind).need;
  if (need == Need::nothing) return true;
  if (need == Need::edge) return has_edge();
  if (need == Need::long_path && op.u == op.v) return false;
  return connected() == (need != Need::two_trees);
}

/// For an operation of which that is not so.
inline InputError unmet(const Op& op) {
  const std::string u = std::to_string(op.u);
  const std::string v = std::to_string(op.v);
  std::string cause = "one tree, and " + u + " and " + v + " are not connected";
  if (op.u == op.v) cause = "two different vertices";
  if (needs_edge(op.kind)) cause = "an edge, and {" + u + ", " + v + "} is not one";
  return InputError{"'" + std::string(signature(op.kind).word) + "' needs " + cause};
}

/// Of a list with commas or spaces between.
constexpr void for_each_word(std::string_view words, std::invocable<std::string_view> auto visit) {
  while (!words.empty()) {
    const std::size_t length = std::min(words.find_first_of(", "), words.size());
    if (length > 0) visit(words.substr(0, length));
    words.remove_prefix(std::min(length + 1, words.size()));
  }
}

/// It always holds the operations that start a trace.
class KindSet {
 public:
  constexpr KindSet() : KindSet(std::initializer_list<Kind>()) {}
  constexpr KindSet(std::initializer_list<Kind> kinds) {
    for (const Signature& each : signatures) set(each.kind, each.role == Role::start);
    for (const Kind kind : kinds) add(kind);
  }
  static constexpr KindSet where(std::predicate<const Signature&> auto wanted) {
    KindSet kinds;
    for (const Signature& each : signatures) {
      if (wanted(each)) kinds.add(each.kind);
    }
    return kinds;
  }
  /// `link` to `trees`, which a class is searched for unasked. It is what `--ops all` means.
  static constexpr KindSet basic() {
    return where([](const Signature& each) { return each.kind <= Kind::trees; });
  }
  /// Without the drills.
  static constexpr KindSet of(Domain domain) {
    return where([=](const Signature& each) {
      return !is_drill(each.kind) && (domain == Domain::both || each.in(domain));
    });
  }
  /// The lines that begin a batch.
  static constexpr KindSet markers() {
    return where([](const Signature& each) { return each.role == Role::gather; });
  }
  /// Without the markers.
  static constexpr KindSet drills(Domain domain) {
    return where(
        [=](const Signature& each) { return each.role == Role::drill && each.in(domain); });
  }
  /// From words with commas or spaces between. At compile time, an unknown word is an error.
  static constexpr KindSet named(std::string_view words) {
    KindSet kinds;
    for_each_word(words, [&](std::string_view word) { kinds.add(find_kind(word).value()); });
    return kinds;
  }

  constexpr void add(Kind kind) { set(kind, true); }
  constexpr void remove(Kind kind) { set(kind, is_start(kind)); }
  [[nodiscard]] constexpr bool has(Kind kind) const {
    return members_[static_cast<std::size_t>(kind)];
  }
  [[nodiscard]] constexpr bool has(Role wanted) const {
    return std::ranges::any_of(
        signatures, [&](const Signature& each) { return each.role == wanted && has(each.kind); });
  }
  [[nodiscard]] constexpr bool includes(const KindSet& other) const {
    return (*this | other) == *this;
  }
  /// With `add-edge` it is for graphs, and with `link` too for both.
  [[nodiscard]] constexpr bool plays(Domain domain) const {
    return domain == Domain::graphs ? has("add-edge"_op) : has(Kind::link) || !has("add-edge"_op);
  }

  /// Without those that start a trace.
  [[nodiscard]] std::vector<Kind> list() const {
    std::vector<Kind> kinds;
    for (const Signature& each : signatures) {
      if (has(each.kind) && each.role != Role::start) kinds.push_back(each.kind);
    }
    return kinds;
  }
  [[nodiscard]] std::string text(std::string_view between = ",") const {
    std::string words;
    for (const Kind kind : list())
      words.append(words.empty() ? "" : between).append(signature(kind).word);
    return words;
  }

  friend constexpr KindSet operator|(const KindSet& a, const KindSet& b) {
    return where([&](const Signature& each) { return a.has(each.kind) || b.has(each.kind); });
  }
  friend constexpr KindSet operator&(const KindSet& a, const KindSet& b) {
    return where([&](const Signature& each) { return a.has(each.kind) && b.has(each.kind); });
  }
  friend constexpr KindSet operator-(const KindSet& a, const KindSet& b) {
    return where([&](const Signature& each) { return a.has(each.kind) && !b.has(each.kind); });
  }
  friend constexpr bool operator==(const KindSet&, const KindSet&) = default;

 private:
  constexpr void set(Kind kind, bool member) { members_[static_cast<std::size_t>(kind)] = member; }
  std::array<bool, signatures.size()> members_{};
};

/// Of any forest that the trace starts.
inline Vertex most_vertices(std::span<const Op> trace) {
  Vertex most = 0;
  for (const Op& op : trace) most = std::max(most, is_start(op.kind) ? op.u : 0);
  return most;
}

inline KindSet kinds_in(std::span<const Op> trace) {
  KindSet kinds;
  for (const Op& op : trace) kinds.add(op.kind);
  return kinds;
}

}  // namespace funseqset::harness
