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
    const Kind join = dialect.start == Kind::vertices ? Kind::link : "add-edge"_op;
    for (Vertex i = 1; i <= links && !full(); ++i) {
      const std::uint64_t noise = (std::uint64_t{first + i} * 0x9E37'79B9'7F4A'7C15U) >> 32U;
      const Op op{join, (first + i) % vertices(), (first + parent_in(shape, i, noise)) % vertices(),
                  dialect.weighted ? std::int64_t(noise % 201) - 100 : 0};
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

Trace decode_words(std::span<const std::uint8_t> bytes, const Dialect& dialect);

}  // namespace funseqset::harness
