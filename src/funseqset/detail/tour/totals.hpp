// The form in which nodes add weights up.
//
// A node's record is a difference of sums, and later records are differences of those. If any of
// that rounded, the errors would feed on one another. So each kind of weight has an exact group,
// its `Total`. A weight that the total cannot hold is an outlier: the total only counts it, and a
// path that has any is searched for them.
#pragma once

#include <cmath>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/reach.hpp>
#include <funseqset/detail/storage/boxed.hpp>
#include <funseqset/detail/numbers/time.hpp>
#include <funseqset/detail/tour/brackets.hpp>
#include <funseqset/detail/numbers/fixed_point.hpp>
#include <limits>

namespace funseqset::detail {

/// An exact group is its own total.
template <EdgeWeight W>
struct Totals {
  using Total = W;
  static Total of(const W& weight) { return weight; }
  static bool has_outliers(const Total& /*total*/) { return false; }
  /// `outliers(visit)` shows `visit` at least the outliers among the weights of that total.
  static W result(const Total& total, Object auto /*outliers*/) { return total; }
};

template <EdgeWeight W>
  requires Large<W>
struct Totals<W> {
  struct Total {
    Boxed<W> sum;
    friend Total operator+(const Total& a, const Total& b) {
      return {static_cast<W>(a.sum.get() + b.sum.get())};
    }
    friend Total operator-(const Total& a, const Total& b) {
      return {static_cast<W>(a.sum.get() - b.sum.get())};
    }
    bool operator==(const Total& other) const
      requires std::equality_comparable<W>
    {
      return sum.get() == other.sum.get();
    }
  };
  static Total of(const W& weight) { return {weight}; }
  static bool has_outliers(const Total& /*total*/) { return false; }
  static W result(const Total& total, Object auto /*outliers*/) { return total.sum.get(); }
};

/// Zero, and magnitudes from 2^-80 up to 2^80, are ordinary.
template <EdgeWeight F>
  requires std::floating_point<F>
struct Totals<F> {
  using Limits = std::numeric_limits<F>;
  static constexpr int for_carries = std::bit_width(max_vertices - 1);
  using Ordinary = FixedPoint<-80 - Limits::digits + 1, 80 + for_carries>;
  using Any = FixedPoint<Limits::min_exponent - Limits::digits, Limits::max_exponent + for_carries>;

  struct Total {
    Ordinary sum;
    std::uint32_t outliers = 0;
    friend Total operator+(const Total& a, const Total& b) {
      return {a.sum + b.sum, a.outliers + b.outliers};
    }
    friend Total operator-(const Total& a, const Total& b) {
      return {a.sum - b.sum, a.outliers - b.outliers};
    }
    friend bool operator==(const Total&, const Total&) = default;
  };

  static bool is_ordinary(F weight) {
    const F magnitude = std::fabs(weight);
    return (magnitude >= F(0x1p-80) && magnitude < F(0x1p80)) || magnitude == 0;
  }
  FUNSEQSET_INLINE static Total of(F weight) {
    return is_ordinary(weight) ? Total{Ordinary::of(weight), 0} : Total{{}, 1};
  }
  static bool has_outliers(const Total& total) { return total.outliers != 0; }

  static F result(const Total& total, Object auto outliers) {
    if (!has_outliers(total)) return total.sum.template rounded<F>();
    FUNSEQSET_REACH(total.outliers > 256,
                    "paths: a path has more than 256 weights out of the ordinary");
    Any finite;
    F infinite = 0;
    total.sum.for_each_limb([&](const Term& term) { finite = finite + Any(term); });
    outliers([&](F weight) {
      if (!std::isfinite(weight)) {
        infinite += weight;
      } else if (!is_ordinary(weight)) {
        finite = finite + Any::of(weight);
      }
    });
    FUNSEQSET_REACH(std::isnan(infinite), "paths: a sum is not a number");
    FUNSEQSET_REACH(std::isinf(infinite), "paths: a path has an infinite weight");
    return std::isfinite(infinite) ? finite.template rounded<F>() : infinite;
  }
};

template <EdgeWeight D>
  requires(Duration<D> && !Large<D>)
struct Totals<D> : Totals<typename D::rep> {
  using Ticks = Totals<typename D::rep>;
  static Ticks::Total of(const D& time) { return Ticks::of(time.count()); }
  static D result(const Ticks::Total& total, Object auto outliers) {
    return D(Ticks::result(
        total, [&](auto visit) { outliers([&](const D& time) { visit(time.count()); }); }));
  }
};

/// `std::complex`.
template <template <class> class Complex, std::floating_point F>
  requires requires(const Complex<F>& z) { Complex<F>(z.real(), z.imag()); }
struct Totals<Complex<F>> {
  using Part = Totals<F>;
  struct Total {
    Part::Total real;
    Part::Total imag;
    friend Total operator+(const Total& a, const Total& b) {
      return {a.real + b.real, a.imag + b.imag};
    }
    friend Total operator-(const Total& a, const Total& b) {
      return {a.real - b.real, a.imag - b.imag};
    }
    friend bool operator==(const Total&, const Total&) = default;
  };
  static Total of(const Complex<F>& z) { return {Part::of(z.real()), Part::of(z.imag())}; }
  static bool has_outliers(const Total& total) {
    return Part::has_outliers(total.real) || Part::has_outliers(total.imag);
  }
  static Complex<F> result(const Total& total, Object auto outliers) {
    const auto part = [&](const Part::Total& sum, bool real) {
      return Part::result(sum, [&](auto visit) {
        outliers([&](const Complex<F>& z) { visit(real ? z.real() : z.imag()); });
      });
    };
    return Complex<F>(part(total.real, true), part(total.imag, false));
  }
};

}  // namespace funseqset::detail
