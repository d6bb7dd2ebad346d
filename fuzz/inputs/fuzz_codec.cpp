#include "fuzz_codec.hpp"

#include <algorithm>

#include "fuzz_bytes.hpp"

namespace funseqset::harness {
namespace {

enum class Mode : std::uint8_t {
  steered,   // arguments that do not apply are replaced by ones that do
  exact,     // a link or cut as given, possible or not; a value of eight further bytes
  grow,      // many links, in a shape
  drain,     // many cuts
  reserved,  // skipped; stored inputs hold these codes, so they can never be given a meaning
};

struct Code {
  Kind kind;
  Mode mode = Mode::steered;
  Shape shape = Shape::path;
};

constexpr std::array<Code, 64> codes = [] {
  using enum Kind;
  std::array<Code, 64> table{};
  std::size_t next = 0;
  const auto add = [&](std::size_t times, Code code) {
    for (; times > 0; --times) table[next++] = code;
  };
  add(14, {link});
  add(10, {cut});
  add(4, {connected});
  for (const Kind kind : {reroot, save, load}) add(3, {kind});
  for (const Kind kind : {set, subtree_size, subtree_sum}) add(2, {kind});
  for (const Kind kind : {drop, has_edge, root, tour, size, sum, trees}) add(1, {kind});
  for (const Kind kind : {link, cut, set}) add(1, {kind, Mode::exact});
  for (std::uint8_t shape = 0; shape < 5; ++shape) add(1, {link, Mode::grow, Shape{shape}});
  add(1, {cut, Mode::drain});
  add(table.size() - next, {vertices, Mode::reserved});
  return table;
}();

constexpr std::size_t version_slots = 16;

class Decoder : ByteDecoder {
 public:
  using ByteDecoder::ByteDecoder;

  Trace run() && {
    emit({Kind::vertices, 1 + (argument() % dialect.max_vertices)});
    while (more()) {
      const Code code = codes[take(1) % codes.size()];
      const Vertex a = argument();
      const Vertex b = argument();
      record(code, a, b);
    }
    return std::move(trace);
  }

 private:
  void record(const Code& code, Vertex a, Vertex b) {
    const Vertex n = state.now.vertex_count();
    Op op{code.kind, code.kind == Kind::trees ? 0 : a % n, b % n};
    if (code.mode == Mode::reserved) return;
    if (code.mode == Mode::grow) return grow(code.shape, a % n, b % n);
    if (code.mode == Mode::drain) return drain(a, b % n);
    if (is_versioning(op.kind)) return change_version(op.kind, a, version_slots);
    if (op.kind == Kind::set) {
      op.value = code.mode == Mode::exact ? static_cast<std::int64_t>(take(8))
                                          : std::int64_t{b % 256} - 128;
    }
    emit(code.mode == Mode::exact || state.allows(op) ? op : steered(op, a, b));
  }

  /// For a link, cut or subtree query that does not apply.
  [[nodiscard]] Op steered(Op op, Vertex a, Vertex b) const {
    const Topology& now = state.now;
    if (now.vertex_count() == 1) return {Kind::connected};
    if (now.edge_count() == 0 || (op.kind == Kind::link && now.tree_count() > 1)) {
      Vertex other = now.tree(b % now.tree_count());
      if (now.connected(op.u, other)) other = now.tree((b + 1) % now.tree_count());
      return {Kind::link, op.u, other};
    }
    const auto [child, parent] = now.edge(a % now.edge_count());
    op.kind = op.kind == Kind::link ? Kind::cut : op.kind;
    return b % 2 == 0 ? Op{op.kind, child, parent} : Op{op.kind, parent, child};
  }
};

}  // namespace

Trace decode(std::span<const std::uint8_t> bytes, const Dialect& dialect) {
  bytes = bytes.first(std::min(bytes.size(), max_input_bytes));
  return dialect.words.empty() ? Decoder(bytes, dialect).run() : decode_words(bytes, dialect);
}

Trace tailored(Trace trace, const TraceRules& rules) {
  const std::size_t barred =
      std::erase_if(trace, [&](const Op& op) { return !rules.kinds.has(op.kind); });
  const TraceRules any;
  if (barred == 0 && rules.rejected && rules.roots == any.roots && !rules.simple &&
      rules.max_value == any.max_value && rules.min_value == any.min_value)
    return trace;
  Trace kept;
  TraceState state{Topology(), {}, rules};
  for (Op& op : trace) {
    bool known = true;
    for_each_vertex(op, [&](Vertex v) { known = known && v < state.now.vertex_count(); });
    if (!known) continue;
    rules.fit_numbers(op);
    if (rules.roots == Roots::rooted && op.kind == Kind::link) op.u = state.now.root(op.u);
    if (rules.roots == Roots::rooted && signature(op.kind).need == Need::edge && !state.allows(op))
      std::swap(op.u, op.v);
    if (role(op.kind) == Role::roots && !state.allows(op) && rules.kinds.has(Kind::reroot)) {
      state.apply(kept.emplace_back(Op{Kind::reroot, state.now.root(op.u)}));
    }
    if (state.try_apply(op) || state.ignores(op)) kept.push_back(std::move(op));
  }
  return kept;
}

}  // namespace funseqset::harness
