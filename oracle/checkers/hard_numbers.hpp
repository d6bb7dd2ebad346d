// The floating-point numbers that the whole numbers of a trace stand for, and their exact sum.
#pragma once

#include <cstdint>
#include <span>

namespace funseqset::oracle {

/// Any double, with the sign of x. Up to 8 they are those whose sums tie or cancel, or that stand
/// at a boundary; below 2^31 ordinary ones; below 2^33 subnormal or nearly; and then of any size,
/// with some infinities and NaNs.
double hard_number(std::int64_t x);

/// The same for a vertex under `Max`, which takes no NaN. 0 stands for its identity.
double hard_value(std::int64_t x);

/// Rounded once, to the nearest. It shares no code with the library's.
double exact_sum(std::span<const double> terms);

}  // namespace funseqset::oracle
