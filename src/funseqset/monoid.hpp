// The algebra that trees are measured with, and the monoids most users need.
#pragma once

#include <algorithm>
#include <concepts>
#include <funseqset/detail/numbers/time.hpp>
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

/// Addition in `T`. Integers, and durations of them, add modulo 2^bits, so a fold is exact whenever
/// its result fits in `T`. For `bool` it is "or".
template <std::semiregular T>
struct Sum {
  using value_type = T;
  static T identity() { return T(); }
  static T combine(const T& a, const T& b)
    requires requires { static_cast<T>(a + b); }
  {
    if constexpr (std::signed_integral<T>) {
      using Unsigned = std::make_unsigned_t<T>;
      return static_cast<T>(static_cast<Unsigned>(a) + static_cast<Unsigned>(b));
    } else if constexpr (detail::Duration<T>) {
      return T(Sum<typename T::rep>::combine(a.count(), b.count()));
    } else {
      return static_cast<T>(a + b);
    }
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
  static T of(T a) { return static_cast<T>(0U - static_cast<std::make_unsigned_t<T>>(a)); }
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

/// `T` must be `Bounded`.
template <std::totally_ordered T>
struct Min {
  using value_type = T;
  static T identity() { return detail::extreme<T, true>(); }
  static T combine(const T& a, const T& b) { return (std::min)(a, b); }
};

template <std::totally_ordered T>
struct Max {
  using value_type = T;
  static T identity() { return detail::extreme<T, false>(); }
  static T combine(const T& a, const T& b) { return (std::max)(a, b); }
};

}  // namespace funseqset
