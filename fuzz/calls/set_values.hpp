#pragma once

#include "fuzz/calls/pool.hpp"

namespace funseqset::calls {

/// Calls `set_value` on a run of vertices, each time on the last result. Sums overflow and cancel
/// only where many vertices have values.
template <std::copyable Value, PlainModel Model>
void set_values(Pool<Value, Model>& p, std::int64_t first) {
  const Record& record = p.record();
  for (std::uint32_t i = 0; i <= record.k % 32U && p.model().contains(first + i); ++i) {
    const double x = p.blank().of_values.drawn(record.x + (i * record.w));
    UPDATE(touch, set_value, first + i, x);
    if (p.answered()) p.go_on_from_result();
  }
}

}  // namespace funseqset::calls
