// The algebra that trees are measured with, and the monoids most users need.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstdint>
#include <funseqset/detail/numbers/given.hpp>
#include <funseqset/detail/numbers/wide.hpp>
#include <limits>
#include <type_traits>

namespace funseqset {

/// `combine` must be associative, with `identity()` neutral on both sides.
template <class M>
concept Monoid = std::copyable<typename M::value_type> && requires(const M::value_type& a) {
  { M::identity() } -> std::convertible_to<typename M::value_type>;
  { M::combine(a, a) } -> std::convertible_to<typename M::value_type>;
};

/// A monoid together with the measure of one element of type `T`.
template <class M, class T>
concept MeasureOf = Monoid<M> && requires(const T& element) {
  { M::measure(element) } -> std::convertible_to<typename M::value_type>;
};

/// What `BasicForest` keeps at vertices. `combine` must also be commutative; it needs no inverse.
template <class M>
concept VertexMonoid = Monoid<M> && std::default_initializable<typename M::value_type>;

/// The monoid of a forest without values. It takes no space and no time.
struct NoValues {
  struct value_type {
    friend bool operator==(value_type, value_type) = default;
  };
  static value_type identity() { return {}; }
  static value_type combine(value_type /*a*/, value_type /*b*/) { return {}; }
};

/// Addition in `T`. A fold of signed integers, or of durations of them, is exact whatever its
/// partial sums, or throws `std::overflow_error`. Unsigned ones wrap. For `bool` it is "or".
template <std::semiregular T>
struct Sum {
  using value_type = T;
  static T identity() { return T(); }
  /// It throws if this one sum does not fit.
  static T combine(const T& a, const T& b)
    requires requires { static_cast<T>(a + b); }
  {
    if constexpr (detail::SignedInteger<T>) {
      using Limits = std::numeric_limits<detail::Ticks<T>>;
      const auto more = detail::ticks(b);
      if (more<0 ? detail::ticks(a) < (Limits::min)() - more : detail::ticks(a)>(Limits::max)() -
          more)
        detail::overflow();
    }
    return static_cast<T>(a + b);
  }
};

/// A sum that knows how many terms it has, which adding to each of them needs. It adds as `Sum`.
template <std::semiregular T>
struct CountedSum {
  struct value_type {
    value_type() = default;
    /// These throw `WeightOutOfRange` for a number that does not fit.
    template <std::convertible_to<T> From = T>
    explicit(false) value_type(const From& term) : sum(detail::exactly<T>(term)), count(1) {}
    value_type(const detail::Given<T>& total, detail::Given<std::uint32_t> terms)
        : sum(total), count(terms) {}

    T sum = T();
    std::uint32_t count = 0;
    friend bool operator==(const value_type&, const value_type&) = default;
  };
  static value_type identity() { return {}; }
  static value_type combine(const value_type& a, const value_type& b) {
    if (a.count > ~b.count) detail::overflow();
    return {Sum<T>::combine(a.sum, b.sum), a.count + b.count};
  }
};

/// Specialise this, with `static value_type of(const value_type&)`, for a monoid in which every
/// value has an exact inverse. A forest then sends a difference upwards, and reads no other values.
/// It is not a member, so that a monoid that derives from `Sum` and combines otherwise does not
/// inherit it.
template <Monoid M>
struct Inverse {};

template <class M>
concept Invertible = Monoid<M> && requires(const M::value_type& a) {
  { Inverse<M>::of(a) } -> std::convertible_to<typename M::value_type>;
};

template <>
struct Inverse<NoValues> {
  static NoValues::value_type of(NoValues::value_type /*a*/) { return {}; }
};

template <std::integral T>
  requires(!std::same_as<T, bool>)
struct Inverse<Sum<T>> {
  static T of(T a) {
    if (std::signed_integral<T> && a == (std::numeric_limits<T>::min)()) detail::overflow();
    return static_cast<T>(T() - a);
  }
};

/// It has a greatest and a least value.
template <class T>
concept Bounded = std::totally_ordered<T> && (std::numeric_limits<T>::is_specialized ||
                                              detail::Duration<T> || detail::TimePoint<T>);

namespace detail {

template <std::totally_ordered T, bool Greatest>
T extreme() {
  using Limits = std::numeric_limits<T>;
  static_assert(Bounded<T>,
                "Min<T> and Max<T> need a greatest and a least T for their identity. Specialise "
                "std::numeric_limits<T>, or write a monoid with an identity of its own.");
  if constexpr (!Limits::is_specialized && Duration<T>) {
    return T(extreme<typename T::rep, Greatest>());
  } else if constexpr (!Limits::is_specialized && TimePoint<T>) {
    return T(extreme<typename T::duration, Greatest>());
  } else if constexpr (Limits::has_infinity && Greatest) {
    return Limits::infinity();
  } else if constexpr (Limits::has_infinity) {
    return static_cast<T>(-Limits::infinity());
  } else if constexpr (Greatest) {
    return (Limits::max)();
  } else {
    return Limits::lowest();
  }
}

}  // namespace detail

/// `T` must be `Bounded`. A NaN has no place in an order, so a structure refuses it as a value.
/// Within a monoid of your own, it makes the result NaN.
template <std::totally_ordered T>
struct Min {
  using value_type = T;
  static T identity() { return detail::extreme<T, true>(); }
  static T combine(const T& a, const T& b) { return detail::is_nan(b) ? b : (std::min)(a, b); }
};

template <std::totally_ordered T>
struct Max {
  using value_type = T;
  static T identity() { return detail::extreme<T, false>(); }
  static T combine(const T& a, const T& b) { return detail::is_nan(b) ? b : (std::max)(a, b); }
};

}  // namespace funseqset
