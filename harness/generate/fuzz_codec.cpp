#include "fuzz_codec.hpp"

#include <algorithm>

#include "../lockstep/player.hpp"
#include "shape.hpp"
#include "sketch.hpp"

namespace funseqset::harness {
namespace {

enum class Mode : std::uint8_t {
  steered,   // arguments that do not apply are replaced by ones that do
  exact,     // a link or cut as given, possible or not; a value of eight further bytes
  grow,      // many links, in a shape
  drain,     // many cuts
  reserved,  // skipped; a new operation takes one of these, and so moves no other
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

std::size_t argument_bytes(const Dialect& dialect) { return dialect.max_vertices > 256 ? 2 : 1; }

class Decoder {
 public:
  Decoder(std::span<const std::uint8_t> bytes, const Dialect& dialect)
      : bytes_(bytes), dialect_(dialect) {}

  Trace run() && {
    emit({Kind::vertices, 1 + (argument() % dialect_.max_vertices)});
    while (!bytes_.empty() && !full()) {
      const Code code = codes[take(1) % codes.size()];
      const Vertex a = argument();
      const Vertex b = argument();
      record(code, a, b);
    }
    return std::move(trace_);
  }

 private:
  /// Little-endian; bytes past the end are zero.
  std::uint64_t take(std::size_t count) {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < count && !bytes_.empty(); ++i, bytes_ = bytes_.subspan(1)) {
      number |= std::uint64_t{bytes_.front()} << (8 * i);
    }
    return number;
  }
  Vertex argument() { return static_cast<Vertex>(take(argument_bytes(dialect_))); }

  [[nodiscard]] bool full() const { return trace_.size() > dialect_.max_operations; }

  void emit(Op op) {
    if (vertex_arguments(op.kind) < 2) op.v = 0;
    book_.try_apply(op);
    trace_.push_back(std::move(op));
  }

  void record(const Code& code, Vertex a, Vertex b) {
    const Vertex n = book_.now.vertex_count();
    Op op{code.kind, code.kind == Kind::trees ? 0 : a % n, b % n};
    if (code.mode == Mode::reserved) return;
    if (code.mode == Mode::grow) return grow(code.shape, a % n, b % n);
    if (code.mode == Mode::drain) return drain(a, b % n);
    if (is_versioning(op.kind)) return change_version(op.kind, a);
    if (op.kind == Kind::set) {
      op.value = code.mode == Mode::exact ? static_cast<std::int64_t>(take(8))
                                          : std::int64_t{b % 256} - 128;
    }
    emit(code.mode == Mode::exact || book_.allows(op) ? op : steered(op, a, b));
  }

  /// For a link, cut or subtree query that does not apply.
  [[nodiscard]] Op steered(Op op, Vertex a, Vertex b) const {
    const Sketch& now = book_.now;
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

  void grow(Shape shape, Vertex first, Vertex links) {
    const Vertex n = book_.now.vertex_count();
    for (Vertex i = 1; i <= links && !full(); ++i) {
      const std::uint64_t noise = (std::uint64_t{first + i} * 0x9E37'79B9'7F4A'7C15U) >> 32U;
      const Op op{Kind::link, (first + i) % n, (first + parent_in(shape, i, noise)) % n};
      if (book_.allows(op)) emit(op);
    }
  }

  void drain(Vertex stride, Vertex cuts) {
    for (Vertex i = 0; i <= cuts && book_.now.edge_count() > 0 && !full(); ++i) {
      const auto [child, parent] = book_.now.edge((stride * (i + 1)) % book_.now.edge_count());
      emit({Kind::cut, child, parent});
    }
  }

  void change_version(Kind kind, Vertex a) {
    Op op{book_.saved.empty() ? Kind::save : kind};
    op.name = 'v' + std::to_string(a % version_slots);
    if (!book_.allows(op)) {
      op.name = std::next(book_.saved.begin(), std::ptrdiff_t(a % book_.saved.size()))->first;
    }
    emit(op);
  }

  std::span<const std::uint8_t> bytes_;
  const Dialect& dialect_;
  SketchBook book_;
  Trace trace_;
};

void require(bool holds, const Dialect& dialect, const std::string& limit) {
  if (!holds) throw InputError("an input for " + std::string(dialect.target) + " holds " + limit);
}

}  // namespace

Trace decode(std::span<const std::uint8_t> bytes, const Dialect& dialect) {
  return Decoder(bytes.first(std::min(bytes.size(), max_input_bytes)), dialect).run();
}

std::vector<std::uint8_t> encode(const Trace& trace, const Dialect& dialect) {
  require(std::ranges::count(trace, Kind::vertices, &Op::kind) == 1, dialect, "exactly one forest");
  require(trace[0].u >= 1 && trace[0].u <= dialect.max_vertices, dialect,
          "1 to " + std::to_string(dialect.max_vertices) + " vertices");
  require(trace.size() - 1 <= dialect.max_operations, dialect,
          "at most " + std::to_string(dialect.max_operations) + " operations");
  std::vector<std::uint8_t> bytes;
  const auto put = [&](std::uint64_t number, std::size_t count) {
    for (; count > 0; --count, number >>= 8U) bytes.push_back(static_cast<std::uint8_t>(number));
  };
  put(trace[0].u - 1, argument_bytes(dialect));
  SketchBook book{Sketch(trace[0].u), {}};
  std::array<std::string, version_slots> slots;
  for (const Op& op : std::span(trace).subspan(1)) {
    const bool applies = book.try_apply(op);
    if (!applies && needs_edge(op.kind)) throw not_an_edge(op);
    const Mode mode = !applies || op.kind == Kind::set ? Mode::exact : Mode::steered;
    std::size_t code = 0;
    while (codes.at(code).kind != op.kind || codes[code].mode != mode) ++code;
    std::size_t first = op.u;
    if (is_versioning(op.kind)) {
      auto* slot = std::ranges::find(slots, op.name);
      if (slot == slots.end()) slot = std::ranges::find(slots, "");
      require(slot != slots.end(), dialect, "at most 16 saved versions at a time");
      *slot = op.kind == Kind::drop ? "" : op.name;
      first = std::size_t(slot - slots.begin());
    }
    put(code, 1);
    put(first, argument_bytes(dialect));
    put(op.v, argument_bytes(dialect));
    if (op.kind == Kind::set) put(static_cast<std::uint64_t>(op.value), 8);
  }
  return bytes;
}

}  // namespace funseqset::harness
