// Fuzz inputs in the second format, in which a target lists its own operations.
#include <algorithm>

#include "../../harness/generate/shape.hpp"
#include "../../harness/language/line_reader.hpp"
#include "fuzz_bytes.hpp"

namespace funseqset::harness {
namespace {

constexpr std::size_t word_version_slots = 64;
/// In a code byte: each number takes eight further bytes.
constexpr unsigned wide = 128;
/// As the third argument of a wide code: a link or cut stays as given, possible or not.
constexpr Vertex as_given = 255;

class WordDecoder : ByteDecoder {
 public:
  using ByteDecoder::ByteDecoder;

  Trace run() && {
    std::vector<std::string_view> words;
    split_words(dialect.words, words);
    state.rules.max_vertices = dialect.max_vertices;
    emit({dialect.start, 1 + (argument() % dialect.max_vertices)});
    while (more()) {
      const auto code = static_cast<unsigned>(take(1));
      const std::string_view word = words[code % wide % words.size()];
      const Vertex a = argument();
      const Vertex b = argument();
      const Vertex c = argument();
      if (word == "grow") {
        grow(Shape(c % shape_names.size()), a % vertices(), b % vertices());
      } else if (word == "drain") {
        drain(a, b % vertices());
      } else if (word == "survey") {
        survey(a, b % 32, c);
      } else {
        record(find_kind(word).value(), code >= wide, a, b, c);
      }
    }
    return std::move(trace);
  }

 private:
  /// Asks whether an edge is a bridge, at vertices a stride apart.
  void survey(Vertex first, Vertex more, Vertex stride) {
    for (Vertex i = 0; i <= more && !full(); ++i) {
      if (const auto edge = state.now.edge_near({(first + (i * stride)) % vertices(), 0}))
        emit({"is-bridge"_op, edge->first, edge->second});
    }
  }

  void record(Kind kind, bool is_wide, Vertex a, Vertex b, Vertex c) {
    if (is_versioning(kind)) return change_version(kind, a, word_version_slots);
    const Signature& row = signature(kind);
    Op op{kind, row.vertices > 0 ? a % vertices() : 0, row.vertices > 1 ? b % vertices() : 0};
    for (const Argument& each : row.arguments()) {
      if (!each.is_number()) continue;
      std::int64_t& number = op.*number_slots[each.slot];
      number =
          is_wide ? static_cast<std::int64_t>(take(8)) : std::int64_t{each.slot == 0 ? c : b} - 128;
      if (each.type == Argument::Type::steps) number = is_wide ? std::max(number, ~number) : c % 16;
    }
    if (changes_edges(kind) && is_wide && c == as_given) return emit(op);
    if (!state.allows(op)) steer(op, a, b);
    if (state.allows(op)) emit(op);
  }

  void steer(Op& op, Vertex a, Vertex b) const {
    const Topology& now = state.now;
    const Need need = signature(op.kind).need;
    if (need == Need::two_trees) {
      op.v = now.tree(b % now.tree_count());
      if (now.connected(op.u, op.v)) op.v = now.tree((b + 1) % now.tree_count());
    } else if (need == Need::edge) {
      const Pair ends{op.u, op.v};
      std::tie(op.u, op.v) = now.edge_count() > 0 ? now.edge(a % now.edge_count())
                                                  : now.edge_near(ends).value_or(ends);
      if (b % 2 == 1) std::swap(op.u, op.v);
    } else if (need != Need::nothing) {
      // The next vertex of the same tree, going round.
      const Vertex root = now.root(op.u);
      for (Vertex i = 0; i < vertices() && (op.v == op.u || now.root(op.v) != root); ++i)
        op.v = (op.v + 1) % vertices();
      if (now.root(op.v) != root) op.v = op.u;
    }
  }
};

}  // namespace

Trace decode_words(std::span<const std::uint8_t> bytes, const Dialect& dialect) {
  return WordDecoder(bytes, dialect).run();
}

}  // namespace funseqset::harness
