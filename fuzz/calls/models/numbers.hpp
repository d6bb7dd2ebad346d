// A type of number and a way to fold it, described at run time. A model keeps all of them as
// doubles.
#pragma once

#include <limits>
#include <span>

#include "fuzz/calls/models/answers.hpp"

namespace funseqset::model {

enum class Fold : std::uint8_t { none, sum, min, max };

/// Which numbers the calls are given.
enum class Draw : std::uint8_t {
  whole,     // small ones, those at the type's limits, and some that it cannot hold
  small,     // only small whole ones, for a type of our own
  hard,      // any double; their sum is exact
  decimals,  // of mixed sizes, with some infinities and NaNs; their sum rounds
  positive,  // the same, but finite and above 0
};

struct Numbers {
  Fold fold = Fold::none;
  Draw draw = Draw::small;
  double least = -0x1p63;  // of an integer type
  double beyond = 0x1p63;
  double epsilon = 0;  // of a floating-point type

  template <class T>
    requires std::is_arithmetic_v<T>
  static Numbers of(Fold fold = Fold::sum, Draw draw = Draw::whole) {
    using Limits = std::numeric_limits<T>;
    return {fold, draw, double(Limits::lowest()), std::ldexp(1.0, Limits::digits),
            double(Limits::epsilon())};
  }

  [[nodiscard]] bool is_whole() const { return epsilon == 0; }
  [[nodiscard]] bool rounds() const { return draw == Draw::decimals || draw == Draw::positive; }
  [[nodiscard]] double drawn(std::uint32_t choice) const;
  /// As `drawn`, but always one that the type holds.
  [[nodiscard]] double held(std::uint32_t choice) const;

  /// As the type holds it. Refuses it with `WeightOutOfRange`.
  [[nodiscard]] double fitted(double x) const;
  /// Refuses a NaN under `Min` or `Max`.
  [[nodiscard]] double ordered(double x) const;

  [[nodiscard]] double identity() const;
  [[nodiscard]] Near sum(std::span<const double> terms) const;
  [[nodiscard]] Near folded(std::span<const double> terms) const;
  /// How many of these weights `path_weight` must search for.
  [[nodiscard]] std::size_t dear(std::span<const double> weights) const;
  /// Whether the fold of one of the first `count` prefixes overflows.
  [[nodiscard]] bool overflows_within(std::span<const double> terms, std::size_t count) const;
};

}  // namespace funseqset::model
