// What both formats of fuzz input share. Stored inputs depend on all of it.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "../../harness/generate/shape.hpp"
#include "../../harness/generate/trace_state.hpp"
#include "fuzz_codec.hpp"

namespace funseqset::harness {

class ByteDecoder {
 public:
  ByteDecoder(std::span<const std::uint8_t> bytes, const Dialect& in)
      : dialect(in), bytes_(bytes) {}

 protected:
  /// Little-endian; bytes past the end are zero.
  std::uint64_t take(std::size_t count) {
    std::uint64_t number = 0;
    for (std::size_t i = 0; i < count && !bytes_.empty(); ++i, bytes_ = bytes_.subspan(1)) {
      number |= std::uint64_t{bytes_.front()} << (8 * i);
    }
    return number;
  }
  Vertex argument() { return static_cast<Vertex>(take(dialect.argument_bytes())); }

  [[nodiscard]] bool full() const { return trace.size() > dialect.max_operations; }
  [[nodiscard]] bool more() const { return !bytes_.empty() && !full(); }
  [[nodiscard]] Vertex vertices() const { return state.now.vertex_count(); }

  void emit(Op op) {
    if (vertex_arguments(op.kind) < 2) op.v = 0;
    op.in_full = op.kind == Kind::link && op.value != 0;
    state.try_apply(op);
    trace.push_back(std::move(op));
  }

  void grow(Shape shape, Vertex first, Vertex links) {
    const Kind join = dialect.start() == Kind::vertices ? Kind::link : "add-edge"_op;
    const bool weighted = dialect.words.find("weight") != std::string_view::npos;
    for (Vertex i = 1; i <= links && !full(); ++i) {
      const std::uint64_t noise = (std::uint64_t{first + i} * 0x9E37'79B9'7F4A'7C15U) >> 32U;
      const Op op{join, (first + i) % vertices(), (first + parent_in(shape, i, noise)) % vertices(),
                  weighted ? std::int64_t(noise % 201) - 100 : 0};
      if (state.allows(op)) emit(op);
    }
  }

  void drain(Vertex stride, Vertex cuts) {
    for (Vertex i = 0; i <= cuts && !full(); ++i) {
      const Vertex pick = stride * (i + 1);
      if (const Vertex edges = state.now.edge_count(); edges > 0) {
        const auto [child, parent] = state.now.edge(pick % edges);
        emit({Kind::cut, child, parent});
      } else if (const auto edge = state.now.edge_near({pick % vertices(), 0})) {
        emit({"remove-edge"_op, edge->first, edge->second});
      }
    }
  }

  void change_version(Kind kind, Vertex a, std::size_t slots) {
    Op op{state.saved.empty() ? Kind::save : kind};
    op.name = 'v' + std::to_string(a % slots);
    if (!state.allows(op))
      op.name = std::next(state.saved.begin(), std::ptrdiff_t(a % state.saved.size()))->first;
    emit(op);
  }

  const Dialect& dialect;
  TraceState state;
  Trace trace;

 private:
  std::span<const std::uint8_t> bytes_;
};

class ByteEncoder {
 public:
  explicit ByteEncoder(const Dialect& dialect) : dialect_(dialect) {
    state_.rules.max_vertices = dialect.max_vertices;
  }

  void require(bool holds, const std::string& limit) const {
    if (!holds)
      throw InputError("an input for " + std::string(dialect_.target) + " holds " + limit);
  }

  void put(std::uint64_t number, std::size_t count) {
    for (; count > 0; --count, number >>= 8U) bytes.push_back(static_cast<std::uint8_t>(number));
  }

  /// Says whether the operation takes effect.
  bool follow(const Op& op) {
    if (state_.try_apply(op)) return true;
    require(role(op.kind) != Role::grow,
            "at most " + std::to_string(dialect_.max_vertices) + " vertices");
    const bool met = holds(
        op, [&] { return state_.now.has_edge(op.u, op.v); },
        [&] { return state_.now.connected(op.u, op.v); });
    require(!met, "only values that fit in 64 bits");
    if (!changes_edges(op.kind)) throw unmet(op);
    return false;
  }

  /// The number that stands for a version's name.
  std::size_t slot(const Op& op, std::size_t slots) {
    names_.resize(slots);
    auto name = std::ranges::find(names_, op.name);
    if (name == names_.end()) name = std::ranges::find(names_, "");
    require(name != names_.end(), "at most " + std::to_string(slots) + " saved versions at a time");
    *name = op.kind == Kind::drop ? "" : op.name;
    return std::size_t(name - names_.begin());
  }

  std::vector<std::uint8_t> bytes;

 private:
  const Dialect& dialect_;
  TraceState state_;
  std::vector<std::string> names_;
};

Trace decode_words(std::span<const std::uint8_t> bytes, const Dialect& dialect);
/// All but the first line.
void encode_words(std::span<const Op> trace, const Dialect& dialect, ByteEncoder& out);

}  // namespace funseqset::harness
