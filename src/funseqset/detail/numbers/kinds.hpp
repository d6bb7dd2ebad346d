// The kinds of number that the library knows. Those of <chrono> are known by their members, since
// that header is slow to compile.
#pragma once

#include <cmath>
#include <concepts>
#include <funseqset/detail/object.hpp>
#include <limits>
#include <type_traits>

namespace funseqset::detail {

/// A built-in one. `std::is_arithmetic` leaves out `__int128` unless extensions are on.
template <class T>
concept Number = Object<T> && !std::is_class_v<T> && !std::is_array_v<T> &&
                 std::numeric_limits<T>::is_specialized;

template <class T>
concept Duration = requires(const T& time) {
  typename T::period;
  { time.count() } -> std::same_as<typename T::rep>;
  T(time.count());
};

template <class T>
concept TimePoint =
    Duration<typename T::duration> && requires(const T& time) { T(time.time_since_epoch()); };

/// The number in a duration or a time point. Anything else is its own.
template <std::copyable T>
auto ticks(const T& x) {
  if constexpr (TimePoint<T>) {
    return x.time_since_epoch().count();
  } else if constexpr (Duration<T>) {
    return x.count();
  } else {
    return x;
  }
}
template <std::copyable T>
using Ticks = decltype(ticks(std::declval<const T&>()));

/// A number, or a time that counts in one.
template <class T>
concept Quantity = Number<T> || ((Duration<T> || TimePoint<T>) && Number<typename T::rep>);

template <class T>
concept Inexact = Quantity<T> && std::floating_point<Ticks<T>>;

template <class T>
concept Integer = Quantity<T> && std::numeric_limits<Ticks<T>>::is_integer;

template <class T>
concept SignedInteger = Integer<T> && std::numeric_limits<Ticks<T>>::is_signed;

template <std::copyable T>
bool is_nan([[maybe_unused]] const T& x) {
  if constexpr (Inexact<T>) {
    return std::isnan(ticks(x));
  } else {
    return false;
  }
}

}  // namespace funseqset::detail
